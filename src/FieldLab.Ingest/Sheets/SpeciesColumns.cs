using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>Finds the columns of a carcass or dispersal sheet that each count one species.</summary>
internal static class SpeciesColumns
{
    /// <summary>
    /// Those that plainly name species and, beside them, any other of whole numbers that is nothing else known.
    /// </summary>
    public static List<CountColumn> Find(SheetShape shape, ReadOptions options, List<int> taken)
    {
        var header = shape.Header;
        bool MayCount(int column) =>
            shape.HoldsCounts(column)
            && !InsectWords.IsSex(header[column])
            && !Vocabulary.IsSummary(header[column].Text);

        bool IsNamed(int column) => InsectWords.IsSpecies(header[column], options.KnownSpecies);
        bool IsLikely(int column) => !InsectWords.IsNeverCounted(header[column]) && shape.HoldsWholeNumbers(column);
        CountColumn Describe(int column)
        {
            string? date = StampParser.IsDate(shape.Groups[column]) ? shape.Groups[column] : null;
            return new CountColumn(column, InsectWords.SpeciesIn(header[column]), Date: date);
        }

        List<int> columns = [.. shape.Free.Except(taken).Where(MayCount)];
        List<int> given = header.All(ColumnRole.SpeciesCount);
        var found = columns.Exists(IsNamed) ? columns.FindAll(column => IsNamed(column) || IsLikely(column)) : [];
        return [.. found.Concat(given).Order().Select(Describe)];
    }
}
