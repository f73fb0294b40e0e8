using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Finds where a trap sheet says when each catch was collected. Of two dates in a row, that is the later.
/// </summary>
internal static class CollectionDates
{
    /// <summary>A longer gap between two dates is no exposure: one of them is about something else.</summary>
    private const int LongestLikelyExposure = 45;

    private static readonly HashSet<string> CollectionKeys =
    [
        .. Lexicon.List("role date").TakeWhile(key => key != "datetime"),
        "enddate",
        "end",
    ];

    /// <summary>The columns that hold dates, whatever their headings.</summary>
    public static List<int> InRows(SheetShape shape) =>
        [.. shape.Header.Columns.Where(column => HoldsDates(shape, column))];

    /// <summary>The columns that are each headed by the date of their counts.</summary>
    public static List<int> Headings(SheetShape shape)
    {
        if (shape.Header.Has(ColumnRole.Date))
        {
            return [];
        }

        var dates = shape.DateColumns;
        bool standsAlone = dates.Count == 1 && shape.Free.Count() == 1;
        return dates.Count > 1 || standsAlone ? dates : DaysOfTheYear(shape);
    }

    /// <summary>
    /// Three or more rising numbers as headings, beside a column of years. One in fifty may be misplaced.
    /// </summary>
    public static List<int> DaysOfTheYear(SheetShape shape)
    {
        int DayOf(int column) => int.TryParse(shape.Header[column].Text, out int day) && day <= 366 ? day : 0;
        List<int> columns = [.. shape.Free.Where(column => DayOf(column) > 0)];
        int slips = columns.Zip(columns.Skip(1)).Count(pair => DayOf(pair.First) >= DayOf(pair.Second));
        bool rise = slips * 50 < columns.Count;
        bool hasOnlyYears = shape.Header.Has(ColumnRole.Year) && !shape.HasDates;
        return columns.Count >= 3 && rise && hasOnlyYears ? columns : [];
    }

    /// <summary>Gives the columns of dates their roles. True where the only date is that of setting the trap.</summary>
    public static bool Settle(SheetShape shape, Domain.Origin table)
    {
        var header = shape.Header;
        FormTimes.PassOver(shape);
        var dates = WithoutStrays(shape, InRows(shape));
        var settings = dates.FindAll(column => header.RoleOf(column) == ColumnRole.Placed);
        List<int> others = [.. dates.Except(settings).OrderBy(column => Preference(header, column))];
        bool isGiven = others.Exists(header.IsMapped);
        bool isInParts =
            header.Has(ColumnRole.Year) && (header.Has(ColumnRole.Day) || header.Has(ColumnRole.DayOfYear));
        if (isGiven || (isInParts && others.TrueForAll(column => header.RoleOf(column) is null)))
        {
            return false;
        }

        if (others.Count == 0)
        {
            bool isDatedElsewhere = shape.DateColumns.Count > 0 || shape.Above.Fact(ColumnRole.Date) is not null;
            if (settings.Count == 0 || isDatedElsewhere)
            {
                return false;
            }

            header.Assign(settings[0], ColumnRole.Date, "it is the day of setting, and the sheet has no later date");
            return true;
        }

        others.RemoveAll(column => column != others[0] && Gaps(shape, others[0], column).TrueForAll(gap => gap == 0));
        bool isNamed = header.RoleOf(others[0]) == ColumnRole.Date;
        if (others.Count == 1 || (isNamed && settings.Count > 0))
        {
            if (!isNamed)
            {
                header.Assign(others[0], ColumnRole.Date, "it holds the dates");
            }
        }
        else if (!TrySettlePair(shape, others, hasSetting: settings.Count > 0))
        {
            throw TrapQuestions.WhichDate(shape, table, others);
        }

        return false;
    }

