using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// Undoes what people do to make a table readable: blank rows, totals, footnotes, and labels written once for a group
/// of rows.
/// </summary>
internal static class RowTidier
{
    private static readonly ColumnRole[] LabelRoles =
    [
        ColumnRole.Site,
        ColumnRole.Trap,
        ColumnRole.Case,
        ColumnRole.Species,
        ColumnRole.Stage,
        ColumnRole.Replicate,
        ColumnRole.Date,
        ColumnRole.Time,
        ColumnRole.Year,
        ColumnRole.Month,
    ];

    public static List<SheetRow> Tidy(Sheet sheet, List<SheetRow> rows, char separator)
    {
        var header = sheet.Header;
        List<int> labels =
        [
            .. LabelRoles.SelectMany(header.All).Concat(KindLabels(sheet.Shape)).Where(column => column >= 0).Order(),
        ];
        List<int> keys =
        [
            .. labels,
            .. new[]
            {
                ColumnRole.From,
                ColumnRole.To,
                ColumnRole.Distance,
                ColumnRole.Position,
                ColumnRole.Day,
            }.SelectMany(header.All),
        ];
        rows.RemoveAll(row => row.Cells.IsBlank() || (row[0].StartsWith('#') && row.Cells.Length == 1));
        DropTotals(sheet, rows, keys);
        foreach (int column in labels.Concat(header.All(ColumnRole.Placed)).Concat(header.All(ColumnRole.Days)))
        {
            FillDown(sheet, rows, column, keys, labels.Contains(column) && IsWrittenOnce(sheet, rows, column));
        }

        // A line of prose under the table, or a label on a line of its own above its group, holds nothing to read.
        rows.RemoveAll(row =>
            row.Cells.Distinct().Count(cell => cell.Length > 0) == 1
            && row[0].Length > 0
            && !char.IsAsciiDigit(row[0][0])
            && !IsRunTogether(row[0])
        );
        rows.RemoveAll(row => IsMisshapen(sheet, row, separator));
        return rows;
    }

    /// <summary>The columns that label a group of rows on one kind of sheet only.</summary>
    private static List<int> KindLabels(SheetShape shape) =>
        shape.Kind switch
        {
            DataKind.Rearing => [shape.TemperatureColumn],
            DataKind.LarvalSizes => [shape.TemperatureColumn, LarvalSizeSheet.AgeColumn(shape)!.Value],
            DataKind.CarcassSamples => shape.AllNamed(ColumnRole.Exhibit),
            DataKind.Succession => shape.Header.All(ColumnRole.Day),
            DataKind.TrapCounts =>
            [
                .. shape.Free.Where(column =>
                    TrapHeadings.HintOf(shape.Header, column) is LabelHint.Place or LabelHint.Design or LabelHint.Genus
                ),
            ],
            _ => [],
        };

    private static void DropTotals(Sheet sheet, List<SheetRow> rows, List<int> keys)
    {
        var verdicts = new Dictionary<string, bool>();
        int site = sheet.Header.Find(ColumnRole.Site);
        HashSet<string> sites = [.. rows.Select(row => row[site])];
        bool IsSummary(string cell) =>
            cell is [not (>= '0' and <= '9'), ..] or [_, .., 'l' or 'L']
            && (verdicts.TryGetValue(cell, out bool known) ? known : verdicts[cell] = Vocabulary.IsSummary(cell));

        // A place may be called Total Farm or Max, but then its rows are as complete as any.
        bool IsPlace(SheetRow row, int column) =>
            sheet.Header.RoleOf(column) is ColumnRole.Site or ColumnRole.Case
            && keys.TrueForAll(key => row[key].Length > 0)
            && new Heading(row[column]).Key
                is not ("total" or "totals" or "subtotal" or "grandtotal" or "sum" or "mean" or "average")
            && !sites.Any(other =>
                other.Length > 0 && other != row[column] && row[column].Contains(other, StringComparison.Ordinal)
            );
        bool IsTotal(SheetRow row, int column) => IsSummary(row[column]) && !IsPlace(row, column);

        List<int> columns = [0, .. keys];
        var totals = rows.Where(row => columns.Exists(column => IsTotal(row, column)))
            .ToHashSet<SheetRow>(ReferenceEqualityComparer.Instance);
        totals.UnionWith(BelowLastTotal(sheet, rows, rows.FindLastIndex(totals.Contains)));
        if (totals.Count > 0)
        {
            sheet.Findings.Note(
                sheet.Origin,
                "Totals and averages were "
                    + $"passed over ({Findings.Rows([.. rows.Where(totals.Contains).Select(row => row.Origin.Row)])})."
            );
            rows.RemoveAll(totals.Contains);
        }
    }

