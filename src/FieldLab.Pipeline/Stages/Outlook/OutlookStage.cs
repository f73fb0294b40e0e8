using System.Text.Json;
using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Planning;
using FieldLab.Report.Documents;
using FieldLab.Report.Sections.Outlook;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Outlook;

namespace FieldLab.Pipeline.Stages.Outlook;

/// <summary>An outlook, with what its report must know of the data behind it.</summary>
internal sealed record OutlookResult(ProgramOutlook Outlook, IReadOnlyList<Problem> Problems)
{
    public Dictionary<string, Position> Positions { get; init; } = [];

    /// <summary>The last day of each series of temperatures in use.</summary>
    public IReadOnlyList<DateOnly> WeatherEnds { get; init; } = [];

    /// <summary>
    /// The rows of this week's counts, and the files that hold only recent ones, as problems name them.
    /// </summary>
    public IReadOnlyList<string> RecentPlaces { get; init; } = [];
}

/// <summary>
/// The week's outlook. All sites are one unit, since they share an as-of date, a pooled series and flights.
/// </summary>
[Stage(OutlookSection.Id, 5)]
internal sealed class OutlookStage : LoadingStage<OutlookResult>
{
    public const string UnitName = "";

    private readonly DegreeDaySettings heat;
    private readonly DateOnly? asOf;
    private readonly OutlookRequest request;
    private readonly List<Position[]> outline;

    public OutlookStage(Settings settings, StageContext context)
    {
        var pest = PestModel.Named(settings);
        heat = DegreeDaySettings.Read(settings, context, pest?.Model);
        asOf = settings.Date("as-of");
        request = new OutlookRequest(default, heat.Seasons ?? new SeasonStart())
        {
            Thresholds = ThresholdSettings.Read(settings, context),
            OnlySpecies = settings.Texts("only-species"),
            UnlistedIsZero = settings.Flag("unlisted-is-zero") ?? false,
            Precision = settings.Number("precision", 0.02, 1) ?? 0.25,
            Seed = settings.Whole("seed") ?? 1,
            Pests = pest is null ? [] : [pest.ForFlights()],
        };
        outline = OutlineFile.Named(settings);
    }

    public override IEnumerable<WorkUnit> Units(Catalog catalog)
    {
        var sites = catalog.SitesWith(DataKind.TrapCounts);
        if (sites.Count == 0)
        {
            return [];
        }

        List<OutlookEntry> entries =
        [
            .. sites.Select(site => new OutlookEntry(site, catalog.HeatSourceFor(site), catalog.ForecastFor(site))),
        ];
        var inputs = sites
            .Select(site => new Slice(DataKind.TrapCounts, site))
            .Concat(catalog.SitesWith(DataKind.Treatments).Select(site => new Slice(DataKind.Treatments, site)))
            .Union(sites.SelectMany(site => heat.InputsFor(site, catalog)));
        return [new WorkUnit(UnitName, [.. inputs]) { Extra = JsonSerializer.Serialize(entries) }];
    }

    /// <summary>A site's counts that make up its weeks in a result, each with the days that its trap was out.</summary>
    public IReadOnlyList<TrapCount> Counted(OutlookResult result, string site, IReadOnlyList<TrapCount> counts) =>
        WeeklyOutlook.Counted(new OutlookSite(site, counts), request with { AsOf = result.Outlook.AsOf });

    public OutlookView ViewOf(OutlookResult result) =>
        new(result.Outlook, request.Seasons, heat.Model, request.Precision)
        {
            Positions = result.Positions,
            Outline = outline,
        };

    protected override OutlookResult Compute(WorkUnit unit, Func<Slice, FieldData> load)
    {
        var entries = JsonSerializer.Deserialize<List<OutlookEntry>>(unit.Extra)!;
        var inputs = new OutlookInputs(entries, unit, load, heat, asOf);
        var pests = request.Pests.Concat(PestModel.BuiltInModels.Select(pest => pest.ForFlights()));
        var outlook = WeeklyOutlook.Of(inputs.Sites, request with { AsOf = inputs.AsOf, Pests = [.. pests] });
        return new OutlookResult(outlook, [.. outlook.Problems, .. OutlookNotes.Of(inputs, entries, request.Seasons)])
        {
            Positions = PositionsOf(inputs.Sites),
            WeatherEnds = [.. inputs.Records.Select(one => one.Record.Last)],
            RecentPlaces = [.. OutlookNotes.RecentPlaces(inputs)],
        };
    }

    protected override IEnumerable<Problem> ProblemsOf(OutlookResult result) => result.Problems;

    protected override StageReport Describe(IReadOnlyList<OutlookResult> results, ReportContext context)
    {
        OutlookResult result = results[0];
        OutlookView view = ViewOf(result);
        PageOne? page = Briefing.Of(view);
        return new StageReport([OutlookSection.Of(view, page)])
        {
            PageOne = page is null
                ? null
                : page with
                {
                    Freshness = OutlookNotes.Freshness(result, DateOnly.FromDateTime(context.Blank.Made)),
                },
            Pressing = [.. OutlookNotes.Pressing(result, context.FileProblems)],
        };
    }

    /// <summary>
    /// A site's position in the pipeline file, else the middle of its traps' latest ones on the sheets.
    /// </summary>
    private Dictionary<string, Position> PositionsOf(IEnumerable<OutlookSite> sites)
    {
        Dictionary<string, Position> positions = [];
        foreach (var site in sites)
        {
            Site listed = heat.Context.Site(site.Name);
            List<TrapCount> traps =
            [
                .. site
                    .Counts.Where(count => count.Latitude is not null && count.Longitude is not null)
                    .OrderByDescending(count => count.Date)
                    .DistinctBy(count => count.Trap),
            ];
            double? latitude = listed.Latitude ?? traps.Average(count => count.Latitude);
            double? longitude = listed.Longitude ?? traps.Average(count => count.Longitude);
            if (latitude is not null && longitude is not null)
            {
                positions[site.Name] = new Position(latitude.Value, longitude.Value);
            }
        }

        return positions;
    }
}
