using System.Collections.Concurrent;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Checks that the rows of one series are one logger's. Where they clash or overlap in time, and an unused column
/// tells them apart, that column names the series, whatever its heading.
/// </summary>
internal static class SeriesKeys
{
    private const int MostTried = 12;
    private const int MostUsed = 3;
    private const int MostValues = 20_000;
    private const int FewestInBlock = 8;

    /// <summary>Fewer clashes than this share are slips or changes of the clock, which quality control flags.</summary>
    private const double FewClashes = 0.02;

    public static void Settle(RawColumns raw, Grid grid, Layout layout, IEnumerable<int> unused, FileContext file)
    {
        if (raw.Count < 4 || SeriesOrder.IsPlain(raw))
        {
            return;
        }

        var order = new SeriesOrder(raw, Series(raw));
        bool NeedsKey() =>
            order.Clashes > Math.Max(1, FewClashes * order.Moments)
            || (!layout.IsDaily && (order.Evenness < 0.7 || order.IsWoven));
        var candidates = NeedsKey() ? Candidates(raw, grid, layout, unused) : [];
        for (int used = 0; used < MostUsed && NeedsKey() && Best(raw, order, candidates) is { } best; used++)
        {
            Use(best, raw, layout, grid.Origin, file);
            candidates.Remove(best);
            order = new SeriesOrder(raw, Series(raw));
        }

        // Known loggers and services repeat times in ways of their own, which quality control describes.
        if (order.Clashes > Math.Max(2, 0.2 * order.Moments) && layout.Format is null)
        {
            SettleRepeats(raw, order, grid.Origin, file);
        }
    }

    private static int[] Series(RawColumns raw) => raw.Labels ?? new int[raw.Count];

    private static List<Candidate> Candidates(RawColumns raw, Grid grid, Layout layout, IEnumerable<int> unused)
    {
        bool IsMeasured(int column) =>
            layout.Rows.Exists(row => Numbers.TryParse(row.Cell(column), out double value) && !double.IsInteger(value))
            && layout.Rows.DistinctBy(row => row.Cell(column)).Count() * 4 > layout.Rows.Count;

        bool MayName(int column) =>
            layout.Header.RoleOf(column) is not (ColumnRole.Ignore or ColumnRole.Hour or ColumnRole.Minute);

        var labels = unused.Where(column => MayName(column) && !IsMeasured(column));
        var likeliest = labels
            .OrderBy(column => layout.Rows.DistinctBy(row => row.Cell(column)).Count())
            .Take(MostTried);
        var read = likeliest.Order().Select(column => Read(column, raw, grid));
        return
        [
            .. read.Where(candidate =>
                candidate.Texts.Length > 1 && candidate.Texts.Length <= Math.Min(MostValues, raw.Count / 2)
            ),
        ];
    }

    private static Candidate Read(int column, RawColumns raw, Grid grid)
    {
        ConcurrentDictionary<string, int> known = new();
        int[] byRow = new int[grid.RowCount];
        int last = 0;
        grid.Scan(
            (block, reader) =>
            {
                for (
                    int row = block.FirstRow;
                    row < block.FirstRow + block.Rows && last <= 2 * MostValues && reader.Read();
                    row++
                )
                {
                    byRow[row] = known.GetOrAdd(grid.Text(reader.GetSpan(column)), _ =>
                        Interlocked.Increment(ref last)
                    );
                }
            }
        );
        if (last > MostValues)
        {
            return new Candidate(column, [], []);
        }

        var texts = known.ToDictionary(entry => entry.Value, entry => entry.Key);
        Dictionary<int, int> inOrder = [];
        int[] codes = new int[raw.Count];
        for (int index = 0; index < codes.Length; index++)
        {
            int code = byRow[raw.Rows[index] - 1];
            inOrder.TryAdd(code, inOrder.Count);
            codes[index] = inOrder[code];
        }

        return new Candidate(column, codes, [.. inOrder.Keys.Select(code => texts[code])]);
    }

