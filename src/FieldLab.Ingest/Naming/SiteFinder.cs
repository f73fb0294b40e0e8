using FieldLab.Domain;

namespace FieldLab.Ingest.Naming;

/// <summary>Finds the site of rows that have no site column, and says where it came from.</summary>
internal sealed class SiteFinder(string fileName, ReadOptions options, Findings findings)
{
    private readonly Dictionary<string, string> sheetLabels = [];
    private string searched = Path.GetFileNameWithoutExtension(fileName);

    public NameMatcher Matcher { get; } = NameMatcher.ForSites(options.Sites, findings);

    /// <summary>Whether the user, or the folder that the file lies in, gives all its rows one site.</summary>
    public bool IsGiven => options.Site is not null || FromNames(fileName.Split('/')[..^1]) is not null;

    /// <summary>
    /// Whether a text holds a serial number as a whole word. Leading zeros do not count, since spreadsheets drop them.
    /// </summary>
    public static bool Mentions(string text, string serial)
    {
        string wanted = serial.Trim().TrimStart('0');
        for (
            int at = 0;
            wanted.Length > 0 && (at = text.IndexOf(wanted, at, StringComparison.OrdinalIgnoreCase)) >= 0;
            at++
        )
        {
            var before = text.AsSpan(0, at).TrimEnd('0');
            int end = at + wanted.Length;
            if (
                (before.IsEmpty || !char.IsLetterOrDigit(before[^1]))
                && (end == text.Length || !char.IsLetterOrDigit(text[end]))
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds rows in which a logger's serial number may stand.</summary>
    public void AlsoSearch(IEnumerable<string[]> rows) =>
        searched += string.Concat(rows.Select(row => $"\n{string.Join(' ', row)}"));

    /// <summary>
    /// Whether the file is from a logger. A very short number could be anything, so it counts only in the file's name.
    /// </summary>
    public bool IsFromLogger(string serial) =>
        Mentions(serial.Length < 4 ? Path.GetFileNameWithoutExtension(fileName) : searched, serial);

    /// <summary>
    /// Notes the sheets whose names set them apart from others of their kind, as "North" and "South" do, but "May" and
    /// "June" do not.
    /// </summary>
    public void TellApart(IEnumerable<(string Sheet, DataKind Kind)> sheets)
    {
        foreach (var kind in sheets.GroupBy(sheet => sheet.Kind, sheet => sheet.Sheet))
        {
            var labels = kind.Distinct().ToDictionary(sheet => sheet, sheet => new NameParts(sheet).Remainder());
            bool differ = labels.Values.Distinct().Count() > 1;
            foreach (var (sheet, label) in labels)
            {
                if (label.Length > 0 && (differ || Matcher.Known(label) is not null))
                {
                    sheetLabels[sheet] = label;
                }
            }
        }
    }

    public string? LabelOf(Origin table) => sheetLabels.GetValueOrDefault(table.Sheet ?? "");

    /// <summary>The site of the logger whose serial number is in a heading or a cell.</summary>
    public string? OfLogger(string text) =>
        options.Sites.Count == 0
            ? null
            : ByLogger(serial => serial.Length >= 4 ? Mentions(text, serial) : serial == text);

    /// <summary>The site of a whole table.</summary>
    /// <param name="table">Where it is.</param>
    /// <param name="stated">A site or station named above it.</param>
    /// <param name="sheetLabel">The name of its sheet, where that may be a site.</param>
    /// <param name="hasColumn">Whether it has a site column, left blank.</param>
    public string OfTable(Origin table, string? stated, string? sheetLabel, bool hasColumn)
    {
        if (options.Site is null && options.Sites.Count > 0 && ByLogger(IsFromLogger) is { } mapped)
        {
            return mapped;
        }

        var (site, source) = NameOfTable(stated, sheetLabel, hasColumn);
        site = Matcher.Match(site, table);
        findings.Understand(
            site.Length > 0
                ? $"The site is {Findings.Quote(site)}, {source}."
                : "No site is named, in a column, a folder or the file's name."
        );
        return site;
    }

    /// <summary>The site of one of several tables on a sheet, which its own title names.</summary>
    public string OfTitle(Origin table, string title)
    {
        string site = Matcher.Match(title, table);
        findings.Understand($"The site is {Findings.Quote(site)}, from the title of its table.");
        return site;
    }

    private (string Site, string Source) NameOfTable(string? stated, string? sheetLabel, bool hasColumn)
    {
        if (options.Site is { } given)
        {
            return (given, "as given");
        }

        string[] path = fileName.Split('/');
        string? folder = FromNames(path[..^1]);
        if (sheetLabel is not null && (folder is null || Matcher.Known(sheetLabel) is not null))
        {
            return (stated ?? sheetLabel, "from the sheet");
        }

        if (folder is not null)
        {
            return (folder, "from the folder");
        }

        if (stated is not null)
        {
            return (stated, "from above the table");
        }

        string? named = FromNames([Path.GetFileNameWithoutExtension(path[^1])]);
        return hasColumn && options.KeepsBlankSite ? ("", "") : (named ?? "", "from the file's name");
    }

    private string? ByLogger(Func<string, bool> isPresent)
    {
        foreach (var site in options.Sites)
        {
            if (site.Loggers.FirstOrDefault(isPresent) is { } serial)
            {
                findings.Understand(
                    $"The site is {Findings.Quote(site.Name)}, where the pipeline places logger {serial}."
                );
                return site.Name;
            }
        }

        return null;
    }

    private string? FromNames(string[] names)
    {
        var parts = Array.ConvertAll(names, name => new NameParts(name));
        string? known =
            options.Sites.Count == 0
                ? null
                : names
                    .Concat(parts.SelectMany(part => part.Phrases()))
                    .Select(Matcher.Known)
                    .FirstOrDefault(site => site is not null);
        return known
            ?? Array.Find(Array.ConvertAll(parts, part => part.Remainder()), remainder => remainder.Length > 0);
    }
}
