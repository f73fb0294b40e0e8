using System.Text;
using FieldLab.Ingest.Dates;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Cells;

/// <summary>
/// Dates that are one number (20260403, an Excel serial, Unix time) or that spell their month, and times with words in
/// them.
/// </summary>
internal static class UnusualDates
{
    /// <summary>
    /// In English, German, French, Spanish, Italian, Portuguese and Dutch. Three letters or more of a name will do.
    /// </summary>
    private static readonly string[][] Months = [.. Lexicon.List("months").Select(names => names.Split(','))];

    private static readonly string[] Weekdays =
    [
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];
    private static readonly (string Word, bool Afternoon)[] Halves =
    [
        ("am", false),
        ("pm", true),
        ("dop", false),
        ("odp", true),
        ("vorm", false),
        ("nachm", true),
        ("上午", false),
        ("下午", true),
        ("午前", false),
        ("午後", true),
        ("오전", false),
        ("오후", true),
    ];

    /// <summary>The month that a lower-case word names, or 0.</summary>
    public static int Month(string word)
    {
        bool Fits(string[] names) =>
            word.Length >= 3 && Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal));
        int first = Array.FindIndex(Months, Fits);
        return first == Array.FindLastIndex(Months, Fits) ? first + 1 : 0;
    }

    public static bool TryParse(ReadOnlySpan<byte> text, out Stamp stamp)
    {
        stamp = default;
        var trimmed = text.Trim(" \t'"u8);
        if (trimmed.Length is < 5 or > 90)
        {
            return false;
        }

        if (trimmed.Length < text.Length)
        {
            return StampParser.TryParse(trimmed, out stamp);
        }

        int digits = text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? end : text.Length;
        if (digits >= 5)
        {
            return TryParseNumber(text, digits, out stamp);
        }

        string words = Encoding.UTF8.GetString(text);
        if (DateRanges.Split(words) is { } range)
        {
            return StampParser.TryParse(range.End, out stamp);
        }

        // JavaScript ends a time with the name of its zone in brackets.
        int bracket = words.IndexOf(" (", StringComparison.Ordinal);
        return TryParseWords(bracket > 0 && words.EndsWith(')') ? words[..bracket] : words, out stamp);
    }

    /// <summary>930, 1430, 143005, or a time after its word for morning or afternoon.</summary>
    public static bool TryParseClock(ReadOnlySpan<byte> bytes, out Stamp clock)
    {
        string text = Encoding.UTF8.GetString(bytes).Trim();
        int start = text.AsSpan().IndexOfAnyInRange('0', '9'),
            digits = text.TakeWhile(char.IsAsciiDigit).Count();
        if (digits == 3)
        {
            (text, digits) = ("0" + text, 4);
        }

        string? usual =
            digits is 4 or 6
                ? string.Join(':', text[..digits].Chunk(2).Select(pair => new string(pair))) + text[digits..]
            : start > 0 ? $"{text[start..]} {(text[..start].Trim() is "at" or "um" or "à" ? "" : text[..start])}"
            : start == 0 && digits <= 2 && Encoding.UTF8.GetByteCount(text) < bytes.Length ? text
            : null;
        clock = default;
        return usual is not null && StampParser.TryParseClock(Encoding.UTF8.GetBytes(usual), out clock);
    }

    /// <summary>What may follow a time: a half of the day, a zone, both, or a word for o'clock.</summary>
    public static bool TryReadSuffix(string suffix, ref int hour, ref int? offset)
    {
        string rest = string.Concat(suffix.Where(c => c is not ('.' or '\uFFFD') && !char.IsWhiteSpace(c)))
            .ToLowerInvariant();
        rest = rest is "a" or "p" ? rest + "m" : rest;
        if (
            Array.Find(Halves, half => rest.StartsWith(half.Word, StringComparison.Ordinal)) is
            ({ } word, var afternoon)
        )
        {
            rest = rest[word.Length..];
            if (!StampParser.TrySetHalf(ref hour, afternoon))
            {
                return false;
            }
        }

        offset = Zones.OffsetMinutes(rest);
        return offset is not null || rest is "" or "h" or "hr" or "hrs" or "uhr" or "min" || Zones.IsVague(rest);
    }

    /// <summary>
    /// The default before 2001, or over a decade ahead: such seconds count from another start, as 1904.
    /// </summary>
    public static Stamp OfUnixSeconds(double seconds)
    {
        if (seconds is not (>= 1e9 and < 4e9))
        {
            return default;
        }

        var time = DateTime.UnixEpoch.AddSeconds(Math.Floor(seconds));
        var clock = Stamp.Clock((int)(seconds % 86_400 * 1000), 0);
        return time.Year > Stamp.NextYear + 10 ? default : Stamp.Of(time, hasClock: false).WithClock(clock);
    }

    private static bool TryParseNumber(ReadOnlySpan<byte> text, int digits, out Stamp stamp)
    {
        bool whole = Numbers.Read(text, out double value) == text.Length;
        stamp = digits is 8 or 10 or 12 or 14
            ? Stamp.Date(DateShape.Certain, int.Parse(text[..4]), int.Parse(text[4..6]), int.Parse(text[6..8]))
            : default;
        if (stamp.DateIn(DateOrder.Ymd) is { Year: >= 1800 } && StampParser.TryAddClock(text[8..], ref stamp))
        {
            return true;
        }

        // A year with its day, as in 2002079.
        bool mayBeOrdinal = digits == 7 && whole && text.Length == 7;
        if (
            mayBeOrdinal
            && (int)value / 1000 is >= 1800 and <= 2200 and var year
            && (int)value % 1000 is >= 1 and <= 366 and var day
        )
        {
            stamp = Stamp.Of(new DateTime(year, 1, 1).AddDays(day - 1), hasClock: false);
            return stamp.DateIn(DateOrder.Ymd)?.Year == year;
        }

        // Excel counts days from 30 December 1899; these are the years 1970 to 2099. Smaller numbers may be R's days
        // since 1970, and one with a leading zero is a date written without marks.
        stamp =
            !whole || text[0] == '0' ? default
            : value is >= 25_569 and < 73_051
                ? Stamp.Of(
                    new DateTime(1899, 12, 30).AddSeconds(SerialSeconds(value, text.Length - digits - 1)),
                    hasClock: digits < text.Length
                )
            : OfUnixSeconds(value < 1e12 ? value : value / 1000);
        return stamp != default;
    }

    /// <summary>
    /// A serial with four decimals or fewer is too coarse to hold seconds, and is taken to the minute.
    /// </summary>
    private static double SerialSeconds(double days, int decimals) =>
        decimals <= 4 ? Math.Round(days * 1440) * 60 : Math.Round(days * 86_400);

    private static bool TryParseWords(string text, out Stamp stamp)
    {
        stamp = default;
        var numbers = new List<string>();
        int month = 0,
            at = 0;
        while (at < text.Length && numbers.Count + Math.Sign(month) < 3)
        {
            int start = at;
            bool digit = char.IsAsciiDigit(text[at]);
            while (at < text.Length && (digit ? char.IsAsciiDigit(text[at]) : char.IsLetter(text[at])))
            {
                at++;
            }

            string word = Heading.Fold(text[start..at]);
            at += at == start ? 1 : 0;
            if (digit && word.Length <= 4 && (at == text.Length || text[at] != ':'))
            {
                numbers.Add(word);
            }
            else if (month == 0 && Month(word) > 0)
            {
                month = Month(word);
            }
            else if (!IsFiller(word))
            {
                return false;
            }
        }

        // A date uses its whole cell: after a short year, four bare digits are the real year, and no time of day.
        bool leavesYear =
            numbers is [.., { Length: <= 2 }]
            && text[Math.Min(at, text.Length)..].Trim(' ', ',') is ['1' or '2', _, _, _];
        if (leavesYear && numbers[0].Length < 4)
        {
            return false;
        }

        int[] n = [.. numbers.Select(int.Parse)];
        stamp = (month, numbers) switch
        {
            (> 0, [{ Length: 4 }, { Length: <= 2 }]) => Stamp.Date(DateShape.Certain, n[0], month, n[1]),
            (> 0, [{ Length: <= 2 }, { Length: 2 or 4 }]) => Stamp.Date(
                DateShape.Certain,
                n[1] < 100 ? Stamp.WholeYear(n[1]) : n[1],
                month,
                n[0]
            ),
            (0, [{ Length: 4 }, _, _]) => Stamp.Date(DateShape.Certain, n[0], n[1], n[2]),
            (0, [_, _, { Length: 4 }]) => Stamp.Date(DateShape.YearLast, n[2], n[0], n[1]),
            (0, [_, _, { Length: 2 }]) when !char.IsAsciiDigit(text[0]) => Stamp.Date(
                DateShape.Short,
                n[2],
                n[0],
                n[1]
            ),
            _ => default,
        };
        return stamp != default
            && StampParser.TryAddClock(
                Encoding.UTF8.GetBytes(text[Math.Min(at, text.Length)..].TrimStart('日', '일')),
                ref stamp
            );
    }

    private static bool IsFiller(string word) =>
        word is "" or "st" or "nd" or "rd" or "th" or "of" or "de" or "年" or "月" or "년" or "월"
        || (word.Length >= 3 && Array.Exists(Weekdays, day => day.StartsWith(word, StringComparison.Ordinal)));
}
