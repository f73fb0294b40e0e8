using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages;
using FieldLab.Transform.Planning;

namespace FieldLab.Pipeline.Planning;

/// <summary>Turns the planner's settings into a request. What they do not say comes from the pest model.</summary>
internal static class PlanSettings
{
    /// <summary>Null where nothing is asked for: no start, step, visits or pest.</summary>
    public static PlanRequest? Read(Settings settings, PestModel? pest, DegreeDaySettings heat)
    {
        var start = settings.Day("start");
        var (rule, date, bySite) = ReadBiofix(settings, heat.Context);

        // A start of the user's own is the biofix, unless they also ask for a rule.
        rule ??= start is null && date is null ? pest?.Biofix : null;
        double scale = pest is null ? 1 : DegreesPerCelsius(heat.Model.Unit) / DegreesPerCelsius(pest.Model.Unit);
        var request = new PlanRequest
        {
            Start = date ?? start ?? pest?.Start,
            StartIsNorthern =
                (date ?? start) is null && (pest?.Start is not null || heat.Seasons is null or { Month: 1, Day: 1 }),
            Biofix = rule,
            BiofixDates = bySite,
            End = settings.Day("end"),
            Seasons = heat.Seasons,
            Step = settings.Number("every", 0.01, 1e6),
            Visits = settings.Whole("visits", 1, PlanRequest.MostVisits),
            AsOf = settings.Date("as-of"),
            Rules = CalendarSettings.Rules(settings),
            Events =
            [
                .. (pest?.Events ?? []).Select(happening =>
                    happening with
                    {
                        DegreeDays = happening.DegreeDays * scale,
                    }
                ),
            ],
            Species = settings.Text("species") is { } species ? [species] : pest?.Species ?? [],
            Years = settings.Whole("years", 1, 200) ?? new PlanRequest().Years,
            ForecastErrorC = settings.Number("forecast-error", 0, 10) ?? new PlanRequest().ForecastErrorC,
            Backtest = settings.Flag("backtest") ?? false,
        };
        return pest is null && bySite.Count == 0 && request is { Start: null, Biofix: null, Step: null, Visits: null }
            ? null
            : Checked(request, settings, start is not null && date is not null);
    }

    public static SettingException NothingAsked(Settings settings) =>
        settings.Missing(
            "every",
            "Give the degree days between visits; or visits and an end, to share a budget; "
                + "or a pest whose events to date."
        );

    private static PlanRequest Checked(PlanRequest request, Settings settings, bool twoStarts) =>
        request switch
        {
            _ when twoStarts => throw settings.Invalid(
                "biofix",
                "A start and a biofix date both say when the count begins.",
                "Keep one of them."
            ),
            { Start: null, Biofix: null, BiofixDates.Count: 0 } => throw settings.Missing(
                "start",
                "Give the day from which degree days count, such as 2026-04-01, or 04-01 for every year."
            ),
            { Step: null, Visits: null, Events.Count: 0 } => throw NothingAsked(settings),
            { Step: null, Visits: not null, End: null } => throw settings.Missing(
                "end",
                "Give the day by which the visits are to be done, or else give every, the degree days between them."
            ),
            { Step: null, Visits: null, Backtest: true } => throw settings.Missing(
                "every",
                "A backtest replays visits: give the degree days between them."
            ),
            _ => request,
        };

    private static (BiofixRule? Rule, PlanDay? Date, Dictionary<string, DateOnly> BySite) ReadBiofix(
        Settings settings,
        StageContext context
    )
    {
        if (settings.Find("biofix") is { Entries: not null })
        {
            var sites = settings.Section("biofix");
            DateOnly DateAt(string site) =>
                sites.Date(site) ?? throw sites.Missing(site, "Give this site's biofix date, or remove the line.");

            // Where two merged sites each had a date, that of the name which was kept holds.
            var dates = sites
                .Keys.OrderByDescending(name => Names.Key(context.SiteMeant(name)) == Names.Key(name))
                .Select(name => (Site: context.SiteMeant(name), Date: DateAt(name)));
            return (null, null, dates.DistinctBy(entry => entry.Site).ToDictionary());
        }

        return settings.Text("biofix") is [>= '0' and <= '9', ..]
            ? (null, settings.Day("biofix"), [])
            : (settings.Choice<BiofixRule>("biofix"), null, []);
    }

    private static double DegreesPerCelsius(TemperatureUnit unit) => unit == TemperatureUnit.Celsius ? 1 : 1.8;
}
