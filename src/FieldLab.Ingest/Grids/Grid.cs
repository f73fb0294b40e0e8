using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using CsvHelper;
using FieldLab.Domain;

namespace FieldLab.Ingest.Grids;

/// <summary>Whole rows of a grid that can be parsed without the rest. Rows count from 0.</summary>
internal sealed record Block(long Offset, int Length, int FirstRow, int Rows, List<int> ExampleRows);

/// <summary>
/// Rows of cells, kept as delimited bytes. A text file is read where it lies; every other source is first rewritten into this form
/// by a <see cref="GridWriter"/>, so that there is one way to read.
/// </summary>
internal sealed class Grid
{
    /// <summary>
    /// Stands in a cell that is merged with the number above it: a label to repeat, but not a count to add again.
    /// </summary>
    public const string Ditto = "〃";

    private const int HeadRows = 400;
    private readonly Stream bytes;
    private readonly Encoding legacy;
    private readonly CsvReaderOptions csv;
    private List<Block>? blocks;

    public Grid(Origin origin, string description, Stream bytes, char separator, Encoding legacy)
    {
        (Origin, Description, Separator, this.bytes, this.legacy) = (origin, description, separator, bytes, legacy);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(InputLimits.LineBytes);
        var first = NextBlock(buffer, 0, 0);
        csv = new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            AllowLineBreaksInQuotes = false,
            TrimWhitespace = buffer.AsSpan(0, first.Length).IndexOf([(byte)separator, (byte)' ', (byte)'"']) >= 0,
            WhitespaceCharacters = " ",
        };
        using (var reader = CsvReader.Create(buffer.AsMemory(0, first.Length), csv))
        {
            while (Head.Count < HeadRows && reader.Read())
            {
                Head.Add(Cells(reader));
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    public Origin Origin { get; }

    /// <summary>For the receipt: "comma-separated text".</summary>
    public string Description { get; }

    public char Separator { get; }

    /// <summary>The first rows, from which the layout is found.</summary>
    public List<string[]> Head { get; } = [];

    public int RowCount => Blocks is [.., var last] ? last.FirstRow + last.Rows : 0;

    /// <summary>The rows that were a blank sheet's examples, and now read as blank.</summary>
    public IEnumerable<int> Examples =>
        Blocks.SelectMany(block => block.ExampleRows.Select(row => block.FirstRow + row));

    private List<Block> Blocks => blocks ??= FindBlocks();

    /// <summary>Where rows were rearranged, the row of the file that each came from.</summary>
    public List<int>? SourceRows { get; set; }

    public Origin At(int row) => Origin with { Row = (SourceRows?.ElementAtOrDefault(row) ?? row) + 1 };

    /// <summary>Hands every block to a parser, on all cores and in no fixed order.</summary>
    public void Scan(Action<Block, CsvReader> parse)
    {
        var waiting = new ConcurrentQueue<Block>(Blocks);
        void Work()
        {
            while (waiting.TryDequeue(out var block))
            {
                Parse(block, parse);
            }
        }

        var helpers = new List<Task>();
        while (helpers.Count + 1 < Math.Min(Blocks.Count, Environment.ProcessorCount))
        {
            helpers.Add(Task.Run(Work));
        }

        try
        {
            Work();
        }
        finally
        {
            // Whatever happens, no thread may still be reading the stream once the caller has it back.
            waiting.Clear();
            Task.WhenAll(helpers).GetAwaiter().GetResult();
        }
    }

    /// <summary>Every row as text, in order.</summary>
    public List<string[]> ReadAll()
    {
        var rows = new List<string[]>();
        var known = new HashSet<string>();
        long cells = 0;
        Blocks.ForEach(block => Parse(block, (_, reader) =>
            {
                while (reader.Read())
                {
                    string[] row = Cells(reader);
                    row = row[..(Array.FindLastIndex(row, cell => cell.Length > 0) + 1)];
                    cells += Math.Max(row.Length, 1);
                    rows.Add(
                        cells <= InputLimits.SheetCells
                            ? Array.ConvertAll(row, Shared)
                            : throw InputLimits.Exceeded(Origin, $"{InputLimits.SheetCells:N0} cells in a sheet")
                    );
                }
            }));
        return rows;

        string Shared(string cell) =>
            known.TryGetValue(cell, out string? same) || (known.Count < 100_000 && !known.Add(cell)) ? same! : cell;
    }

    public string[] Cells(CsvReader reader)
    {
        for (int column = InputLimits.Columns; column < reader.FieldCount; column++)
        {
            if (!reader.GetSpan(column).IsEmpty)
            {
                throw InputLimits.Exceeded(Origin, $"{InputLimits.Columns:N0} columns");
            }
        }

        string[] cells = new string[Math.Min(reader.FieldCount, InputLimits.Columns)];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = Text(reader.GetSpan(column));
        }

        return cells;
    }

    public string Text(ReadOnlySpan<byte> cell) => TextDecoding.Cell(cell, legacy);

    private void Parse(Block block, Action<Block, CsvReader> parse)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(InputLimits.LineBytes);
        lock (bytes)
        {
            bytes.Position = block.Offset;
            bytes.ReadExactly(buffer, 0, block.Length);
        }

        Lines.JoinQuotedBreaks(buffer.AsSpan(0, block.Length), (byte)Separator);
        if (block.ExampleRows.Count > 0)
        {
            ExampleRows.Wipe(buffer.AsSpan(0, block.Length));
        }

        using (var reader = CsvReader.Create(buffer.AsMemory(0, block.Length), csv))
        {
            parse(block, reader);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    private List<Block> FindBlocks()
    {
        var found = new List<Block>();
        byte[] buffer = ArrayPool<byte>.Shared.Rent(InputLimits.LineBytes);
        for (
            var block = NextBlock(buffer, 0, 0);
            block.Length > 0;
            block = NextBlock(buffer, block.Offset + block.Length, block.FirstRow + block.Rows)
        )
        {
            found.Add(
                block.FirstRow + block.Rows <= InputLimits.Rows
                    ? block
                    : throw InputLimits.Exceeded(Origin, $"{InputLimits.Rows:N0} rows")
            );
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return found;
    }

    private Block NextBlock(byte[] buffer, long offset, int firstRow)
    {
        bytes.Position = offset;
        var text = buffer.AsSpan(
            0,
            bytes.ReadAtLeast(buffer.AsSpan(0, InputLimits.LineBytes), InputLimits.LineBytes, throwOnEndOfStream: false)
        );
        if (text.Length == InputLimits.LineBytes)
        {
            text = Lines.WholeLength(text) is > 0 and var whole
                ? text[..whole]
                : throw InputLimits.Exceeded(At(firstRow), $"{InputLimits.Megabytes(InputLimits.LineBytes)} in a line");
        }

        Lines.JoinQuotedBreaks(text, (byte)Separator);
        int rows = Lines.Count(text);
        return new Block(offset, text.Length, firstRow, rows, ExampleRows.Wipe(text));
    }
}
