using System.Text;
using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Dates;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Temperatures;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest;

/// <summary>A table that has been recognised in a grid, and the way to read it.</summary>
internal sealed record FoundTable(Grid Grid, DataKind Kind, Func<FileContext, FieldData> Reader)
{
    public FieldData Read(FileContext file)
    {
        file.Findings.Kind ??= Kind;
        List<int> examples = [.. Grid.Examples.Select(row => row + 1)];
        if (examples.Count > 0)
        {
            // A second one is most likely a copy of the first with real numbers typed over it.
            file.Findings.Problems.Add(
                new Problem(
                    examples.Count > 1 ? Severity.Warning : Severity.Note,
                    Grid.Origin.ToString(),
                    $"Rows that start with \"{ExampleRows.Mark}\" were passed over ({Findings.Rows(examples)}).",
                    "If one holds real data, remove that word."
                )
            );
        }

        return Reader(file);
    }
}

/// <summary>A table has its headings and nothing under them.</summary>
internal sealed class NoRowsException(Origin table, string message, string remedy)
    : RefusedException(table.ToString(), message, remedy);

/// <summary>Tells which of the kinds of data a grid holds.</summary>
internal static class Tables
{
    /// <summary>
    /// Sheets of counts often note the weather too, and loggers number their rows. So a table is one of temperatures
    /// unless it also has a heading that only insects explain.
    /// </summary>
    public static FoundTable? Recognise(Grid grid, ReadOptions options)
    {
        bool wantsTemperatures = options.Kind is DataKind.Readings or DataKind.Daily;
        var layout = options.Kind is null || wantsTemperatures ? LayoutFinder.Find(grid, options) : null;
        var sheet = wantsTemperatures || layout?.IsPlainlyTemperatures == true ? null : SheetFinder.Find(grid, options);
        if (
            sheet is { Kind: DataKind.TrapCounts, IsPlainlyInsects: false }
            && options.Kind is not null
            && IsWeather(grid, options)
        )
        {
            return null;
        }

        if (sheet is not null)
        {
            bool startsOnReading = layout?.Time?.TryRead(grid.Head[sheet.HeaderRow], out _) == true;
            if (layout is null || (sheet.IsPlainlyInsects && !startsOnReading))
            {
                return new FoundTable(grid, sheet.Kind, file => SheetReader.Read(grid, sheet, file));
            }
        }

        if (layout is not null)
        {
            var kind = layout.IsDaily ? DataKind.Daily : DataKind.Readings;
            FieldData Read(FileContext file)
            {
                CaptureLogs.Query(grid.Origin, layout, options);
                return TemperatureReader.Read(grid, layout, file);
            }

            return new FoundTable(grid, kind, Read);
        }

        var rewritten = Unwrapped(grid) ?? LongTables.Widened(grid, options);
        return rewritten is null ? null : Recognise(rewritten, options);
    }

    /// <summary>The same, for a table whose dates may first need their year or their day.</summary>
    public static FoundTable? Recognise(Grid grid, FileContext file, ReadOptions options)
    {
        var table = Recognise(grid, options);
        bool mayBeTraps = table is null || table.Kind is DataKind.TrapCounts or DataKind.Dispersal;
        if (
            mayBeTraps
            && VisitGroups.Stacked(grid) is { } stacked
            && Recognise(stacked, options) is { Kind: DataKind.TrapCounts } visits
        )
        {
            file.Findings.Infer("visits", "several in each row", "the headings repeat a date and its counts");
            return visits;
        }

        bool mayLackDates = table is null || table.Kind is DataKind.TrapCounts or DataKind.Daily or DataKind.Treatments;
        if (!mayLackDates || (table is not null && HasWholeDates(grid)))
        {
            return table;
        }

        var completed = PartialDates.Complete(grid, file);
        return completed is null ? table : Recognise(completed, options) ?? table;
    }

    /// <summary>The records of several tables together. Only trap counts need more than to follow each other.</summary>
    public static FieldData Join(List<FieldData> parts, FileContext file)
    {
        if (parts is [var only])
        {
            return only;
        }

        var others = FieldData.Concat(parts.ConvertAll(part => part with { TrapCounts = [] }));
        return others with { TrapCounts = TrapTables.Join(parts.ConvertAll(part => part.TrapCounts), file) };
    }

    /// <summary>Asking for trap counts does not make counts of a weather file's rain.</summary>
    private static bool IsWeather(Grid grid, ReadOptions options) =>
        LayoutFinder.Find(grid, options with { Kind = null }) is { } layout
        && (layout.IsDaily || layout.IsPlainlyTemperatures);

    private static bool HasWholeDates(Grid grid)
    {
        var rows = grid.Head.FindAll(row => !row.IsBlank());
        return rows.TakeLast(5).Any(row => Array.Exists(row, StampParser.IsDate));
    }

    /// <summary>A spreadsheet that expected another separator puts each whole line into its first column.</summary>
    private static Grid? Unwrapped(Grid grid)
    {
        var lines = grid.Head.FindAll(row => !row.IsBlank());
        char separator = ";\t,".FirstOrDefault(mark => lines.Count(row => row[0].Contains(mark)) * 2 > lines.Count);
        bool wasUnwrapped = grid.Description.EndsWith("column", StringComparison.Ordinal);
        if (separator == default || wasUnwrapped || lines.Exists(row => !row[1..].IsBlank()))
        {
            return null;
        }

        var text = new MemoryStream();
        grid.ReadAll().ForEach(row => text.Write(Encoding.UTF8.GetBytes(row.Cell(0) + "\n")));
        string description = $"{grid.Description} with whole lines in its first column";
        return new Grid(grid.Origin, description, text, separator, Encoding.UTF8);
    }
}
