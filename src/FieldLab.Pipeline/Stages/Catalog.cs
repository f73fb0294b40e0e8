using FieldLab.Domain;
using FieldLab.Pipeline.Weather;

namespace FieldLab.Pipeline.Stages;

/// <summary>Which kinds of data there are at which sites, without the records themselves.</summary>
internal sealed class Catalog
{
    private readonly HashSet<Slice> slices;
    private readonly Dictionary<string, Site> settings;

    public Catalog(IEnumerable<Slice> slices, IReadOnlyList<Site> sites)
    {
        this.slices = [.. slices];
        settings = sites.ToDictionary(site => site.Name);
        var series = SitesWith(DataKind.Readings).Union(SitesWith(DataKind.Daily));
        WeatherSites = [.. series.Where(name => WeatherService.OfSeries(name) is null).Order(Names.Natural)];
        HeatSites =
        [
            .. WeatherSites.Union(settings.Keys.Where(site => DownloadOf(site) is not null)).Order(Names.Natural),
        ];
    }

    /// <summary>The sites and stations that have temperatures of their own. Only these may date a case.</summary>
    public IReadOnlyList<string> WeatherSites { get; }

    /// <summary>Those, and the sites whose degree days can come from a download.</summary>
    public IReadOnlyList<string> HeatSites { get; }

    /// <summary>The latest forecasts, by the name of the downloaded series that they continue.</summary>
    public IReadOnlyDictionary<string, WeatherForecast> Forecasts { get; private init; } =
        new Dictionary<string, WeatherForecast>();

    public Catalog With(IReadOnlyDictionary<string, WeatherForecast> forecasts) =>
        new(slices, [.. settings.Values]) { Forecasts = forecasts };

    /// <summary>The refusal for a site that <see cref="WeatherFor"/> finds no temperatures for.</summary>
    public static RefusedException NoWeather(string site) =>
        new(
            Wording.Site(site),
            "No temperatures serve this site.",
            "Supply a logger or weather file under the same site name, "
                + "or in the pipeline file name a station as the site's weather, or a weather source and its position."
        );

    /// <summary>The note that a site's temperatures are another's; none where they are its own.</summary>
    public static IEnumerable<Problem> Borrowed(string site, string weather)
    {
        string message =
            weather.Length > 0
                ? $"Its temperatures are those of \"{weather}\"."
                : "Its temperatures are those of the only series, which names no site.";
        return site == weather ? [] : [new Problem(Severity.Note, Wording.Site(site), message)];
    }

    public IReadOnlyList<string> SitesWith(DataKind kind) =>
        [.. slices.Where(slice => slice.Kind == kind).Select(slice => slice.Site).Order(Names.Natural)];

    /// <summary>The temperatures stored under exactly this name.</summary>
    public IReadOnlyList<Slice> WeatherAt(string name) =>
        [.. new Slice[] { new(DataKind.Readings, name), new(DataKind.Daily, name) }.Where(slices.Contains)];

    /// <summary>
    /// The name of the temperatures that serve a site: those that the pipeline names for it, else its own, else the
    /// only series there is. Null where there are none.
    /// </summary>
    public string? WeatherFor(string site) => SourceFor(site, WeatherSites);

    /// <summary>As <see cref="WeatherFor"/>, where a download will do.</summary>
    public string? HeatSourceFor(string site) => SourceFor(site, HeatSites);

    /// <summary>The downloaded days for a site's position, where any have arrived.</summary>
    public Slice? DownloadOf(string site)
    {
        var slice = new Slice(DataKind.Daily, settings.GetValueOrDefault(site)?.Download ?? "");
        return slice.Site.Length > 0 && slices.Contains(slice) ? slice : null;
    }

    /// <summary>The forecast for the temperatures that serve a site.</summary>
    public WeatherForecast? ForecastFor(string site)
    {
        Slice? download = HeatSourceFor(site) is { } source ? DownloadOf(source) : null;
        return download is null ? null : Forecasts.GetValueOrDefault(download.Site);
    }

    private string? SourceFor(string site, IReadOnlyList<string> sources)
    {
        if (settings.GetValueOrDefault(site)?.Weather is { } named)
        {
            return sources.Contains(named) ? named : null;
        }

        if (sources.Contains(site))
        {
            return site;
        }

        return WeatherSites is [var only] ? only : null;
    }
}
