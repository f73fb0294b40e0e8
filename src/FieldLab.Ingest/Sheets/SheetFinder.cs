using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest.Sheets;

/// <summary>Finds the headings of a sheet of counts, samples, rearing or dispersal, on one row or two.</summary>
internal static class SheetFinder
{
    private static readonly HashSet<string> UnitCells = Heading.Set("h hours d days m cm mm um µm μm g mg ug µg μg");

    public const int RowsSearched = 60;
    private const int SampleRows = 200;

    public static SheetShape? Find(Grid grid, ReadOptions options)
    {
        var rows = Enumerable.Range(0, Math.Min(grid.Head.Count, RowsSearched));

        // Remarks and the places' full names may stand over the row that a corner labels, and are no headings.
        bool HasNumber(int row) => Array.Exists(grid.Head[row], cell => Numbers.TryParse(cell, out _));
        int corner = rows.TakeWhile(row => row == 0 || !HasNumber(row - 1))
            .FirstOrDefault(row => PlacesAcross.NamedInCorner(grid.Head, row, options) is not null);
        var shapes = rows.Skip(corner)
            .Select(row => At(grid.Head, 0, row, options, grid.Origin.File, grid.Origin.Sheet));
        return shapes.FirstOrDefault(shape => shape is not null) ?? WithoutHeadings(grid, options);
    }

    /// <summary>A person has said that it holds counts, and its first row is already one of them.</summary>
    private static SheetShape? WithoutHeadings(Grid grid, ReadOptions options)
    {
        int first = grid.Head.FindIndex(row => Array.Exists(row, StampParser.IsDate));
        if (options.Kind != DataKind.TrapCounts || first < 0)
        {
            return null;
        }

        var sample = grid.Head.Skip(first).Take(SampleRows).Where(row => !row.IsBlank()).ToList();
        string[] blanks = [.. Enumerable.Repeat("", sample.Max(row => row.Length))];
        var above = new Preamble(grid.Head.GetRange(0, first));
        return SheetKinds.Classify(
            new SheetShape(new Header(blanks, options.Columns), blanks, above, first, first, sample),
            options
        );
    }

    /// <summary>
    /// The sheet whose headings start at a row and whose title starts at an earlier one, if there is one.
    /// </summary>
    public static SheetShape? At(
        List<string[]> rows,
        int titleRow,
        int row,
        ReadOptions options,
        string file,
        string? sheet = null
    )
    {
        // Neither a title nor a line such as "Site:", "North".
        string[] filled = [.. rows[row].Where(cell => cell.Length > 0).Distinct()];
        var across = PlacesAcross.NamedInCorner(rows, row, options);
        bool isFact = filled is [[.., ':'], not [.., ':'], ..] && across is null;
        if (filled.Length < 2 || isFact || IsLastOfData(rows, row))
        {
            return null;
        }

        var header = new Header(rows[row], options.Columns);
        if (across is not null)
        {
            PlacesAcross.AssignRoles(header);
        }

        string[] upper = row > titleRow && IsGroupRow(rows[row - 1], header) ? rows[row - 1] : [],
            lower = rows[row];
        bool twoRows = row + 1 < rows.Count && IsSecondRow(rows[row + 1], header);
        if (twoRows)
        {
            (upper, lower) = (rows[row], rows[row + 1]);
            header = new Header(
                [
                    .. Enumerable
                        .Range(0, Math.Max(upper.Length, lower.Length))
                        .Select(column => Join(upper.Cell(column), lower.Cell(column))),
                ],
                options.Columns
            );
        }

        int first = row + (twoRows ? 2 : 1);
        var grouped = row > titleRow && !twoRows ? PlacesAcross.NamedOverGroups(rows[row - 1], header) : null;
        upper = grouped is null ? upper : ["", .. rows[row - 1][1..]];
        var lines = rows.GetRange(titleRow, row - titleRow - (grouped is null ? 0 : 1));
        var shape = new SheetShape(
            header,
            Groups(upper, header),
            DatesAbove.WithSheetName(lines, sheet, options),
            row,
            first,
            rows.GetRange(first, Math.Min(SampleRows, rows.Count - first)).FindAll(cells => !cells.IsBlank())
        );
        shape = AfterRowNames(shape with { FileName = file, Across = across, GroupsName = grouped }, options);
        TreatmentSheet.ClaimDate(shape);

        // A bare date above a table may be that of printing, unless the table is plainly of one visit.
        bool isOfOneVisit = (across ?? grouped) is not null || (sheet is not null && StampParser.IsDate(sheet));
        if (isOfOneVisit && DatesAbove.WithBareDateLabelled(lines, shape) is { } labelled)
        {
            var dated = shape with { Above = DatesAbove.WithSheetName(labelled, sheet, options) };
            if (SheetKinds.Classify(dated, options) is { Kind: DataKind.TrapCounts, IsPlainlyInsects: true } counts)
            {
                return counts;
            }
        }

        return SheetKinds.Classify(shape, options);
    }

