using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>Reads the counts in a row of a trap sheet: what was caught, or that the sample was lost.</summary>
internal sealed class CatchCells(Sheet sheet, TrapLayout layout)
{
    private static readonly CountCell Lost = new(CountState.NotTaken, 0);
    private readonly List<CountColumn> columns = layout.Catches.Columns;
    private readonly List<int> belowSexes = [];
    private readonly List<int> aboveSexes = [];
    private readonly List<int> excused = [];
    private readonly List<int> unsorted = [];
    private readonly List<int> aboveSpecies = [];

    public bool IsEmpty(SheetRow row)
    {
        bool IsBlank(int column) => Numbers.IsMissing(row[column]) && !CountCell.IsExcuse(row[column]);
        bool isBlank =
            columns.Count > 0
            && columns.TrueForAll(column => IsBlank(column.Column))
            && layout.Catches.Sexes.TrueForAll(IsBlank);
        if (isBlank && !SaysLost(row))
        {
            sheet.Count(row, columns[0].Column);
            return true;
        }

        return false;
    }

    /// <summary>A cell for each column of counts; or one, of one insect, where the sheet has none.</summary>
    public CountCell[] Read(SheetRow row)
    {
        if (columns.Count == 0)
        {
            return [new CountCell(CountState.Counted, 1)];
        }

        CountCell[] cells = [.. columns.Select(column => Read(row, column.Column))];
        bool caughtNothing = Array.TrueForAll(cells, cell => cell.State == CountState.Blank || cell.Number == 0);
        if (caughtNothing && SaysLost(row))
        {
            excused.Add(row.Origin.Row);
            Array.Fill(cells, Lost);
        }

        return layout.Effort.Fraction is { } fraction ? OfWholeCatch(row, cells, fraction) : cells;
    }

    public void Report()
    {
        var findings = sheet.Findings;
        if (excused.Count > 0)
        {
            findings.Note(
                sheet.Origin,
                "Where a row says that its trap was lost or not run, "
                    + $"it is no catch of nothing ({Findings.Rows(excused)})."
            );
        }

        if (unsorted.Count > 0)
        {
            findings.Warn(
                sheet.Origin,
                $"A total is more than its species in {Findings.Rows([.. unsorted.Distinct()])}, where some are blank. "
                    + "The rest was counted as unsorted.",
                "Fill in the species, or correct the total."
            );
        }

        if (aboveSpecies.Count > 0)
        {
            findings.Warn(
                sheet.Origin,
                $"A total is more than its species in {Findings.Rows([.. aboveSpecies.Distinct()])}. "
                    + "The species were used.",
                "Check those rows."
            );
        }

        if (belowSexes.Count > 0)
        {
            string total = sheet.Header.Quoted(columns[0].Column);
            findings.Warn(
                sheet.Origin,
                $"{total} is less than the males and females together in {Findings.Rows(belowSexes)}. "
                    + "It was used all the same.",
                "Check those rows."
            );
        }

        if (aboveSexes.Count > 0)
        {
            string total = sheet.Header.Quoted(columns[0].Column);
            findings.Note(
                sheet.Origin,
                $"{total} is more than the males and females together in {Findings.Rows(aboveSexes)}. "
                    + "The rest were taken as unsexed."
            );
        }
    }

    private bool SaysLost(SheetRow row) =>
        columns[0].Date is null
        && (
            layout.Effort.Notes.Exists(column => CountCell.IsExcuse(row[column]))
            || layout.Effort.Sampled.Exists(column => EffortRules.IsNo(row[column]))
            || (layout.Effort.Traps is { } traps && row[traps] == "0")
        );

    /// <summary>A total that is left blank is the sum of the sexes beside it.</summary>
    private CountCell Read(SheetRow row, int column)
    {
        if (layout.Catches.Totals.Count > 0 && layout.Catches.Totals.Find(sum => sum.Column == column) is { } whole)
        {
            return Unsorted(row, whole);
        }

        var sexes = layout.Catches.Sexes;
        if (sexes.Count == 0)
        {
            return sheet.Count(row, column);
        }

        var parts = sexes.Where(sex => !Numbers.IsMissing(row[sex])).Select(sex => sheet.Count(row, sex)).ToList();
        double sum = parts.Sum(part => part.Value);
        if (parts.Count > 0 && Numbers.IsMissing(row[column]))
        {
            bool areCounted = parts.TrueForAll(part => part.State == CountState.Counted);
            return areCounted ? new CountCell(CountState.Counted, sum) : parts.MaxBy(part => part.State);
        }

        var total = sheet.Count(row, column);
        if (total.Number < sum)
        {
            belowSexes.Add(row.Origin.Row);
        }
        else if (parts.Count == sexes.Count && total.Number > sum)
        {
            aboveSexes.Add(row.Origin.Row);
        }

        return total;
    }

    /// <summary>Where every species is filled in, a larger total is more likely a slip, and is only told of.</summary>
    private CountCell Unsorted(SheetRow row, ColumnSum total)
    {
        double rest = RestOf(row, total);
        bool isSorted = IsSorted(row, total);
        if (rest > 0)
        {
            (isSorted ? aboveSpecies : unsorted).Add(row.Origin.Row);
        }

        return rest > 0 && !isSorted ? new CountCell(CountState.Counted, rest) : new CountCell(CountState.Blank, 0);
    }

    private static bool IsSorted(SheetRow row, ColumnSum total) =>
        total.Parts.All(part => !Numbers.IsMissing(row[part]));

    /// <summary>A total less its species, and less what any smaller total among them leaves unsorted.</summary>
    private double RestOf(SheetRow row, ColumnSum total)
    {
        double NumberIn(int column) => Numbers.TryParse(row[column], out double number) ? number : 0;
        var inner = layout.Catches.Totals.Where(sum =>
            sum.Parts.Count < total.Parts.Count && sum.Parts.All(total.Parts.Contains) && !IsSorted(row, sum)
        );
        return Math.Max(0, NumberIn(total.Column) - total.Parts.Sum(NumberIn) - inner.Sum(sum => RestOf(row, sum)));
    }

    private CountCell[] OfWholeCatch(SheetRow row, CountCell[] cells, int column)
    {
        if (Numbers.IsMissing(row[column]))
        {
            return cells;
        }

        if (Shares.Of(row[column], sheet.Header[column]) is not { } share)
        {
            sheet.SetAside(row, column, "is not a share between 0 and 1");
            return Array.ConvertAll(cells, cell => cell with { State = CountState.Bad });
        }

        return Array.ConvertAll(cells, cell => cell with { Value = cell.Value / share });
    }
}
