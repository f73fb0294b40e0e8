using FieldLab.Domain;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest;

/// <summary>Some rows of one sheet, as the file has them.</summary>
/// <param name="Sheets">The names of all its sheets; none for a text file.</param>
/// <param name="Head">The sheet's first rows, among which are its headings.</param>
/// <param name="Rows">The rows that were asked for, or those of them that exist.</param>
internal sealed record SheetWindow(
    IReadOnlyList<string> Sheets,
    string? Sheet,
    int RowCount,
    IReadOnlyList<string[]> Head,
    IReadOnlyList<string[]> Rows
);

/// <summary>Shows a file's own cells, cut as the readers cut them and not interpreted.</summary>
internal static class FileCells
{
    /// <param name="sheet">Null for the first that holds a table.</param>
    /// <param name="first">The first row wanted, counting from 0.</param>
    /// <exception cref="RefusedException">The file is neither text nor a workbook.</exception>
    public static SheetWindow Of(string name, Stream content, ReadOptions options, string? sheet, int first, int count)
    {
        var grids = GridsOf(new FileContext(name, options), content);
        var grid = grids.Find(grid => sheet is not null && grid.Origin.Sheet == sheet)
            ?? grids.Find(grid => HoldsTable(grid, options))
            ?? grids.Find(grid => grid.Head.Exists(row => row.Length > 1))
            ?? grids.FirstOrDefault()
            ?? throw new RefusedException(name, "The file has no cells.", "");
        List<string> sheets = [.. grids.Select(one => one.Origin.Sheet).OfType<string>()];
        return new SheetWindow(sheets, grid.Origin.Sheet, grid.RowCount, grid.Head, RowsOf(grid, first, count));
    }

    /// <summary>A workbook's sheets, or the ways in which a text might be cut.</summary>
    private static List<Grid> GridsOf(FileContext file, Stream content)
    {
        var form = FileForms.Of(file.Origin, content);
        return form == FileForm.Text
            ? [.. FileForms.GridsOfText(file.Origin, content)]
            : Workbook.Read(file, content, form == FileForm.ZippedWorkbook).ConvertAll(sheet => sheet.Grid);
    }

    private static bool HoldsTable(Grid grid, ReadOptions options)
    {
        try
        {
            return Tables.Recognise(grid, options) is not null;
        }
        catch (RefusedException)
        {
            return false;
        }
    }

    private static string[][] RowsOf(Grid grid, int first, int count)
    {
        string[][] rows = new string[Math.Clamp(grid.RowCount - first, 0, count)][];
        Array.Fill(rows, []);
        grid.Scan(
            (block, reader) =>
            {
                int end = Math.Min(block.FirstRow + block.Rows, first + rows.Length);
                for (int row = block.FirstRow; end > first && row < end && reader.Read(); row++)
                {
                    if (row >= first)
                    {
                        rows[row - first] = grid.Cells(reader);
                    }
                }
            }
        );
        return rows;
    }
}
