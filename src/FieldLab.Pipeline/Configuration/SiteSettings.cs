using FieldLab.Domain;

namespace FieldLab.Pipeline.Configuration;

/// <summary>Reads the pipeline's <c>sites</c>.</summary>
internal static class SiteSettings
{
    /// <summary>The key under a site for other sites' entries that were found to be the same place.</summary>
    public const string Merged = "merged";

    public static IReadOnlyList<Site> Read(Settings map)
    {
        Dictionary<string, string> spellings = [],
            serials = [];
        var sites = new List<Site>();
        foreach (string name in map.Keys)
        {
            var settings = map.Section(name);
            var site = ReadOne(name, settings);
            Claim(spellings, site.Aliases.Prepend(name), name, settings);
            Claim(serials, site.Loggers, name, settings);
            sites.Add(site);
        }

        return sites.ConvertAll(site => site with { Weather = Resolve(site.Weather), Backup = Resolve(site.Backup) });

        string? Resolve(string? name) => name is null ? null : spellings.GetValueOrDefault(Names.Key(name), name);
    }

    /// <summary>The site that a setting means by any of its names. A name that no site has stays as it is.</summary>
    public static string Meant(string name, IReadOnlyList<Site> sites) =>
        sites.FirstOrDefault(site => IsCalled(site, name))?.Name ?? name;

    public static bool IsCalled(Site site, string name) =>
        site.Aliases.Prepend(site.Name).Select(Names.Key).Contains(Names.Key(name));

    private static Site ReadOne(string name, Settings settings)
    {
        var site = new Site(name)
        {
            Aliases = settings.Texts("aliases"),
            Loggers = settings.Texts("loggers"),
            Weather = settings.Text("weather"),
            Backup = settings.Text("backup"),
            Latitude = settings.Number("latitude", -90, 90),
            Longitude = settings.Number("longitude", -180, 180),
        };
        if (site.Latitude.HasValue != site.Longitude.HasValue)
        {
            throw settings.Missing(site.Latitude is null ? "latitude" : "longitude", "Give both, or neither.");
        }

        var merged = settings.Section(Merged);
        return merged.Keys.Select(other => ReadOne(other, merged.Section(other))).Aggregate(site, Absorb);
    }

    /// <summary>
    /// A site gains the other's names and loggers, and its position if it has none. The other's station is not taken
    /// over, since that would displace a site's own temperatures.
    /// </summary>
    private static Site Absorb(Site site, Site other) =>
        site with
        {
            Aliases = [.. site.Aliases, other.Name, .. other.Aliases],
            Loggers = [.. site.Loggers, .. other.Loggers],
            Weather = Names.Key(site.Weather ?? "") == Names.Key(other.Name) ? other.Weather : site.Weather,
            Latitude = site.Latitude ?? other.Latitude,
            Longitude = site.Longitude ?? other.Longitude,
        };

    private static void Claim(
        Dictionary<string, string> owners,
        IEnumerable<string> names,
        string site,
        Settings settings
    )
    {
        foreach (string name in names)
        {
            owners.TryAdd(Names.Key(name), site);
            string owner = owners[Names.Key(name)];
            if (owner != site)
            {
                throw new SettingException(
                    settings.Place,
                    $"\"{name}\" already belongs to the site \"{owner}\".",
                    "Give it to one site only."
                );
            }
        }
    }
}
