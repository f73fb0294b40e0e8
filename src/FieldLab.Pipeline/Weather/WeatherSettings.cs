using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;

namespace FieldLab.Pipeline.Weather;

/// <summary>The pipeline's <c>weather</c>: which service to ask, from when, and for which sites.</summary>
/// <param name="Host">The scheme and host to call in place of the service's own.</param>
internal sealed record WeatherSettings(
    WeatherService Service,
    Uri? Host,
    DateOnly From,
    IReadOnlyDictionary<string, WeatherPlace> Places
)
{
    private const int UsualYears = 10;

    /// <summary>Null where no source is named.</summary>
    public static WeatherSettings? Read(Settings settings, IReadOnlyList<Site> sites, DateOnly today)
    {
        var source = settings.Choice<WeatherSource>("source");
        Uri? host = ReadHost(settings);
        DateOnly from = settings.Date("from") ?? new DateOnly(today.Year - UsualYears, 1, 1);
        var stations = settings.Section("stations");
        if (source is null)
        {
            return settings.Keys.Count == 0
                ? null
                : throw settings.Missing("source", "Name open-meteo, nasa-power or acis.");
        }

        // A site that takes another's temperatures needs none of its own.
        var places = sites
            .Where(site => site.Latitude is not null && site.Weather is null)
            .ToDictionary(
                site => site.Name,
                site => new WeatherPlace(
                    site.Latitude!.Value,
                    site.Longitude!.Value,
                    StationOf(site, stations, source.Value)
                )
            );
        if (places.Count == 0)
        {
            throw settings.Invalid(
                "source",
                "No site has a position to fetch weather for.",
                "Give latitude and longitude under sites."
            );
        }

        var service = WeatherService.Of(source.Value);
        return new WeatherSettings(service, host, from > service.FirstDay ? from : service.FirstDay, places);
    }

    public static Uri? ReadHost(Settings settings)
    {
        if (settings.Text("url") is not { } text)
        {
            return null;
        }

        return Uri.TryCreate(text, UriKind.Absolute, out Uri? host) && host.Scheme is "http" or "https"
            ? host
            : throw settings.Invalid(
                "url",
                $"url \"{text}\" is not a web address.",
                "Write it as https://weather.example.org."
            );
    }

    public static string? ReadStation(Settings settings, string key, WeatherSource source)
    {
        string? station = settings.Text(key);
        return station is null || source == WeatherSource.Acis
            ? station
            : throw settings.Invalid(key, "Only ACIS has stations.", "Set the source to acis, or remove the station.");
    }

    /// <summary>The name of a site's downloaded series; null where it gets none.</summary>
    public string? SeriesOf(Site site) => Places.TryGetValue(site.Name, out var place) ? Service.SeriesAt(place) : null;

    /// <summary>The station under the site's own name, else under another of its names.</summary>
    private static string? StationOf(Site site, Settings stations, WeatherSource source)
    {
        var names = site.Aliases.Intersect(stations.Keys).Prepend(site.Name);
        List<string?> given = [.. names.Select(name => ReadStation(stations, name, source))];
        return given.Find(station => station is not null);
    }
}
