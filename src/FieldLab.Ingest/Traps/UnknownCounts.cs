using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// The evidence on which a careful person takes numbers under an unknown heading for a catch, without asking.
/// </summary>
internal static class UnknownCounts
{
    /// <summary>
    /// So many columns of mostly zeros side by side are a table of species or of traps, and nothing else.
    /// </summary>
    private const int FewestInBlock = 5;

    /// <summary>Catches are often nothing. Measurements and labels seldom are.</summary>
    public static bool LooksLikeCatch(ColumnProfile profile)
    {
        int empty = profile.Zeros + profile.Codes.Length - profile.Filled;
        bool isYesOrNo = profile.DistinctNumbers.All(number => number <= 1) && empty < 0.75 * profile.Codes.Length;
        return !profile.HasFractionsOrNegatives && !isYesOrNo && empty >= 0.25 * profile.Codes.Length;
    }

    /// <summary>Those of the unknown columns that are plainly further species.</summary>
    public static List<int> AmongSpecies(TrapTable table, List<int> unknown, List<int> species, HashSet<int> summed)
    {
        bool isBlock = species.Concat(unknown).Count(column => LooksLikeCatch(table[column])) >= FewestInBlock;
        bool namesAreLatin = species.Count(column => HasLatinForm(table.Header[column])) * 2 > species.Count;
        bool IsEmpty(int column) => table[column].Zeros == table[column].Numeric;
        bool IsAlike(int column) => summed.Contains(column) || (isBlock && IsHeadedCatch(table, column));
        var beside = Beside(species, unknown.FindAll(column => IsEmpty(column) || IsAlike(column)));
        return unknown.FindAll(column =>
            IsEmpty(column)
            || beside.Contains(column)
            || (
                namesAreLatin
                && HasLatinForm(table.Header[column])
                && (table[column].Zeros > 0 || !table[column].IsComplete)
            )
        );
    }

    /// <summary>The catch of a sheet on which no heading is known for a count; null where a person must say.</summary>
    public static Catches? Settle(TrapTable table, TrapKeys keys, List<int> unknown, HashSet<int> summed)
    {
        if (unknown.Count == 0 || unknown.Exists(column => table[column].HasFractionsOrNegatives))
        {
            return null;
        }

        if (unknown is [var only])
        {
            return Alone(table, keys, only);
        }

        var title = new Heading(table.Shape.Above.Text);
        bool areAlike = unknown.DistinctBy(column => FormOf(table.Header[column])).Count() == 1;

        // Where a site has several rows a day, the rows are its traps, and so the columns are not.
        bool mayBeTraps = keys.Trap.Count == 0 && Collisions.Groups(table, keys).Surplus * 2 < table.Rows;
        bool titleSaysTraps = title.Has("trap") || title.Has("traps");
        if (keys.Species.Count == 0 && title.Has("species") && areAlike)
        {
            return Take(table, keys, unknown, CountMeaning.Species, "the title says that the columns are species");
        }

        if (mayBeTraps && AreNumberedTraps(table, unknown) && (titleSaysTraps || unknown.Count >= FewestInBlock))
        {
            return Take(table, keys, unknown, CountMeaning.Trap, "the headings are numbered as traps are");
        }

        bool IsVouchedFor(int column) => summed.Contains(column) || IsHeadedCatch(table, column);
        bool isBlock = unknown.Count >= FewestInBlock || unknown.TrueForAll(summed.Contains);
        if (!mayBeTraps && keys.Species.Count == 0 && isBlock && unknown.TrueForAll(IsVouchedFor))
        {
            return Take(
                table,
                keys,
                unknown,
                CountMeaning.Species,
                "it is one of several columns of catches for each trap"
            );
        }

        return null;
    }

