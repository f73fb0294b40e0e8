using FieldLab.Domain;

namespace FieldLab.Ingest.Sheets;

/// <summary>How many insects of a cohort had newly finished a stage at one look.</summary>
internal sealed record Look(
    string Species,
    string Stage,
    double Celsius,
    string Replicate,
    double Hours,
    int Count,
    double? CohortSize,
    Origin Origin
);

/// <summary>Turns counts at each look into one record for each stage and temperature.</summary>
internal static class Cohorts
{
    /// <summary>
    /// Insects finished between the look before and this one. With m the midpoints and c the counts, the mean is Σcm /
    /// n and the standard deviation is √(Σc(m − mean)² / (n − 1)).
    /// </summary>
    public static List<RearingRecord> Summarise(List<Look> looks, Findings findings)
    {
        var records = new List<RearingRecord>();
        CheckNotRunningTotals(looks, findings);
        foreach (var group in looks.GroupBy(look => (look.Species, look.Stage, look.Celsius)))
        {
            List<Completion> completions = [.. group.GroupBy(look => look.Replicate).SelectMany(Intervals)];
            double n = completions.Sum(completion => (double)completion.Count),
                mean = completions.Sum(completion => completion.Count * Midpoint(completion)) / n;
            if (!(mean > 0) || n > int.MaxValue)
            {
                findings.Note(
                    group.First().Origin,
                    $"No insect finished the stage {Findings.Quote(group.Key.Stage)} at {group.Key.Celsius:0.##} °C, "
                        + "so there is no duration for it."
                );
                continue;
            }

            double? sd =
                n > 1
                    ? Math.Sqrt(
                        completions.Sum(completion => completion.Count * Math.Pow(Midpoint(completion) - mean, 2))
                            / (n - 1)
                    )
                    : null;
            records.Add(
                new RearingRecord(
                    group.Key.Species,
                    group.Key.Stage,
                    group.Key.Celsius,
                    mean,
                    sd,
                    (int)n,
                    group.First().Origin
                )
                {
                    Completions = completions,
                }
            );
        }

        return records;
    }

    /// <summary>Running totals read as each day's number would make every stage seem longer.</summary>
    private static void CheckNotRunningTotals(List<Look> looks, Findings findings)
    {
        const string Remedy = "Give the number that finished since the look before, not a running total.";
        var cohorts = looks
            .GroupBy(
                look => (look.Species, look.Stage, look.Celsius, look.Replicate),
                (_, cohort) => cohort.OrderBy(look => look.Hours).ToList()
            )
            .Where(cohort => cohort.Count(look => look.Count > 0) >= 3)
            .ToList();
        static bool NeverFalls(List<Look> cohort) =>
            cohort.Zip(cohort.Skip(1)).All(pair => pair.Second.Count >= pair.First.Count);

        if (cohorts.Count == 0 || !cohorts.TrueForAll(NeverFalls))
        {
            return;
        }

        if (cohorts.Find(cohort => cohort.Sum(look => (double)look.Count) > cohort[0].CohortSize) is [var first, ..])
        {
            throw new RefusedException(first.Origin.ToString(), "More insects finish than the cohort holds.", Remedy);
        }

        findings.Warn(
            cohorts[0][0].Origin,
            "The counts never fall from one look to the next, as if they were running totals. "
                + "They were read as they stand.",
            Remedy
        );
    }

    private static double Midpoint(Completion completion) => (completion.FromHours + completion.ToHours) / 2;

    /// <summary>The first look listed has none before it, and is given the usual interval.</summary>
    private static IEnumerable<Completion> Intervals(IEnumerable<Look> cohort)
    {
        var looks = cohort
            .GroupBy(look => look.Hours)
            .Select(same => (Hours: same.Key, Count: (int)Math.Min(same.Sum(look => (long)look.Count), int.MaxValue)))
            .OrderBy(look => look.Hours)
            .ToList();
        double usual =
            looks.Count > 1 ? looks.Zip(looks.Skip(1), (earlier, later) => later.Hours - earlier.Hours).Min() : 24;
        return looks
            .Select(
                (look, i) =>
                    new Completion(Math.Max(0, i > 0 ? looks[i - 1].Hours : look.Hours - usual), look.Hours, look.Count)
            )
            .Where(completion => completion is { Count: > 0, ToHours: > 0 });
    }
}
