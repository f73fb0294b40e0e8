using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Weather;

namespace FieldLab.Report.Sections;

/// <summary>How much heat each site has had this season, against its earlier ones.</summary>
internal static class DegreeDaysSection
{
    /// <summary>A season within this fraction of the earlier ones is called usual.</summary>
    private const double Usual = 0.02;

    /// <param name="told">The totals that the findings tell of, which end at the report's as-of date.</param>
    public static Section Of(
        IReadOnlyList<HeatTotals> sites,
        IReadOnlyList<HeatTotals> told,
        Accumulation accumulation,
        GapRule gaps
    )
    {
        var model = sites[0].Heat.Model;
        List<Chart> charts = [.. sites.Take(SiteCharts.Most).Select(ChartOf)];
        List<Finding> findings = told.Count == 0 ? [] : [.. Findings(told, model)];
        return new Section("degree-days", "Degree days")
        {
            Findings = findings,
            Brief = [.. findings.Select(finding => new Paragraph(finding.Text))],
            Blocks =
            [
                new Paragraph(
                    $"Degree days measure the heat that insects can use to develop ({model.Describe()}). "
                        + "More of them by a given date means an earlier season. "
                        + "Each site is compared with its own earlier seasons, over the same calendar days."
                ),
                Latest(sites, model),
                .. SiteCharts.Arrange(charts, sites.Count),
            ],
            Sheets =
            [
                new Sheet("Degree days by season", Seasons(sites, model))
                {
                    Description = "Each site's total for each season",
                    Charts = [.. charts.Take(SiteCharts.MostInWorkbook)],
                },
                new Sheet("Degree days by day", Daily(sites))
                {
                    Description = "Extremes, degree days and running total for each site and day",
                },
            ],
            Methods =
            [
                new Facts([
                    ("Method", model.Describe()),
                    (
                        "Totals",
                        (
                            accumulation.Seasons is { } seasons
                                ? $"restart each {seasons.Describe()}"
                                : "run without a restart"
                        )
                            + (accumulation.Start is { } start ? $", from {Wording.Date(start)}" : "")
                            + "; they add unrounded days and include the first"
                    ),
                    (
                        "A logger's day",
                        $"counts when no more than {gaps.LongestSilenceHours} hours of it pass without a usable reading"
                    ),
                    (
                        "Gaps",
                        $"up to {Wording.Count(gaps.InterpolateDays, "day")} are interpolated; "
                            + "longer ones come from a named backup series or a weather service, or end the total"
                    ),
                ]),
            ],
        };
    }

    /// <summary>One row for each site and day, as the <c>degree-days</c> command prints it.</summary>
    public static Table Daily(IReadOnlyList<HeatTotals> sites)
    {
        var model = sites is [var first, ..] ? first.Heat.Model : new DegreeDayModel();
        string degrees = Temperature.Symbol(model.Unit);
        return new Table(
            [
                new("site", "Site"),
                new("date", "Date"),
                new("tmin", $"Minimum ({degrees})", 1),
                new("tmax", $"Maximum ({degrees})", 1),
                new("dd", $"Day ({model.Symbol})", 2),
                new("cumulative_dd", $"Total ({model.Symbol})", 1),
                new("filled", "Filled"),
            ],
            sites.SelectMany(site =>
                site.Seasons.SelectMany(season =>
                    season.Totals.Select(
                        (total, day) =>
                        {
                            var record = site.Heat.Record;
                            int i = record.IndexOf(season.First) + day;
                            string filled = record.Basis[i] == DayBasis.Measured ? "" : Names.Of(record.Basis[i]);
                            return new object?[]
                            {
                                site.Site,
                                season.First.AddDays(day),
                                model.FromCelsius(record.MinC[i]),
                                model.FromCelsius(record.MaxC[i]),
                                site.Heat.DegreeDays[i],
                                total,
                                filled,
                            };
                        }
                    )
                )
            )
        );
    }

    private static IEnumerable<Finding> Findings(IReadOnlyList<HeatTotals> sites, DegreeDayModel model)
    {
        // Totals are only comparable between sites that ran over the same days.
        var together = sites
            .Where(site => !site.Seasons[^1].IsBroken)
            .GroupBy(site => (site.Seasons[^1].First, site.Seasons[^1].Last))
            .OrderByDescending(group => group.Count())
            .ThenByDescending(group => group.Key.Last)
            .FirstOrDefault();
        if (together is null)
        {
            yield return new Finding(
                "No site has an unbroken total of degree days for its latest season.",
                NeedsAttention: true
            );
            yield break;
        }

        List<HeatTotals> ranked = [.. together.OrderBy(Total)];
        string period = $"From {Wording.Period(together.Key.First, together.Key.Last)}";
        string heat = ranked is [var one]
            ? $"{period}, {Wording.Site(one.Site)} had {Total(one):N0} {model.Symbol}."
            : $"{period}, {ranked.Count} sites had between {Total(ranked[0]):N0} ({Wording.Site(ranked[0].Site)}) "
                + $"and {Total(ranked[^1]):N0} {model.Symbol} ({Wording.Site(ranked[^1].Site)}).";
        string against = AgainstEarlier([.. ranked.Select(Change).Where(double.IsFinite)]);
        string others =
            ranked.Count < sites.Count
                ? $" The table of degree days has {Wording.Count(sites.Count - ranked.Count, "more site")} with other "
                    + "dates or a gap."
                : "";
        yield return new Finding(heat + against + others);
    }

