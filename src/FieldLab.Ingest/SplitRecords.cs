using FieldLab.Domain;

namespace FieldLab.Ingest;

/// <summary>Joins records whose halves came in separate files: minima and maxima, or males and females.</summary>
internal static class SplitRecords
{
    /// <summary>The days that have both a minimum and a maximum. Each half may be given once.</summary>
    public static List<DailyExtremes> Pair(IEnumerable<LoneExtreme> halves)
    {
        List<DailyExtremes> days = [];
        foreach (var day in halves.GroupBy(half => (half.Site, half.Date)))
        {
            var minimum = day.FirstOrDefault(half => !half.IsMaximum);
            var maximum = day.FirstOrDefault(half => half.IsMaximum);
            if (minimum is null || maximum is null)
            {
                continue;
            }

            var quality = minimum.Quality | maximum.Quality;
            if (minimum.Celsius > maximum.Celsius)
            {
                quality |= Quality.Impossible;
            }

            days.Add(new(minimum.Site, minimum.Date, minimum.Celsius, maximum.Celsius, quality, minimum.Origin));
        }

        return days;
    }

    /// <summary>
    /// Adds up the portions of each catch. Where the whole catch is given too, it stands alone. Where one portion was
    /// lost, so is the catch.
    /// </summary>
    public static List<TrapCount> AddPortions(IReadOnlyList<TrapCount> counts)
    {
        if (counts.All(count => count.Portion.Length == 0))
        {
            return [.. counts];
        }

        List<TrapCount> added = [];
        foreach (var caught in counts.GroupBy(count => (count.Site, count.Trap, count.Date, count.Species)))
        {
            var counted = caught.Where(count => count.Count is not null).ToList();
            var whole = counted.FindAll(count => count.Portion.Length == 0);
            bool lacksPortion = caught.Any(count => count.Count is null && count.Portion.Length > 0);
            if (whole.Count > 0)
            {
                added.AddRange(whole);
            }
            else if (counted.Count > 0 && !lacksPortion)
            {
                added.Add(counted[0] with { Count = counted.Sum(count => count.Count), Portion = "" });
            }
            else
            {
                added.Add(caught.First(count => count.Count is null) with { Portion = "" });
            }
        }

        return added;
    }
}
