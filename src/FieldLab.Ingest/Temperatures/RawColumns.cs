using System.Runtime.InteropServices;
using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest.Temperatures;

/// <summary>What a row's own cells say about where it is from.</summary>
internal sealed record RowLabel(string Site, string Channel, string Logger);

/// <summary>
/// The rows of a table of temperatures as parallel columns. Each step works in place, since there may be tens of
/// millions.
/// </summary>
internal sealed class RawColumns
{
    private const int MostLabels = 100_000;

    public RawColumns(int rows, int channels, bool labelled)
    {
        Times = new DateTime[rows];
        Rows = GC.AllocateUninitializedArray<int>(rows);
        Labels = labelled ? new int[rows] : null;
        (Values, Flags) = (new double[channels][], new Quality[channels][]);
        for (int channel = 0; channel < channels; channel++)
        {
            (Values[channel], Flags[channel]) = (GC.AllocateUninitializedArray<double>(rows), new Quality[rows]);
        }
    }

    public int Count { get; private set; }

    /// <summary>Holds <see cref="Stamps"/> until the date order is settled.</summary>
    public DateTime[] Times { get; }

    public Span<Stamp> Stamps => MemoryMarshal.Cast<DateTime, Stamp>(Times.AsSpan(0, Count));

    /// <summary>The file's row numbers, from 1.</summary>
    public int[] Rows { get; }

    /// <summary>By channel; NaN where a channel has no value.</summary>
    public double[][] Values { get; }

    public Quality[][] Flags { get; }

    /// <summary>
    /// Places in <see cref="LabelTexts"/>; null where the table has no column of sites, channels or loggers.
    /// </summary>
    public int[]? Labels { get; private set; }

    public List<RowLabel> LabelTexts { get; } = [];

    public int AddLabel(RowLabel label, Origin table)
    {
        LabelTexts.Add(
            LabelTexts.Count < MostLabels
                ? label
                : throw InputLimits.Exceeded(table, $"{MostLabels:N0} sites and channels in a file")
        );
        return LabelTexts.Count - 1;
    }

    /// <summary>Gives each row a new label, made from its old one and from a code of its own.</summary>
    public void Relabel(int[] codes, Func<RowLabel, int, RowLabel> combine, Origin table)
    {
        List<RowLabel> old = Labels is null ? [new RowLabel("", "", "")] : [.. LabelTexts];
        Dictionary<(int Label, int Code), int> made = [];
        Labels ??= new int[Times.Length];
        LabelTexts.Clear();
        for (int row = 0; row < Count; row++)
        {
            var key = (Labels[row], codes[row]);
            if (!made.TryGetValue(key, out int label))
            {
                label = AddLabel(combine(old[Labels[row]], codes[row]), table);
                made[key] = label;
            }

            Labels[row] = label;
        }
    }

    /// <summary>Keeps the first rows, and closes up those that hold nothing.</summary>
    public void Compact(int rows)
    {
        Count = Math.Min(rows, Times.Length);
        DropEmpty();
    }

    /// <summary>Closes up the rows whose time is the default.</summary>
    public void DropEmpty()
    {
        var times = MemoryMarshal.Cast<DateTime, long>(Times.AsSpan(0, Count));
        int kept = 0;
        for (int from = 0; times[from..].IndexOfAnyExcept(0) is >= 0 and var gap; )
        {
            from += gap;
            int length = times[from..].IndexOf(0) is >= 0 and var end ? end : times.Length - from;
            if (from > kept)
            {
                Move(from, kept, length);
            }

            (from, kept) = (from + length, kept + length);
        }

        Count = kept;
    }

    private void Move(int from, int to, int length)
    {
        foreach (var column in (Array?[])[Times, Rows, Labels, .. Values, .. Flags])
        {
            if (column is not null)
            {
                Array.Copy(column, from, column, to, length);
            }
        }
    }
}
