using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest.Sheets;

/// <summary>Reads a sheet that people filled in, of any kind.</summary>
internal static class SheetReader
{
    private const int FewestBadToAsk = 10;

    public static FieldData Read(Grid grid, SheetShape first, FileContext file)
    {
        string kind = KindInWords(first.Kind);
        file.Findings.Understand(
            grid.Origin.Sheet is { } name
                ? $"Sheet {Findings.Quote(name)} holds {kind}, in {grid.Description}."
                : $"This holds {kind}, as {grid.Description}."
        );
        file.Findings.Columns.Open(first.Header);
        var sheets = StackedTables.Split(grid, first, file);
        SheetDates.Settle(sheets, file);
        file.Findings.Columns.Discard();
        var parts = sheets.ConvertAll(ReadTable);
        int records = parts.Sum(part => part.CountOf(first.Kind));
        int used =
            first.Kind == DataKind.CarcassSamples
                ? parts.Sum(part => part.CarcassSamples.Count(sample => sample.Count is not null))
                : Math.Max(records, sheets.Sum(sheet => sheet.RowsUsed));
        if (first.Kind == DataKind.TrapCounts)
        {
            QueryManyBadRows(file, used);
        }

        file.Findings.CloseTable(grid.Origin, used);
        if (records == 0)
        {
            bool hasRows = sheets.Exists(sheet => sheet.Rows.Count > 0);
            string message = hasRows ? "There are no rows with a number filled in." : "There are headings but no rows.";
            throw new NoRowsException(grid.Origin, message, "Fill it in and save again.");
        }

        sheets.ForEach(sheet => sheet.NoteBlanks());
        return Tables.Join(parts, file);
    }

    /// <summary>
    /// A few bad cells are slips. Where there are many, the sheet may have been misunderstood, and the totals of the
    /// rest would mislead. Where they outnumber the good ones, it is refused.
    /// </summary>
    private static void QueryManyBadRows(FileContext file, int used)
    {
        var (bad, first) = file.Findings.SetAsideSoFar;
        bool areMany = bad >= FewestBadToAsk && bad * 4 >= used && bad <= used;
        if (areMany && first is not null && file.Options.Decision(Topics.BadRows) is null)
        {
            throw TrapQuestions.ManyBadRows(file.Origin, bad, first);
        }
    }

    private static FieldData ReadTable(Sheet sheet)
    {
        sheet.Findings.Columns.Open(sheet.Header);
        return sheet.Shape.Kind switch
        {
            DataKind.TrapCounts => new FieldData { TrapCounts = sheet.Rows.Count == 0 ? [] : TrapSheet.Read(sheet) },
            DataKind.CarcassSamples => new FieldData { CarcassSamples = CarcassSheet.Read(sheet) },
            DataKind.Rearing => new FieldData { Rearing = RearingSheet.Read(sheet) },
            DataKind.LarvalSizes => new FieldData { LarvalSizes = LarvalSizeSheet.Read(sheet) },
            DataKind.Succession => new FieldData { Succession = SuccessionSheet.Read(sheet) },
            DataKind.Treatments => new FieldData { Treatments = TreatmentSheet.Read(sheet) },
            _ => new FieldData { Dispersal = DispersalSheet.Read(sheet) },
        };
    }

    private static string KindInWords(DataKind kind) =>
        kind switch
        {
            DataKind.TrapCounts => "trap counts",
            DataKind.CarcassSamples => "carcass samples",
            DataKind.Rearing => "rearing data",
            DataKind.LarvalSizes => "larval sizes",
            DataKind.Succession => "succession data",
            DataKind.Treatments => "treatments",
            _ => "dispersal counts",
        };
}
