using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Naming;

/// <summary>
/// The words of a file's, folder's or sheet's name, less its dates, week numbers and words that any file might have.
/// </summary>
internal sealed class NameParts
{
    private static readonly HashSet<string> Devices = Lexicon.Set("devices");
    private static readonly HashSet<string> Places = Lexicon.Set("numbered places"),
        Weeks = Lexicon.Set("weeks");
    private static readonly HashSet<string> Common = Lexicon.Set("common in names");

    private readonly string name;
    private readonly List<Range> ranges = [];
    private readonly string[] words;
    private readonly bool[] dated;

    public NameParts(string name)
    {
        this.name = name;
        static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c is >= '\u0300' and <= '\u036F';

        int start = 0;
        for (int end = 0; end <= name.Length; end++)
        {
            if (end < name.Length && IsInWord(name[end]))
            {
                continue;
            }

            if (end > start)
            {
                ranges.Add(start..end);
            }

            start = end + 1;
        }

        words = [.. ranges.ConvertAll(range => Heading.Fold(name[range]))];
        dated = new bool[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            int length = dated[i] ? 0 : DateLength(i);
            Array.Fill(dated, true, i, length);
        }
    }

    /// <summary>What is left, as it was written: "GH" of "GH 20.07.21 to 20.09.02".</summary>
    public string Remainder()
    {
        string remainder = "";
        for (int i = 0, previous = -2; i < words.Length; i++)
        {
            if (!dated[i] && !IsCommon(i))
            {
                remainder += previous == i - 1 ? name[ranges[previous].End..ranges[i].End] : $" {name[ranges[i]]}";
                previous = i;
            }
        }

        return remainder.Trim();
    }

    /// <summary>Every run of whole words outside the dates, the longest first.</summary>
    public IEnumerable<string> Phrases()
    {
        for (int length = Math.Min(words.Length, 8); length > 0; length--)
        {
            for (int start = 0; start + length <= words.Length; start++)
            {
                if (!dated.AsSpan(start, length).Contains(true) && !(length == 1 && IsNumber(start) && IsCommon(start)))
                {
                    yield return name[ranges[start].Start..ranges[start + length - 1].End];
                }
            }
        }
    }

    private string Word(int i) => (uint)i < (uint)words.Length ? words[i] : "";

    private bool IsDated(int i) => (uint)i < (uint)words.Length && dated[i];

    private bool IsNumber(int i, int longest = 20) =>
        Word(i).Length > 0 && Word(i).Length <= longest && !Word(i).AsSpan().ContainsAnyExceptInRange('0', '9');

    private bool IsYear(int i) => IsNumber(i) && Word(i) is ['1', '9', _, _] or ['2', '0', _, _];

    private char MarkAfter(int i) => i >= 0 && i + 1 < words.Length ? name[ranges[i].End] : '\0';

    /// <summary>The word without any number at its end: "week" of "week31".</summary>
    private string Letters(int i) => Word(i).AsSpan().TrimEnd("0123456789").ToString();

    /// <summary>Whether a number here is part of a name, as in "Site 2" and "Logger 14".</summary>
    private bool FollowsLabel(int i) =>
        i == 1 && (Places.Contains(Word(0)) || (Devices.Contains(Word(0)) && !IsYear(i)));

    /// <summary>How many words from here on say when.</summary>
    private int DateLength(int i) =>
        IsNumber(i) ? FullDate(i) ?? NumberedPeriod(i)
        : IsCompactDate(i) ? 1
        : NamedPeriod(i);

    /// <summary>2026-05-14 or 20.07.21, with any time of day and zone after it.</summary>
    private int? FullDate(int i)
    {
        bool threeNumbers =
            IsNumber(i, 4) && IsNumber(i + 1, 2) && IsNumber(i + 2, 4) && MarkAfter(i) == MarkAfter(i + 1);
        bool mayBeLabel = FollowsLabel(i) && !IsYear(i) && MarkAfter(i - 1) == MarkAfter(i);
        if (!threeNumbers || mayBeLabel || !StampParser.IsDate($"{Word(i)}-{Word(i + 1)}-{Word(i + 2)}"))
        {
            return null;
        }

        int clock = IsNumber(i + 3, 2) && IsNumber(i + 4, 2) && !IsYear(i + 5) ? (IsNumber(i + 5, 2) ? 3 : 2) : 0;
        return 3 + clock + (clock > 0 && Zones.OffsetMinutes(Word(i + 3 + clock)) is not null ? 1 : 0);
    }

