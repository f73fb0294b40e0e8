using System.Text.Json;
using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages;
using FieldLab.Pipeline.Weather;

namespace FieldLab.Pipeline.Planning;

/// <summary>
/// A site to plan, with the names of the series that serve it. A null series is one that is not there.
/// </summary>
internal sealed record RosterEntry(string Site, string? Weather, string? History, string? Backup)
{
    public WeatherForecast? Forecast { get; init; }
}

/// <summary>
/// Which sites get a plan, and which of them go together. A trip is one unit of work, since each site's dates depend on
/// the others'.
/// </summary>
internal sealed class PlanRoster(Settings settings, DegreeDaySettings heat)
{
    private readonly IReadOnlyList<string> only = settings.Texts("only-site");
    private readonly List<List<string>> trips = CalendarSettings.Trips(settings);

    /// <summary>The station whose earlier years stand for every site's own, as the user wrote it.</summary>
    public string? History { get; } = settings.Text("history");

    public static List<RosterEntry> EntriesOf(WorkUnit unit) =>
        JsonSerializer.Deserialize<List<RosterEntry>>(unit.Extra)!;

    /// <param name="alsoNamed">
    /// Sites that other settings name. A mistyped one then shows in the plan, or is refused, and is never passed over.
    /// </param>
    public IEnumerable<WorkUnit> Units(Catalog catalog, IEnumerable<string> alsoNamed)
    {
        List<string> known =
        [
            .. catalog
                .SitesWith(DataKind.TrapCounts)
                .Union(catalog.HeatSites)
                .Union(heat.Context.Sites.Select(site => site.Name)),
        ];
        string Known(string name) => known.Find(site => SiteSettings.IsCalled(heat.Context.Site(site), name)) ?? name;

        string? history = History is not null && catalog.HeatSites.Contains(Known(History)) ? Known(History) : null;
        var wanted =
            only.Count > 0
                ? only
                : TrapSites(catalog, known, history).Concat(trips.SelectMany(trip => trip)).Concat(alsoNamed);
        List<string> sites = [.. wanted.Select(Known).Distinct()];
        return Together(sites, trips.Select(trip => trip.ConvertAll(Known)))
            .Select(trip => UnitOf(trip, catalog, history));
    }

    /// <summary>
    /// The sites with trap counts, and those listed in the pipeline file that serve no other as a station. Until any
    /// counts arrive, every series of temperatures that serves no other may be a trap site.
    /// </summary>
    private IReadOnlyList<string> TrapSites(Catalog catalog, List<string> known, string? history)
    {
        IReadOnlyList<string> counted = catalog.SitesWith(DataKind.TrapCounts);
        var stations = known
            .SelectMany(site => heat.InputsFor(site, catalog).Select(slice => slice.Site).Except([site]))
            .Append(history)
            .ToHashSet();
        bool MayHaveTraps(string site) => counted.Count == 0 || heat.Context.Sites.Any(listed => listed.Name == site);
        bool AwaitsCounts(string site) =>
            MayHaveTraps(site) && !stations.Contains(site) && catalog.HeatSourceFor(site) is not null;
        List<string> sites = known.FindAll(site => counted.Contains(site) || AwaitsCounts(site));
        return sites.Count > 0 ? sites : catalog.HeatSites;
    }

    private WorkUnit UnitOf(List<string> trip, Catalog catalog, string? history)
    {
        var entries = trip.ConvertAll(site =>
        {
            string? weather = catalog.HeatSourceFor(site);
            string? backup = weather is null ? null : heat.BackupOf(weather);
            return new RosterEntry(site, weather, history, backup) { Forecast = catalog.ForecastFor(site) };
        });
        var inputs = trip.Intersect(catalog.SitesWith(DataKind.TrapCounts))
            .Select(site => new Slice(DataKind.TrapCounts, site))
            .Union(trip.SelectMany(site => heat.InputsFor(site, catalog)))
            .Union(history is null ? [] : heat.InputsAt(history, catalog));
        return new WorkUnit(string.Join(" + ", trip), [.. inputs]) { Extra = JsonSerializer.Serialize(entries) };
    }

    /// <summary>The sites in groups. Two trips that share a site are one.</summary>
    private static IEnumerable<List<string>> Together(List<string> sites, IEnumerable<List<string>> trips)
    {
        var groups = sites.ConvertAll(site => new List<string> { site });
        foreach (var trip in trips)
        {
            var joined = groups.FindAll(group => group.Exists(trip.Contains));
            groups = [.. groups.Except(joined), [.. joined.SelectMany(group => group).Order(Names.Natural)]];
        }

        return groups.Where(group => group.Count > 0).OrderBy(group => group[0], Names.Natural);
    }
}
