using System.Globalization;
using System.Text;
using System.Text.Json;

namespace FieldLab.Domain;

/// <summary>Comparing, ordering and suggesting the names that people type.</summary>
public static class Names
{
    // Unicode normalization does nothing without ICU, so the accented Latin letters are listed.
    private const string Accented =
        "àáâãäåāăąǎǟǡǻȁȃȧạảấầẩẫậắằẳẵặçćĉċčďđèéêëēĕėęěȅȇȩẹẻẽếềểễệĝğġģǧǵĥȟìíîïĩīĭįİıǐȉȋỉịĵǰķǩĺļľł"
        + "ñńņňǹòóôõöøōŏőơǒǫǭȍȏȫȭȯȱọỏốồổỗộớờởỡợŕŗřȑȓśŝşšșţťțùúûüũūŭůűųưǔǖǘǚǜȕȗụủứừửữựŵýÿŷȳỳỵỷỹźżž";

    private const string Plain =
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaacccccddeeeeeeeeeeeeeeeeeeeegggggghhiiiiiiiiiiiiiiijjkkllll"
        + "nnnnnooooooooooooooooooooooooooooooorrrrrssssstttuuuuuuuuuuuuuuuuuuuuuuuuuwyyyyyyyyzzz";

    /// <summary>Orders names as people do: P2 before P10.</summary>
    public static IComparer<string> Natural { get; } = Comparer<string>.Create(CompareNaturally);

    /// <summary>The name by which users know a choice: <c>single-sine</c> for <c>SingleSine</c>.</summary>
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>A letter in lower case, without its accent.</summary>
    public static char Fold(char letter) =>
        char.ToLowerInvariant(letter) is var lower && lower > 127 && Accented.IndexOf(lower) is >= 0 and var at
            ? Plain[at]
            : lower;

    /// <summary>
    /// A name without case, accents, spaces or punctuation. Numbers stay apart: "1-12" is not "11-2".
    /// </summary>
    public static string Key(string name)
    {
        var key = new StringBuilder(name.Length);
        bool separated = false;
        foreach (char c in name)
        {
            if (char.IsLetterOrDigit(c) || IsPartOfSpelling(c))
            {
                if (separated && char.IsDigit(c) && key.Length > 0 && char.IsDigit(key[^1]))
                {
                    key.Append('-');
                }

                key.Append(Fold(c));
            }

            separated = !char.IsLetterOrDigit(c);
        }

        return key.ToString();
    }

    /// <summary>
    /// Whether a name is another with its genus shortened, as "C. macellaria" is "Cochliomyia macellaria".
    /// </summary>
    public static bool Abbreviates(string shortName, string fullName)
    {
        string[] brief = shortName.Split([' ', '.', '_'], StringSplitOptions.RemoveEmptyEntries);
        string[] full = fullName.Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries);
        if (brief.Length < 2 || brief.Length != full.Length)
        {
            return false;
        }

        // Three letters are a word of their own, as in "Pea weevil", unless a point follows them.
        bool isShortened = brief[0].Length <= 2 || (brief[0].Length == 3 && shortName.Contains(brief[0] + "."));
        return isShortened
            && brief[0].Length < full[0].TrimEnd('.').Length
            && full[0].StartsWith(brief[0], StringComparison.OrdinalIgnoreCase)
            && brief.Skip(1).Select(Key).SequenceEqual(full.Skip(1).Select(Key));
    }

    /// <summary>
    /// Whether two different names look like one name and a slip of the finger. Names that differ in a number or in a
    /// closing letter ("Plot 1" and "Plot 2", "Barn A" and "Barn B") do not.
    /// </summary>
    public static bool LookAlike(string first, string second)
    {
        string a = Key(first),
            b = Key(second);
        int shorter = Math.Min(a.Length, b.Length);
        return a != b
            && shorter >= 4
            && Math.Abs(a.Length - b.Length) <= 2
            && a.Where(char.IsDigit).SequenceEqual(b.Where(char.IsDigit))
            && Label(first) == Label(second)
            && Distance(a, b) <= (shorter >= 12 ? 2 : 1);

        static string Label(string name) =>
            name.Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries) is [_, .., { Length: <= 2 } last]
                ? Key(last)
                : "";
    }

    /// <summary>
    /// The candidate that takes the fewest edits to reach, one that starts with the name going first; null where there
    /// is none.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string key = Key(name);
        return candidates.MinBy(candidate =>
            (
                !(key.Length > 2 && Key(candidate).StartsWith(key, StringComparison.Ordinal)),
                Distance(key, Key(candidate))
            )
        );
    }

    /// <summary>Beyond the Latin accents, a combining mark is so, as the vowels of Thai and Hindi are.</summary>
    private static bool IsPartOfSpelling(char mark) =>
        mark > '\u036F'
        && char.GetUnicodeCategory(mark) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>Insertions, deletions, substitutions and swaps of neighbours between two strings.</summary>
    private static int Distance(string a, string b)
    {
        int[] older = new int[b.Length + 1],
            previous = [.. Enumerable.Range(0, b.Length + 1)],
            current = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            current[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                current[j] = Math.Min(
                    Math.Min(previous[j], current[j - 1]) + 1,
                    previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    current[j] = Math.Min(current[j], older[j - 2] + 1);
                }
            }

            (older, previous, current) = (previous, current, older);
        }

        return previous[b.Length];
    }

    private static int CompareNaturally(string a, string b)
    {
        ReadOnlySpan<char> x = a,
            y = b;
        while (!x.IsEmpty && !y.IsEmpty)
        {
            int m = Digits(x),
                n = Digits(y),
                order;
            if (m > 0 && n > 0)
            {
                ReadOnlySpan<char> p = x[..m].TrimStart('0'),
                    q = y[..n].TrimStart('0');
                order = p.Length != q.Length ? p.Length - q.Length : p.SequenceCompareTo(q);
            }
            else
            {
                (m, n) = (1, 1);
                order = char.ToLowerInvariant(x[0]) - char.ToLowerInvariant(y[0]);
            }

            if (order != 0)
            {
                return order;
            }

            x = x[m..];
            y = y[n..];
        }

        return x.Length != y.Length ? x.Length - y.Length : string.CompareOrdinal(a, b);

        static int Digits(ReadOnlySpan<char> text)
        {
            int count = 0;
            while (count < text.Length && char.IsAsciiDigit(text[count]))
            {
                count++;
            }

            return count;
        }
    }
}
