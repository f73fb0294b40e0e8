using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace FieldLab.Ingest.Cells;

/// <summary>
/// One row's cells as UTF-8, whether the row is being streamed or is held as text. An absent cell is empty.
/// </summary>
internal interface ICells
{
    ReadOnlySpan<byte> this[int column] { get; }
}

internal readonly struct StreamedCells(CsvReader reader) : ICells
{
    public ReadOnlySpan<byte> this[int column] => reader.GetSpan(column);
}

internal readonly struct TextCells(string[] row) : ICells
{
    public ReadOnlySpan<byte> this[int column] => Encoding.UTF8.GetBytes(row.Cell(column));
}

/// <summary>
/// The columns that together say when a row was taken: one stamp, a date and a time, or year, month, day and hour
/// apart. -1 is none.
/// </summary>
internal sealed record TimeColumns(int Date, int Clock = -1)
{
    private int Year { get; init; } = -1;

    private int Month { get; init; } = -1;

    /// <summary>Of the month; or of the year, where there is no month.</summary>
    private int Day { get; init; } = -1;

    private int Minute { get; init; } = -1;

    /// <summary>A column of AM and PM.</summary>
    private int Half { get; init; } = -1;

    private ClockNumber Numbering { get; init; }

    private TenDigits TenDigits { get; init; }

    /// <summary>What a bare number in the time column means.</summary>
    private enum ClockNumber
    {
        Hours,
        HoursAndMinutes,
        DayFraction,
        MinutesAfterPoint,
        MinutesOfDay,
    }

    public int[] Columns => Array.FindAll([Date, Year, Month, Day, Clock, Minute, Half], column => column >= 0);

    /// <summary>A column of dates, whose form some rows show.</summary>
    public static TimeColumns At(int date, List<string[]> rows) =>
        new(date) { TenDigits = TenDigitTimes.FormOf(rows.Select(row => row.Cell(date))) };

    /// <summary>
    /// Finds the columns by their headings, and checks them against some rows. Null where none holds dates.
    /// </summary>
    public static TimeColumns? Find(Header header, List<string[]> rows)
    {
        List<int> named =
        [
            .. header.All(ColumnRole.Date),
            .. header.All(ColumnRole.Time),
            .. header.All(ColumnRole.Day),
        ];
        var dated = named.FindAll(column => At(column, rows).ReadsAny(rows));
        var parts = new TimeColumns(-1)
        {
            Year = header.Find(ColumnRole.Year),
            Month = header.Find(ColumnRole.Month),
            Day = header.Find(ColumnRole.Day),
        };
        parts = parts is { Month: >= 0, Day: >= 0 }
            ? parts
            : parts with
            {
                Month = -1,
                Day = header.Find(ColumnRole.DayOfYear),
            };
        if (dated.Count == 0)
        {
            return parts is { Year: >= 0, Day: >= 0 } ? parts.WithClock(header, rows).WithHalf(rows) : null;
        }

        if (!header.IsMapped(dated[0]) && dated.Exists(column => IsLocal(header[column], column, rows)))
        {
            // Days begin at the site's midnight, so its own clock comes before a second column in UTC.
            dated = [.. dated.OrderBy(column => !IsLocal(header[column], column, rows))];
        }

        // A plain date gives way to a stamp of the same day that has the time too.
        int timed = dated.FindIndex(column =>
            rows.Exists(row => StampParser.TryParse(row.Cell(column), out var stamp) && stamp.HasClock)
        );
        bool sameDay =
            timed > 0
            && !header.IsMapped(dated[0])
            && rows.Exists(row =>
                StampParser.TryParse(row.Cell(dated[0]), out var date)
                && StampParser.TryParse(row.Cell(dated[timed]), out var stamp)
                && date.DateCode == stamp.DateCode
            );
        return At(dated[sameDay ? timed : 0], rows).WithClock(header, rows).WithHalf(rows);
    }

    /// <summary>
    /// For headings in a language that is not known: the first column of unmistakable dates, and any times of day
    /// beside it.
    /// </summary>
    public static TimeColumns? FindByValues(List<string[]> rows)
    {
        string[]? first = rows.Find(row => Array.Exists(row, StampParser.IsDate));
        if (first is null)
        {
            return null;
        }

        int date = Array.FindIndex(first, StampParser.IsDate);
        return new TimeColumns(date, IsClock(first.Cell(date + 1)) ? date + 1 : -1);
    }

