using FieldLab.Domain;
using FieldLab.Ingest.Asking;

namespace FieldLab.Ingest.Cells;

/// <summary>Two parts of a date that stand in each other's place.</summary>
internal enum DateSwap
{
    None,

    /// <summary>By a program that expected the other order. It can only do so up to the twelfth of a month.</summary>
    DayAndMonth,

    /// <summary>As in 26-May-03, for 3 May 2026.</summary>
    YearAndDay,
}

/// <summary>
/// Finds dates that seem certain, but follow one another only once two of their parts are swapped. Each is a real day,
/// and a year of them even has every day once, so nothing but their sequence shows it.
/// </summary>
internal static class SwappedDates
{
    private const int FewestDates = 4;
    private const int LongestUsualGapDays = 31;

    /// <summary>The swap to undo. An answer counts only for a table that shows the signs itself.</summary>
    /// <exception cref="DoubtException">It shows them, and nobody has said which is right.</exception>
    public static DateSwap Settle(List<DateRun> runs, DateClues clues, FileContext file)
    {
        if (runs.Exists(run => run.First.Shape != DateShape.Certain))
        {
            return DateSwap.None;
        }

        List<DateRun> dates = [.. runs.DistinctBy(run => run.First.DateCode)];
        var swap = Array.Find([DateSwap.DayAndMonth, DateSwap.YearAndDay], one =>
            MakesMoreSense(dates, one, clues.DayByDay)
        );
        string? decision = file.Options.Decision(Topics.SwappedDates);
        if (swap == DateSwap.None || decision == "no")
        {
            return DateSwap.None;
        }

        string parts = swap == DateSwap.DayAndMonth ? "day and month" : "year and day";
        var example = dates.FindLast(run => run.First.Swapped(swap) != run.First);
        string meant = Wording.Date(example.First.Swapped(swap).DateIn(DateOrder.Ymd)!.Value);
        string written = example.First.DateIn(DateOrder.Ymd) is { } day ? Wording.Date(day) : example.First.DateText();
        if (decision != "yes")
        {
            throw new DoubtException(
                clues.Table with
                {
                    Row = example.Row,
                },
                $"The dates jump about, but follow one another if {parts} are swapped, as when another program has "
                    + $"misread them. Is this row's date {meant} or {written}?",
                [
                    new($"{meant}: swap them back", AnswerWords.Choose(Topics.SwappedDates, "yes")),
                    new($"{written}: the dates are right", AnswerWords.Choose(Topics.SwappedDates, "no")),
                ]
            );
        }

        file.Findings.Understand($"The {parts} were swapped back, as answered: {written} is {meant}.");
        return swap;
    }

    private static bool MakesMoreSense(List<DateRun> dates, DateSwap swap, bool isDayByDay)
    {
        var swapped = dates.ConvertAll(run => new DateRun(run.First.Swapped(swap), run.Last.Swapped(swap), run.Row));
        bool IsUnreal(DateRun run) => run.First.DateIn(DateOrder.Ymd) is null;
        if (dates.Zip(swapped).Any(pair => pair.First != pair.Second && IsUnreal(pair.Second)))
        {
            return false;
        }

        if (Midnights(swapped) > 2 * Midnights(dates))
        {
            return true;
        }

        List<int> before = Steps(dates);
        List<int> after = Steps(swapped);
        int usualGap = after.Select(Math.Abs).Order().ElementAtOrDefault(after.Count / 2);
        bool mayBeYearlyVisits = swap == DateSwap.YearAndDay && usualGap <= 2 && !isDayByDay;
        if (after.Count + 1 < FewestDates || usualGap > LongestUsualGapDays || mayBeYearlyVisits)
        {
            return false;
        }

        // Monthly figures run in sequence as written, and would be days of one month if swapped.
        bool jumps = Turns(before) > 0 || swap == DateSwap.YearAndDay;
        bool isCloser = after.Sum(Math.Abs) * 2L < before.Sum(Math.Abs);
        bool mendsMany = dates.Count(IsUnreal) > Math.Max(FewestDates, swapped.Count(IsUnreal) * 2);
        return (mendsMany || (jumps && isCloser)) && Turns(after) * 4 <= Turns(before);
    }

    /// <summary>How often a logger's readings run on from one date into the next.</summary>
    private static int Midnights(List<DateRun> dates) =>
        dates
            .Zip(dates.Skip(1))
            .Count(pair =>
                pair.First.Last.HasClock
                && (pair.Second.First.TimeIn(DateOrder.Ymd) - pair.First.Last.TimeIn(DateOrder.Ymd))?.TotalHours
                    is > 0
                        and <= 6
            );

    private static List<int> Steps(List<DateRun> dates)
    {
        List<int> days =
        [
            .. dates.Select(run => run.First.DateIn(DateOrder.Ymd)?.DayNumber ?? 0).Where(day => day > 0),
        ];
        return [.. days.Zip(days.Skip(1), (earlier, later) => later - earlier)];
    }

    /// <summary>The steps against the table's direction, which may be backward.</summary>
    private static int Turns(List<int> steps) => Math.Min(steps.Count(step => step < 0), steps.Count(step => step > 0));
}
