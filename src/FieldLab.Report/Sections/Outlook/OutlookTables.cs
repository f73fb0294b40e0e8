using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Outlook;

namespace FieldLab.Report.Sections.Outlook;

/// <summary>
/// The outlook's tidy tables. Each row of a series starts with its site and species; the pooled has no site.
/// </summary>
internal sealed class OutlookTables(OutlookView view)
{
    private const string Unit = "per trap per week";

    /// <summary>
    /// Whether the pooled series is named "All sites", as for people, and not left blank, as for scripts.
    /// </summary>
    public bool ForPeople { get; init; } = true;

    /// <summary>The as-of week, in which a series may have no index.</summary>
    public Table ThisWeek(IEnumerable<SeriesOutlook> series) =>
        Of(
            series,
            one => new[] { one },
            [
                new("week", "Week of"),
                new("index", $"Catch ({Unit})", 1),
                new("normal", "Normal", 1),
                new("percent_of_normal", "% of normal", 0),
                new("trend", "Trend"),
                new("threshold", "Threshold"),
                new("over_threshold", "Over"),
                new("next_index", "Next week", 1),
                new("next_low", "From", 1),
                new("next_high", "To", 1),
                new("next_chance_over", "Chance over", 0, Percent: true),
            ],
            (one, _) =>
            {
                WeeklyCatch? week = CatchThisWeek(one);
                WeekNormal? normal = one.NormalOf(view.Outlook.Week);
                WeekForecast? next = one.Forecast.FirstOrDefault(ahead => ahead.Weeks == 1);
                return
                [
                    view.Outlook.Week,
                    week?.Index,
                    normal?.Mean,
                    week is null ? null : normal?.PercentOf(week.Index),
                    one.Trend is { } trend && one.Settled == week ? Names.Of(trend) : null,
                    week?.Threshold,
                    week?.Threshold is null ? null : week.IsOver,
                    next?.Index,
                    next?.Low,
                    next?.High,
                    next?.ChanceOver,
                ];
            }
        );

    public WeeklyCatch? CatchThisWeek(SeriesOutlook series) =>
        series.Latest.Week == view.Outlook.Week ? series.Latest : null;

    public Table Weeks(IEnumerable<SeriesOutlook> series) =>
        Of(
            series,
            one => one.Weeks,
            [
                new("week", "Week of"),
                new("count", "Caught"),
                new("trap_days", "Trap-days"),
                new("index", $"Catch ({Unit})", 1),
                new("threshold", "Threshold"),
            ],
            (_, week) => [week.Week, week.Count, week.TrapDays, week.Index, week.Threshold]
        );

    public Table Forecast(IEnumerable<SeriesOutlook> series) =>
        Of(
            series,
            one => one.Forecast,
            [
                new("week", "Week of"),
                new("index", $"Expected ({Unit})", 1),
                new("low", "80% from", 1),
                new("high", "to", 1),
                new("normal", "Normal", 1),
                new("threshold", "Threshold"),
                new("chance_over", "Chance over", 0, Percent: true),
                new("basis", "Rests on"),
            ],
            (one, week) =>
                [
                    week.Week,
                    week.Index,
                    week.Low,
                    week.High,
                    one.NormalOf(week.Week)?.Mean,
                    week.Threshold?.Over,
                    week.ChanceOver,
                    week.Basis == ForecastBasis.Seasonal ? "earlier seasons" : "latest catch",
                ]
        );

    public Table Record(IEnumerable<SeriesOutlook> series) =>
        Of(
            series,
            one => one.Record,
            [
                new("weeks", "Weeks ahead", 0),
                new("forecasts", "Forecasts", 0),
                new("error", "Mean error in ln(1 + catch)", 2),
                new("simple_error", "Simple rule's", 2),
                new("ratio", "Ratio", 2),
                new("inside", "Inside the range", 0, Percent: true),
            ],
            (_, score) => [score.Weeks, score.Forecasts, score.Error, score.SimpleError, score.Ratio, score.Inside]
        );