    public bool TryRead(string[] row, out Stamp stamp) => TryRead(new TextCells(row), out stamp);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead<TCells>(TCells cells, out Stamp stamp)
        where TCells : struct, ICells =>
        (Date >= 0 ? TryReadDate(cells[Date], out stamp) : TryReadParts(cells, out stamp))
        && (Clock < 0 || TryAddClock(cells, ref stamp))
        && (Half < 0 || TryAddHalf(cells[Half], ref stamp));

    /// <summary>The time of day of a row whose date is left blank.</summary>
    public bool TryReadClockAlone(string[] row, out Stamp stamp)
    {
        stamp = default;
        return Date >= 0
            && row.Cell(Date) is "" or Grids.Grid.Ditto
            && row.Cell(Clock).Length > 0
            && TryAddClock(new TextCells(row), ref stamp);
    }

    public string TextOf(string[] row) => string.Join(' ', Array.ConvertAll(Columns, row.Cell)).Trim();

    private static bool IsLocal(Heading heading, int column, List<string[]> rows) =>
        heading.Has("local")
        && rows.Exists(row => StampParser.TryParse(row.Cell(column), out var stamp) && stamp.HasClock);

    private static bool IsClock(string cell) =>
        cell.Contains(':') && StampParser.TryParseClock(Encoding.UTF8.GetBytes(cell), out _);

    /// <summary>
    /// 9.30 is half past nine, also as the 9.3 that a spreadsheet makes of it. Decimal hours have 9.5 or 9.75 among
    /// them.
    /// </summary>
    private static bool AreMinutesAfterPoint(List<string> cells)
    {
        List<string> fractions =
        [
            .. cells
                .Where(cell => !cell.Contains(':'))
                .Select(cell => cell.Split('.', ',').Cell(1))
                .Where(digits => digits.Length > 0),
        ];
        return fractions.TrueForAll(digits => digits is [<= '5', _])
            || (
                fractions.TrueForAll(digits => digits is [<= '5'] or [<= '5', _])
                && fractions.Exists(digits => digits is not ("0" or "5" or "25"))
            );
    }

    /// <summary>90 and 780 can be no hours and minutes. One such number is a slip, and many are minutes.</summary>
    private static bool AreMinutesOfDay(List<string> cells, double largest)
    {
        List<int> numbers = [.. cells.Select(cell => int.TryParse(cell, out int number) ? number : 0).Distinct()];
        return largest <= 1440 && numbers.Count(number => number % 100 >= 60) > Math.Max(2, numbers.Count / 4);
    }

    private static bool TryWhole(ReadOnlySpan<byte> cell, out int whole)
    {
        bool read =
            Numbers.Read(cell, out double value) is > 0 and var length
            && cell[length..].Trim((byte)' ').IsEmpty
            && value is >= 0 and < 10_000
            && double.IsInteger(value);
        whole = read ? (int)value : 0;
        return read;
    }

