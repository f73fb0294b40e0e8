namespace FieldLab.Transform.Outlook;

/// <summary>A point forecast of ln(1 + index).</summary>
internal readonly record struct Guess(double Level, ForecastBasis Basis);

/// <summary>
/// The forecast as it stands in one season: the usual curve of the seasons before, plus a regression on this season's
/// departures from it. Earlier seasons give the regression its first examples, each against the curve of the others.
/// </summary>
internal sealed class SeasonModel
{
    /// <summary>Departures older than this many weeks say nothing of the weeks ahead.</summary>
    public const int MemoryWeeks = 8;

    private const int MostEarlierSeasons = 15;

    private readonly IReadOnlyList<WeeklyCatch> weeks;
    private readonly SeasonClocks clocks;
    private readonly SeasonClock clock;
    private readonly UsualCurve curve = new();
    private readonly double?[] usual;
    private readonly double[] levels;
    private readonly Dictionary<int, (ResidualFit Fit, int Learned)> fits = [];
    private readonly int first;

    public SeasonModel(IReadOnlyList<WeeklyCatch> weeks, SeasonClocks clocks, int season)
    {
        this.weeks = weeks;
        this.clocks = clocks;
        clock = clocks.Before(season);
        int[] seasons = [.. weeks.Select(week => clocks.Seasons.YearOf(DateOf(week))).TakeWhile(one => one <= season)];
        first = seasons.Count(one => one < season - MostEarlierSeasons);
        usual = new double?[seasons.Length];
        levels = new double[usual.Length];
        double[] times = new double[usual.Length];
        for (int place = first; place < usual.Length; place++)
        {
            WeeklyCatch week = weeks[place];
            levels[place] = LevelOf(week);
            times[place] = clock.TimeOf(DateOf(week), known: week.Last);
            if (seasons[place] < season)
            {
                curve.Add(seasons[place], times[place], levels[place]);
            }
        }

        for (int place = first; place < usual.Length; place++)
        {
            usual[place] = curve.At(times[place], seasons[place]);
        }
    }

    public static double LevelOf(WeeklyCatch week) => Math.Log(1 + week.Index);

    /// <summary>The day that stands for a week: that on which its traps were emptied, on average.</summary>
    public static DateOnly DateOf(WeeklyCatch week) => week.Week.AddDays((int)Math.Round(week.MeanDay));

    /// <summary>The usual level of the week at a place, by the seasons before its own.</summary>
    public double? UsualAt(int place) => usual[place];

    /// <summary>
    /// The level so many weeks after the week at <paramref name="origin"/>, from the weeks up to it and the heat known.
    /// Origins must be asked for in order, since each one adds to the examples.
    /// </summary>
    public Guess Predict(int origin, int lead, DateOnly known, bool forecast)
    {
        double? coming = UsualAhead(origin, lead, known, forecast);
        if (coming is null || usual[origin] is null)
        {
            return new Guess(levels[origin], ForecastBasis.LastWeek);
        }

        double departure = FitThrough(origin, lead).Predict(Predictors(origin, coming.Value));
        return new Guess(Math.Max(0, coming.Value + departure), ForecastBasis.Seasonal);
    }

    /// <summary>
    /// The usual level of a coming week, whose traps are taken to be emptied on the days that they lately were.
    /// </summary>
    public double? UsualAhead(int origin, int lead, DateOnly known, bool forecast)
    {
        int recent = Math.Min(4, origin + 1);
        double days = 0;
        for (int back = 0; back < recent; back++)
        {
            days += weeks[origin - back].MeanDay;
        }

        double meanDay = days / recent;
        DateOnly date = weeks[origin].Week.AddDays((7 * lead) + (int)Math.Round(meanDay));
        return curve.At(clock.TimeOf(date, known, forecast), clocks.Seasons.YearOf(date));
    }

    /// <summary>
    /// Departures fade with the lead. A curve of one or two seasons is mostly their noise, so the latest level then has
    /// more say.
    /// </summary>
    private double[] Prior(int lead)
    {
        double latest = 0.8 * Math.Pow(0.75, lead - 1) / Math.Pow(Math.Max(1, curve.Seasons), 1.5);
        double fading = Math.Pow(0.6, lead - 1);
        double rest = 1 - latest;
        return [0.4 * fading * rest, 0.2 * fading * rest, 0.3 * rest, latest];
    }

    /// <summary>The place of the week so many weeks before another, if it was trapped.</summary>
    private int? PlaceBefore(int later, int lead)
    {
        DateOnly wanted = weeks[later].Week.AddDays(-7 * lead);
        int place = later;
        while (place > first && weeks[place].Week > wanted)
        {
            place--;
        }

        return weeks[place].Week == wanted ? place : null;
    }

    private ResidualFit FitThrough(int origin, int lead)
    {
        var (fit, learned) = fits.TryGetValue(lead, out var begun) ? begun : (new ResidualFit(Prior(lead)), first);
        for (int outcome = learned; outcome <= origin; outcome++)
        {
            if (PlaceBefore(outcome, lead) is not { } earlier || usual[earlier] is null)
            {
                continue;
            }

            if (UsualAhead(earlier, lead, weeks[earlier].Week.AddDays(6), forecast: false) is { } coming)
            {
                fit.Add(Predictors(earlier, coming), levels[outcome] - coming);
            }
        }

        fits[lead] = (fit, Math.Max(learned, origin + 1));
        return fit;
    }

    /// <summary>
    /// The departures of the last one, three and eight weeks, and the latest level against the coming week's usual one.
    /// A large year shows only while insects fly, so departures count for less where the usual level is near zero.
    /// </summary>
    private double[] Predictors(int origin, double coming)
    {
        double flying = coming / (coming + 0.5);
        return
        [
            MeanDeparture(origin, 1) * flying,
            MeanDeparture(origin, 3) * flying,
            MeanDeparture(origin, MemoryWeeks) * flying,
            levels[origin] - coming,
        ];
    }

    /// <summary>The mean departure from the usual curve in so many weeks, ending with the week at the origin.</summary>
    private double MeanDeparture(int origin, int span)
    {
        double sum = 0;
        int count = 0;
        for (int place = origin; place >= first && Weeks.Between(weeks[place].Week, weeks[origin].Week) < span; place--)
        {
            if (usual[place] is { } level)
            {
                sum += levels[place] - level;
                count++;
            }
        }

        return sum / count;
    }
}