    /// <param name="fromYear">The first season to list.</param>
    public Table Flights(IEnumerable<SeriesOutlook> series, int fromYear = 0) =>
        Of(
            series,
            one => one.Flights.Where(flight => flight.Year >= fromYear),
            [
                new("year", "Season"),
                new("number", "Flight", 0),
                new("start", "10% by"),
                new("median", "Half by"),
                new("end", "90% by"),
                new("median_dd", $"Half at ({view.Model.Symbol})", 0),
                new("doubling_dd", $"Doubled in ({view.Model.Symbol})", 0),
                new("basis", "Basis"),
            ],
            (_, flight) =>
                [
                    view.Seasons.Label(flight.Year),
                    flight.Number,
                    flight.Start,
                    flight.Median,
                    flight.End,
                    flight.MedianDegreeDays,
                    flight.DoublingDegreeDays,
                    BasisOf(flight),
                ]
        );

    public Table FlightRecord(IEnumerable<SeriesOutlook> series) =>
        Of(
            series,
            one => one.FlightRecord,
            [
                new("number", "Flight", 0),
                new("years", "Years tried", 0),
                new("calendar_miss", "Days missed by calendar", 1),
                new("heat_miss", "By heat", 1),
                new("miss", "By their mean, as used", 1),
            ],
            (_, score) => [score.Number, score.Years, score.ByCalendar, score.ByHeat, score.ByBoth]
        );

    public Table TrapsNeeded(IEnumerable<SeriesOutlook> series) =>
        Of(
            series,
            one => new[] { one.TrapsNeeded }.OfType<TrapNeed>(),
            [
                new("traps", "Traps set", 0),
                new("reached", $"Collections within {view.Precision:0%}", 0, Percent: true),
                new("needed", "Traps needed", 0),
                new("textbook", "By the textbook formula", 0),
                new("taylor_a", "Taylor's a", 2),
                new("taylor_b", "Taylor's b", 2),
            ],
            (_, need) => [need.Traps, need.Reached, need.Needed, need.Textbook, need.A, need.B]
        );

    public static Table Treatments(IEnumerable<TreatmentEffect> effects) =>
        new(
            [
                new("site", "Site"),
                new("species", "Species"),
                new("trap", "Trap"),
                new("date", "Date"),
                new("action", "Action"),
                new("product", "Product"),
                new("before", "Catch before", 1),
                new("after", "After", 1),
                new("untreated_before", "Untreated before", 1),
                new("untreated_after", "Untreated after", 1),
                new("untreated_sites", "Untreated sites", 0),
            ],
            effects.Select(effect =>
                new object?[]
                {
                    effect.Treatment.Site,
                    effect.Species,
                    effect.Treatment.Trap,
                    effect.Treatment.Date,
                    effect.Treatment.Action,
                    effect.Treatment.Product,
                    effect.Before,
                    effect.After,
                    effect.UntreatedBefore,
                    effect.UntreatedAfter,
                    effect.UntreatedSites,
                }
            )
        );

    private static string BasisOf(Flight flight)
    {
        if (flight.Basis == FlightBasis.Observed)
        {
            return flight.IsPartial ? "seen in part" : "seen";
        }

        return flight.Model.Length > 0
            ? $"first adults and peak, by the {flight.Model} model"
            : $"foreseen from {Wording.Count(flight.Years, "year")}";
    }

    private Table Of<T>(
        IEnumerable<SeriesOutlook> series,
        Func<SeriesOutlook, IEnumerable<T>> items,
        Column[] columns,
        Func<SeriesOutlook, T, object?[]> cells
    ) =>
        new(
            [new("site", "Site"), new("species", "Species"), .. columns],
            series.SelectMany(one =>
                items(one)
                    .Select(
                        object?[] (item) =>
                            [ForPeople ? OutlookWords.Site(one.Site) : one.Site, one.Species, .. cells(one, item)]
                    )
            )
        );
}
