using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CsvHelper;
using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Parses the rows of a table of temperatures straight from bytes into columns, a block at a time on all cores. Row i
/// of the table goes to place i, so blocks need no order; an ordinary row makes no string.
/// </summary>
internal sealed class RowScanner
{
    private readonly Grid grid;
    private readonly Layout layout;
    private readonly TimeColumns time;
    private readonly TemperatureColumn[] columns;
    private readonly double[] missingNumbers;
    private readonly int[] labelColumns;
    private readonly int unitColumn,
        flagColumn,
        width,
        splitFirst,
        splitCount;
    private readonly bool needsText;
    private readonly bool hasCodeAfterComma;
    private readonly FlagColumn?[] verdicts;
    private readonly Dictionary<string, int> labelIds = [];
    private readonly RawColumns raw;
    private readonly OddRows odd;

    private RowScanner(Grid grid, Layout layout, TimeColumns time, TemperatureColumn[] columns)
    {
        (this.grid, this.layout, this.time, this.columns) = (grid, layout, time, columns);
        missingNumbers =
        [
            .. (layout.Format?.Missing ?? []).Select(mark =>
                Numbers.TryParse(mark, out double number) ? number : double.NaN
            ),
        ];
        labelColumns = Array.ConvertAll([ColumnRole.Site, ColumnRole.Channel, ColumnRole.Logger], role =>
            layout
                .Header.All(role)
                .FindAll(column =>
                    !layout.Temperatures.Exists(temperature => temperature.Column == column)
                    && Array.IndexOf(time.Columns, column) < 0
                )
                is [var first, ..]
                ? first
                : -1
        );
        (unitColumn, flagColumn, width) = (
            layout.Header.Find(ColumnRole.Unit),
            layout.Header.Find(ColumnRole.Flag),
            layout.Header.Count
        );
        (splitFirst, splitCount) = layout.SplitNumbers;
        hasCodeAfterComma = ServiceRules.HasCodeAfterComma(layout);
        needsText = unitColumn >= 0 || splitCount > 0 || hasCodeAfterComma;
        verdicts = Array.ConvertAll(columns, column => ServiceRules.FlagsOf(layout, column));
        int rows = Math.Max(0, grid.RowCount - layout.FirstRow);
        raw =
            (long)rows * columns.Length <= InputLimits.Readings
                ? new RawColumns(rows, columns.Length, labelled: Array.Exists(labelColumns, column => column >= 0))
                : throw InputLimits.Exceeded(grid.Origin, $"{InputLimits.Readings:N0} readings in a file");
        odd = new OddRows(grid, layout, time);
    }

