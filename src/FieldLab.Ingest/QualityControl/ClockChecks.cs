using System.Runtime.CompilerServices;
using FieldLab.Domain;

namespace FieldLab.Ingest.QualityControl;

/// <summary>
/// Checks of the times of one series: repeats, steps backward, and changes to and from daylight saving.
/// </summary>
internal static class ClockChecks
{
    private const long Hour = TimeSpan.TicksPerHour;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Flag(ReadOnlySpan<DateTime> times, Span<Quality> flags)
    {
        long direction = RunsBackward(times) ? -1 : 1,
            previous = 0;
        bool ordered = true;
        for (int i = 1; i < times.Length; i++)
        {
            long step = (times[i].Ticks - times[i - 1].Ticks) * direction;
            if (step != previous || step <= 0)
            {
                ordered &= step > 0;
                bool changed = IsClockChange(times, i, step, previous);
                flags[i] |=
                    changed ? Quality.ClockChange
                    : step < 0 ? Quality.Backward
                    : Quality.Good;
                previous = changed ? previous : step;
            }
        }

        if (!ordered)
        {
            FlagRepeats(times, flags, direction);
        }
    }

    /// <summary>
    /// Whether the clock is ever put forward or back, judged only by readings close enough together that no missed one
    /// could look so.
    /// </summary>
    public static bool FollowsDaylightSaving(ReadOnlySpan<DateTime> times)
    {
        for (int i = 2; i < times.Length; i++)
        {
            long step = times[i].Ticks - times[i - 1].Ticks,
                usual = times[i - 1].Ticks - times[i - 2].Ticks;
            if (step != usual && (step <= 0 || usual != Hour) && IsClockChange(times, i, step, usual))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A step that is an hour longer or shorter than those on both sides, in the small hours of a Sunday in spring or
    /// autumn.
    /// </summary>
    private static bool IsClockChange(ReadOnlySpan<DateTime> times, int at, long step, long usual) =>
        usual > 0
        && Math.Abs(step - usual) == Hour
        && (at + 1 == times.Length || Math.Abs(times[at + 1].Ticks - times[at].Ticks) == usual)
        && times[at] is { DayOfWeek: DayOfWeek.Sunday, Month: 3 or 4 or 9 or 10 or 11 } time
        && time.TimeOfDay.Ticks <= (4 * Hour) + usual;

    /// <summary>Some exports put the newest row first, which is no fault.</summary>
    private static bool RunsBackward(ReadOnlySpan<DateTime> times)
    {
        int balance = 0;
        for (int i = 1; i < Math.Min(times.Length, 1000); i++)
        {
            balance += times[i].CompareTo(times[i - 1]);
        }

        return balance < 0;
    }

    /// <summary>
    /// The first usable value for a time stands. Times that pass all before them are in order and can be searched by halves, so only
    /// the few that do not need a set.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FlagRepeats(ReadOnlySpan<DateTime> times, Span<Quality> flags, long direction)
    {
        var inOrder = new List<long>(times.Length);
        var others = new HashSet<long>();
        long changeEnds = long.MinValue;
        for (int i = 0; i < times.Length; i++)
        {
            long time = times[i].Ticks * direction;
            changeEnds = (flags[i] & Quality.ClockChange) != 0 && i > 0 ? times[i - 1].Ticks * direction : changeEnds;
            if ((flags[i] & (Quality.Sentinel | Quality.Impossible | Quality.FailedAtSource)) != 0)
            {
                continue;
            }

            if (inOrder.Count == 0 || time > inOrder[^1])
            {
                inOrder.Add(time);
            }
            else if (inOrder.BinarySearch(time) >= 0 || !others.Add(time))
            {
                flags[i] |=
                    time <= changeEnds && time > changeEnds - Hour
                        ? Quality.Repeated | Quality.ClockChange
                        : Quality.Repeated;
            }
        }
    }
}
