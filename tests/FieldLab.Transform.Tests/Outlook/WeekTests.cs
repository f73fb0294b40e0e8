using System.Globalization;
using FieldLab.Transform.Outlook;

namespace FieldLab.Transform.Tests.Outlook;

/// <summary>
/// The index, the normal, thresholds, treatments and trap numbers, on counts small enough to work by hand.
/// </summary>
public class WeekTests
{
    private static readonly DateOnly Monday = new(2026, 6, 1);

    [Fact]
    public void The_index_is_the_week_s_catch_over_its_trap_days_and_an_empty_week_has_none()
    {
        TrapCount[] counts =
        [
            Count("A", 0, 6) with
            {
                Days = 2,
            },
            Count("A", 6, 10) with
            {
                Days = 6,
            },
            Count("B", 3, 30) with
            {
                Days = 4,
            },
            Count("B", 17, 28) with
            {
                Days = null,
            },
        ];

        var series = Outlook(counts, 20).Series;

        Assert.Equal([null, "A", "B"], series.Select(one => one.Site));
        Assert.Equal(
            [(Monday, 7 * 46 / 12.0), (Monday.AddDays(14), 14)],
            series[0].Weeks.Select(week => (week.Week, week.Index))
        );
    }

    [Theory]
    [InlineData(new[] { 2025, 2023, 2021 }, 23.0)]
    [InlineData(new[] { 2025, 2024, 2023, 2022, 2021, 2020 }, 23.0)]
    [InlineData(new[] { 2025, 2024, 2020, 2019 }, null)]
    public void The_normal_is_of_the_same_ISO_week_in_three_or_more_of_the_last_five_years(int[] years, double? normal)
    {
        var earlier = years.Select(year =>
            Count("A", 0, year - 2000) with
            {
                Date = ISOWeek.ToDateOnly(year, 23, DayOfWeek.Sunday),
            }
        );

        var series = Outlook([.. earlier, Count("A", 0, 46)], 0).Series[0];

        Assert.Equal(normal, series.NormalOf(Monday)?.Mean);
        Assert.Equal(normal is null ? null : 200, series.NormalOf(Monday)?.PercentOf(46));
    }

    [Theory]
    [InlineData(1, 3, Trend.Steady)]
    [InlineData(100, 300, Trend.Rising)]
    [InlineData(10_000, 11_000, Trend.Steady)]
    [InlineData(40, 10, Trend.Falling)]
    public void A_trend_needs_a_notable_change_in_enough_insects(int before, int now, Trend trend) =>
        Assert.Equal(trend, Outlook([Count("A", 0, before), Count("A", 7, now)], 7).Series[0].Trend);

    [Theory]
    [InlineData("A", "Fly", 0, 15, 10, "any")]
    [InlineData("A", "Cydia pomonella", 0, 4, 5, "watch")]
    [InlineData("A", "C. pomonella", 0, 25, 20, "spray")]
    [InlineData("A", "Cydia pomonella", 200, 25, 1, "winter")]
    [InlineData("B", "Cydia pomonella", 0, 25, 50, "site")]
    public void The_most_specific_threshold_holds_at_its_highest_step_crossed(
        string site,
        string species,
        int day,
        int count,
        double over,
        string action
    )
    {
        ActionThreshold[] thresholds =
        [
            new(10) { Action = "any" },
            new(5) { Species = "Codling moth", Action = "watch" },
            new(20) { Species = "Codling moth", Action = "spray" },
            new(1)
            {
                Species = "Codling moth",
                From = 1101,
                To = 228,
                Action = "winter",
            },
            new(50) { Sites = ["b"], Action = "site" },
        ];

        var series = Outlook([Count(site, day, count) with { Species = species }], day, thresholds).Series[0];

        Assert.Equal(
            (over, action, count > over),
            (series.Threshold!.Over, series.Threshold.Action, series.Latest.IsOver)
        );
    }

    [Fact]
    public void A_catch_on_the_threshold_is_not_over_it_and_a_run_starts_after_it()
    {
        TrapCount[] counts = [Count("A", 0, 30), Count("A", 7, 10), Count("A", 14, 11), Count("A", 21, 12)];

        Assert.Equal(Monday.AddDays(14), Outlook(counts, 21, new ActionThreshold(10)).Series[0].OverSince);
    }

    [Fact]
    public void A_threshold_that_names_nothing_is_a_warning()
    {
        var problems = Outlook([Count("North", 0, 3)], 0, new ActionThreshold(1) { Sites = ["Nroth"] }).Problems;

        Assert.Contains(problems, problem =>
            problem.Message.Contains("\"Nroth\"") && problem.Remedy.Contains("\"North\"")
        );
    }

