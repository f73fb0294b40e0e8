using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Outlook;

namespace FieldLab.Report.Sections.Outlook;

/// <summary>What the weekly report, and its appendix, show of one species.</summary>
internal sealed class SpeciesPages(SpeciesView species, OutlookView view)
{
    private const int MostSitesWeekly = 112;
    private const int MostTreatmentsWeekly = 8;
    private const int MostTreatedCharts = 2;

    private readonly OutlookTables tables = new(view);
    private readonly int season = view.Seasons.YearOf(view.Outlook.AsOf);

    /// <param name="leads">Whether page one already shows its season.</param>
    public IEnumerable<Block> Weekly(bool leads) =>
        [
            .. leads ? [] : new Block[] { SeasonChart.Of(species.Whole, species, view) with { Height = 4.5 } },
            .. species.Sites.Count > 1 ? Sites() : [],
            .. Forecast(),
            .. Flights(),
            .. Treatments(),
            .. TrapsNeeded(),
        ];

    public IEnumerable<Block> Detail()
    {
        List<SeriesOutlook> all = [.. species.Sites.Prepend(species.Whole).Distinct()];
        List<Chart> charts = [.. species.Sites.Take(SiteCharts.Most).Select(SiteChart)];
        return
        [
            .. Titled("each site this week", tables.ThisWeek(all)),
            .. species.Sites.Count > 1 ? SiteCharts.Arrange(charts, species.Sites.Count) : [],
            .. Titled("the forecast's record", tables.Record(all)),
            .. Titled("every flight", tables.Flights(all)),
            .. Titled("how well flights were foreseen", tables.FlightRecord(all)),
            .. Titled("every treatment", OutlookTables.Treatments(species.Treatments)),
            .. Titled("traps needed", tables.TrapsNeeded(all)),
        ];
    }

    private Heading Title(string subject) =>
        new(
            view.Species.Count > 1
                ? $"{Wording.Species(species.Name)}: {subject}"
                : char.ToUpperInvariant(subject[0]) + subject[1..]
        );

    private Block[] Titled(string subject, Table table) =>
        table.Rows.Any() ? [Title(subject), table.Without("species")] : [];

    private Chart SiteChart(SeriesOutlook site)
    {
        Chart chart = SeasonChart.Of(site, species, view);
        return chart with
        {
            Title = OutlookWords.Site(site.Site),
            Y = chart.Y with { Title = "Per trap" },
            Caption = "",
        };
    }

    private IEnumerable<Block> Sites()
    {
        HeatMap byWeek = SitePictures.ByWeek(species, view);
        yield return Title("catch per trap at each site, week by week");
        yield return byWeek with
        {
            Rows = [.. byWeek.Rows.Take(MostSitesWeekly)],
        };
        if (byWeek.Rows.Count > MostSitesWeekly)
        {
            string note = $"These are the most urgent of {byWeek.Rows.Count:N0} sites. The workbook has them all.";
            yield return new Paragraph(note, Small: true);
        }

        if (SitePictures.OnMap(species, view, byWeek) is { } map)
        {
            yield return Title("the latest catch per trap, on the map");
            yield return map;
            if (map.Sites.Count < byWeek.Rows.Count)
            {
                string unplaced = Wording.Count(byWeek.Rows.Count - map.Sites.Count, "site has", "sites have");
                yield return new Paragraph($"{unplaced} no position, and cannot be shown.", Small: true);
            }
        }
    }

    private Block[] Forecast()
    {
        if (species.Whole.Forecast.Count == 0)
        {
            return [];
        }

        return
        [
            Title("the next four weeks"),
            tables.Forecast([species.Whole]).Without("species"),
            new Paragraph(OutlookWords.Record(species.Whole), Small: true),
        ];
    }

    private IEnumerable<Block> Flights()
    {
        List<SeriesOutlook> shown = species.Whole.Flights.Count > 0 ? [species.Whole] : [.. species.Sites.Take(6)];
        var flights = tables.Flights(shown, season).Without("species", "year");
        yield return Title("flights");
        if (!flights.Rows.Any())
        {
            yield return new Paragraph(
                species.Whole.HasDistinctFlights
                    ? "No flight has been seen or can be foreseen this season. The workbook has the earlier ones."
                    : "The catch so far shows no distinct flights, so no dates are given for generations."
            );
            yield break;
        }

        yield return flights;
        var usual = species
            .Whole.Flights.Where(flight => flight.Year < season && !flight.IsPartial)
            .GroupBy(flight => flight.Number)
            .OrderBy(earlier => earlier.Key)
            .Select(earlier => new Paragraph(UsualOf([.. earlier]), Small: true));
        foreach (var line in usual)
        {
            yield return line;
        }
    }

    private string UsualOf(List<Flight> earlier)
    {
        double days = earlier.Average(flight =>
            flight.Median!.Value.DayNumber - view.Seasons.FirstDayOf(flight.Year).DayNumber
        );
        DateOnly day = view.Seasons.FirstDayOf(season).AddDays((int)Math.Round(days));
        double? heat = earlier.Average(flight => flight.MedianDegreeDays);
        string usual =
            $"In {Wording.Count(earlier.Count, "earlier year")}, half of flight {earlier[0].Number} had come "
            + $"by {OutlookWords.Day(day)}{(heat is null ? "" : $" and {heat:N0} {view.Model.Symbol}")} on average.";
        var score = species.Whole.FlightRecord.FirstOrDefault(score => score.Number == earlier[0].Number);
        if (score is null)
        {
            return usual;
        }

        string parts = score.ByHeat is null
            ? ""
            : $" (calendar alone {score.ByCalendar:0.0}, heat alone {score.ByHeat:0.0})";
        return $"{usual} Foreseen four weeks ahead, that day was missed by {score.ByBoth:0.0} days{parts}.";
    }

    private Block[] Treatments()
    {
        DateOnly from = SeasonChart.FirstDayShown(species.Whole, view);
        List<TreatmentEffect> latest = [.. species.Treatments.Where(effect => effect.Treatment.Date >= from).Reverse()];
        if (latest.Count == 0)
        {
            return [];
        }

        List<Chart> charts =
        [
            .. species
                .Sites.Where(site =>
                    species.Sites.Count > 1 && latest.Exists(effect => effect.Treatment.Site == site.Site)
                )
                .Take(MostTreatedCharts)
                .Select(site => SiteChart(site) with { Height = 4 }),
        ];
        return
        [
            Title("treatments"),
            new Paragraph(
                "The catch per trap per week in the two weeks before and after, beside that of sites with no treatment "
                    + "then. This shows no cause: sites are treated when their catch is high, and a high catch often "
                    + "falls anyway.",
                Small: true
            ),
            OutlookTables.Treatments(latest).Without("species") with
            {
                PageLimit = MostTreatmentsWeekly,
            },
            .. charts.Count > 0 ? new Block[] { new ChartGrid(charts) } : [],
        ];
    }

    private Block[] TrapsNeeded()
    {
        if (species.Whole.TrapsNeeded is not { } need)
        {
            return [];
        }

        string needed = need.Needed is { } traps ? Wording.Count(traps, "trap") : "over 1,000 traps";
        return
        [
            Title("how many traps"),
            new Paragraph(
                $"To put the mean catch within {view.Precision:0%} in four collections of five takes {needed}. "
                    + $"The {need.Traps:N0} now emptied together do so in {need.Reached:0%} of collections."
            ),
        ];
    }
}