    private static string AgainstEarlier(double[] changes)
    {
        if (changes.Length == 0)
        {
            return "";
        }

        double change = changes.Average();
        var (amount, timing) = change > 0 ? ("more", "earlier") : ("less", "later");
        return Math.Abs(change) < Usual
            ? " That is about the same heat as in earlier seasons."
            : $" That is {Math.Abs(change):0%} {amount} heat than in earlier seasons, so insects develop {timing}.";
    }

    private static double Total(HeatTotals site) => site.Seasons[^1].Totals[^1];

    private static double Change(HeatTotals site)
    {
        double usual = site.Usual().Mean;
        return usual > 0 ? (Total(site) / usual) - 1 : double.NaN;
    }

    private static int Days(HeatTotals site, SeasonTotals season, Func<DayBasis, bool> which) =>
        site.Heat.Record.Basis.Skip(site.Heat.Record.IndexOf(season.First)).Take(season.Totals.Length).Count(which);

    private static bool IsFilled(DayBasis basis) =>
        basis is DayBasis.Interpolated or DayBasis.Backup or DayBasis.Downloaded;

    private static bool IsMissing(DayBasis basis) => basis is DayBasis.Missing;

    private static Table Latest(IReadOnlyList<HeatTotals> sites, DegreeDayModel model) =>
        new(
            [
                new("site", "Site"),
                new("from", "From"),
                new("to", "Through"),
                new("total", $"Total ({model.Symbol})", 0),
                new("usual", "Earlier seasons, mean", 0),
                new("change", "Difference", 0, Percent: true),
                new("filled", "Days filled", 0),
                new("missing", "Days missing", 0),
            ],
            from site in sites
            let season = site.Seasons[^1]
            select new object?[]
            {
                Wording.Site(site.Site),
                season.First,
                season.Last,
                Total(site),
                site.Usual().Mean,
                Change(site),
                Days(site, season, IsFilled),
                Days(site, season, IsMissing),
            }
        );

    private static Table Seasons(IReadOnlyList<HeatTotals> sites, DegreeDayModel model) =>
        new(
            [
                new("site", "Site"),
                new("season", "Season"),
                new("from", "From"),
                new("to", "Through"),
                new("total", $"Total ({model.Symbol})", 1),
                new("filled", "Filled (days)", 0),
                new("missing", "Missing (days)", 0),
            ],
            sites.SelectMany(site =>
                site.Seasons.Select(season =>
                    new object?[]
                    {
                        site.Site,
                        season.Label,
                        season.First,
                        season.Last,
                        season.Totals[^1],
                        Days(site, season, IsFilled),
                        Days(site, season, IsMissing),
                    }
                )
            )
        );

    private static Chart ChartOf(HeatTotals site)
    {
        var latest = site.Seasons[^1];
        var earlier = site
            .Seasons.SkipLast(1)
            .Select(
                (season, index) =>
                    Line(
                        season,
                        HeatTotals.YearsBetween(season, latest),
                        index == 0 ? "Earlier seasons" : "",
                        Series.Grey
                    )
            );
        return new Chart(
            $"{Wording.Site(site.Site)}, {latest.Label}",
            new Axis("", latest.Totals.Length > 366 ? Scale.Date : Scale.DayOfYear),
            new Axis(site.Heat.Model.Symbol) { Minimum = 0 },
            [.. earlier, Line(latest, 0, "Latest season", 0)]
        );

        static Series Line(SeasonTotals season, int shift, string name, int colour)
        {
            int[] days =
            [
                .. Enumerable
                    .Range(0, season.Totals.Length)
                    .Where(day => day % (1 + (season.Totals.Length / 100)) == 0)
                    .Append(season.Totals.Length - 1)
                    .Distinct(),
            ];
            return new Series(
                name,
                Mark.Line,
                [.. days.Select(day => Axis.Value(season.First.AddYears(shift).AddDays(day)))],
                [.. days.Select(day => season.Totals[day])]
            )
            {
                Colour = colour,
            };
        }
    }
}
