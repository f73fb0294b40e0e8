using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Report.Sections;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Weather;

namespace FieldLab.Pipeline.Stages;

[Stage(Kind, 10)]
internal sealed class DegreeDaysStage : Stage<HeatTotals>
{
    public const string Kind = "degree-days";

    private readonly DegreeDaySettings heat;
    private readonly Accumulation accumulation;
    private readonly HashSet<string> skipped;

    public DegreeDaysStage(Settings settings, StageContext context)
    {
        heat = DegreeDaySettings.Read(settings, context);
        skipped = [.. settings.Texts("skip-site").Select(context.SiteMeant).Select(Names.Key)];
        DateOnly? start = settings.Date("start"),
            end = settings.Date("end");
        if (end < start)
        {
            throw settings.Invalid("end", "The end lies before the start.", "Check both dates.");
        }

        // A pipeline gathers years of weather, so its totals restart each year. A command's one total runs through its
        // files.
        bool yearly = context.DegreeDays is not null && start is null;
        accumulation = new Accumulation(heat.Seasons ?? (yearly ? new SeasonStart() : null), start, end);
    }

    public override IEnumerable<WorkUnit> Units(Catalog catalog) =>
        catalog
            .HeatSites.Where(site => !skipped.Contains(Names.Key(site)))
            .Select(site => new WorkUnit(site, heat.InputsAt(site, catalog)));

    protected override HeatTotals Compute(WorkUnit unit, FieldData data) =>
        HeatTotals.Of(heat.HeatAt(unit.Name, data), accumulation);

    protected override IEnumerable<Problem> ProblemsOf(HeatTotals result)
    {
        DailyRecord record = result.Heat.Record;
        string place = Wording.Site(result.Site);
        List<Problem> problems = [.. record.Notes, .. GapProblems.Of(record, result.Gaps())];
        if (accumulation.End > record.Last)
        {
            string message = $"The temperatures, and so the total, end on {Wording.Date(record.Last)}.";
            problems.Add(new Problem(Severity.Note, place, message));
        }

        List<string> late =
        [
            .. result
                .Seasons.Where(season => season.First > season.Opens)
                .Select(season => $"{season.Label} from {Wording.Date(season.First)}"),
        ];
        if (late.Count > 0)
        {
            problems.Add(
                new Problem(
                    Severity.Note,
                    place,
                    $"Totals lack the start of the season, where there are no temperatures: {Wording.List(late)}.",
                    "Supply the earlier temperatures, or set season-start."
                )
            );
        }

        return problems;
    }

    protected override StageReport Describe(IReadOnlyList<HeatTotals> results, ReportContext context) =>
        new([DegreeDaysSection.Of(results, AsOfReport(results), accumulation, heat.Gaps)]);

    /// <summary>The totals on the report's as-of date, of the sites that had any by then.</summary>
    private IReadOnlyList<HeatTotals> AsOfReport(IReadOnlyList<HeatTotals> results)
    {
        if (heat.Context.ReportAsOf is not { } asOf || accumulation.End <= asOf)
        {
            return results;
        }

        var begun = results.Where(site => site.Seasons[0].First <= asOf);
        return [.. begun.Select(site => HeatTotals.Of(site.Heat, accumulation with { End = asOf }))];
    }
}
