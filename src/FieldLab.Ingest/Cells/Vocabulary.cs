using FieldLab.Domain;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Cells;

/// <summary>
/// The role that a heading suggests. Where several columns fit one role, the lower rank is preferred.
/// </summary>
internal static class Vocabulary
{
    /// <summary>The rank of a heading that fits by one of its words, not as a whole.</summary>
    public const int Loose = 500;

    private static readonly Dictionary<string, (ColumnRole Role, int Rank)> Entries = Index();
    private static readonly HashSet<string> Naming = Lexicon.Set("naming");
    private static readonly HashSet<string> Units = Lexicon.Set("units");
    private static readonly HashSet<string> Times = Lexicon.Set("times");
    private static readonly HashSet<string> OtherTimes = Lexicon.Set("other times");
    private static readonly HashSet<string> Summaries = Lexicon.Set("summaries");
    private static readonly HashSet<string> Averages = Lexicon.Set("averages");

    public static (ColumnRole Role, int Rank)? RoleOf(Heading heading)
    {
        var found = Find(heading.Key) ?? Find(string.Concat(heading.Stem)) ?? Labelled(heading) ?? Measured(heading);
        if (found is null && IsAboutTime(heading))
        {
            return (ColumnRole.Time, Loose);
        }

        return found;
    }

    public static bool IsAboutTime(Heading heading)
    {
        bool namesTime =
            Array.Exists(heading.Stem, Times.Contains) && heading.Stem[^1] is not ("min" or "mins" or "minutes");
        bool saysSoFar = heading.Stem is [_, .., "to", "date"];
        return heading.Words is ["timestamp", ..] || (namesTime && !saysSoFar && !IsAboutOtherTime(heading));
    }

    /// <summary>Whether it is a time other than the row's own, such as when it was downloaded or identified.</summary>
    public static bool IsAboutOtherTime(Heading heading) => Array.Exists(heading.Stem, OtherTimes.Contains);

    /// <summary>Whether a cell labels a row or column of totals or averages.</summary>
    public static bool IsSummary(string cell)
    {
        string[] words = cell.Length <= 40 ? new Heading(cell).Words : [];
        if (words.Length is 0 or > 4)
        {
            return false;
        }

        bool isTotal = words is ["sub", "total", ..] or ["all", "stages"] || IsTotal(words[0]) || IsTotal(words[^1]);
        return isTotal || (words.Length == 1 && Summaries.Contains(words[0]));
    }

    public static bool IsAverage(Heading heading) => heading.Has(Averages);

    private static bool IsTotal(string word) => word is "total" or "totals" or "subtotal";

    private static (ColumnRole Role, int Rank)? Find(string key) =>
        Entries.TryGetValue(key, out var entry) ? entry : null;

    /// <summary>"Trap ID" and "Case no." name things, but "Number of traps" does not.</summary>
    private static (ColumnRole, int)? Labelled(Heading heading)
    {
        string rest = string.Concat(Array.FindAll(heading.Stem, word => !Naming.Contains(word)));
        if (Find(rest) is not var (role, rank))
        {
            return null;
        }

        bool saysHowMany = heading.Stem[0] is "num" or "number" or "nb" || heading.Stem is ["no", "of", ..];
        bool takesLabel = role switch
        {
            ColumnRole.Trap or ColumnRole.Species => !saysHowMany,
            ColumnRole.Site or ColumnRole.Case or ColumnRole.Stage or ColumnRole.Replicate => true,
            ColumnRole.Channel or ColumnRole.Logger or ColumnRole.Position => true,
            ColumnRole.Count or ColumnRole.Days or ColumnRole.Completed => true,
            ColumnRole.N => heading.Has("total"),
            _ => false,
        };
        return takesLabel ? (role, rank) : null;
    }

    /// <summary>A role with its unit: "mean_h", "from_cm", "Distance in m".</summary>
    private static (ColumnRole, int)? Measured(Heading heading)
    {
        var found = Find(string.Concat(Array.FindAll(heading.Stem, word => !Units.Contains(word))));
        bool takesUnit = found?.Role is >= ColumnRole.Mean and not ColumnRole.N;
        return takesUnit ? found : null;
    }

    private static Dictionary<string, (ColumnRole, int)> Index()
    {
        Dictionary<string, (ColumnRole, int)> entries = [];
        foreach (var role in Enum.GetValues<ColumnRole>())
        {
            foreach (var (rank, key) in Lexicon.List($"role {Names.Of(role)}").Index())
            {
                entries.Add(key, (role, rank));
            }
        }

        return entries;
    }
}
