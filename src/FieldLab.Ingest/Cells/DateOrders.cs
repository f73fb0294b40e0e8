using FieldLab.Domain;
using FieldLab.Ingest.Asking;

namespace FieldLab.Ingest.Cells;

/// <summary>Neighbouring rows that share a date.</summary>
internal readonly record struct DateRun(Stamp First, Stamp Last, int Row);

/// <summary>What is known about a column of dates besides its values.</summary>
/// <param name="Table">Where the column is.</param>
/// <param name="Context">Its heading and the text above the table.</param>
/// <param name="Given">The order that the user gave.</param>
/// <param name="DayByDay">
/// Whether such data is taken every day, so that a run of days is likelier than a run of months.
/// </param>
internal sealed record DateClues(Origin Table, string Context, DateOrder? Given, bool DayByDay)
{
    /// <summary>Whether the order may have been given for another file.</summary>
    public bool IsRemembered { get; init; }
}

/// <summary>
/// Settles the order of day, month and year from a whole column, or refuses where two orders both make sense.
/// </summary>
internal static class DateOrders
{
    public static DateOrder Settle(List<DateRun> runs, DateClues clues, Findings findings)
    {
        var open = runs.FindAll(run => run.First.Shape != DateShape.Certain);
        return open.Count == 0 ? DateOrder.Ymd : SettleOpen(runs, open, clues, findings);
    }

    private static DateOrder SettleOpen(List<DateRun> runs, List<DateRun> open, DateClues clues, Findings findings)
    {
        open = [.. open.DistinctBy(run => run.First.DateCode)];
        var possible = Possible(open, clues);
        var (order, reason) = Choose(runs, open, possible, clues) ?? throw Ambiguous(open, possible, clues);

        // Another file's answer gives way to what these dates show by themselves.
        if (
            clues.IsRemembered
            && order == clues.Given
            && Choose(runs, open, possible, clues with { Given = null }) is { } own
            && own.Item1 != order
        )
        {
            throw Ambiguous(open, possible, clues);
        }

        findings.Understand($"Dates are {Name(order)}: {reason}.");
        if (order != clues.Given)
        {
            findings.Infer("date order", Name(order), reason);
        }

        if (clues.Given is { } given && given != order)
        {
            findings.Warn(
                clues.Table,
                $"The date order was given as {Names.Of(given)}, but these dates are {Name(order)}: {reason}.",
                "They were read as the file has them."
            );
        }
        else if (
            clues.Given is not null
            && clues.DayByDay
            && ByConsecutiveDays(runs, possible) is { } likelier
            && likelier != order
        )
        {
            findings.Warn(
                clues.Table,
                $"The dates were read {Name(order)} as given, but would follow day by day if read {Name(likelier)}.",
                "Check date-order."
            );
        }

        RefuseHalfConverted(runs, open, order, clues);
        return order;
    }

    private static (DateOrder, string)? Choose(
        List<DateRun> runs,
        List<DateRun> open,
        List<DateOrder> possible,
        DateClues clues
    )
    {
        if (possible is [var only])
        {
            return (only, "no other order fits them all");
        }

        return ByMidnights(runs, possible) is { } continuous
                ? (continuous, "only so do the times run on across midnight")
            : ByContext(open[0].First, possible, clues.Context) is { } stated ? (stated, "the file says so")
            : clues.Given is { } given && possible.Contains(given) ? (given, "as given")
            : possible.TrueForAll(order =>
                open.TrueForAll(run => run.First.DateIn(order) == run.First.DateIn(possible[0]))
            )
                ? (possible[0], "every order gives the same days")
            : clues.DayByDay && ByConsecutiveDays(runs, possible) is { } daily
                ? (daily, "only so do they follow day by day")
            : BySequence(runs, possible) is { } regular
                ? (regular, "only so do they follow one another within a season")
            : null;
    }

