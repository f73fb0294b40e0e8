using FieldLab.Domain;

namespace FieldLab.Ingest.QualityControl;

/// <summary>Quality control of daily extremes. It only ever adds flags.</summary>
internal static class DailyChecks
{
    private const int FewestUnchanged = 7;

    /// <summary>
    /// A whole day can differ from its neighbours by more than a reading can, so it takes this many times the limit to
    /// be suspect.
    /// </summary>
    private const double DayFactor = 1.5;

    public static List<DailyExtremes> Run(IReadOnlyList<DailyExtremes> days, FileContext file)
    {
        Quality[] flags = [.. days.Select(day => day.Quality)];
        foreach (var site in Enumerable.Range(0, days.Count).GroupBy(i => days[i].Site))
        {
            var isDeployed = file.Options.Deployments.Count > 0 ? Deployments.Of(site.Key, "", file) : null;
            var seen = new HashSet<int>();
            foreach (int i in site)
            {
                var noon = days[i].Date.ToDateTime(new TimeOnly(12, 0));
                flags[i] |=
                    (flags[i] & Quality.Sentinel) == 0 && IsImpossible(days[i], file.Options.Limits)
                        ? Quality.Impossible
                        : Quality.Good;
                flags[i] |=
                    isDeployed is not null && !(isDeployed(noon.Date) && isDeployed(noon.AddHours(11.99)))
                        ? Quality.OutsideDeployment
                        : Quality.Good;
                flags[i] |=
                    (flags[i] & ~Quality.Repeated).IsUsable() && !seen.Add(days[i].Date.DayNumber)
                        ? Quality.Repeated
                        : Quality.Good;
            }

            FlagSuspects(
                days,
                [.. site.Where(i => flags[i].IsUsable())],
                flags,
                file.Options.Limits.SpikeC * DayFactor
            );
        }

        file.Findings.Problems.AddRange(
            FlagReport.Of(flags, "day", "", i =>
                (
                    days[i].Origin,
                    $"minimum {days[i].MinC:0.##} °C and maximum {days[i].MaxC:0.##} °C on {Wording.Date(days[i].Date)}"
                )
            )
        );
        return [.. days.Select((day, i) => day.Quality == flags[i] ? day : day with { Quality = flags[i] })];
    }

    private static bool IsImpossible(DailyExtremes day, QualityLimits limits) =>
        day.MinC > day.MaxC || day.MinC < limits.LowestC || day.MaxC > limits.HighestC;

    /// <summary>
    /// A lone day far from both neighbours, or a week of identical days in weather that otherwise changes daily.
    /// </summary>
    private static void FlagSuspects(IReadOnlyList<DailyExtremes> days, int[] site, Quality[] flags, double limit)
    {
        bool Same(int a, int b) => days[site[a]].MinC == days[site[b]].MinC && days[site[a]].MaxC == days[site[b]].MaxC;
        bool Stands(double before, double value, double after) =>
            value > Math.Max(before, after) + limit || value < Math.Min(before, after) - limit;
        for (int at = 1; at + 1 < site.Length; at++)
        {
            var (before, day, after) = (days[site[at - 1]], days[site[at]], days[site[at + 1]]);
            bool lone =
                Math.Abs(after.Date.DayNumber - before.Date.DayNumber) == 2
                && (Stands(before.MinC, day.MinC, after.MinC) || Stands(before.MaxC, day.MaxC, after.MaxC));
            flags[site[at]] |= lone ? Quality.Suspect : Quality.Good;
        }

        bool changeable =
            Enumerable.Range(1, Math.Max(0, site.Length - 1)).Count(at => !Same(at, at - 1)) * 2 > site.Length;
        for (int start = 0, end; changeable && start < site.Length; start = end)
        {
            for (end = start + 1; end < site.Length && Same(start, end); end++) { }

            for (int at = start + 1; end - start >= FewestUnchanged && at < end; at++)
            {
                flags[site[at]] |= Quality.Suspect;
            }
        }
    }
}