    [Fact]
    public void One_early_site_does_not_stand_for_the_program()
    {
        var week = "ABCD".SelectMany(site => new[] { Count($"{site}", 0, 10), Count($"{site}", 7, 10) });

        var pooled = Outlook([.. week, Count("A", 14, 500)], 14).Series[0];

        Assert.Equal((true, 10, Trend.Steady), (pooled.IsPartial, pooled.Settled.Index, pooled.Trend));
        Assert.Equal((Monday.AddDays(21), 10), (pooled.Forecast[0].Week, Math.Round(pooled.Forecast[0].Index, 6)));
    }

    [Fact]
    public void A_treatment_is_set_beside_the_sites_that_had_none()
    {
        int[] days = [0, 7, 14, 21, 28, 35];
        OutlookSite Site(string name, int[] caught, params int[] treated) =>
            new(name, [.. days.Zip(caught, (day, count) => Count(name, day, count))])
            {
                Treatments = [.. treated.Select(day => new Treatment(name, "", Monday.AddDays(day), "spray"))],
            };
        OutlookSite[] sites =
        [
            Site("A", [99, 40, 60, 10, 20, 99], 15),
            Site("B", [99, 20, 20, 30, 50, 99]),
            Site("C", [1, 1, 1, 1, 1, 1], 25),
        ];

        var effect = WeeklyOutlook.Of(sites, new OutlookRequest(Monday.AddDays(35), new())).Treatments[0];

        Assert.Equal((50, 15), (effect.Before, effect.After));
        Assert.Equal((20, 40, 1), (effect.UntreatedBefore, effect.UntreatedAfter, effect.UntreatedSites));
    }

    [Theory]
    [InlineData("A1", "A01", "A10")]
    [InlineData("1", "Trap 01", "10")]
    [InlineData("0", "Trap 0", "")]
    public void A_treatment_finds_its_trap_under_any_spelling(string counted, string treated, string another)
    {
        int[] days = [0, 7, 14, 21, 28];
        var own = days.Select(day => Count("A", day, day <= 14 ? 40 : 10) with { Trap = counted });
        var others = days.Select(day => Count("A", day, 500) with { Trap = another });
        var site = new OutlookSite("A", [.. own, .. others])
        {
            Treatments = [new Treatment("A", treated, Monday.AddDays(15), "new lure")],
        };

        var effect = WeeklyOutlook.Of([site], new OutlookRequest(Monday.AddDays(28), new())).Treatments[0];

        Assert.Equal((40, 10), (effect.Before, effect.After));
    }

    [Fact]
    public void The_traps_needed_reach_the_precision_in_four_weeks_of_five_on_fresh_traps()
    {
        var random = new Random(1);
        double Draw(double mean) =>
            MathNet.Numerics.Distributions.Poisson.Sample(
                random,
                mean * MathNet.Numerics.Distributions.Gamma.Sample(random, 2, 2)
            );
        double MeanIn(int week) => 5 + (week % 10 * 8);
        var emptyings = Enumerable
            .Range(0, 80 * 12)
            .Select(n => new Emptying("A", $"{n % 12}", Monday.AddDays(7 * (n / 12)), Draw(MeanIn(n / 12)), 7));

        TrapNeed need = TrapNumbers.Of([.. emptyings], precision: 0.2, seed: 1)!;

        double Reached(int traps) =>
            Enumerable
                .Range(0, 3000)
                .Count(week =>
                    Math.Abs((Enumerable.Range(0, traps).Average(_ => Draw(MeanIn(week))) / MeanIn(week)) - 1) <= 0.2
                ) / 3000.0;
        Assert.Equal(0.8, Reached(need.Needed!.Value), 0.05);
        Assert.InRange(Reached(need.Textbook), 0.5, 0.72);
    }

    [Fact]
    public void Winnipeg_has_the_Taylor_s_law_that_was_worked_out_for_it()
    {
        var request = new OutlookRequest(new DateOnly(2023, 10, 1), new());

        TrapNeed need = WeeklyOutlook
            .Of([RealProgram.Named("winnipeg-mosquitoes").Pooled], request)
            .Series[0]
            .TrapsNeeded!;

        Assert.Equal(2.2, need.A, 0.2);
        Assert.Equal(1.8, need.B, 0.1);
    }

    private static TrapCount Count(string site, int day, double count) =>
        new(site, "1", Monday.AddDays(day), "Fly", count, 7);

    private static ProgramOutlook Outlook(TrapCount[] counts, int day, params ActionThreshold[] thresholds) =>
        WeeklyOutlook.Of(
            [.. counts.GroupBy(count => count.Site).Select(site => new OutlookSite(site.Key, [.. site]))],
            new OutlookRequest(Monday.AddDays(day), new())
            {
                Thresholds = thresholds,
                Pests = [new FlightModel("Codling moth", ["Cydia pomonella"], new(), null, [])],
            }
        );
}
