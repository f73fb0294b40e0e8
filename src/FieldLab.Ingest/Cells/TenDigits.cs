namespace FieldLab.Ingest.Cells;

/// <summary>
/// What the numbers of ten digits in a column of times are. One alone cannot tell: 1801010100 is a Unix time of 2027,
/// and also an hour of 1801 and a minute of 2018.
/// </summary>
internal enum TenDigits
{
    None,
    DateAndHour,
    ShortDateAndMinute,
    UnixSeconds,
}

internal static class TenDigitTimes
{
    private const int Length = 10;

    /// <summary>Fewer Unix times than this may all end like a time of day by chance.</summary>
    private const int FewestForMinutes = 8;

    /// <summary>Few of a column's Unix times are also dates. A column of dates may have a slip or two.</summary>
    public static TenDigits FormOf(IEnumerable<string> column)
    {
        List<byte[]> cells =
        [
            .. column.Distinct().Select(System.Text.Encoding.UTF8.GetBytes).Where(cell => Fits(cell)),
        ];
        if (cells.Count == 0)
        {
            return TenDigits.None;
        }

        int CountOf(TenDigits form) => cells.Count(cell => TryRead(cell, form, out _));
        int hours = CountOf(TenDigits.DateAndHour);
        int minutes = CountOf(TenDigits.ShortDateAndMinute);
        if (cells.Count >= FewestForMinutes && minutes >= 0.9 * cells.Count && hours < 0.9 * cells.Count)
        {
            return TenDigits.ShortDateAndMinute;
        }

        return hours * 2 > cells.Count ? TenDigits.DateAndHour : TenDigits.UnixSeconds;
    }

    /// <summary>
    /// Reads a cell of a column of the given form. One that is not of ten digits is read as any other.
    /// </summary>
    public static bool TryRead(ReadOnlySpan<byte> cell, TenDigits form, out Stamp stamp)
    {
        if (!Fits(cell))
        {
            return StampParser.TryParse(cell, out stamp);
        }

        cell = Bare(cell);
        if (form == TenDigits.UnixSeconds)
        {
            Numbers.Read(cell, out double seconds);
            stamp = UnusualDates.OfUnixSeconds(seconds);
            return stamp != default;
        }

        int first = int.Parse(cell[..2]);
        int second = int.Parse(cell[2..4]);
        int third = int.Parse(cell[4..6]);
        bool isShort = form == TenDigits.ShortDateAndMinute;
        stamp = isShort
            ? Stamp.Date(DateShape.Short, third, first, second)
            : Stamp.Date(DateShape.Certain, (100 * first) + second, third, int.Parse(cell[6..8]));
        var date = stamp.DateIn(DateOrder.Ymd) ?? stamp.DateIn(DateOrder.Dmy) ?? stamp.DateIn(DateOrder.Mdy);
        return date is { Year: >= 1800 } && StampParser.TryAddClock(cell[(isShort ? 6 : 8)..], ref stamp);
    }

    /// <summary>Ten digits, and perhaps decimals.</summary>
    private static bool Fits(ReadOnlySpan<byte> cell)
    {
        cell = Bare(cell);
        int end = cell.IndexOfAnyExceptInRange((byte)'0', (byte)'9');
        return (end < 0 ? cell.Length : end) == Length && Numbers.Read(cell, out _) == cell.Length;
    }

    private static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> cell) => cell.Trim(" \t'"u8);
}
