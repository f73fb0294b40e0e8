using System.Runtime.CompilerServices;

namespace FieldLab.Ingest.Cells;

internal enum DateShape
{
    None,

    /// <summary>Year, month and day, beyond doubt.</summary>
    Certain,

    /// <summary>03/04/2026: day-first or month-first.</summary>
    YearLast,

    /// <summary>03/04/26: the year may come first too.</summary>
    Short,
}

/// <summary>
/// A date and time as written, before the order of day, month and year is known. It is as wide as a
/// <see cref="DateTime"/>, so that a column of millions is settled in place. From the top: shape (2 bits), the date's
/// three numbers (12, 7, 7), whether there is a time of day (1), the offset in quarter hours (8) and the time of day in
/// milliseconds (27).
/// </summary>
internal readonly record struct Stamp(ulong Bits)
{
    public const int DayMilliseconds = 86_400_000;
    private const int DateShift = 36,
        ClockBit = 35,
        OffsetShift = 27,
        NoOffset = 0,
        ZeroOffset = 128;

    public static readonly int NextYear = DateTime.UtcNow.Year + 1;

    public DateShape Shape => (DateShape)(Bits >> 62);

    /// <summary>Equal for stamps whose dates are written with the same numbers.</summary>
    public uint DateCode => (uint)(Bits >> DateShift);

    public bool HasClock => (Bits & (1UL << ClockBit)) != 0;

    /// <summary>Up to a whole day, since some services write midnight as 24:00.</summary>
    public int Milliseconds => (int)(Bits & ((1 << OffsetShift) - 1));

    public int? OffsetMinutes =>
        (byte)(Bits >> OffsetShift) is not NoOffset and var code ? (code - ZeroOffset) * 15 : null;

    private (int Year, int First, int Second) Numbers =>
        ((int)(Bits >> 50) & 0xFFF, (int)(Bits >> 43) & 0x7F, (int)(Bits >> DateShift) & 0x7F);

    /// <summary>
    /// A date from the number in the year's place and the other two as they stand. The default where a number is too
    /// large.
    /// </summary>
    public static Stamp Date(DateShape shape, int year, int first, int second) =>
        (uint)year > 0xFFF || (uint)first > 99 || (uint)second > 99
            ? default
            : new(((ulong)shape << 62) | ((ulong)year << 50) | ((ulong)first << 43) | ((ulong)second << DateShift));

    public static Stamp Of(DateTime time, bool hasClock)
    {
        var date = Date(DateShape.Certain, time.Year, time.Month, time.Day);
        return hasClock ? date.WithClock(Clock((int)time.TimeOfDay.TotalMilliseconds)) : date;
    }

    /// <summary>A time of day with no date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Stamp Clock(int milliseconds, int? offsetMinutes = null) =>
        new(
            (1UL << ClockBit)
                | ((ulong)(offsetMinutes is { } offset ? (offset / 15) + ZeroOffset : NoOffset) << OffsetShift)
                | (uint)milliseconds
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stamp WithClock(Stamp clock) =>
        new((Bits >> DateShift << DateShift) | (clock.Bits & ((1UL << DateShift) - 1)));

    /// <summary>The date in one order, or null where there is no such day. </summary>
    public DateOnly? DateIn(DateOrder order)
    {
        var (last, first, second) = Numbers;
        var (year, month, day) = (Shape, order) switch
        {
            (DateShape.Certain, _) or (_, DateOrder.Mdy) => (last, first, second),
            (_, DateOrder.Dmy) => (last, second, first),
            (DateShape.Short, _) => (first, second, last),
            _ => (0, 0, 0),
        };
        year = Shape == DateShape.Short ? WholeYear(year) : year;
        return
            Shape != DateShape.None
            && year is >= 1700 and <= 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    /// <summary>With two parts of a certain date changed over, where each can stand for the other.</summary>
    public Stamp Swapped(DateSwap swap)
    {
        var (year, month, day) = Numbers;
        return swap switch
        {
            DateSwap.DayAndMonth when Shape == DateShape.Certain && day <= 12 => Date(Shape, year, day, month)
                .WithClock(this),
            DateSwap.YearAndDay when Shape == DateShape.Certain => Date(Shape, WholeYear(day), month, year % 100)
                .WithClock(this),
            _ => this,
        };
    }

    /// <summary>Two digits never stand for a year after next, which is as far as a forecast reaches.</summary>
    public static int WholeYear(int twoDigits) => twoDigits + (2000 + twoDigits <= NextYear ? 2000 : 1900);

    public DateTime? TimeIn(DateOrder order) =>
        DateIn(order)?.ToDateTime(TimeOnly.MinValue).AddMilliseconds(Milliseconds);

    /// <summary>The date's numbers in their written order, for messages.</summary>
    public string DateText()
    {
        var (year, first, second) = Numbers;
        return Shape == DateShape.Certain ? $"{year:0000}-{first:00}-{second:00}" : $"{first:00}/{second:00}/{year:00}";
    }
}
