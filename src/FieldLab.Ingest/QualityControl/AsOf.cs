using System.Runtime.CompilerServices;
using FieldLab.Domain;

namespace FieldLab.Ingest.QualityControl;

/// <summary>
/// Data as it stood at the end of a day. Later records go, and so does any flag that only they justified: a reading is
/// a spike, or a sensor stuck, partly because of what came next.
/// </summary>
internal static class AsOf
{
    private const Quality Hindsight = Quality.Spike | Quality.Stuck;

    /// <summary>No check looks further ahead than this from the end of a run of equal readings.</summary>
    private static readonly TimeSpan LookAhead = TimeSpan.FromDays(1);

    /// <summary>Cuts the kinds that plans and outlooks read: temperatures, trap counts and treatments.</summary>
    /// <param name="limitsOf">The limits under which a file of a given name was checked.</param>
    public static FieldData Through(DateOnly date, FieldData data, Func<string, QualityLimits> limitsOf) =>
        data with
        {
            Readings =
            [
                .. data
                    .Readings.Select(series => Through(date, series, limitsOf(series.Origin.File)))
                    .Where(series => series.Count > 0),
            ],
            Daily = [.. data.Daily.Where(day => day.Date <= date)],
            Treatments = [.. data.Treatments.Where(treatment => treatment.Date <= date)],
            TrapCounts = [.. data.TrapCounts.Where(count => count.Date <= date)],
        };

    public static ReadingSeries Through(DateOnly date, ReadingSeries series, QualityLimits limits)
    {
        DateTime end = date.ToDateTime(TimeOnly.MaxValue);
        List<Range> kept = StretchesThrough(end, series.Times.Span);
        if (kept is [var only] && only.Equals(0..series.Count))
        {
            return series;
        }

        var times = Pick(series.Times, kept);
        var celsius = Pick(series.Celsius, kept);
        Quality[] flags = Pick(series.Flags, kept).ToArray();
        WithdrawHindsight(times.Span, celsius.Span, flags, end, limits);
        return series with
        {
            Times = times,
            Celsius = celsius,
            Flags = flags,
            Rows = series.Rows.IsEmpty ? default : Pick(series.Rows, kept),
        };
    }

    /// <summary>Checks the last readings again, and keeps those of their flags that the check still raises.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WithdrawHindsight(
        ReadOnlySpan<DateTime> times,
        ReadOnlySpan<double> celsius,
        Quality[] flags,
        DateTime end,
        QualityLimits limits
    )
    {
        var again = new Quality[flags.Length];
        for (int index = 0; index < flags.Length; index++)
        {
            again[index] = flags[index] & ~Hindsight;
        }

        ValueChecks.FlagSpikes(times, celsius, again, limits.SpikeC);
        ValueChecks.FlagStuck(times, celsius, again, limits.StuckHours);
        for (int index = times.Length - 1; index >= 0; index--)
        {
            bool isRecent = end - times[index] <= LookAhead;
            bool continuesRun = index + 1 < times.Length && celsius[index] == celsius[index + 1];
            if (!isRecent && !continuesRun)
            {
                return;
            }

            Quality unjustified = Hindsight & ~again[index];
            flags[index] &= ~unjustified;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Range> StretchesThrough(DateTime end, ReadOnlySpan<DateTime> times)
    {
        List<Range> stretches = [];
        for (int index = 0; index < times.Length; index++)
        {
            int start = index;
            while (index < times.Length && times[index] <= end)
            {
                index++;
            }

            if (index > start)
            {
                stretches.Add(start..index);
            }
        }

        return stretches;
    }

    /// <summary>A series in order of time has one stretch, and is not copied.</summary>
    private static ReadOnlyMemory<T> Pick<T>(ReadOnlyMemory<T> column, List<Range> stretches)
    {
        if (stretches is [var only])
        {
            return column[only];
        }

        List<T> picked = [];
        foreach (var stretch in stretches)
        {
            picked.AddRange(column.Span[stretch]);
        }

        return picked.ToArray();
    }
}
