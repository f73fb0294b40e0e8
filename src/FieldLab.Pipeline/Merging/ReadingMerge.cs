using System.Runtime.CompilerServices;
using FieldLab.Domain;

namespace FieldLab.Pipeline.Merging;

/// <summary>
/// Joins the downloads of one channel into one ascending series. Readings that several files share count once; where
/// files differ, the more recent is used, flagged and reported.
/// </summary>
internal static class ReadingMerge
{
    /// <summary>Two exports of one reading, in other units or with fewer decimals, differ by less than this.</summary>
    public const double SameWithinC = 0.06;

    /// <summary>
    /// Overlapping downloads of one logger hand over once. More than this are two loggers side by side.
    /// </summary>
    private const int MostHandovers = 10;

    /// <summary>Merges series given from the least to the most prevailing.</summary>
    public static ReadingSeries Apply(IReadOnlyList<(FileVersion File, ReadingSeries Series)> files, MergeLog log)
    {
        if (files.Count == 1 && Ascends(files[0].Series.Times.Span))
        {
            return files[0].Series;
        }

        if (EndToEnd([.. files.Select(file => file.Series)]) is { } joined)
        {
            return joined;
        }

        var entries = InOrder(files);
        var merged = new List<Entry>(entries.Length);
        Dictionary<(int Used, int Other), Conflict> conflicts = [];
        int start = 0;
        while (start < entries.Length)
        {
            int end = EndOfTime(entries, start);
            if (end == start + 1)
            {
                merged.Add(entries[start]);
            }
            else
            {
                Settle(entries[start..end], merged, conflicts);
            }

            start = end;
        }

        foreach (var ((used, other), conflict) in conflicts)
        {
            log.AddConflict(files[used].File, files[other].File, conflict.Count, conflict.Example);
        }

        ReportInterleaving(merged, files, log);
        return files[0].Series with
        {
            Times = merged.Select(entry => entry.Reading.Time).ToArray(),
            Celsius = merged.Select(entry => entry.Reading.Celsius).ToArray(),
            Flags = merged.Select(entry => entry.Reading.Quality).ToArray(),
            Rows = default,
        };
    }

    /// <summary>
    /// Downloads that follow one another are only copied. Null where any overlap or are out of order.
    /// </summary>
    private static ReadingSeries? EndToEnd(List<ReadingSeries> downloads)
    {
        List<ReadingSeries> inOrder = [.. downloads.OrderBy(series => series[0].Time)];
        bool areApart = inOrder.Zip(inOrder.Skip(1)).All(pair => pair.First.Times.Span[^1] < pair.Second[0].Time);
        if (!areApart || !inOrder.TrueForAll(series => Ascends(series.Times.Span)))
        {
            return null;
        }

        return downloads[0] with
        {
            Times = Joined(series => series.Times),
            Celsius = Joined(series => series.Celsius),
            Flags = Joined(series => series.Flags),
            Rows = default,
        };

        T[] Joined<T>(Func<ReadingSeries, ReadOnlyMemory<T>> column)
        {
            T[] whole = GC.AllocateUninitializedArray<T>(inOrder.Sum(series => series.Count));
            int filled = 0;
            foreach (var series in inOrder)
            {
                column(series).CopyTo(whole.AsMemory(filled));
                filled += series.Count;
            }

            return whole;
        }
    }

    /// <summary>All readings by time, then from the most prevailing file, then in file order.</summary>
    private static Entry[] InOrder(IReadOnlyList<(FileVersion File, ReadingSeries Series)> files)
    {
        var entries = new Entry[files.Sum(file => file.Series.Count)];
        int filled = 0;
        foreach (var (source, (_, series)) in files.Index())
        {
            for (int index = 0; index < series.Count; index++)
            {
                entries[filled++] = new Entry(series[index], source, index);
            }
        }

        Array.Sort(entries);
        return entries;
    }

    /// <summary>The index after the last entry that has the time of the one at <paramref name="start"/>.</summary>
    private static int EndOfTime(Entry[] entries, int start)
    {
        int end = start + 1;
        while (end < entries.Length && entries[end].Reading.Time == entries[start].Reading.Time)
        {
            end++;
        }

        return end;
    }

    /// <summary>Keeps one file's readings of a time, with all but the first usable one marked as repeats.</summary>
    private static void Settle(Entry[] sameTime, List<Entry> merged, Dictionary<(int, int), Conflict> conflicts)
    {
        var usable = Array.FindAll(sameTime, entry => entry.Reading.Quality.IsUsable());
        var used = usable.FirstOrDefault(sameTime[0]);
        var mark = Quality.Good;
        foreach (var other in usable.DistinctBy(entry => entry.Source))
        {
            bool disagrees = Math.Abs(other.Reading.Celsius - used.Reading.Celsius) > SameWithinC;
            if (disagrees)
            {
                mark = Quality.Conflict;
                var pair = (used.Source, other.Source);
                var known = conflicts.GetValueOrDefault(pair) ?? new Conflict(0, Example(used.Reading, other.Reading));
                conflicts[pair] = known with { Count = known.Count + 1 };
            }
        }

        foreach (var entry in sameTime.Where(entry => entry.Source == used.Source))
        {
            var quality = entry.Reading.Quality | (entry.Index == used.Index ? mark : Quality.Repeated);
            merged.Add(entry with { Reading = entry.Reading with { Quality = quality } });
        }
    }

    private static string Example(Reading used, Reading other) =>
        $"{Wording.Time(used.Time)}: {used.Celsius:0.0#} °C against {other.Celsius:0.0#} °C";

    private static void ReportInterleaving(
        List<Entry> merged,
        IReadOnlyList<(FileVersion File, ReadingSeries Series)> files,
        MergeLog log
    )
    {
        var handovers = Enumerable
            .Range(1, merged.Count - 1)
            .Where(index => merged[index].Source > merged[index - 1].Source)
            .GroupBy(index => (To: merged[index].Source, From: merged[index - 1].Source));
        foreach (var pair in handovers)
        {
            var (file, series) = files[pair.Key.To];
            if (pair.Count() > MostHandovers && series.IsPrimary)
            {
                log.Add(
                    file,
                    Severity.Warning,
                    $"From {Wording.Time(merged[pair.First()].Reading.Time)} its readings alternate with those of "
                        + $"{files[pair.Key.From].File.Name}, at the same site. "
                        + "Both are used, so daily extremes span the two.",
                    "If they are different loggers, give each its own site name."
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Ascends(ReadOnlySpan<DateTime> times)
    {
        for (int index = 1; index < times.Length; index++)
        {
            if (times[index] <= times[index - 1])
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Conflict(int Count, string Example);

    /// <param name="Source">Its file's place in the list, so that a higher one prevails.</param>
    /// <param name="Index">Its place in its file.</param>
    private readonly record struct Entry(Reading Reading, int Source, int Index) : IComparable<Entry>
    {
        public int CompareTo(Entry other)
        {
            if (Reading.Time != other.Reading.Time)
            {
                return Reading.Time.CompareTo(other.Reading.Time);
            }

            return Source != other.Source ? other.Source.CompareTo(Source) : Index.CompareTo(other.Index);
        }
    }
}
