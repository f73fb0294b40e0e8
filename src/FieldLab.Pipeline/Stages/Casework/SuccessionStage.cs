using System.Text.Json;
using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages.Development;
using FieldLab.Report.Documents;
using FieldLab.Report.Pdf;
using FieldLab.Report.Sections.Casework;
using FieldLab.Transform.Casework;
using FieldLab.Transform.Development;
using FieldLab.Transform.Succession;

namespace FieldLab.Pipeline.Stages.Casework;

/// <summary>Dates each case whose placement is not known against the reference carcasses.</summary>
[Stage("succession", 75)]
internal sealed class SuccessionStage(Settings settings, StageContext context) : LoadingStage<SuccessionOutcome[]>
{
    private const string UnitName = "Succession";

    private readonly double baseC = settings.Number("base", -10, 20) ?? 0;
    private readonly bool presenceOnly = settings.Flag("presence-only") ?? false;
    private readonly IReadOnlyList<string> onlyCases = settings.Texts("cases");
    private readonly TemperatureHistory? stated = StatedTemperature.Read(settings);
    private readonly StatedDetails details = new(settings);

    /// <summary>Whether every case given is to be dated, as under the command.</summary>
    public bool EveryCase { get; init; }

    /// <summary>The one unit carries the name of the temperatures that serve each site known to it.</summary>
    public override IEnumerable<WorkUnit> Units(Catalog catalog)
    {
        var sites = catalog.SitesWith(DataKind.CarcassSamples);
        if (sites.Count == 0 || catalog.SitesWith(DataKind.Succession).Count == 0)
        {
            yield break;
        }

        // The sites of the reference carcasses are known only from their records, so any series may be needed.
        var named = sites.Concat(catalog.WeatherSites).Concat(context.Sites.Select(site => site.Name)).Append("");
        var weather = named.Distinct().ToDictionary(site => site, catalog.WeatherFor);
        yield return new WorkUnit(
            UnitName,
            [
                new Slice(DataKind.Succession, ""),
                .. sites.Select(site => new Slice(DataKind.CarcassSamples, site)),
                .. catalog.WeatherSites.SelectMany(catalog.WeatherAt),
            ]
        )
        {
            Extra = JsonSerializer.Serialize(weather),
        };
    }

    protected override SuccessionOutcome[] Compute(WorkUnit unit, Func<Slice, FieldData> load)
    {
        // Of a large program's many series, only those of the few sites with carcasses are loaded.
        FieldData Load(Func<Slice, bool> isWanted) => FieldData.Concat([.. unit.Inputs.Where(isWanted).Select(load)]);
        var data = Load(slice => !slice.IsWeather);
        var weather = JsonSerializer.Deserialize<Dictionary<string, string?>>(unit.Extra)!;
        Dictionary<string, TemperatureHistory> histories = [];
        TemperatureHistory? TemperaturesAt(string site)
        {
            string? series = weather.TryGetValue(site, out string? own) ? own : weather[""];
            if (series is not null && !histories.ContainsKey(series))
            {
                var temperatures = Load(slice => slice.IsWeather && slice.Site == series);
                histories[series] = TemperatureHistory.Measured(temperatures, series);
            }

            return series is null ? null : histories[series];
        }

        var baseline = new Baseline(data.Succession, TemperaturesAt, baseC);
        return
        [
            .. data
                .CarcassSamples.GroupBy(row => (row.Site, row.Case))
                .Where(rows => IsWanted(rows.Key.Case, rows))
                .OrderBy(rows => rows.Key.Case, Names.Natural)
                .Select(rows =>
                    Date(baseline, [.. rows.Select(details.Apply)], stated ?? TemperaturesAt(rows.Key.Site))
                ),
        ];
    }

    protected override IEnumerable<Problem> ProblemsOf(SuccessionOutcome[] result) =>
        result.SelectMany(outcome => outcome.Problems);

    protected override StageReport Describe(IReadOnlyList<SuccessionOutcome[]> results, ReportContext context)
    {
        List<SuccessionOutcome> cases = [.. results.SelectMany(all => all)];
        Attachment ReportOn(SuccessionOutcome outcome) =>
            new($"{outcome.Title} succession.pdf", stream => PdfReport.Write(DocumentOf(outcome, context), stream));
        return new(cases.Count == 0 ? [] : [SuccessionSection.Of(cases)])
        {
            Attachments = [.. cases.Where(outcome => outcome.Findings is not null).Select(ReportOn)],
        };
    }

    /// <summary>The report on a case that was dated.</summary>
    public static Document DocumentOf(SuccessionOutcome outcome, ReportContext context)
    {
        var files = context.SourcesOf(UnitName).Select(file => (file.Name, file.Hash));
        var provenance = Provenance.Of(ProgramVersion.Number, seed: null, [.. files], context.FileProblems);
        return SuccessionReport.Of(outcome, context.Blank, provenance);
    }

    private bool IsWanted(string name, IEnumerable<CarcassSample> rows) =>
        onlyCases.Count > 0
            ? onlyCases.Any(listed => Names.Key(listed) == Names.Key(name))
            : EveryCase || rows.All(row => row.Placed is null);

    private SuccessionOutcome Date(Baseline baseline, List<CarcassSample> rows, TemperatureHistory? temperatures)
    {
        string title = CaseOutcome.TitleOf(rows[0]);
        var outcome = new SuccessionOutcome(rows[0].Case, rows[0].Site, title, CaseDetails.Of(rows));
        try
        {
            var findings = baseline.Date(
                new Scene(title, rows) { Temperatures = temperatures, PresenceOnly = presenceOnly }
            );
            return outcome with { Findings = findings with { Problems = [] }, Problems = findings.Problems };
        }
        catch (RefusedException refusal)
        {
            // A pipeline's fresh cases need not suit the baseline, so one that does not is no failure of it.
            var severity = EveryCase || onlyCases.Count > 0 ? Severity.Error : Severity.Warning;
            return outcome with { Problems = [refusal.Problem with { Place = title, Severity = severity }] };
        }
    }
}
