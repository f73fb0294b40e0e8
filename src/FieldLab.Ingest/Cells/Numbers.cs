using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace FieldLab.Ingest.Cells;

/// <summary>
/// Numbers as loggers and people write them: a point or a comma for decimals, and perhaps a unit after.
/// </summary>
internal static class Numbers
{
    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static bool TryParse(string text, out double value) =>
        TryParse(text, out value, out string rest) && rest.Length == 0;

    /// <summary>Reads the number that starts a text, and gives what follows it.</summary>
    public static bool TryParse(string text, out double value, out string rest)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text.TrimStart('\'').Replace('−', '-').Replace('–', '-'));
        int length = Read(bytes, out value);
        rest = Encoding.UTF8.GetString(bytes.AsSpan(length)).Trim();
        return length > 0;
    }

    /// <summary>
    /// Reads the number that starts a span, after any spaces. Gives the bytes taken, or 0 where there is no number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Read(ReadOnlySpan<byte> text, out double value)
    {
        int at = 0;
        bool negative = false;
        if (!text.IsEmpty && text[0] < '0')
        {
            at = text.Length - text.TrimStart((byte)' ').Length;
            negative = at < text.Length && text[at] == '-';
            at += negative || (at < text.Length && text[at] == '+') ? 1 : 0;
        }

        long whole = 0;
        int digits = AddDigits(text, ref at, ref whole),
            decimals = 0;
        if ((uint)at < (uint)text.Length && text[at] is (byte)'.' or (byte)',')
        {
            at++;
            decimals = AddDigits(text, ref at, ref whole);
            digits += decimals;
        }

        if (digits is 0 or > 15 || (at + 1 < text.Length && (text[at] | 0x20) == 'e'))
        {
            value = 0;
            return digits == 0 ? 0 : ReadLong(text, at, out value);
        }

        // Both numbers are exact as doubles, so their quotient is the correctly rounded value.
        value = (negative ? -whole : whole) / PowersOfTen[decimals];
        return at;
    }

    /// <summary>Whether a cell is empty or holds one of the usual marks for no value.</summary>
    public static bool IsMissing(string cell) =>
        cell.AsSpan().Trim("-–—*.?/ ").IsEmpty
        || (
            cell.Length <= 8
            && cell.ToLowerInvariant()
                is "na"
                    or "n/a"
                    or "n.a."
                    or "#n/a"
                    or "nan"
                    or "-nan"
                    or "null"
                    or "missing"
                    or "m"
                    or "nd"
                    or "n.d."
                    or "no data"
                    or Grids.Grid.Ditto
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AddDigits(ReadOnlySpan<byte> text, ref int at, ref long number)
    {
        int start = at;
        for (uint digit; (uint)at < (uint)text.Length && (digit = (uint)(text[at] - '0')) <= 9; at++)
        {
            number = (number * 10) + digit;
        }

        return at - start;
    }

    private static int ReadLong(ReadOnlySpan<byte> text, int end, out double value)
    {
        if (end + 1 < text.Length && (text[end] | 0x20) == 'e')
        {
            int first = text[end + 1] is (byte)'+' or (byte)'-' ? end + 2 : end + 1;
            int digits = text[first..].IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var stop
                ? stop
                : text.Length - first;
            end = digits > 0 ? first + digits : end;
        }

        return
            double.TryParse(
                Encoding.ASCII.GetString(text[..end]).Replace(',', '.'),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out value
            ) && double.IsFinite(value)
            ? end
            : 0;
    }
}
