using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Storage;

namespace FieldLab.Pipeline.Viewing;

/// <summary>What a column was taken to hold, and why.</summary>
internal sealed record ColumnView(string Heading, string Role, string Because)
{
    public bool IsUsed => Role is not (ColumnAccounts.NotUsed or ColumnAccounts.Unknown);

    public bool IsUnsettled => Role == ColumnAccounts.Unknown;
}

/// <summary>Some rows of a file, under the role of each column. Rows count from 1.</summary>
/// <param name="HeadingRow">Null where no row holds the headings.</param>
/// <param name="Columns">One for each column shown; null where the reading does not name it.</param>
internal sealed record CellsView(
    IReadOnlyList<string> Sheets,
    string? Sheet,
    int RowCount,
    int? HeadingRow,
    IReadOnlyList<ColumnView?> Columns,
    IReadOnlyList<(int Number, string[] Cells)> Rows
)
{
    public int ColumnsLeftOut { get; init; }
}

/// <summary>How a stored file was understood, in values that need no knowledge of the readers.</summary>
internal sealed class FileView(StoredFile file)
{
    private const int MostColumns = 80;

    /// <summary>The roles that a column can be given.</summary>
    public static IReadOnlyList<string> Roles { get; } = [.. Enum.GetValues<ColumnRole>().Select(Names.Of)];

    public List<ColumnView> Columns =>
        [.. file.Reading.Interpretation.Columns.Select(use => new ColumnView(use.Heading, use.Role, use.Because))];

    /// <summary>Empty where no table was recognised in it.</summary>
    public IEnumerable<DataKind> Kinds =>
        file.Reading.Parts.Select(part => part.Kind).Union(file.Reading.Interpretation.Kind is { } kind ? [kind] : []);

    /// <summary>The row of headings is always among the rows given.</summary>
    /// <exception cref="RefusedException">The file has no cells to show.</exception>
    public CellsView Cells(PipelineFile pipeline, Store store, string? sheet, int firstRow, int count)
    {
        string name = file.Version.Name;
        using var content = store.Content(file).Open();
        var window = FileCells.Of(name, content, pipeline.Ingest.For(name), sheet, firstRow - 1, count);
        List<(int Number, string[] Cells)> rows = [.. window.Rows.Select((cells, index) => (firstRow + index, cells))];
        var uses = IsPassedOver(window.Sheet) ? [] : Columns;
        int? headingRow = HeadingRowOf(window.Head, uses);
        string[] headings = headingRow is null ? [] : window.Head[headingRow.Value - 1];
        if (headingRow < firstRow)
        {
            rows.Insert(0, (headingRow.Value, headings));
        }

        int width = rows.Select(row => row.Cells.Length).Append(headings.Length).Max();

        // A logger's format with no headings names its columns in their order. Its last may be absent.
        bool isHeadless = headingRow is null && window.Head.Count > 0 && uses.Count - window.Head[0].Length is 0 or 1;
        var columns = Enumerable
            .Range(0, Math.Min(width, MostColumns))
            .Select(index => UseOf(index, headings, uses, isHeadless));
        return new CellsView(window.Sheets, window.Sheet, window.RowCount, headingRow, [.. columns], rows)
        {
            ColumnsLeftOut = Math.Max(0, width - MostColumns),
        };
    }

    private static int? HeadingRowOf(IReadOnlyList<string[]> head, List<ColumnView> uses)
    {
        var known = uses.Select(use => use.Heading).ToHashSet();
        List<int> matches = [.. head.Select(row => row.Select(cell => cell.Trim()).Distinct().Count(known.Contains))];
        int most = matches.DefaultIfEmpty().Max();
        return most == 0 ? null : matches.IndexOf(most) + 1;
    }

    /// <summary>A heading that the reading lists in several ways is told apart by its place, or left bare.</summary>
    private static ColumnView? UseOf(int column, string[] headings, List<ColumnView> uses, bool isHeadless)
    {
        string heading = headings.ElementAtOrDefault(column)?.Trim() ?? "";
        var named = uses.FindAll(use => use.Heading == (heading.Length > 0 ? heading : $"column {column + 1}"));
        if (named.DistinctBy(use => use.Role).Count() == 1)
        {
            return named[0];
        }

        bool isOneTable = (headings.Length == 0 ? isHeadless : uses.Count == headings.Length) && column < uses.Count;
        return isOneTable && uses[column].Heading.Contains(heading, StringComparison.Ordinal) ? uses[column] : null;
    }

    private bool IsPassedOver(string? sheet) =>
        sheet is not null
        && file.Reading.Problems.Any(problem =>
            problem.Place == $"{new Origin(file.Version.Name, sheet)}"
            && problem.Message.EndsWith("was passed over.", StringComparison.Ordinal)
        );
}