    private static bool TrySettlePair(SheetShape shape, List<int> dates, bool hasSetting)
    {
        var header = shape.Header;
        var (earlier, later) = (dates[0], dates[1]);
        if (Gaps(shape, earlier, later).Sum(Math.Sign) < 0)
        {
            (earlier, later) = (later, earlier);
        }

        var gaps = Gaps(shape, earlier, later);
        bool isOrdered = gaps.Count > 0 && gaps.Count(gap => gap >= 0) >= 0.9 * gaps.Count;
        bool isExposure = isOrdered && gaps.Order().ElementAt(gaps.Count / 2) <= LongestLikelyExposure;
        if (dates.Count > 2 || !isExposure || SaysCollected(header[earlier]))
        {
            // Then only a heading can tell.
            return SaysCollected(header[dates[0]]) || (!isOrdered && header.RoleOf(dates[0]) == ColumnRole.Date);
        }

        bool earlierIsTheDate = header.RoleOf(earlier) == ColumnRole.Date && !SaysCollected(header[later]);
        bool mayBeAnything = header.RoleOf(earlier) is null && !IsSetWithTheRest(shape, earlier, later);
        if (earlierIsTheDate || mayBeAnything)
        {
            return false;
        }

        header.Assign(later, ColumnRole.Date, "it is the later of two dates");
        header.Assign(earlier, hasSetting ? ColumnRole.Detail : ColumnRole.Placed, "it is the earlier of two dates");
        return true;
    }

    /// <summary>
    /// Traps that are emptied together were mostly set together, and each round has its own day of setting.
    /// </summary>
    private static bool IsSetWithTheRest(SheetShape shape, int earlier, int later)
    {
        var pairs = shape.Sample.Select(row => (Set: row.Cell(earlier), Emptied: row.Cell(later))).Distinct().ToList();
        int rounds = pairs.DistinctBy(pair => pair.Emptied).Count();
        return pairs.Count <= 1.25 * rounds && pairs.DistinctBy(pair => pair.Set).Count() >= 0.75 * rounds;
    }

    /// <summary>
    /// Leaves out the dates of identifying or downloading, and one that never changes while another does.
    /// </summary>
    private static List<int> WithoutStrays(SheetShape shape, List<int> dates)
    {
        var header = shape.Header;
        bool someChange = dates.Exists(column => shape.Sample.DistinctBy(row => row.Cell(column)).Count() >= 3);
        bool IsStray(int column) =>
            !header.IsMapped(column)
            && header.RoleOf(column) != ColumnRole.Placed
            && (Vocabulary.IsAboutOtherTime(header[column]) || (someChange && shape.IsAlwaysTheSame(column)));

        return dates.TrueForAll(IsStray) ? dates : dates.FindAll(column => !IsStray(column));
    }

    private static int Preference(Header header, int column)
    {
        int place = header.All(ColumnRole.Date).IndexOf(column);
        return place >= 0 ? place : header.Count + (header.RoleOf(column) is null ? 1 : 0);
    }

    private static bool SaysCollected(Heading heading) => CollectionKeys.Contains(string.Concat(heading.Stem));

    /// <summary>A bare number is a date only under a heading that says so.</summary>
    private static bool HoldsDates(SheetShape shape, int column)
    {
        var role = shape.Header.RoleOf(column);
        if (role is not (null or ColumnRole.Date or ColumnRole.Time or ColumnRole.Placed or ColumnRole.Day))
        {
            return false;
        }

        var cells = shape
            .Sample.Select(row => row.Cell(column))
            .Where(cell => !Numbers.IsMissing(cell))
            .Take(40)
            .ToList();
        int dates = cells.Count(cell => role is null ? StampParser.IsDate(cell) : StampParser.TryParse(cell, out _));
        return dates > 0 && dates * 2 >= cells.Count;
    }

    /// <summary>
    /// The days from one column to another in each row, under the date order that makes most sense of both.
    /// </summary>
    private static List<int> Gaps(SheetShape shape, int from, int to)
    {
        static int? DayOf(string cell, DateOrder order) =>
            StampParser.TryParse(cell, out var stamp) ? stamp.DateIn(order)?.DayNumber : null;

        List<int> Under(DateOrder order) =>
            [.. shape.Sample.Select(row => DayOf(row.Cell(to), order) - DayOf(row.Cell(from), order)).OfType<int>()];

        return Enum.GetValues<DateOrder>()
            .Select(Under)
            .MaxBy(gaps => (gaps.Count, -gaps.Sum(gap => (long)Math.Abs(gap))))!;
    }
}
