using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Asks whether counts that never fall are each trap's total so far, and turns such totals into catches. A growing
/// population never falls either, but it rises ever faster, where a total stalls whenever little is caught.
/// </summary>
internal static class RunningTotals
{
    /// <summary>A longer pause ends a season.</summary>
    private const int LongestPauseDays = 60;
    private const int MostJudged = 5000;

    public static IReadOnlyList<TrapCount> AsCatches(IReadOnlyList<TrapCount> counts, Sheet sheet, Catches catches)
    {
        var options = sheet.File.Options;
        string? decision = options.Decision(Topics.RunningTotals);
        if (decision == "no")
        {
            return counts;
        }

        if (decision is not null && !options.IsRemembered)
        {
            return Differences(counts, sheet);
        }

        var seasons = Seasons(counts.Take(MostJudged));
        if (!HardlyFall(seasons))
        {
            return counts;
        }

        // An answer for another file settles only counts that look like totals too. Of others it raises the question.
        bool isRemembered = decision is not null;
        var example = IsAnnounced(sheet, catches) ? Longest(seasons) : MostStalling(seasons);
        if (example is not null && isRemembered)
        {
            return Differences(counts, sheet);
        }

        example ??= isRemembered ? Longest(seasons) : null;
        return example is null ? counts : throw TrapQuestions.RunningTotals(example);
    }

    /// <summary>The counts of each species in each trap in each season, in order.</summary>
    private static List<List<TrapCount>> Seasons(IEnumerable<TrapCount> counts)
    {
        List<List<TrapCount>> seasons = [];
        var counted = counts.Where(count => count.Count is not null);
        foreach (var series in counted.GroupBy(count => $"{count.Site}\n{count.Trap}\n{count.Species}"))
        {
            TrapCount? before = null;
            foreach (var count in series.OrderBy(count => count.Date.DayNumber))
            {
                bool followsPause = count.Date.DayNumber - before?.Date.DayNumber > LongestPauseDays;
                if (before is null || followsPause)
                {
                    seasons.Add([]);
                }

                seasons[^1].Add(count);
                before = count;
            }
        }

        return seasons;
    }

    /// <summary>The changes from visit to visit, once something has been caught.</summary>
    private static List<double> Steps(List<TrapCount> season)
    {
        List<double> steps = [];
        for (int visit = 1; visit < season.Count; visit++)
        {
            if (season[visit - 1].Count > 0)
            {
                steps.Add(season[visit].Count!.Value - season[visit - 1].Count!.Value);
            }
        }

        return steps;
    }

    /// <summary>People slip, so one step in twenty-five may be down.</summary>
    private static bool HardlyFall(List<List<TrapCount>> seasons)
    {
        int steps = 0;
        int falls = 0;
        foreach (var season in seasons)
        {
            foreach (double step in Steps(season))
            {
                steps++;
                falls += step < 0 ? 1 : 0;
            }
        }

        return falls * 25 <= steps;
    }

    /// <summary>Null where no trap caught anything before its last visit.</summary>
    private static List<TrapCount>? Longest(List<List<TrapCount>> seasons) =>
        seasons.Where(season => Steps(season).Count > 0).MaxBy(season => season.Count);

    /// <summary>The season that looks most like a running total; null where the sheet as a whole does not.</summary>
    private static List<TrapCount>? MostStalling(List<List<TrapCount>> seasons)
    {
        static bool RisesUnevenly(List<double> steps) => steps.Where(step => step > 0).Distinct().Count() >= 3;

        var uneven = seasons.FindAll(season => RisesUnevenly(Steps(season)));
        int stalls = uneven.Sum(Stalls);
        bool stallOften = stalls >= 2 && stalls * 6 >= uneven.Sum(season => Steps(season).Count);
        return stallOften ? uneven.MaxBy(Stalls) : null;
    }

    /// <summary>How many steps are no more than a quarter of an earlier one.</summary>
    private static int Stalls(List<TrapCount> season)
    {
        double largest = 0;
        int stalls = 0;
        foreach (double step in Steps(season))
        {
            stalls += largest > 0 && step * 4 <= largest ? 1 : 0;
            largest = Math.Max(largest, step);
        }

        return stalls;
    }

    private static bool IsAnnounced(Sheet sheet, Catches catches) =>
        InsectWords.SaysSoFar(new Heading(sheet.Shape.Above.Text))
        || catches.Columns.Exists(column => InsectWords.SaysSoFar(sheet.Header[column.Column]));

    /// <summary>A total that falls is left out, so that the next catch is that of both visits.</summary>
    private static IReadOnlyList<TrapCount> Differences(IReadOnlyList<TrapCount> counts, Sheet sheet)
    {
        var seasons = Seasons(counts);
        if (seasons.TrueForAll(season => season.Count == 1))
        {
            throw new RefusedException(
                sheet.Origin.ToString(),
                "These counts are running totals, but no trap has an earlier total to take off.",
                "Keep the whole season on one sheet, or write each visit's own catch."
            );
        }

        // A counter that is never reset runs on from season to season.
        static bool IsSameSeries(TrapCount one, TrapCount other) =>
            (one.Site, one.Trap, one.Species) == (other.Site, other.Trap, other.Species);

        bool restarts = seasons
            .Zip(seasons.Skip(1), (earlier, later) => (Last: earlier[^1], Next: later[0]))
            .Any(pause => IsSameSeries(pause.Last, pause.Next) && pause.Next.Count < pause.Last.Count);
        Dictionary<TrapCount, double> catches = [];
        double before = 0;
        foreach (var (index, season) in seasons.Index())
        {
            bool runsOn = !restarts && index > 0 && IsSameSeries(seasons[index - 1][0], season[0]);
            before = runsOn ? before : 0;
            foreach (var total in season)
            {
                if (total.Count < before)
                {
                    sheet.Findings.SetAside(total.Origin, $"The running total falls from {before} to {total.Count}.");
                    continue;
                }

                catches[total] = total.Count!.Value - before;
                before = total.Count.Value;
            }
        }

        sheet.Findings.Infer(
            "catch",
            "each total less the one before",
            $"the counts are running totals, and a {(restarts ? "season" : "trap")}'s first is taken whole"
        );
        return CountList.Of(InPlaceOfTotals(counts, catches));
    }

    /// <summary>
    /// What was caught by a visit whose total is unusable is in the next catch, and so its days go there too.
    /// </summary>
    private static IEnumerable<TrapCount> InPlaceOfTotals(
        IEnumerable<TrapCount> counts,
        Dictionary<TrapCount, double> catches
    )
    {
        Dictionary<(string, string, string), double?> carried = [];
        foreach (var count in counts.OrderBy(count => count.Date))
        {
            var series = (count.Site, count.Trap, count.Species);
            double? days = count.Days + carried.GetValueOrDefault(series, 0);
            if (catches.TryGetValue(count, out double caught))
            {
                carried.Remove(series);
                yield return count with
                {
                    Count = caught,
                    Days = days,
                };
            }
            else if (count.Count is null && !count.Unreadable)
            {
                yield return count;
            }
            else
            {
                carried[series] = days;
            }
        }
    }
}
