namespace FieldLab.Ingest.Tests;

/// <summary>Sheets that give each trap's total so far. All the data is synthetic.</summary>
public class RunningTotalTests
{
    private static readonly ReadOptions Totals = new ReadOptions().Deciding("running-totals", "yes");

    [Fact]
    public void A_flight_is_read_unasked_and_its_running_totals_give_the_same_catches_after_one_answer()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 40; trial++)
        {
            int peak = random.Next(8, 300);
            int Catch(int week) => (int)(peak * Math.Exp(-Math.Pow(week - 5, 2) / 8) * (0.5 + random.NextDouble()));
            int[][] traps =
            [
                .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Enumerable.Range(0, 12).Select(Catch).ToArray()),
            ];
            int[][] totals = [.. traps.Select(trap => trap.Select((_, week) => trap[..(week + 1)].Sum()).ToArray())];

            var answer = Reader.Text(Sheet("Count", totals)).Asked().Choices[0];

            Assert.Equal(
                Reader.Text(Sheet("Count", traps)).Lines().Order(),
                Reader
                    .Text(Sheet("Count", totals), AnswerWords.Apply(new ReadOptions(), answer.Options))
                    .Lines()
                    .Order()
            );
        }
    }

    [Theory]
    [InlineData(1, 2, 4, 9, 17, 30, 66, 120)]
    [InlineData(2, 5, 11, 24, 40, 44, 31, 12)]
    [InlineData(5, 5, 5, 5, 20, 20, 20, 20)]
    public void A_growing_or_steady_catch_is_no_running_total(params int[] counts) =>
        Assert.Equal(counts, Caught(Reader.Text(Sheet("Count", [counts]))));

    [Fact]
    public void A_running_total_gives_way_to_the_catch_beside_it() =>
        Assert.Equal(
            [4, 7, 2],
            Caught(Reader.Text("Date,Trap,Moths,Cumulative moths¶2024-06-03,1,4,4¶2024-06-10,1,7,12¶2024-06-17,1,2,14"))
        );

    [Theory]
    [InlineData("Total to date")]
    [InlineData("Cumulative catch")]
    public void A_heading_that_says_so_is_asked_about_however_the_totals_rise(string heading)
    {
        string sheet = Sheet(
            heading,
            [
                [1, 3, 9, 30],
            ]
        );

        Assert.Contains("do not fall", Reader.Text(sheet).Asked().Text, StringComparison.Ordinal);
        Assert.Equal([1, 2, 6, 21], Caught(Reader.Text(sheet, Totals)));
    }

    [Fact]
    public void A_total_starts_again_each_season_and_one_that_falls_within_it_is_set_aside()
    {
        var result = Reader.Text(
            "Date,Count¶2023-06-01,4¶2023-06-08,14¶2023-06-15,1¶2023-06-22,19¶2024-06-01,2¶2024-06-08,7",
            Totals
        );

        Assert.Equal([4, 10, 5, 2, 5], Caught(result));
        Assert.Contains("falls from 14 to 1", result.Warnings(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("#REF!")]
    [InlineData("1")]
    public void The_catch_after_an_unusable_total_has_the_days_of_both_visits(string total) =>
        Assert.Equal(
            ["||2024-06-01||4|7", "||2024-06-15||15|14", "||2024-06-22||3|7"],
            Reader
                .Text($"Date,Count,Days¶2024-06-01,4,7¶2024-06-08,{total},7¶2024-06-15,19,7¶2024-06-22,22,7", Totals)
                .Lines()
        );

    [Fact]
    public void A_counter_that_is_never_reset_runs_on_into_the_next_season() =>
        Assert.Equal(
            [4, 10, 3, 5],
            Caught(Reader.Text("Date,Count¶2023-06-01,4¶2023-06-08,14¶2024-06-01,17¶2024-06-08,22", Totals))
        );

    [Fact]
    public void Catches_a_year_apart_are_no_running_total()
    {
        int[] counts = [2, 6, 16, 16, 26, 27, 3, 9, 30, 30, 31];
        var rows = counts.Select((count, year) => $"{2005 + year}-07-15,{count}");

        Assert.Equal(counts, Caught(Reader.Text($"Date,Count¶{string.Join('¶', rows)}")));
    }

    [Fact]
    public void An_answer_for_another_file_settles_only_counts_that_look_like_totals()
    {
        ReadResult Read(params int[] counts) =>
            Reader.Text(Sheet("Count", [counts]), Totals with { IsRemembered = true });

        Assert.Equal([2, 8, 30, 14, 3, 0], Caught(Read(2, 10, 40, 54, 57, 57)));
        Assert.Equal([4, 9, 2, 7], Caught(Read(4, 9, 2, 7)));
        Assert.Equal([40], Caught(Read(40)));
        Assert.Contains("do not fall", Read(3, 5).Asked().Text, StringComparison.Ordinal);
    }

    [Fact]
    public void One_total_alone_gives_no_catch() =>
        Assert.Contains(
            "earlier total",
            Reader
                .Text(
                    Sheet(
                        "Count",
                        [
                            [40],
                        ]
                    ),
                    Totals
                )
                .Refused(),
            StringComparison.Ordinal
        );

    private static IEnumerable<int> Caught(ReadResult result) =>
        result.Accepted().TrapCounts.Select(count => (int)count.Count!.Value);

    private static string Sheet(string heading, int[][] traps)
    {
        var rows = traps.SelectMany(
            (counts, trap) =>
                counts.Select((count, week) => $"{new DateOnly(2024, 5, 6).AddDays(7 * week):O},T{trap},{count}")
        );
        return $"Date,Trap,{heading}¶{string.Join('¶', rows)}";
    }
}
