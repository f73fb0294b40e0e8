using System.Runtime.CompilerServices;
using FieldLab.Domain;

namespace FieldLab.Ingest.QualityControl;

/// <summary>
/// Tells the user of flags: one problem for each kind, with how many there are and the first of them.
/// </summary>
internal static class FlagReport
{
    private static readonly (Quality Flag, Severity Severity, string Finding, string Remedy)[] Wordings =
    [
        (Quality.Sentinel, Severity.Warning, "written as a code for no value, such as -999", ""),
        (
            Quality.Impossible,
            Severity.Warning,
            "impossible",
            "Check the sensor and the unit. If such values are real, widen lowest-c or highest-c."
        ),
        (
            Quality.Spike,
            Severity.Warning,
            "far from the readings on both sides, as a spike is",
            "If such jumps are real, raise spike-c."
        ),
        (
            Quality.Stuck,
            Severity.Warning,
            "from a sensor that was stuck at one value",
            "Check the sensor. If the temperature was held constant, raise stuck-hours."
        ),
        (
            Quality.ClockChange,
            Severity.Note,
            "at a change to or from daylight saving",
            "Where an hour repeats, its first values are used."
        ),
        (
            Quality.Repeated,
            Severity.Warning,
            "for a time that already has a value",
            "The first value stands. If the rows are from several places, add a site column."
        ),
        (Quality.Backward, Severity.Warning, "earlier than the row before", "Check the logger's clock."),
        (Quality.OutsideDeployment, Severity.Note, "from outside the logger's deployment", ""),
        (Quality.FailedAtSource, Severity.Note, "marked as failed by the source", ""),
        (Quality.Suspect, Severity.Note, "unusual but possibly real", ""),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountUsable(ReadOnlySpan<Quality> flags)
    {
        int count = 0;
        foreach (var flag in flags)
        {
            count += flag.IsUsable() ? 1 : 0;
        }

        return count;
    }

    public static List<Problem> Of(
        ReadOnlySpan<Quality> flags,
        string noun,
        string owner,
        Func<int, (Origin Origin, string Text)> describe
    )
    {
        var (counts, firsts) = Tally(flags);
        var problems = new List<Problem>();
        for (int kind = 0; kind < Wordings.Length; kind++)
        {
            if (counts[kind] > 0)
            {
                var (flag, severity, finding, remedy) = Wordings[kind];
                var (origin, text) = describe(firsts[kind]);
                string subject = $"{Wording.Count(counts[kind], noun)} {owner}".TrimEnd();
                string what = counts[kind] == 1 ? $"is {finding} ({text})" : $"are {finding} (first: {text})";
                string fate =
                    flag == Quality.ClockChange ? ""
                    : flag.IsUsable() ? ", and still used"
                    : ", and left out of analyses";
                problems.Add(new Problem(severity, origin.ToString(), $"{subject} {what}: flagged{fate}.", remedy));
            }
        }

        return problems;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Counts, int[] Firsts) Tally(ReadOnlySpan<Quality> flags)
    {
        int[] counts = new int[Wordings.Length],
            firsts = new int[Wordings.Length];
        for (int i = 0; i < flags.Length; i++)
        {
            // The hour that repeats when clocks go back is told once, as a clock change.
            var told = (flags[i] & Quality.ClockChange) != 0 ? flags[i] & ~Quality.Repeated : flags[i];
            for (int kind = 0; told != Quality.Good && kind < Wordings.Length; kind++)
            {
                if ((told & Wordings[kind].Flag) != 0 && counts[kind]++ == 0)
                {
                    firsts[kind] = i;
                }
            }
        }

        return (counts, firsts);
    }
}
