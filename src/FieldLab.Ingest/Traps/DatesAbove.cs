using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>The date of a table of one visit, which a line above it or the name of its sheet gives.</summary>
internal static class DatesAbove
{
    private const string Label = "Date:";

    /// <summary>The lines above a table, with the name of its sheet as one more where that is a day.</summary>
    public static Preamble WithSheetName(List<string[]> lines, string? sheet, ReadOptions options)
    {
        if (sheet is null || !StampParser.IsDate(sheet))
        {
            return new Preamble(lines);
        }

        string[] named = [Label, sheet];
        return new Preamble(options.Decision(Topics.SheetDate) == "name" ? [named, .. lines] : [.. lines, named]);
    }

    /// <summary>
    /// The same lines, with the one that starts with a bare date made to say so. Null where there is no such line, or
    /// the table has dates of its own.
    /// </summary>
    public static List<string[]>? WithBareDateLabelled(List<string[]> lines, SheetShape shape)
    {
        static string? BareDate(string[] line) =>
            line.Where(cell => cell.Length > 0).Distinct().ToList() is [var first, .. var rest]
            && StampParser.IsDate(first)
            && !rest.Exists(cell => cell.Any(char.IsAsciiDigit))
                ? first
                : null;

        if (lines.Select(BareDate).OfType<string>().ToList() is not [var date])
        {
            return null;
        }

        bool isDated =
            (shape with { Above = new Preamble(lines) }).HasDates
            || shape.DateColumns.Count > 0
            || CollectionDates.InRows(shape).Count > 0;
        bool standsOverColumns = shape.Groups.Contains(date);
        return isDated || standsOverColumns
            ? null
            :
            [
                [Label, date],
                .. lines,
            ];
    }

    /// <summary>A sheet copied from last week's often keeps last week's date, in its name or above its table.</summary>
    public static void QueryRivals(Sheet sheet)
    {
        bool hasOwnDates = sheet.Dates.Collected is not null || sheet.Shape.DateColumns.Count > 0;
        if (
            hasOwnDates
            || sheet.File.Options.Decision(Topics.SheetDate) is not null
            || sheet.Origin.Sheet is not { } name
            || sheet.Shape.Above.Fact(ColumnRole.Date) is not { } above
        )
        {
            return;
        }

        bool areDays = StampParser.IsDate(name) && StampParser.IsDate(above);
        if (areDays && !DaysMeant(name).Intersect(DaysMeant(above)).Any())
        {
            throw TrapQuestions.NameOrLineAbove(sheet.Origin, name, above);
        }
    }

    private static IEnumerable<DateOnly> DaysMeant(string text) =>
        StampParser.TryParse(text, out var stamp)
            ? Enum.GetValues<DateOrder>().Select(stamp.DateIn).OfType<DateOnly>()
            : [];
}
