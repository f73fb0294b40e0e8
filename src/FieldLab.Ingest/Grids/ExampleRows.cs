namespace FieldLab.Ingest.Grids;

/// <summary>
/// The example rows of the blank sheets, which crews may leave in. Each starts with a mark, and is wiped before any
/// reader sees it.
/// </summary>
internal static class ExampleRows
{
    public const string Mark = "(example)";

    private static readonly byte[] MarkBytes = System.Text.Encoding.UTF8.GetBytes(Mark);

    /// <summary>Turns each such line into spaces, and gives the lines' places in the text, counting from 0.</summary>
    public static List<int> Wipe(Span<byte> text)
    {
        List<int> wiped = [];
        if (!text.Contains(MarkBytes[0]))
        {
            return wiped;
        }

        for (
            int from = 0, line = 0, counted = 0;
            text[from..].IndexOf(MarkBytes) is >= 0 and var found;
            from += found + Mark.Length
        )
        {
            int start = from + found > 0 && text[from + found - 1] == '"' ? from + found - 1 : from + found;
            if (start == 0 || text[start - 1] is (byte)'\r' or (byte)'\n')
            {
                wiped.Add(line += Lines.Count(text[counted..start]));
                counted = start;
                text.Slice(
                        start,
                        text[start..].IndexOfAny("\r\n"u8) is >= 0 and var length ? length : text.Length - start
                    )
                    .Fill((byte)' ');
            }
        }

        return wiped;
    }
}