    private bool IsCompactDate(int i) =>
        Word(i) is { Length: >= 8 } and (['1', '9', ..] or ['2', '0', ..])
        && StampParser.TryParse(Word(i), out var stamp)
        && stamp.OffsetMinutes is null;

    /// <summary>20260514, a time after it, a year, a year and month, or "14 May" before a year.</summary>
    private int NumberedPeriod(int i)
    {
        if (IsCompactDate(i) || (Word(i).Length is 4 or 6 && IsDated(i - 1) && Word(i - 1).Length is 2 or 8))
        {
            return 1;
        }

        if (IsYear(i) && !FollowsLabel(i))
        {
            return MarkAfter(i) == '-' && Word(i + 1).Length == 2 && IsNumber(i + 1) ? 2 : 1;
        }

        return IsNumber(i, 2) && !FollowsLabel(i) && IsMonth(Word(i + 1)) && IsYear(i + 2) ? 2 : 0;
    }

    /// <summary>A week or a month, with its number. "May" before another word is a name, as in "May Farm".</summary>
    private int NamedPeriod(int i)
    {
        string letters = Letters(i);
        bool numbered = letters != Word(i);
        bool week = Weeks.Contains(letters) || (letters is "w" or "q" && numbered && IsDated(i - 1));
        bool month =
            IsMonth(letters) && (numbered || IsNumber(i + 1) || i == words.Length - 1 || Common.Contains(Word(i + 1)));
        if (month && !numbered && IsNumber(i + 1, 2) && IsYear(i + 2))
        {
            return 3 + ClockLength(i + 3);
        }

        if (!week && !month)
        {
            return 0;
        }

        return !numbered && IsNumber(i + 1, 2) ? 2 : 1;
    }

    /// <summary>The words of a time of day, such as the 9_15_00_AM after the date of a download.</summary>
    private int ClockLength(int i)
    {
        if (!IsNumber(i, 2) || !IsNumber(i + 1, 2))
        {
            return 0;
        }

        int numbers = IsNumber(i + 2, 2) ? 3 : 2;
        return Word(i + numbers) is "am" or "pm" ? numbers + 1 : numbers;
    }

    /// <summary>In English only: other languages' months are too often places.</summary>
    private static bool IsMonth(string word) =>
        word is "sept"
        || (
            word.Length >= 3
            && UnusualDates.Month(word) is > 0 and var month
            && new DateOnly(2000, month, 1)
                .ToString(word.Length == 3 ? "MMM" : "MMMM")
                .Equals(word, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether any file might have this word, wherever it is from.</summary>
    private bool IsCommon(int i)
    {
        bool endsName = i == words.Length - 1 || IsDated(i + 1) || Common.Contains(Word(i + 1));
        return Word(i) switch
        {
            "new" or "old" => endsName,
            "field" or "site" => i == 0 && endsName,
            "to" or "from" or "and" or "of" or "for" => i > 0 && (IsDated(i + 1) || Common.Contains(Word(i - 1))),
            var word when Devices.Contains(word) => endsName || Word(i + 1).Length > 3,
            _ when IsNumber(i) => IsCopyNumber(i),
            var word => Common.Contains(Letters(i)) || (Letters(i) is "v" or "rev" && Letters(i) != word && i > 0),
        };
    }

    /// <summary>
    /// The "(2)" of a second copy, the 2 of "counts 2", or the digit that TOMST puts after its serial number and date.
    /// </summary>
    private bool IsCopyNumber(int i)
    {
        bool afterSerial = Word(i).Length == 1 && Word(i - 1).Length >= 6 && IsNumber(i - 1);
        return i > 0
            && IsNumber(i, 2)
            && (
                name[ranges[i].Start.Value - 1] == '('
                || Common.Contains(Word(i - 1))
                || afterSerial
                || (Word(i) == "0" && IsDated(i - 1))
            );
    }
}
