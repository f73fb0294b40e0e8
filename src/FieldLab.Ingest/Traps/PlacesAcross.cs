using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Tables with a column of counts for each place, whose headings would otherwise pass for those of labels: a corner
/// that says "Site" over a list of species, or counts under "Meadow".
/// </summary>
internal static class PlacesAcross
{
    private const int FewestSpecies = 3;
    private const int RowsTested = 200;

    private static readonly HashSet<string> Naming = Lexicon.Set("naming");
    private static readonly HashSet<string> PlainLabels = Heading.Set("site plot block station location");

    /// <summary>
    /// What the columns are of, where the corner says it of the row of headings and species run down under it.
    /// </summary>
    public static ColumnRole? NamedInCorner(List<string[]> rows, int row, ReadOptions options)
    {
        if (CornerOf(rows[row]) is not { } role)
        {
            return null;
        }

        var header = new Header(rows[row], options.Columns);
        List<int> headed = [.. header.Columns.Skip(1).Where(column => header[column].Text.Length > 0)];
        if (header.IsMapped(0) || headed.Count < 2 || !headed.TrueForAll(column => MayNamePlace(header[column])))
        {
            return null;
        }

        var below = rows.Skip(row + 1)
            .Take(RowsTested)
            .TakeWhile(cells => cells.Cell(0) != rows[row][0])
            .Where(cells => cells.Cell(0).Length > 0)
            .ToList();
        int species = below.Count(cells => InsectWords.IsSpecies(new Heading(cells[0]), options.KnownSpecies));
        bool listsSpecies =
            species >= FewestSpecies
            && species * 2 >= below.Count
            && below.DistinctBy(cells => cells[0]).Count() >= 0.9 * below.Count;
        bool HoldsCounts(int column) => below.Count(cells => IsCount(cells.Cell(column))) * 2 > below.Count;
        return listsSpecies && headed.Take(2).All(HoldsCounts) ? role : null;
    }

    /// <summary>The same, of a line such as "Site:", "Oak", "Ash" over headings that repeat under each name.</summary>
    public static ColumnRole? NamedOverGroups(string[] line, Header header)
    {
        if (CornerOf(line) is not { } role)
        {
            return null;
        }

        List<int> starts =
        [
            .. header
                .Columns.Skip(1)
                .Where(column => line.Cell(column) is { Length: > 0 } name && name != line[column - 1]),
        ];
        bool repeat = starts.Count > 1 && starts.DistinctBy(column => header[column].Key).Count() == 1;
        return repeat && header[starts[0]].Key.Length > 0 ? role : null;
    }

    /// <summary>
    /// What follows the last total may be anything, and is left to the usual rules. So is a heading such as "% of
    /// catch", where no total shows how far the places run.
    /// </summary>
    public static void AssignRoles(Header header)
    {
        bool IsSum(int column) => Vocabulary.IsSummary(header[column].Text) || Vocabulary.IsAverage(header[column]);
        bool IsPlace(int column) =>
            !header.IsMapped(column)
            && !IsSum(column)
            && !TrapHeadings.IsNote(header[column])
            && !header[column].Words.All(Naming.Contains);

        string corner = header.Quoted(0);
        header.Assign(0, ColumnRole.Species, "it holds the names of insects");
        int end = header.Columns.LastOrDefault(column => column > 1 && IsSum(column), header.Count);
        bool IsDoubtful(int column) => end == header.Count && SoundsMeasured(header[column]);
        foreach (int column in Enumerable.Range(1, end - 1).Where(column => IsPlace(column) && !IsDoubtful(column)))
        {
            header.Assign(column, ColumnRole.TrapCount, $"{corner} stands before the headings");
        }
    }

    /// <summary>Where no heading says what was counted, numbers under "Meadow" may be the meadow's catches.</summary>
    public static void QueryLabels(TrapTable table)
    {
        var header = table.Header;
        CountMeaning MeaningOf(int column) => CountHeadings.MeaningOf(table.Shape, column, table.Options);
        List<int> numeric = [.. TrapShapes.MayCount(table.Shape).Intersect(table.Open)];
        bool saysWhatWasCounted = numeric.Exists(column =>
            CountHeadings.IsCounted(MeaningOf(column))
            && MeaningOf(column) is not (CountMeaning.Trap or CountMeaning.Site)
        );
        if (saysWhatWasCounted || header.Has(ColumnRole.Count) || CollectionDates.Headings(table.Shape).Count > 0)
        {
            return;
        }

        bool IsSuspect(int column) =>
            !header.IsMapped(column)
            && TrapHeadings.HintOf(header, column) == LabelHint.Place
            && !PlainLabels.Contains(header[column].Key)
            && !header[column].Has(Naming)
            && VariesAsCatchesDo(table[column]);

        List<int> suspects = [.. table.Open.Where(IsSuspect)];
        if (suspects.Count > 0 && !header.Has(ColumnRole.Trap))
        {
            throw TrapQuestions.CatchesOrLabels(table, suspects);
        }
    }

    /// <summary>"Temperature" or "Min wind", among the species of a tally.</summary>
    public static bool NamesNoInsect(string label) =>
        new Heading(label).Stem is [_, ..] words
        && Array.Exists(words, word => word.Length > 3 && word.All(char.IsLetter))
        && Array.TrueForAll(words, word => InsectWords.IsNeverCounted(new Heading(word)));

    private static ColumnRole? CornerOf(string[] row) =>
        Vocabulary.RoleOf(new Heading(row.Cell(0)))?.Role is (ColumnRole.Site or ColumnRole.Trap) and var role
            ? role
            : null;

    private static bool SoundsMeasured(Heading heading) =>
        heading.Text.Contains('%')
        || heading.Has("traps")
        || (heading.Text.Any(char.IsLetter) && InsectWords.IsNeverCounted(heading));

    /// <summary>Labels run in order or return often, and are seldom 0.</summary>
    private static bool VariesAsCatchesDo(ColumnProfile profile)
    {
        if (!profile.IsNumeric || profile.HasFractionsOrNegatives)
        {
            return false;
        }

        List<double> numbers = [.. Enumerable.Range(0, profile.Codes.Length).Select(profile.NumberOrZero)];
        bool isSorted = numbers.SequenceEqual(numbers.Order());
        return profile.Zeros > 0 || (!isSorted && profile.Distinct * 2 > profile.Filled);
    }

    private static bool IsCount(string cell) => Numbers.IsMissing(cell) || Numbers.TryParse(cell, out _);

    private static bool MayNamePlace(Heading heading) =>
        !heading.Text.EndsWith(':')
        && !StampParser.IsDate(heading.Text)
        && !InsectWords.IsSex(heading)
        && !InsectWords.IsPlainStage(heading)
        && !InsectWords.IsPlainCount(heading)
        && Vocabulary.RoleOf(heading)?.Role
            is null
                or ColumnRole.Site
                or ColumnRole.N
                or ColumnRole.Mean
                or ColumnRole.Note;
}