    /// <summary>
    /// The few rows that close a table under its total, whatever they are called. Like the total, they leave empty a
    /// column of text that every row of data fills.
    /// </summary>
    private static List<SheetRow> BelowLastTotal(Sheet sheet, List<SheetRow> rows, int total)
    {
        const int MostBelow = 4;
        if (total < 3 || rows.Count - total - 1 > MostBelow)
        {
            return [];
        }

        var (data, closing) = (rows[..total], rows[total..]);
        bool SetsApart(int column) =>
            closing.TrueForAll(row => row[column].Length == 0)
            && data.TrueForAll(row => row[column].Length > 0 && !Numbers.TryParse(row[column], out _));

        return sheet.Header.Columns.Any(SetsApart) ? closing : [];
    }

    /// <summary>
    /// Whether a column's blanks mean "as above", as they do once merged cells are saved as text: there are many, and
    /// no label is ever written twice running. A species after the date is not such a label, since an empty trap leaves
    /// it blank.
    /// </summary>
    private static bool IsWrittenOnce(Sheet sheet, List<SheetRow> rows, int column)
    {
        if (rows.Count == 0 || rows[0][column].Length == 0)
        {
            return false;
        }

        var role = sheet.Header.RoleOf(column);
        int blanks = rows.Count(row => row.Cells.Cell(column).Length == 0);
        bool isForgottenDate = blanks <= 1 && role is ColumnRole.Date or ColumnRole.Time;
        bool isSpeciesCaught =
            sheet.Shape.Kind == DataKind.TrapCounts
            && role == ColumnRole.Species
            && column > sheet.Header.Find(ColumnRole.Date);
        if (blanks * 3 < rows.Count || isForgottenDate || isSpeciesCaught)
        {
            return false;
        }

        return !rows.Zip(rows.Skip(1))
            .Any(pair => pair.First[column].Length > 0 && pair.First[column] == pair.Second[column]);
    }

    private static void FillDown(Sheet sheet, List<SheetRow> rows, int column, List<int> keys, bool blanksToo)
    {
        int filled = 0;

        // A trap is not carried on to another site, nor a stage that was seen to another species.
        int owner = sheet.Header.RoleOf(column) switch
        {
            ColumnRole.Trap => sheet.Header.Find(ColumnRole.Site),
            ColumnRole.Stage when sheet.Shape.Kind == DataKind.Succession => sheet.Header.Find(ColumnRole.Species),
            _ => RowExtensions.NoColumn,
        };
        bool oneInsectARow = sheet.Shape.Kind == DataKind.Rearing || SizeColumns.In(sheet.Shape).Count > 0;
        for (int i = 1; i < rows.Count; i++)
        {
            var (above, row) = (rows[i - 1], rows[i]);
            string cell = row.Cells.Cell(column);

            // Insects reared one by one differ in nothing but their durations. Any other row must differ from the one
            // above in some label.
            bool continues =
                cell.Length == 0
                && blanksToo
                && row[owner] == above[owner]
                && (oneInsectARow || Differ(row, above, keys.Where(key => key != column)));

            bool isDitto = cell is Grid.Ditto or "\"" or "''" or "”" or "do." or "ditto" or "Ditto";
            if ((continues || isDitto) && above[column].Length > 0)
            {
                string[] cells = [.. row.Cells, .. Enumerable.Repeat("", Math.Max(0, column + 1 - row.Cells.Length))];
                cells[column] = above[column];
                rows[i] = row with { Cells = cells };
                filled += cell == Grid.Ditto ? 0 : 1;
            }
        }

        if (filled > 0)
        {
            sheet.Findings.Note(
                sheet.Origin,
                $"{sheet.Header.Quoted(column)} is written once for each group of rows, "
                    + $"so {Wording.Count(filled, "row")} took it from the row above."
            );
        }
    }

    private static bool Differ(SheetRow row, SheetRow above, IEnumerable<int> columns) =>
        columns.Any(column => row[column].Length > 0 && row[column] != above[column]);

    private static bool IsRunTogether(string cell) =>
        cell.Count(c => c is ',' or ';' or '\t') >= 2
        && cell.Count(char.IsAsciiDigit) >= 6
        && char.IsAsciiDigit(cell[^1]);

    /// <summary>
    /// A row in one piece, or one with a number past the last heading, has slipped: its cells may be under the wrong
    /// headings.
    /// </summary>
    private static bool IsMisshapen(Sheet sheet, SheetRow row, char separator)
    {
        int width = sheet.Header.Count;
        bool isCommaText = sheet.Origin.Sheet is null && separator == ',';
        string? problem = null;
        if (row.Cells.Length == 1 && IsRunTogether(row[0]))
        {
            problem = $"{Findings.Quote(row[0])} is not divided into the columns of the other rows.";
        }
        else if (isCommaText && row.Cells.Length > width && Numbers.TryParse(row[width], out _))
        {
            problem =
                "This row has more cells than there are headings, "
                + "as if a comma inside a name or a number had cut it in two.";
        }
        if (problem is not null)
        {
            sheet.Findings.SetAside(row.Origin, problem, "Correct the row in a spreadsheet and save again.");
        }

        return problem is not null;
    }
}