    /// <summary>"North West 1" is trap 1 of the site North West, where other columns are of other sites.</summary>
    public static List<CountColumn> WithSites(List<CountColumn> columns, TrapKeys keys)
    {
        static (string Site, string Trap)? Parts(CountColumn column) =>
            column.Trap?.LastIndexOf(' ') is >= 3 and int space && column.Trap.Length - space <= 4
                ? (column.Trap[..space], column.Trap[(space + 1)..])
                : null;

        var parts = columns.ConvertAll(Parts);
        int sites = parts.DistinctBy(part => part?.Site).Count();
        if (keys.Site is not null || parts.Contains(null) || sites < 2 || sites == columns.Count)
        {
            return columns;
        }

        return
        [
            .. columns.Zip(parts, (column, part) => column with { Site = part!.Value.Site, Trap = part.Value.Trap }),
        ];
    }

    /// <summary>The only numbers on a sheet that names its traps, or says "total" of them, are its catch.</summary>
    private static Catches? Alone(TrapTable table, TrapKeys keys, int column)
    {
        var heading = table.Header[column];
        bool saysTotal = Vocabulary.IsSummary(heading.Text) || InsectWords.SaysCounted(heading);
        bool isOnTrapSheet = keys.Trap.Count > 0 && keys.Species.Count == 0 && heading.Text.Length > 0;
        bool varies = table[column].DistinctNumbers.Count() > 2 || table.Rows < 4;
        if (!saysTotal && !(isOnTrapSheet && varies))
        {
            return null;
        }

        const string Because = "it is the only column of numbers that could be the catch";
        var meaning = keys.Species.Count > 0 || saysTotal ? CountMeaning.Catch : CountMeaning.Species;
        return Take(table, keys, [column], meaning, Because);
    }

    private static Catches Take(TrapTable table, TrapKeys keys, List<int> columns, CountMeaning meaning, string because)
    {
        columns.ForEach(column => table.Use(column, CountHeadings.RoleOf(meaning), because));
        var described = columns.ConvertAll(column =>
            CountHeadings.Describe(table.Shape, column, meaning, table.Options)
        );
        return new Catches(WithSites(described, keys));
    }

    /// <summary>
    /// The columns that stand in one run with a species. Notes on the habitat can look like catches, but they stand
    /// apart from them. A single other column, such as a subtotal, does not end a run.
    /// </summary>
    private static HashSet<int> Beside(List<int> species, List<int> columns)
    {
        List<List<int>> runs = [];
        foreach (int column in species.Concat(columns).Order())
        {
            if (runs.Count == 0 || column - runs[^1][^1] > 2)
            {
                runs.Add([]);
            }

            runs[^1].Add(column);
        }

        return [.. runs.Where(run => run.Exists(species.Contains)).SelectMany(run => run)];
    }

    /// <summary>Numbers with no heading at all may be anyone's jottings.</summary>
    private static bool IsHeadedCatch(TrapTable table, int column) =>
        table.Header[column].Text.Length > 0 && LooksLikeCatch(table[column]);

    /// <summary>Each heading ends in a number or a short label, after a stem that another shares.</summary>
    private static bool AreNumberedTraps(TrapTable table, List<int> columns)
    {
        static string? StemOf(string[] words) =>
            words.Length > 0 && (words[^1].Length <= 2 || char.IsAsciiDigit(words[^1][0]))
                ? string.Concat(words[..^1])
                : null;

        var stems = columns.ConvertAll(column => StemOf(table.Header[column].Words));
        bool namesSpecies = stems.Exists(stem =>
            stem is "sp" or "species" or "taxon" or "morphospecies" or "otu" or "count"
        );
        return !namesSpecies && !stems.Contains(null) && stems.Distinct().Count() * 2 <= stems.Count;
    }

    /// <summary>"Nebria brevicollis" or "N. brevicollis".</summary>
    private static bool HasLatinForm(Heading heading)
    {
        string[] words = heading.Text.Split([' ', '_', '.'], StringSplitOptions.RemoveEmptyEntries);
        return words is [var genus, { Length: >= 4 } epithet, ..]
            && char.IsUpper(genus[0])
            && epithet.All(char.IsLower);
    }

    private static (int Words, bool Capitals) FormOf(Heading heading) =>
        (heading.Text.Count(letter => letter is ' ' or '_' or '.'), !heading.Text.Any(char.IsLower));
}
