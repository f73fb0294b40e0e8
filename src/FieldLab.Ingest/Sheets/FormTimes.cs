using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// The times that a web form adds to each answer. They say when it was filled in, which may be days after the visit.
/// </summary>
internal static class FormTimes
{
    private const string Because = "it is when a form was filled in";

    private static readonly HashSet<string> Stamps = Lexicon.Set("form times");
    private static readonly HashSet<string> Marks = Lexicon.Set("form marks");

    /// <summary>Takes their roles away, except from one that is all there is to date the rows by.</summary>
    public static void PassOver(SheetShape shape)
    {
        var header = shape.Header;
        bool isForm = header.Columns.Any(column => Marks.Contains(header[column].Key));
        bool IsOpening(int column) => isForm && header[column].Key is "start" or "starttime";
        bool IsStamp(int column) => Stamps.Contains(header[column].Key) || (isForm && header[column].Key == "end");
        if (!header.Columns.Any(column => IsOpening(column) || IsStamp(column)))
        {
            return;
        }

        List<int> dates =
        [
            .. header.Columns.Where(column =>
                !header.IsMapped(column)
                && header.RoleOf(column) != ColumnRole.Detail
                && shape.Sample.Exists(row => StampParser.IsDate(row.Cell(column)))
            ),
        ];
        var own = dates.FindAll(column =>
            !IsOpening(column)
            && !IsStamp(column)
            && header.RoleOf(column) is ColumnRole.Date or ColumnRole.Time
            && !Vocabulary.IsAboutOtherTime(header[column])
        );
        foreach (int column in dates)
        {
            if (IsOpening(column) || (IsStamp(column) && own.Exists(other => IsDayOfVisit(shape, other, column))))
            {
                header.Assign(column, ColumnRole.Detail, Because);
            }
        }
    }

    /// <summary>
    /// A column with far fewer days than the stamps is of something else, such as setting up a camera.
    /// </summary>
    private static bool IsDayOfVisit(SheetShape shape, int column, int stamps)
    {
        static uint? DayOf(string cell) => StampParser.TryParse(cell, out var stamp) ? stamp.DateCode : null;
        var days = shape
            .Sample.Select(row => (Own: DayOf(row.Cell(column)), Stamp: DayOf(row.Cell(stamps))))
            .Where(pair => pair.Own is not null && pair.Stamp is not null)
            .ToList();
        bool hasEnough = days.DistinctBy(pair => pair.Own).Count() * 2 >= days.DistinctBy(pair => pair.Stamp).Count();
        return hasEnough && days.Exists(pair => pair.Own != pair.Stamp);
    }
}