    /// <summary>With nothing under it, only the row above shows that its dates are no headings.</summary>
    private static bool IsLastOfData(List<string[]> rows, int row)
    {
        if (row == 0 || rows.Skip(row + 1).Any(cells => !cells.IsBlank()))
        {
            return false;
        }

        List<int> dated =
        [
            .. Enumerable.Range(0, rows[row].Length).Where(column => StampParser.IsDate(rows[row][column])),
        ];
        return dated.Count > 0 && dated.TrueForAll(column => StampParser.IsDate(rows[row - 1].Cell(column)));
    }

    /// <summary>R numbers each row and writes no heading for the number.</summary>
    private static SheetShape AfterRowNames(SheetShape shape, ReadOptions options)
    {
        if (
            !shape.NumbersTheRows(0)
            || !shape.Sample.TrueForAll(row => row.Length == shape.Header.Count + 1 && row[^1].Length > 0)
        )
        {
            return shape;
        }

        string[] headings = ["", .. shape.Header.Headings.Select(heading => heading.Text)];
        return shape with { Header = new Header(headings, options.Columns), Groups = ["", .. shape.Groups] };
    }

    private static IEnumerable<int> Labels(Header header) =>
        header.Columns.Where(column =>
            header.RoleOf(column)
                is ColumnRole.Site
                    or ColumnRole.Trap
                    or ColumnRole.Case
                    or ColumnRole.Date
                    or ColumnRole.Time
                    or ColumnRole.Replicate
        );

    /// <summary>A row above the headings that is empty over the labels, and names what several columns share.</summary>
    private static bool IsGroupRow(string[] row, Header header) =>
        row.Cell(0).Length == 0 && Labels(header).All(column => row.Cell(column).Length == 0);

    /// <summary>
    /// A row under the headings that has words where the counts will be, and nothing new under the first heading.
    /// </summary>
    private static bool IsSecondRow(string[] row, Header header)
    {
        bool IsNew(int column) =>
            row.Cell(column).Length > 0 && (column >= header.Count || row[column] != header[column].Text);
        List<string> cells = [.. row.Where((_, column) => IsNew(column))];
        bool units = cells.Exists(IsUnit);
        bool IsWord(string cell) =>
            !Numbers.TryParse(cell, out _)
            && !CountCell.IsExcuse(cell)
            && (units || cell == "M" || !Numbers.IsMissing(cell));
        return Labels(header).Prepend(0).All(column => !IsNew(column) || IsUnit(row[column]))
            && (units || cells.Count > 1)
            && cells.TrueForAll(IsWord);
    }

    private static bool IsUnit(string cell) =>
        cell is not ("M" or "F")
        && (Degrees.OfCell(cell) is not null || UnitCells.Contains(cell.Trim('(', ')', '[', ']')));

    private static string Join(string upper, string lower) =>
        lower is "" or "-" ? upper
        : IsUnit(lower) ? $"{upper} ({lower.Trim('(', ')')})"
        : lower;

    private static string[] Groups(string[] upper, Header header)
    {
        string[] groups = new string[header.Count];
        for (int column = 0; column < groups.Length; column++)
        {
            string own = upper.Cell(column);
            groups[column] =
                own.Length > 0 ? (header[column].Text.StartsWith(own, StringComparison.Ordinal) ? "" : own)
                : column > 0 ? groups[column - 1]
                : "";
        }

        return groups;
    }
}
