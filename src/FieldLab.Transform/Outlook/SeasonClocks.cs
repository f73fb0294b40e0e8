using System.Runtime.CompilerServices;
using FieldLab.Transform.DegreeDays;

namespace FieldLab.Transform.Outlook;

/// <summary>The clocks of one source of heat, made once and shared by its species. It is for one thread.</summary>
internal sealed class SeasonClocks(HeatSource heat, SeasonStart seasons)
{
    private static readonly double[] Unobserved = [.. Enumerable.Repeat(double.NaN, SeasonClock.Days)];

    private readonly Dictionary<int, SeasonClock> clocks = [];
    private readonly Dictionary<int, double[]> observed = [];

    public HeatSource Heat => heat;

    public SeasonStart Seasons => seasons;

    public SeasonClock Before(int season)
    {
        if (!clocks.TryGetValue(season, out var clock))
        {
            clock = clocks[season] = new SeasonClock(this, season);
        }

        return clock;
    }

    /// <summary>The heat of each day from a season's opening; NaN where it is unknown.</summary>
    public double[] ObservedIn(int season)
    {
        if (!observed.TryGetValue(season, out double[]? days))
        {
            days = observed[season] = DaysFrom(seasons.FirstDayOf(season));
        }

        return days;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] DaysFrom(DateOnly opening)
    {
        double[] days = new double[SeasonClock.Days];
        bool hasAny = false;
        for (int day = 0; day < days.Length; day++)
        {
            days[day] = heat.Observed(opening.AddDays(day));
            hasAny |= double.IsFinite(days[day]);
        }

        return hasAny ? days : Unobserved;
    }
}
