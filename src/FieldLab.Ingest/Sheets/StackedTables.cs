using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Naming;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// Parts a sheet into its tables, which may stand one under another, each with its own title and headings.
/// </summary>
internal static class StackedTables
{
    private const int MostTables = 2000;

    public static List<Sheet> Split(Grid grid, SheetShape first, FileContext file)
    {
        var rows = grid.ReadAll();
        var options = file.Options with { Kind = first.Kind };
        List<(SheetShape Shape, int End)> tables = [];
        SheetShape? shape = first;
        for (int row = first.FirstRow; row < rows.Count; row++)
        {
            bool repeatsCorner = first.Across is not null && first.Header[0].Is(rows[row].Cell(0));
            if (!repeatsCorner && !IsHeadings(rows[row], first.Header))
            {
                continue;
            }

            int titleRow = row;
            while (shape is not null && titleRow > shape.FirstRow && IsTitle(rows[titleRow - 1], first.Header))
            {
                titleRow--;
            }

            if (shape is not null)
            {
                tables.Add((shape with { Sample = RowsBetween(rows, shape, titleRow) }, titleRow));
            }

            if (tables.Count >= MostTables)
            {
                throw InputLimits.Exceeded(grid.Origin, $"{MostTables:N0} tables in a sheet");
            }

            shape = SheetFinder.At(rows, titleRow, row, options, file.Name);
            if (shape is null)
            {
                PassOver(grid.At(row), file);
            }
            else
            {
                row = shape.FirstRow - 1;
            }
        }

        if (shape is not null)
        {
            tables.Add((shape, rows.Count));
        }

        bool titlesDiffer = tables.Select(table => TitleOf(table.Shape)).OfType<string>().Distinct().Count() > 1;
        return tables.ConvertAll(table =>
        {
            var settled = table.Shape with { Title = titlesDiffer ? TitleOf(table.Shape) : null };
            if (first.Kind == DataKind.TrapCounts)
            {
                settled = settled with { DatesAreSettings = CollectionDates.Settle(settled, grid.Origin) };
            }

            return new Sheet(
                grid,
                settled,
                rows.GetRange(settled.FirstRow, table.End - settled.FirstRow),
                first.Above,
                file
            );
        });
    }

    private static List<string[]> RowsBetween(List<string[]> rows, SheetShape shape, int end) =>
        [.. rows.GetRange(shape.FirstRow, end - shape.FirstRow).Where(row => !row.IsBlank()).Take(shape.Sample.Count)];

    /// <summary>The line of one cell just above a table's headings, without any date or week in it.</summary>
    private static string? TitleOf(SheetShape shape)
    {
        string line = shape.Above.Lines.FindLast(line => line.Length > 0) ?? "";
        string name = line.Contains(':') ? "" : new NameParts(line).Remainder();
        return name.Length > 0 ? name : null;
    }

    private static void PassOver(Origin start, FileContext file)
    {
        if (file.Options.Decision(Topics.LaterTable) is null)
        {
            throw new DoubtException(
                start,
                "A table of another kind starts here. It can be read only from a sheet of its own. Can it be left out?",
                [new Choice("Yes; read the rest", AnswerWords.Choose(Topics.LaterTable, "skip"))]
            );
        }

        file.Findings.Note(start, "A table of another kind starts here, and was left out, as answered.");
    }

    /// <summary>A row with no numbers in which a column's heading comes again, in whichever column.</summary>
    private static bool IsHeadings(string[] row, Header header)
    {
        static bool IsNumber(string cell) =>
            cell.Length > 0 && char.IsAsciiDigit(cell[0]) && Numbers.TryParse(cell, out _);
        if (row.Length <= 1 || Array.Exists(row, IsNumber) || row[0].EndsWith(':'))
        {
            return false;
        }

        // A row of data has a date of its own, even where its case is called "Case" and its count is a word.
        if (
            header
                .All(ColumnRole.Date)
                .Concat(header.All(ColumnRole.Time))
                .Any(column => StampParser.IsDate(row.Cell(column)))
        )
        {
            return false;
        }

        bool IsKnownHeading(string cell) =>
            header
                .Columns.Take(8)
                .Any(column =>
                    header.RoleOf(column) is not null
                    && header[column].Text.Equals(cell, StringComparison.OrdinalIgnoreCase)
                );

        return row.Count(cell => cell.Length > 0) > Math.Min(2, header.Count - 1)
            && row.Take(8).Where(cell => cell.Length > 0).Any(IsKnownHeading);
    }

    private static bool IsTitle(string[] row, Header header)
    {
        List<string> cells = [.. row.Where(cell => cell.Length > 0).Distinct()];
        if (cells.Count <= 1 || cells[0].EndsWith(':') || cells[0].Contains(": "))
        {
            return true;
        }

        return row[0].Length == 0 && header.Count > 2 && !cells.Exists(cell => cell.Any(char.IsAsciiDigit));
    }
}
