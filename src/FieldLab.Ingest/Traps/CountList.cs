using System.Collections;
using FieldLab.Domain;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Counts at a quarter of the size of their records. A sheet with a column for each species can hold twelve million,
/// so each record is made when it is asked for.
/// </summary>
internal sealed class CountList : IReadOnlyList<TrapCount>
{
    private const int ChunkSize = 1 << 14;

    private readonly List<List<Entry>> chunks = [];
    private readonly Numbered<Source> sources = new();
    private readonly Numbered<string> species = new();
    private readonly HashSet<int> unreadable = [];

    public int Count { get; private set; }

    public TrapCount this[int index]
    {
        get
        {
            var entry = chunks[index / ChunkSize][index % ChunkSize];
            var source = sources[entry.Source];
            double? count = double.IsNaN(entry.Count) ? null : entry.Count;
            double? days = double.IsNaN(entry.Days) ? null : entry.Days;
            var origin = new Origin(source.File, source.Sheet, entry.Row);
            return new TrapCount(source.Site, source.Trap, entry.Date, species[entry.Species], count, days, origin)
            {
                Unreadable = unreadable.Contains(index),
                Portion = source.Portion,
                Latitude = source.Latitude,
                Longitude = source.Longitude,
            };
        }
    }

    public static IReadOnlyList<TrapCount> Of(IEnumerable<TrapCount> counts)
    {
        CountList list = [.. counts];
        return list;
    }

    public void Add(TrapCount count)
    {
        if (Count % ChunkSize == 0)
        {
            chunks.Add([]);
        }

        if (count.Unreadable)
        {
            unreadable.Add(Count);
        }

        var (file, sheet, row) = count.Origin;
        var source = new Source(count.Site, count.Trap, count.Latitude, count.Longitude, count.Portion, file, sheet);
        double caught = count.Count ?? double.NaN;
        double days = count.Days ?? double.NaN;
        chunks[^1].Add(new Entry(caught, days, sources.Of(source), species.Of(count.Species), count.Date, row));
        Count++;
    }

    public IEnumerator<TrapCount> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
        {
            yield return this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>NaN stands for no count, or no days.</summary>
    private readonly record struct Entry(double Count, double Days, int Source, int Species, DateOnly Date, int Row);

    /// <summary>What many counts share.</summary>
    private sealed record Source(
        string Site,
        string Trap,
        double? Latitude,
        double? Longitude,
        string Portion,
        string File,
        string? Sheet
    )
    {
        public override int GetHashCode() => HashCode.Combine(Site, Trap, Latitude, Longitude);
    }

    private sealed class Numbered<T>
        where T : class
    {
        private readonly Dictionary<T, int> numbers = [];
        private readonly List<T> values = [];
        private int latest;

        public T this[int number] => values[number];

        /// <summary>A value is most often the one before, which then needs no hashing.</summary>
        public int Of(T value)
        {
            bool isLatest = values.Count > 0 && values[latest].Equals(value);
            if (!isLatest && !numbers.TryGetValue(value, out latest))
            {
                latest = values.Count;
                numbers[value] = latest;
                values.Add(value);
            }

            return latest;
        }
    }
}
