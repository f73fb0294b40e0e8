using System.Runtime.CompilerServices;
using FieldLab.Transform.DegreeDays;

namespace FieldLab.Transform.Outlook;

/// <summary>
/// Running totals of heat in each season, against those of a usual year: the mean of the seasons before a given one.
/// A day with no temperatures takes its usual heat.
/// </summary>
internal sealed class SeasonClock
{
    public const int Days = 366;

    private const int MostUsualYears = 20;
    private const int MostForecastDays = 30;

    /// <summary>Where heat barely builds up, a small difference in it would otherwise be months.</summary>
    private const int LargestShiftDays = 28;

    private readonly SeasonClocks source;
    private readonly SeasonStart seasons;
    private readonly double[] usualDay;
    private readonly double[] usualTotal;
    private readonly Dictionary<int, double[]> totals = [];

    /// <param name="before">The first season that has no part in the usual year.</param>
    public SeasonClock(SeasonClocks source, int before)
    {
        this.source = source;
        seasons = source.Seasons;
        usualDay = UsualDaysBefore(before);
        usualTotal = Accumulate(usualDay);
    }

    /// <summary>How many days of the season have a usual heat.</summary>
    public int UsualDays => usualDay.Count(double.IsFinite);

    /// <summary>The days since its season opened.</summary>
    public int DayOf(DateOnly date) => date.DayNumber - seasons.FirstDayOf(seasons.YearOf(date)).DayNumber;

    public bool HasUsualHeat(DateOnly date) => double.IsFinite(usualDay[DayOf(date)]);

    /// <summary>The season's total through a date, from what was observed through <paramref name="known"/>.</summary>
    /// <param name="forecast">Whether the days after that take the forecast before they take usual heat.</param>
    public double TotalBy(DateOnly date, DateOnly known, bool forecast = false)
    {
        int season = seasons.YearOf(date);
        if (date <= known)
        {
            return TotalsOf(season)[DayOf(date)];
        }

        bool seasonHasBegun = seasons.YearOf(known) == season;
        double ahead = seasonHasBegun ? TotalsOf(season)[DayOf(known)] - usualTotal[DayOf(known)] : 0;
        DateOnly first = seasonHasBegun ? known.AddDays(1) : seasons.FirstDayOf(season);
        for (
            DateOnly day = first;
            forecast && day <= date && day <= known.AddDays(MostForecastDays);
            day = day.AddDays(1)
        )
        {
            double surplus = source.Heat.Forecast(day) - usualDay[DayOf(day)];
            ahead += double.IsFinite(surplus) ? surplus : 0;
        }

        return usualTotal[DayOf(date)] + ahead;
    }

    /// <summary>
    /// The mean of a date's day of the season, and the day by which a usual year has had as much heat.
    /// </summary>
    public double TimeOf(DateOnly date, DateOnly known, bool forecast = false)
    {
        int day = DayOf(date);
        double total = TotalBy(date, known, forecast);
        int usual = day;
        int latest = Math.Min(Days - 1, day + LargestShiftDays);
        int earliest = Math.Max(0, day - LargestShiftDays);
        while (usual < latest && usualTotal[usual] < total && usualTotal[usual + 1] <= total)
        {
            usual++;
        }

        while (usual > earliest && usualTotal[usual] > total && usualTotal[usual - 1] >= total)
        {
            usual--;
        }

        return (day + usual) / 2.0;
    }

    /// <summary>
    /// The first day, from a date to the end of its season, on which the total is reached; null if none.
    /// </summary>
    public DateOnly? Reaching(double total, DateOnly from, DateOnly known, bool forecast)
    {
        int season = seasons.YearOf(from);
        for (DateOnly date = from; seasons.YearOf(date) == season; date = date.AddDays(1))
        {
            if (TotalBy(date, known, forecast) >= total)
            {
                return date;
            }
        }

        return null;
    }

    /// <summary>Each day's mean over the seasons that have it; NaN where none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] UsualDaysBefore(int before)
    {
        double[] sums = new double[Days];
        int[] counts = new int[Days];
        for (int season = before - MostUsualYears; season < before; season++)
        {
            double[] days = source.ObservedIn(season);
            for (int day = 0; day < Days; day++)
            {
                // The 366th day of a common year is the first of the next, so it takes the 365th's heat.
                double observed = days[Math.Min(day, Days - 2)];
                if (double.IsFinite(observed))
                {
                    sums[day] += observed;
                    counts[day]++;
                }
            }
        }

        for (int day = 0; day < Days; day++)
        {
            sums[day] /= counts[day];
        }

        return sums;
    }

    /// <summary>
    /// The running totals of a season's days. A day that no usual year has counts for nothing in any season, so that
    /// totals stay comparable.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Accumulate(double[] days)
    {
        double[] running = new double[Days];
        double total = 0;
        for (int day = 0; day < Days; day++)
        {
            double heat = double.IsFinite(days[day] + usualDay[day]) ? days[day] : usualDay[day];
            total += double.IsFinite(heat) ? heat : 0;
            running[day] = total;
        }

        return running;
    }

    private double[] TotalsOf(int season)
    {
        if (!totals.TryGetValue(season, out double[]? running))
        {
            running = totals[season] = Accumulate(source.ObservedIn(season));
        }

        return running;
    }
}
