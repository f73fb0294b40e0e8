using System.Runtime.CompilerServices;
using FieldLab.Domain;

namespace FieldLab.Ingest;

/// <summary>What a file holds, in the few figures that its crew can check from memory.</summary>
internal static class Glances
{
    public static string Of(FieldData data) => string.Join("; ", data.Kinds().Select(kind => Of(kind, data)));

    private static string Of(DataKind kind, FieldData data) =>
        kind switch
        {
            DataKind.Readings => Readings(data.Readings),
            DataKind.Daily => Days(data),
            DataKind.TrapCounts => Catches(data.TrapCounts),
            DataKind.CarcassSamples => Samples(data.CarcassSamples),
            DataKind.Rearing => Rearing(data.Rearing),
            DataKind.Dispersal => Dispersal(data.Dispersal),
            _ => $"{Wording.Count(data.CountOf(kind), "record")} of {Names.Of(kind).Replace('-', ' ')}",
        };

    private static string Catches(IReadOnlyList<TrapCount> counts)
    {
        Dictionary<(string Site, string Trap), int> traps = [];
        HashSet<(int Trap, DateOnly Date)> visits = [];
        HashSet<string> species = [];
        double total = 0;
        foreach (var count in counts.Where(count => count.Count is not null))
        {
            traps.TryAdd((count.Site, count.Trap), traps.Count);
            visits.Add((traps[(count.Site, count.Trap)], count.Date));
            species.Add(count.Species);
            total += count.Count!.Value;
        }

        if (visits.Count == 0)
        {
            return "only lost samples";
        }

        int sites = traps.Keys.DistinctBy(trap => trap.Site).Count();
        string places = Wording.Count(traps.Count, "trap") + (sites > 1 ? $" at {sites:N0} sites" : "");
        string insects = $"{total:#,0.##} {(total == 1 ? "insect" : "insects")}";
        string kinds = species.Count > 1 ? $" of {species.Count:N0} kinds" : "";
        string span = Wording.Period(visits.Min(visit => visit.Date), visits.Max(visit => visit.Date));
        return $"{places}, {Wording.Count(visits.Count, "visit")}, {insects}{kinds}, {span}";
    }

    private static string Readings(IReadOnlyList<ReadingSeries> all)
    {
        var extent = new Extent();
        List<ReadingSeries> used = [.. all.Where(series => series.IsPrimary)];
        used.ForEach(extent.Add);
        string series = Wording.Count(used.Count, "series", "series");
        return $"{series}, {Wording.Count(used.Sum(one => (long)one.Count), "reading")}, {extent}";
    }

    private static string Days(FieldData data)
    {
        var extent = new Extent();
        foreach (var day in data.Daily.Where(day => day.Quality.IsUsable()))
        {
            extent.Add(day.Date, day.MinC);
            extent.Add(day.Date, day.MaxC);
        }

        foreach (var half in data.LoneExtremes.Where(half => half.Quality.IsUsable()))
        {
            extent.Add(half.Date, half.Celsius);
        }

        var sites = data.Daily.Select(day => day.Site).Union(data.LoneExtremes.Select(half => half.Site));
        string days = Wording.Count(data.CountOf(DataKind.Daily), "day");
        return $"{Wording.Count(sites.Count(), "series", "series")}, {days}, {extent}";
    }

    private static string Samples(IReadOnlyList<CarcassSample> samples)
    {
        string cases = Wording.Count(samples.DistinctBy(sample => sample.Case).Count(), "case");
        int collections = samples.DistinctBy(sample => (sample.Case, sample.Time)).Count();
        string insects = Wording.Count(samples.Sum(sample => (long)(sample.Count ?? 0)), "insect");
        var dates = samples.Select(sample => DateOnly.FromDateTime(sample.Time)).ToList();
        return $"{cases}, {Wording.Count(collections, "collection")}, {insects}, "
            + Wording.Period(dates.Min(), dates.Max());
    }

    private static string Rearing(IReadOnlyList<RearingRecord> records)
    {
        string stages = Wording.Count(records.DistinctBy(record => record.Stage).Count(), "stage");
        int temperatures = records.DistinctBy(record => record.TemperatureC).Count();
        return $"{stages}, {Wording.Count(temperatures, "temperature")}, "
            + $"{records.Min(record => record.MeanHours):0.#} to {records.Max(record => record.MeanHours):0.#} hours";
    }

    private static string Dispersal(IReadOnlyList<DispersalCount> counts) =>
        $"{counts.Sum(count => count.Count):#,0.##} insects, "
        + $"{counts.Min(count => count.From):0.###} to {counts.Max(count => count.To):0.###} {counts[0].Unit}";

    /// <summary>The first and last day, and the lowest and highest temperature, of what it is given.</summary>
    private sealed class Extent
    {
        private DateOnly first = DateOnly.MaxValue;
        private DateOnly last = DateOnly.MinValue;
        private double lowest = double.MaxValue;
        private double highest = double.MinValue;

        public void Add(DateOnly date, double celsius)
        {
            first = date < first ? date : first;
            last = date > last ? date : last;
            lowest = Math.Min(lowest, celsius);
            highest = Math.Max(highest, celsius);
        }

        /// <summary>A series may have millions of readings, so this is one plain pass.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(ReadingSeries series)
        {
            var times = series.Times.Span;
            var values = series.Celsius.Span;
            var flags = series.Flags.Span;
            (long start, long end) = (long.MaxValue, long.MinValue);
            (double low, double high) = (double.MaxValue, double.MinValue);
            for (int i = 0; i < times.Length; i++)
            {
                if ((flags[i] & Quality.Unusable) == 0)
                {
                    start = Math.Min(start, times[i].Ticks);
                    end = Math.Max(end, times[i].Ticks);
                    low = double.MinNative(low, values[i]);
                    high = double.MaxNative(high, values[i]);
                }
            }

            if (start <= end)
            {
                Add(DateOnly.FromDateTime(new DateTime(start)), low);
                Add(DateOnly.FromDateTime(new DateTime(end)), high);
            }
        }

        public override string ToString() =>
            first > last ? "none usable" : $"{Wording.Period(first, last)}, {lowest:0.0} to {highest:0.0} °C";
    }
}