    /// <summary>
    /// The orders under which most dates exist. A column that needs two orders is refused, unless one is a rare slip.
    /// </summary>
    private static List<DateOrder> Possible(List<DateRun> open, DateClues clues)
    {
        DateOrder[] orders = [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd];
        int[] valid = Array.ConvertAll(orders, order => open.Count(run => run.First.DateIn(order) is not null));
        List<DateOrder> best = [.. orders.Where((_, i) => valid[i] == valid.Max())];
        var dayFirst = open.FindAll(run =>
            run.First.DateIn(DateOrder.Dmy) is not null && run.First.DateIn(DateOrder.Mdy) is null
        );
        var monthFirst = open.FindAll(run =>
            run.First.DateIn(DateOrder.Mdy) is not null && run.First.DateIn(DateOrder.Dmy) is null
        );
        int fewer = Math.Min(dayFirst.Count, monthFirst.Count),
            more = Math.Max(dayFirst.Count, monthFirst.Count);
        if (fewer == 0 || best is [DateOrder.Ymd] || more >= 5 * fewer)
        {
            return best;
        }

        if (clues.Given is { } given and not DateOrder.Ymd && !clues.IsRemembered)
        {
            return [given];
        }

        throw new DoubtException(
            clues.Table with
            {
                Row = Math.Max(dayFirst[0].Row, monthFirst[0].Row),
            },
            $"The dates are written in two orders: {dayFirst[0].First.DateText()} (row {dayFirst[0].Row}) is day-first, "
                + $"and {monthFirst[0].First.DateText()} (row {monthFirst[0].Row}) is month-first. "
                + "It is best to write them all one way, and save again. "
                + "Otherwise, which is right? Rows in the other order will be set aside.",
            [ChoiceOf(DateOrder.Dmy, "Day first"), ChoiceOf(DateOrder.Mdy, "Month first")]
        );
    }

    private static Choice ChoiceOf(DateOrder order, string text) => new(text, ["--date-order", Names.Of(order)]);

    private static DateOrder? ByMidnights(List<DateRun> runs, List<DateOrder> possible) =>
        ClearWinner(possible, least: 1, order =>
            runs.Zip(runs.Skip(1))
                .Count(pair =>
                    pair.First.Last.HasClock
                    && (pair.Second.First.TimeIn(order) - pair.First.Last.TimeIn(order))?.Duration().TotalHours
                        is > 0
                            and <= 6
                )
        );

    private static DateOrder? ByConsecutiveDays(List<DateRun> runs, List<DateOrder> possible) =>
        ClearWinner(possible, least: 2, order => Steps(Days(runs, order)).Count(step => Math.Abs(step) == 1));

    private static DateOrder? ClearWinner(List<DateOrder> possible, int least, Func<DateOrder, int> score)
    {
        var ranked = possible
            .Select(order => (Order: order, Score: score(order)))
            .OrderByDescending(entry => entry.Score)
            .ToList();
        return ranked.Count > 1 && ranked[0].Score >= least && ranked[0].Score > 2 * ranked[1].Score
            ? ranked[0].Order
            : null;
    }

    /// <summary>
    /// A pattern such as dd/mm/yyyy, or the first date spelt out above the table, as an iButton's mission start is.
    /// </summary>
    private static DateOrder? ByContext(Stamp first, List<DateOrder> possible, string context)
    {
        string key = string.Concat(context.Where(char.IsAsciiLetter)).ToLowerInvariant();
        return ClearWinner(possible, least: 1, order =>
        {
            string[] patterns = order switch
            {
                DateOrder.Dmy => ["ddmmyy", "dmyy", "ttmmjj", "jjmmaa", "ddmmaa", "ggmmaa", "daymonthyear"],
                DateOrder.Mdy => ["mmddyy", "mdyy", "monthdayyear"],
                _ => ["yymmdd", "aammjj", "yearmonthday"],
            };
            bool spelt =
                first.DateIn(order) is { } date
                && context.Contains(date.Year.ToString())
                && Array.Exists(["MMM dd ", "MMM d, ", "MMMM d, ", " d MMM ", " dd MMM ", " d MMMM "], form =>
                    context.Contains(date.ToString(form), StringComparison.OrdinalIgnoreCase)
                );
            return spelt || Array.Exists(patterns, key.Contains) ? 1 : 0;
        });
    }

