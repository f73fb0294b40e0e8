using System.Runtime.CompilerServices;

namespace FieldLab.Ingest.Temperatures;

/// <summary>The rows of each series in the order of time, and what that shows: are these really one logger's?</summary>
internal sealed class SeriesOrder
{
    private readonly RawColumns raw;
    private readonly int[] series;
    private readonly int[] order;

    /// <param name="series">For each row, a number that is equal for the rows of one series.</param>
    public SeriesOrder(RawColumns raw, int[] series)
    {
        this.raw = raw;
        this.series = series;
        order = [.. Enumerable.Range(0, raw.Count)];
        var keys = Array.ConvertAll(order, row => (series[row], raw.Times[row], row));
        Array.Sort(keys, order);
        List<TimeSpan> steps = [];
        int leaps = 0;
        foreach (var (earlier, later) in Neighbours())
        {
            var step = raw.Times[later] - raw.Times[earlier];
            if (step > TimeSpan.Zero)
            {
                steps.Add(step);
                leaps += Math.Abs(later - earlier) > 1 ? 1 : 0;
            }
            else if (Array.Exists(raw.Values, values => Math.Abs(values[later] - values[earlier]) > 0))
            {
                Clashes++;
                FirstClash ??= (earlier, later);
            }
        }

        Moments = steps.Count + 1;
        IsWoven = leaps > 0.3 * steps.Count;
        Evenness = steps.Count == 0 ? 0 : (double)steps.CountBy(step => step).Max(count => count.Value) / steps.Count;
    }

    /// <summary>How many rows give another value for a time that their series already has.</summary>
    public int Clashes { get; }

    /// <summary>About how many different times there are, series by series.</summary>
    public int Moments { get; }

    public (int Earlier, int Later)? FirstClash { get; }

    /// <summary>Whether rows that follow each other in time often stand apart in the file.</summary>
    public bool IsWoven { get; }

    /// <summary>The share of the steps in time that are the usual one.</summary>
    public double Evenness { get; }

    /// <summary>
    /// A quick pass, since most files are in order and need no sorting: few rows go back, and the pace is even.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool IsPlain(RawColumns raw)
    {
        var times = raw.Times.AsSpan(0, raw.Count);
        (int notRising, int changesOfPace) = (0, 0);
        long pace = 0;
        for (int i = 1; i < times.Length; i++)
        {
            long step = times[i].Ticks - times[i - 1].Ticks;
            notRising += step <= 0 ? 1 : 0;
            changesOfPace += i > 1 && step != pace ? 1 : 0;
            pace = step;
        }

        bool isEven = raw.LabelTexts.Count > 1 || changesOfPace * 2L < times.Length;
        return isEven && (notRising == 0 || OutOfOrder(raw) * 100L < times.Length);
    }

    /// <summary>The share of the steps in time at which a column's value changes.</summary>
    public double Alternation(int[] codes) =>
        (double)Neighbours().Count(pair => codes[pair.Earlier] != codes[pair.Later]) / Math.Max(1, raw.Count - 1);

    /// <summary>How many rows do not carry their series on, whether it runs forward or backward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int OutOfOrder(RawColumns raw)
    {
        var times = raw.Times.AsSpan(0, raw.Count);
        int[]? labels = raw.Labels;
        var latest = new DateTime[Math.Max(1, raw.LabelTexts.Count)];
        var earliest = Array.ConvertAll(latest, _ => DateTime.MaxValue);
        (int notLater, int notEarlier) = (0, 0);
        for (int i = 0; i < times.Length; i++)
        {
            int label = labels is null ? 0 : labels[i];
            notLater += times[i] <= latest[label] ? 1 : 0;
            notEarlier += times[i] >= earliest[label] ? 1 : 0;
            latest[label] = times[i] > latest[label] ? times[i] : latest[label];
            earliest[label] = times[i] < earliest[label] ? times[i] : earliest[label];
        }

        return Math.Min(notLater, notEarlier);
    }

    private IEnumerable<(int Earlier, int Later)> Neighbours() =>
        order.Zip(order.Skip(1)).Where(pair => series[pair.First] == series[pair.Second]);
}