    public static RawColumns Scan(
        Grid grid,
        Layout layout,
        TimeColumns time,
        TemperatureColumn[] columns,
        FileContext file
    )
    {
        var findings = file.Findings;
        var scanner = new RowScanner(grid, layout, time, columns);
        grid.Scan(scanner.ScanBlock);
        if (scanner.splitCount > 0)
        {
            findings.Note(
                grid.Origin,
                "Commas part the cells and mark the decimals too, so numbers such as 17,97 were put together again."
            );
        }

        scanner.raw.Compact(scanner.odd.Report(file) - layout.FirstRow);
        return scanner.raw;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanBlock(Block block, CsvReader reader)
    {
        var stamps = MemoryMarshal.Cast<DateTime, Stamp>(raw.Times.AsSpan());
        var times = new StampReader(time);
        var memory = new BlockMemory();
        double[][] values = raw.Values;
        bool labelled =
                flagColumn >= 0 || raw.Labels is not null || Array.Exists(verdicts, verdict => verdict is not null),
            needsClock = time.Clock >= 0 && !layout.IsDaily;
        for (
            int index = block.FirstRow - layout.FirstRow, end = index + block.Rows;
            index < end && reader.Read();
            index++
        )
        {
            if (
                index < 0
                || !(times.TryRead(reader, out var stamp) || odd.TryRescue(reader, index + layout.FirstRow, out stamp))
            )
            {
                continue;
            }

            bool any = false;
            for (int channel = 0; channel < values.Length; channel++)
            {
                any |= !double.IsNaN(values[channel][index] = ReadValue(reader, index, channel, memory));
            }

            if (any && needsClock && !stamp.HasClock)
            {
                odd.AddUntimed(index + layout.FirstRow);
            }
            else if (any)
            {
                stamps[index] = stamp;
                raw.Rows[index] = layout.FirstRow + index + 1;
                if (labelled)
                {
                    ReadLabels(reader, index, memory);
                }
            }
        }
    }

    /// <summary>The number as written, in its column's unit; NaN where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ReadValue(CsvReader reader, int index, int channel, BlockMemory memory)
    {
        var cell = reader.GetSpan(columns[channel].Column);
        int length = Numbers.Read(cell, out double value);
        if (length == 0 || length < cell.Length || needsText || (reader.FieldCount > width && double.IsInteger(value)))
        {
            value = cell.IsEmpty && splitCount == 0 ? double.NaN : ReadUnusualValue(reader, index, channel, memory);
        }

        foreach (double mark in missingNumbers)
        {
            value = value == mark ? double.NaN : value;
        }

        return value;
    }

    private double ReadUnusualValue(CsvReader reader, int index, int channel, BlockMemory memory)
    {
        var column = columns[channel];
        string? cell = CellOf(reader, column.Column);
        if (cell is null)
        {
            odd.AddLongRow(index + layout.FirstRow);
            return double.NaN;
        }

        cell = hasCodeAfterComma ? cell.Split(',')[0] : cell;
        if (!Numbers.TryParse(cell, out double value, out string rest))
        {
            return
                Numbers.IsMissing(cell)
                || layout.Format?.Missing.Contains(cell, StringComparer.OrdinalIgnoreCase) == true
                ? double.NaN
                : odd.AddBadValue(reader, index + layout.FirstRow, column, cell);
        }

        // Weather services put one of these marks after a value that is estimated or in doubt.
        bool doubted = rest is "s" or "*" or "E" or "#";
        raw.Flags[channel][index] |= doubted ? Quality.Suspect : Quality.Good;
        string unitText =
            rest.Length > 0 && !doubted && rest is not ("°" or "º") ? rest
            : unitColumn >= 0 ? grid.Text(reader.GetSpan(unitColumn))
            : "";
        var unit = memory.UnitOf(unitText);
        if (unitText.Length == 0 || (unit is not null && unit == column.Unit))
        {
            return value;
        }

        if (unit is not null && column.Unit is not null)
        {
            return column.Unit.FromCelsius(unit.ToCelsius(value));
        }

        // A column of units may hold rows of humidity or wind among the temperatures.
        bool otherQuantity = rest.Length == 0 && unitText.AsSpan().ContainsAny('%', '/');
        return otherQuantity
            ? double.NaN
            : odd.AddBadValue(reader, index + layout.FirstRow, column, rest.Length > 0 ? cell : $"{cell} {unitText}");
    }

    /// <summary>
    /// The text of a value, put together again where a decimal comma has cut it in two. Null where that may have
    /// happened but cannot be undone.
    /// </summary>
    private string? CellOf(CsvReader reader, int column)
    {
        int extra = reader.FieldCount - width;
        if (splitCount > 0 && column >= splitFirst && extra == splitCount)
        {
            int at = column + Math.Min(column - splitFirst, splitCount);
            string whole = grid.Text(reader.GetSpan(at));
            return whole.Length > 0 && column < splitFirst + splitCount
                ? $"{whole}.{grid.Text(reader.GetSpan(at + 1))}"
                : whole;
        }

        string cell = grid.Text(reader.GetSpan(column));
        bool cut =
            splitCount > 0
                ? extra != 0
                : grid.Separator == ','
                    && extra > 0
                    && int.TryParse(reader.GetSpan(column + 1), out _)
                    && !reader.GetSpan(reader.FieldCount - 1).IsEmpty;
        return
            cut
            && int.TryParse(cell, out _)
            && (splitCount > 0 || int.TryParse(reader.GetSpan(reader.FieldCount - 1), out _))
            ? null
            : cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLabels(CsvReader reader, int index, BlockMemory memory)
    {
        if (flagColumn >= 0 && reader.GetSpan(flagColumn) is { Length: > 4 } flags)
        {
            var quality = memory.QualityOf(grid.Text(flags));
            foreach (var channel in raw.Flags)
            {
                channel[index] |= quality;
            }
        }

        for (int channel = 0; channel < verdicts.Length; channel++)
        {
            if (verdicts[channel] is { } verdict)
            {
                raw.Flags[channel][index] |= verdict.Verdict(grid.Text(reader.GetSpan(verdict.Column)));
            }
        }

        bool same = memory.Label >= 0;
        for (int i = 0; same && i < labelColumns.Length; i++)
        {
            same = labelColumns[i] < 0 || reader.GetSpan(labelColumns[i]).SequenceEqual(memory.LabelBytes[i]);
        }

        if (raw.Labels is { } labels)
        {
            labels[index] = same ? memory.Label : FindLabel(reader, memory);
        }
    }

    private int FindLabel(CsvReader reader, BlockMemory memory)
    {
        memory.LabelBytes = Array.ConvertAll(labelColumns, column =>
            column < 0 ? [] : reader.GetSpan(column).ToArray()
        );
        string[] texts = Array.ConvertAll(memory.LabelBytes, bytes => grid.Text(bytes));
        lock (labelIds)
        {
            memory.Label = labelIds.TryAdd(string.Join('\n', texts), labelIds.Count)
                ? raw.AddLabel(new RowLabel(texts[0], texts[1], texts[2]), grid.Origin)
                : labelIds[string.Join('\n', texts)];
        }

        return memory.Label;
    }

    /// <summary>
    /// What the rows of one block have already worked out, since neighbours mostly share their labels and units.
    /// </summary>
    private sealed class BlockMemory
    {
        private readonly Dictionary<string, Degrees?> units = [];
        private readonly Dictionary<string, Quality> qualities = [];

        public int Label { get; set; } = -1;

        public byte[][] LabelBytes { get; set; } = [];

        public Degrees? UnitOf(string text) =>
            units.TryGetValue(text, out var unit) ? unit : units[text] = Degrees.OfCell(text);

        public Quality QualityOf(string text) =>
            qualities.TryGetValue(text, out var quality) ? quality : qualities[text] = QualityExtensions.Parse(text);
    }
}
