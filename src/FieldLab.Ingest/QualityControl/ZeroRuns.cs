using FieldLab.Domain;

namespace FieldLab.Ingest.QualityControl;

/// <summary>
/// Some loggers and spreadsheets write 0 where they have no value. Weather reaches zero by steps; these rows fall to
/// exactly zero from far away, and leap back or last to the end.
/// </summary>
internal static class ZeroRuns
{
    private const double LeastLeapC = 8;

    /// <param name="written">A column of readings, or a day's minimum and maximum, which must both be zero.</param>
    /// <param name="degreeC">What one of the written units is in °C.</param>
    public static void Flag(ReadOnlySpan<DateTime> times, double[][] written, Quality[][] flags, double degreeC)
    {
        var longestStep = written.Length > 1 ? TimeSpan.FromDays(1) : TimeSpan.FromHours(3);
        int count = times.Length;
        int end = 0;
        while (written[0].AsSpan(end, count - end).IndexOf(0.0) is >= 0 and var next)
        {
            int start = end + next;
            end = start + 1;
            if (!IsZero(start))
            {
                continue;
            }

            while (end < count && IsZero(end))
            {
                end++;
            }

            bool fallsIn =
                start == 0 || (IsFar(start - 1) && (times[start] - times[start - 1]).Duration() <= longestStep);
            bool leapsOut = end == count || (IsFar(end) && (times[end] - times[end - 1]).Duration() <= longestStep);
            if (fallsIn && leapsOut && end - start < count)
            {
                for (int row = start; row < end; row++)
                {
                    Array.ForEach(flags, column => column[row] |= Quality.Sentinel);
                }
            }
        }

        bool IsZero(int row) => Array.TrueForAll(written, column => column[row] == 0);

        bool IsFar(int row) =>
            !Array.Exists(written, column => ValueChecks.IsSentinel(column[row]))
            && written.Average(column => column[row]) * degreeC >= LeastLeapC;
    }
}