    /// <summary>
    /// Of the columns that make sense of the rows, the one that leaves fewest clashes, with fewest values.
    /// </summary>
    private static Candidate? Best(RawColumns raw, SeriesOrder order, List<Candidate> candidates)
    {
        int[] series = Series(raw);
        List<(Candidate Candidate, SeriesOrder Parted)> helpful = [];
        foreach (var candidate in candidates)
        {
            int[] codes = [.. candidate.Codes.Select((code, row) => (series[row] * candidate.Texts.Length) + code)];
            var parted = new SeriesOrder(raw, codes);

            // A measurement parts clashes too, but into scraps. A logger's rows keep their pace.
            bool keepsPace = parted.Evenness >= Math.Min(0.9, order.Evenness) - 0.05;
            bool endsClashes =
                order.Clashes > FewClashes * order.Moments
                && order.Clashes - parted.Clashes > FewClashes * order.Moments
                && keepsPace;
            bool alternates = order.Alternation(candidate.Codes) > 0.3;
            bool takesTurns = alternates && order.Evenness < 0.7 && parted.Evenness >= 0.9;
            bool isStacked = alternates && StandsInBlocks(raw, candidate.Codes);
            if (endsClashes || takesTurns || isStacked)
            {
                helpful.Add((candidate, parted));
            }
        }

        return helpful
            .OrderBy(entry => entry.Parted.Clashes)
            .ThenBy(entry => entry.Candidate.Texts.Length)
            .FirstOrDefault()
            .Candidate;
    }

    /// <summary>
    /// Whether a value lasts for many rows that keep an even pace, as when one download is pasted under another.
    /// </summary>
    private static bool StandsInBlocks(RawColumns raw, int[] codes)
    {
        var times = raw.Times;
        int changes = Enumerable.Range(1, raw.Count - 1).Count(row => codes[row] != codes[row - 1]);
        int evenSteps = Enumerable
            .Range(2, raw.Count - 2)
            .Count(row => times[row] - times[row - 1] == times[row - 1] - times[row - 2]);
        return changes * FewestInBlock <= raw.Count && evenSteps >= 0.7 * raw.Count;
    }

    /// <summary>
    /// Values such as "air" and "soil" are a site's channels. Any others are places, so that none goes unused.
    /// </summary>
    private static void Use(Candidate key, RawColumns raw, Layout layout, Origin table, FileContext file)
    {
        var heading = layout.Header[key.Column];
        bool areChannels =
            TemperatureHeadings.NamesSensor(heading)
            || Array.Exists(key.Texts, text => TemperatureHeadings.SaysWhere(new Heading(text)));
        raw.Relabel(
            key.Codes,
            (label, code) =>
                areChannels
                    ? label with
                    {
                        Channel = $"{label.Channel} {key.Texts[code]}".Trim(),
                    }
                    : label with
                    {
                        Site = $"{label.Site} {key.Texts[code]}".Trim(),
                    },
            table
        );
        const string Because = "it tells apart rows that have the same times";
        string role = areChannels ? "channel" : "site";
        file.Findings.Columns.Set(key.Column, role, Because);
        file.Findings.Infer(role, $"under {layout.Header.Quoted(key.Column)}", Because);
    }

    private static void SettleRepeats(RawColumns raw, SeriesOrder order, Origin table, FileContext file)
    {
        string? decision = file.Options.Decision(Topics.RepeatedTimes);
        if (decision is null)
        {
            var (earlier, later) = order.FirstClash!.Value;
            throw new DoubtException(
                table with
                {
                    Row = raw.Rows[later],
                },
                $"Rows {raw.Rows[earlier]} and {raw.Rows[later]} give different temperatures for "
                    + $"{Wording.Time(raw.Times[later])}, as "
                    + $"{Wording.Count(order.Clashes - 1, "more row does", "more rows do")}, "
                    + "and no column tells them apart. What are they?",
                [
                    new(
                        "Separate loggers; number them in their order",
                        AnswerWords.Choose(Topics.RepeatedTimes, "separate")
                    ),
                    new(
                        "One logger; use the first value for each time",
                        AnswerWords.Choose(Topics.RepeatedTimes, "first")
                    ),
                ]
            );
        }

        if (decision == "separate")
        {
            Dictionary<(int, DateTime), int> seen = [];
            int[] series = Series(raw);
            int[] turns = new int[raw.Count];
            for (int row = 0; row < turns.Length; row++)
            {
                var moment = (series[row], raw.Times[row]);
                turns[row] = seen.GetValueOrDefault(moment) + 1;
                seen[moment] = turns[row];
            }

            raw.Relabel(turns, (label, turn) => label with { Site = $"{label.Site} Logger {turn}".Trim() }, table);
        }
    }

    /// <param name="Codes">For each row, its place in <paramref name="Texts"/>.</param>
    private sealed record Candidate(int Column, int[] Codes, string[] Texts);
}
