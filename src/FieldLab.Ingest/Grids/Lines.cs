using System.Numerics;
using System.Runtime.CompilerServices;

namespace FieldLab.Ingest.Grids;

/// <summary>Lines of text as bytes. A line ends in LF, CRLF or a bare CR, and one file may mix them.</summary>
internal static class Lines
{
    private const byte Cr = (byte)'\r',
        Lf = (byte)'\n',
        Quote = (byte)'"';
    private const int MostLinesInACell = 30;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Count(ReadOnlySpan<byte> text)
    {
        int count = text.Count(Lf) + (text.IsEmpty || text[^1] == Lf ? 0 : 1),
            at = 0;
        if (!text.Contains(Cr))
        {
            return count;
        }

        for (; at + Vector<byte>.Count < text.Length; at += Vector<byte>.Count)
        {
            var bare = Vector.AndNot(
                Vector.Equals(new Vector<byte>(text[at..]), new Vector<byte>(Cr)),
                Vector.Equals(new Vector<byte>(text[(at + 1)..]), new Vector<byte>(Lf))
            );
            count += bare == Vector<byte>.Zero ? 0 : Vector.Sum(bare & Vector<byte>.One);
        }

        for (; at < text.Length - 1; at++)
        {
            count += text[at] == Cr && text[at + 1] != Lf ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// The length of the whole lines at the start of a buffer, ending outside quotes where it can; 0 if no line ends in
    /// it.
    /// </summary>
    public static int WholeLength(ReadOnlySpan<byte> buffer)
    {
        // The last byte is left out, since a CR there may be half of a CRLF.
        int last = buffer[..^1].LastIndexOfAny(Cr, Lf) + 1;
        last += last > 0 && buffer[last - 1] == Cr && buffer[last] == Lf ? 1 : 0;
        int end = last,
            quotes = buffer[..end].Count(Quote);
        for (int tries = 0; quotes % 2 == 1 && end > 0 && tries < MostLinesInACell; tries++)
        {
            int earlier = buffer[..end].TrimEnd("\r\n"u8).LastIndexOfAny(Cr, Lf) + 1;
            quotes -= buffer[earlier..end].Count(Quote);
            end = earlier;
        }

        return quotes % 2 == 0 && end > 0 ? end : last;
    }

    /// <summary>
    /// Turns the line breaks inside quoted cells into spaces, so that a line is a row. A quote that is never closed, or that the next
    /// full row seems to close, is a stray one and swallows nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void JoinQuotedBreaks(Span<byte> text, byte separator)
    {
        while (text.IndexOf(Quote) is >= 0 and var open)
        {
            int length = text[(open + 1)..].IndexOfAny(Quote, Cr, Lf);
            if (length < 0)
            {
                return;
            }

            int stop = open + 1 + length;
            if (text[stop] != Quote && ClosingQuote(text, open, separator) is > 0 and var close)
            {
                text[open..close].Replace(Cr, (byte)' ');
                text[open..close].Replace(Lf, (byte)' ');
                stop = close;
            }

            text = text[(stop + 1)..];
        }
    }

    private static int ClosingQuote(ReadOnlySpan<byte> text, int open, byte separator)
    {
        int close = open + 1 + text[(open + 1)..].IndexOf(Quote);
        while (close > open && close + 1 < text.Length && text[close + 1] == Quote)
        {
            close = text[(close + 2)..].IndexOf(Quote) is >= 0 and var next ? close + 2 + next : open;
        }

        bool opensCell = open == 0 || text[open - 1] == separator || text[open - 1] is Cr or Lf or Quote;
        bool closesCell =
            close > open && (close + 1 == text.Length || text[close + 1] == separator || text[close + 1] is Cr or Lf);
        if (!opensCell || !closesCell || Count(text[open..close]) > MostLinesInACell)
        {
            return -1;
        }

        int rowStart = text[..open].LastIndexOfAny(Cr, Lf) + 1,
            before = text[rowStart..open].Count(separator);
        int lastLine = text[..close].LastIndexOfAny(Cr, Lf) + 1;
        return before > 0 && text[lastLine..close].Count(separator) >= before && text[open..close].Count(separator) > 1
            ? -1
            : close;
    }
}
