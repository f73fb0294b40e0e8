using FieldLab.Domain;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Reads a table of trap counts: rules propose a layout, checks test it, and only then are records made.
/// </summary>
internal static class TrapSheet
{
    public static IReadOnlyList<TrapCount> Read(Sheet sheet)
    {
        RefuseSeveralVisitsInARow(sheet);
        DatesAbove.QueryRivals(sheet);
        var layout = Interpret(new TrapTable(sheet));
        var counts = Subtotals.Remove([TrapRecords.Read(sheet, layout)], sheet.File)[0];
        return RunningTotals.AsCatches(counts, sheet, layout.Catches);
    }

    private static TrapLayout Interpret(TrapTable table)
    {
        var dates = table.Sheet.Dates;
        Array.ForEach(dates.Collected?.Columns ?? [], column => table.Use(column, "date"));
        Array.ForEach(dates.Placed?.Columns ?? [], column => table.Use(column, "placed"));
        if (CollectionDates.DaysOfTheYear(table.Shape).Count > 0)
        {
            table.Use(table.Header.Find(ColumnRole.Year), "year");
        }

        var effort = EffortRules.Find(table, table.Shape.DatesAreSettings);
        PlacesAcross.QueryLabels(table);
        var keys = KeyRules.Propose(table);
        var catches = CountRules.Find(table, keys);
        keys = Collisions.Resolve(table, keys, catches);
        effort = effort with { Sampled = EffortRules.Sampled(table, catches) };
        foreach (int column in new[] { effort.Latitude, effort.Longitude }.OfType<int>().Intersect(table.Open).ToList())
        {
            table.Use(column, "position");
        }

        table.Sheet.Findings.SumUpColumns(table.Header, [.. table.Open, .. table.Header.All(ColumnRole.Ignore)]);
        return new TrapLayout(catches, keys, effort);
    }

    private static void RefuseSeveralVisitsInARow(Sheet sheet)
    {
        // Where dates and counts take turns, VisitGroups has already given each its own row.
        if (sheet.Header.Headings.Count(heading => heading.Words is ["date", [>= '1' and <= '9']]) > 1)
        {
            throw new RefusedException(
                sheet.Origin.ToString(),
                "Each row holds several dates, each with its own count.",
                "Put each count beside its date, or write the dates as the headings of the counts."
            );
        }
    }
}