    /// <summary>
    /// For visits at any interval. An order is ruled out where it puts the visits years apart, or out of sequence,
    /// while another keeps them in sequence and weeks apart.
    /// </summary>
    private static DateOrder? BySequence(List<DateRun> runs, List<DateOrder> possible)
    {
        var shapes = possible
            .Select(order => Days(runs, order))
            .Select(days =>
                (
                    days.Count,
                    InSequence: Steps(days).All(step => step > 0) || Steps(days).All(step => step < 0),
                    Gap: Steps([.. days.Order()]).Order().ElementAtOrDefault((days.Count - 1) / 2)
                )
            )
            .ToList();
        var left = possible
            .Where(
                (_, i) =>
                    !shapes.Exists(other =>
                        other.Gap is > 0 and <= 62
                        && (
                            shapes[i].Gap >= 300
                            || (other is { Count: >= 4, InSequence: true, Gap: <= 31 } && !shapes[i].InSequence)
                        )
                    )
            )
            .ToList();
        return left is [var only] ? only : null;
    }

    /// <summary>
    /// A spreadsheet set to the other order turns the dates that it can read round, and leaves the rest as text.
    /// </summary>
    private static void RefuseHalfConverted(List<DateRun> runs, List<DateRun> open, DateOrder order, DateClues clues)
    {
        var converted = runs.FindAll(run =>
            run.First.Shape == DateShape.Certain && run.First.DateIn(order) is not null
        );
        if (
            converted.Count == 0
            || converted.Exists(run => run.First.DateIn(order)?.Day > 12)
            || open.Exists(run => run.First.DateIn(order)?.Day <= 12)
        )
        {
            return;
        }

        var turned = runs.ConvertAll(run =>
            run.First is { Shape: DateShape.Certain } stamp && stamp.DateIn(order) is { } date
                ? run with
                {
                    First = Stamp.Date(DateShape.Certain, date.Year, date.Day, date.Month),
                }
                : run
        );
        if (
            Steps(Days(turned, order)).Sum(step => (long)Math.Abs(step)) * 2
            < Steps(Days(runs, order)).Sum(step => (long)Math.Abs(step))
        )
        {
            throw new RefusedException(
                (clues.Table with { Row = converted[0].Row }).ToString(),
                "A spreadsheet seems to have swapped day and month in some dates, such as "
                    + $"{converted[0].First.DateText()}, and left others, such as {open[0].First.DateText()}, as text.",
                "Use the original file, or type the dates again as year-month-day (2026-04-03)."
            );
        }
    }

    private static List<int> Days(List<DateRun> runs, DateOrder order) =>
        [.. runs.Select(run => run.First.DateIn(order)?.DayNumber ?? 0).Where(day => day > 0).Distinct()];

    private static IEnumerable<int> Steps(List<int> days) =>
        days.Zip(days.Skip(1), (earlier, later) => later - earlier);

    private static DoubtException Ambiguous(List<DateRun> open, List<DateOrder> possible, DateClues clues)
    {
        string[] Readings(DateRun run) =>
            [.. possible.Select(run.First.DateIn).OfType<DateOnly>().Distinct().Select(Wording.Date)];
        var example = open.Find(run => Readings(run).Length > 1);

        // The order that keeps the dates closest together is the likeliest.
        int Span(DateOrder order) =>
            Days(open, order).DefaultIfEmpty().Max() - Days(open, order).DefaultIfEmpty().Min();
        return new DoubtException(
            clues.Table with
            {
                Row = example.Row,
            },
            $"The date {example.First.DateText()} could be {string.Join(" or ", Readings(example))}, "
                + "and the other dates do not settle the order. Which is it?",
            possible.OrderBy(Span).Select(order => ChoiceOf(order, $"The dates are {Name(order)}"))
        );
    }

    private static string Name(DateOrder order) =>
        order switch
        {
            DateOrder.Dmy => "day-first",
            DateOrder.Mdy => "month-first",
            _ => "year-first",
        };
}
