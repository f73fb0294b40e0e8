using FieldLab.Domain;

namespace FieldLab.Ingest.Naming;

/// <summary>
/// Gives each site or species one spelling. A near miss of a known name is matched, and a doubtful one is queried;
/// neither is ever silent.
/// </summary>
internal sealed class NameMatcher
{
    private const int MostCompared = 1000;
    private readonly string noun;
    private readonly Findings findings;
    private readonly Dictionary<string, string> known = [],
        matched = [],
        own = [];
    private readonly List<(string Name, Origin Origin)> used = [];
    private readonly List<string> unlisted = [];

    private NameMatcher(string noun, Findings findings) => (this.noun, this.findings) = (noun, findings);

    private bool IsSpecies => noun == "species";

    public static NameMatcher ForSites(IReadOnlyList<Site> sites, Findings findings)
    {
        var matcher = new NameMatcher("site", findings);
        foreach (var site in sites)
        {
            matcher.known[KeyOf(site.Name)] = site.Name;
            foreach (string name in site.Aliases.Append(site.Weather).Append(site.Backup).OfType<string>())
            {
                matcher.known.TryAdd(KeyOf(name), site.Aliases.Contains(name) ? site.Name : name);
            }
        }

        return matcher;
    }

    public static NameMatcher ForSpecies(IReadOnlyList<string> species, Findings findings)
    {
        var matcher = new NameMatcher("species", findings);
        foreach (string name in species)
        {
            matcher.known.TryAdd(KeyOf(name), name);
        }

        return matcher;
    }

    /// <summary>A text without the apostrophe that keeps a spreadsheet from running it as a formula.</summary>
    public static string Unguarded(string text) => text is ['\'', '=' or '+' or '-' or '@', ..] ? text[1..] : text;

    /// <summary>A name without that apostrophe, runs of spaces, or the ".0" that a script adds to a number.</summary>
    public static string Tidy(string name)
    {
        name = Unguarded(name);
        name = name is [_, .., '.', '0'] && !name.AsSpan(..^2).ContainsAnyExceptInRange('0', '9') ? name[..^2] : name;
        return name.Contains("  ") || name.Contains('\t')
            ? string.Join(' ', name.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            : name;
    }

    /// <summary>The known name that this is, apart from case and punctuation.</summary>
    public string? Known(string name) => known.Count == 0 ? null : known.GetValueOrDefault(KeyOf(name));

    /// <summary>
    /// Takes in a whole column first, so that the commonest spelling stands and a shortened name finds its full one in
    /// any row.
    /// </summary>
    public void Learn(IEnumerable<string> names)
    {
        foreach (var (name, _) in names.CountBy(name => name).OrderByDescending(entry => entry.Value))
        {
            own.TryAdd(KeyOf(name), Tidy(name));
        }
    }

    public string Match(string name, Origin origin)
    {
        if (name.Length == 0)
        {
            return "";
        }

        if (matched.TryGetValue(name, out string? earlier))
        {
            return earlier;
        }

        string key = KeyOf(name);
        own.TryAdd(key, Tidy(name));
        string spelling = own[key];
        string result = known.GetValueOrDefault(key)
            ?? matched.GetValueOrDefault(spelling)
            ?? Resolve(spelling, origin);
        matched[spelling] = result;
        return matched[name] = result;
    }

    /// <summary>
    /// Asks about names that were kept apart but differ only by a slip, and about sites that the pipeline does not
    /// list.
    /// </summary>
    public void QueryLookAlikes()
    {
        for (int later = 1; later < Math.Min(used.Count, MostCompared); later++)
        {
            var (name, origin) = used[later];
            bool IsTwin(string other) => Math.Abs(other.Length - name.Length) <= 3 && Names.LookAlike(other, name);

            if (used.Take(later).Select(other => other.Name).FirstOrDefault(IsTwin) is { } twin)
            {
                findings.Warn(
                    origin,
                    $"The {noun} {Findings.Quote(name)} looks like {Findings.Quote(twin)} but was kept apart from it.",
                    "If they are the same, correct the spelling and save again."
                );
            }
        }

        if (unlisted.Count > 0)
        {
            string names = Wording.List(unlisted.Select(Findings.Quote));
            findings.Warn(
                used.Find(use => use.Name == unlisted[0]).Origin,
                unlisted.Count == 1
                    ? $"{names} is not among the pipeline's sites, and so was taken as a new site."
                    : $"{names} are not among the pipeline's sites, and so were taken as new sites.",
                "Correct the name, or add it to the pipeline as a site or an alias."
            );
        }
    }

    private static string KeyOf(string name) => Names.Key(Cells.Heading.Fold(name)) is { Length: > 0 } key ? key : name;

    private string Resolve(string name, Origin origin)
    {
        bool comparable = name.Length <= 100 && matched.Count < MostCompared;
        string[] full = IsSpecies && comparable ? FullNames(name) : [];
        string[] near = comparable ? NearNames(name) : [];
        if (full is [var expanded])
        {
            findings.Note(origin, $"{Findings.Quote(name)} was taken as {Findings.Quote(expanded)}.");
            return Match(expanded, origin);
        }

        if (near is [var meant] && full.Length == 0)
        {
            findings.Warn(
                origin,
                $"The {noun} {Findings.Quote(name)} was taken as {Findings.Quote(meant)}.",
                $"If it is another {noun}, add it to the pipeline file; otherwise correct the spelling."
            );
            return meant;
        }

        if (full.Length + near.Length > 0)
        {
            string candidates = string.Join(" or ", full.Union(near).Select(Findings.Quote));
            findings.Warn(
                origin,
                $"The {noun} {Findings.Quote(name)} could be {candidates}, and was kept apart from them.",
                "Write the name in full and save again."
            );
        }
        else if (!IsSpecies && known.Count > 0)
        {
            unlisted.Add(name);
        }

        used.Add((name, origin));
        return name;
    }

    private string[] NearNames(string name)
    {
        var near = known.Where(entry => Names.LookAlike(name, entry.Value) || Names.LookAlike(name, entry.Key));
        return [.. near.Select(entry => entry.Value).Distinct()];
    }

    private string[] FullNames(string name) =>
        [
            .. known
                .Values.Concat(own.Values.Take(MostCompared))
                .Where(other => Names.Abbreviates(name, other) && other.IndexOfAny([' ', '.', '_']) > 3)
                .DistinctBy(KeyOf),
        ];
}