    private static bool TryAddHalf(ReadOnlySpan<byte> cell, ref Stamp stamp)
    {
        const int Hour = Stamp.DayMilliseconds / 24;
        int hour = stamp.Milliseconds / Hour,
            letter = cell.Trim((byte)' ') is [var first, _, ..] ? first | 0x20 : 0;
        bool read = letter is 'a' or 'p' && StampParser.TrySetHalf(ref hour, afternoon: letter == 'p');
        stamp = stamp.WithClock(Stamp.Clock((hour * Hour) + (stamp.Milliseconds % Hour)));
        return read;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadDate(ReadOnlySpan<byte> cell, out Stamp stamp) =>
        TenDigits == TenDigits.None
            ? StampParser.TryParse(cell, out stamp)
            : TenDigitTimes.TryRead(cell, TenDigits, out stamp);

    private bool ReadsAny(List<string[]> rows) => rows.Exists(row => TryRead(row, out _));

    private TimeColumns WithHalf(List<string[]> rows)
    {
        int next = Math.Max(Date, Math.Max(Clock, Minute)) + 1;
        return
            rows.Find(row => TryRead(row, out var stamp) && stamp.HasClock)?.Cell(next).ToUpperInvariant()
                is "AM"
                    or "PM"
                    or "A.M."
                    or "P.M."
            ? this with
            {
                Half = next,
            }
            : this;
    }

    private TimeColumns WithClock(Header header, List<string[]> rows)
    {
        if (rows.Exists(row => TryRead(row, out var stamp) && stamp.Milliseconds > 0))
        {
            return this;
        }

        var dated = rows.FindAll(row => TryRead(row, out _));
        foreach (int column in (int[])[.. header.All(ColumnRole.Time), .. header.All(ColumnRole.Hour)])
        {
            var cells = dated.ConvertAll(row => row.Cell(column));
            double largest = cells
                .ConvertAll(cell => Numbers.TryParse(cell, out double value) ? value : 0)
                .DefaultIfEmpty()
                .Max();
            bool decimals = cells.Exists(cell => Numbers.TryParse(cell, out double value) && !double.IsInteger(value));
            var timed = this with
            {
                Clock = column,
                Minute =
                    header.RoleOf(column) != ColumnRole.Hour ? -1
                    : header.Has(ColumnRole.Minute) ? header.Find(ColumnRole.Minute)
                    : column + 1 < header.Count && header[column + 1].Key == "min" ? column + 1
                    : -1,
                Numbering =
                    AreMinutesOfDay(cells, largest) ? ClockNumber.MinutesOfDay
                    : largest > 24 || cells.Exists(cell => cell is ['0', >= '0' and <= '9', _, _])
                        ? ClockNumber.HoursAndMinutes
                    : !decimals ? ClockNumber.Hours
                    : largest <= 1 ? ClockNumber.DayFraction
                    : AreMinutesAfterPoint(cells) ? ClockNumber.MinutesAfterPoint
                    : ClockNumber.Hours,
            };
            if (column != Date && timed.ReadsClocks(header, dated))
            {
                return timed;
            }
        }

        return
            Date >= 0
            && dated.Count > 0
            && header.Count > Date + 1
            && header[Date + 1].Text.Length == 0
            && IsClock(dated[0].Cell(Date + 1))
            ? this with
            {
                Clock = Date + 1,
            }
            : this;
    }

    /// <summary>
    /// Almost any small number could be a time of day. So a column of bare numbers whose heading only mentions time,
    /// such as a count of days, is the clock only if nearly all of them can be one.
    /// </summary>
    private bool ReadsClocks(Header header, List<string[]> rows)
    {
        var filled = rows.FindAll(row => row.Cell(Clock).Length > 0);
        int read = filled.Count(row => TryRead(row, out _));
        bool isNamed = header.IsMapped(Clock) || Vocabulary.RoleOf(header[Clock])?.Rank < Vocabulary.Loose;
        bool areBare = filled.TrueForAll(row => Numbers.TryParse(row.Cell(Clock), out _));
        if (isNamed || !areBare)
        {
            return read > 0;
        }

        bool saysOnlyDate = header[Clock].Has("date") && !header[Clock].Has("time");
        return read > 0 && read >= 0.95 * filled.Count && !saysOnlyDate;
    }

    private bool TryReadParts<TCells>(TCells cells, out Stamp stamp)
        where TCells : struct, ICells
    {
        stamp = default;
        if (!TryWhole(cells[Year], out int year) || year is < 1700 or > 2200 || !TryWhole(cells[Day], out int day))
        {
            return false;
        }

        stamp =
            Month >= 0
                ? Stamp.Date(
                    DateShape.Certain,
                    year,
                    TryWhole(cells[Month], out int month)
                        ? month
                        : UnusualDates.Month(Heading.Fold(Encoding.UTF8.GetString(cells[Month]))),
                    day
                )
            : day >= 1 && day <= (DateTime.IsLeapYear(year) ? 366 : 365)
                ? Stamp.Of(new DateTime(year, 1, 1).AddDays(day - 1), hasClock: false)
            : default;
        return stamp != default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddClock<TCells>(TCells cells, ref Stamp stamp)
        where TCells : struct, ICells
    {
        var cell = cells[Clock].Trim((byte)' ');
        if (cell.IsEmpty)
        {
            return true;
        }

        if (Numbers.Read(cell, out double number) < cell.Length)
        {
            bool read = StampParser.TryParseClock(cell, out var clock);
            stamp = stamp.WithClock(clock);
            return read;
        }

        double hundreds =
            Numbering == ClockNumber.MinutesAfterPoint || !double.IsInteger(number) ? Math.Round(number * 100) : number;
        double minutes = Numbering switch
        {
            ClockNumber.Hours => number * 60,
            ClockNumber.DayFraction => number * 1440,
            ClockNumber.MinutesOfDay => number,
            _ => hundreds % 100 < 60 ? (Math.Floor(hundreds / 100) * 60) + (hundreds % 100) : double.NaN,
        };
        minutes +=
            Minute < 0 ? 0
            : TryWhole(cells[Minute], out int minute) && minute < 60 ? minute
            : double.NaN;
        stamp = stamp.WithClock(Stamp.Clock(minutes is >= 0 and <= 1440 ? (int)Math.Round(minutes * 60) * 1000 : 0));
        return minutes is >= 0 and <= 1440;
    }
}
