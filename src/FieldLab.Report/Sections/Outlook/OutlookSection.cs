using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Outlook;

namespace FieldLab.Report.Sections.Outlook;

/// <summary>The pages behind page one: a few species in the weekly report, and every series in the workbook.</summary>
internal static class OutlookSection
{
    public const string Id = "outlook";

    private const int MostSpeciesWeekly = 3;
    private const int MostSpeciesInDetail = 8;
    private const int MostOtherSpecies = 20;

    public static Section Of(OutlookView view, PageOne? pageOne)
    {
        var tables = new OutlookTables(view);
        var series = view.Outlook.Series;
        Sheet[] sheets =
        [
            new("This week", tables.ThisWeek(series))
            {
                Description = "Each site's catch against its normal and threshold, and next week's",
                Charts = pageOne is null ? [] : [pageOne.Season],
            },
            new("Forecast", tables.Forecast(series)) { Description = "The next four weeks, with their 80% range" },
            new("Weekly catch", tables.Weeks(series)) { Description = "Every site's index in every week" },
            new("Forecast record", tables.Record(series)) { Description = "How the forecast fared on past weeks" },
            new("Flights", tables.Flights(series)) { Description = "Each generation's dates, seen and foreseen" },
            new("Flight record", tables.FlightRecord(series)) { Description = "How well flights were foreseen" },
            new("Treatments", OutlookTables.Treatments(view.Outlook.Treatments))
            {
                Description = "The catch before and after each treatment, beside untreated sites; it shows no cause",
            },
            new("Traps needed", tables.TrapsNeeded(series))
            {
                Description = "How many traps reach the wanted precision",
            },
        ];
        var pages = view.Species.Select(species => new SpeciesPages(species, view)).ToList();
        return new Section(Id, "Outlook")
        {
            Findings = pageOne is null ? [] : [.. FindingsOf(pageOne)],
            Brief =
            [
                .. pages.Take(MostSpeciesWeekly).SelectMany((page, index) => page.Weekly(leads: index == 0)),
                .. OtherSpecies(view, tables),
            ],
            Blocks = [.. pages.Take(MostSpeciesInDetail).SelectMany(page => page.Detail())],
            Sheets = [.. sheets.Where(sheet => sheet.Table.Rows.Any())],
            Methods = Methods(view),
        };
    }

    private static IEnumerable<Finding> FindingsOf(PageOne page) =>
        [
            .. page.Sentences.Select(sentence => new Finding(sentence)),
            .. page
                .Actions.Rows.Where(row => row.IsOver)
                .Select(row => new Finding(
                    $"{row.Name}, {CellText.Catch(row.Index)} per trap per week. {row.Why} {row.Action}".TrimEnd(),
                    NeedsAttention: true
                )),
        ];

    private static Block[] OtherSpecies(OutlookView view, OutlookTables tables)
    {
        List<SeriesOutlook> others = [.. view.Species.Skip(MostSpeciesWeekly).Select(species => species.Whole)];
        return others.Count == 0
            ? []
            :
            [
                new Heading("Other species"),
                tables.ThisWeek(others).Without("week") with
                {
                    PageLimit = MostOtherSpecies,
                },
            ];
    }

    private static Block[] Methods(OutlookView view)
    {
        var thresholds = view
            .Outlook.Series.Select(series => series.Threshold)
            .OfType<ActionThreshold>()
            .Select(threshold => (Name: $"Threshold of {CellText.Catch(threshold.Over)}", Value: SourceOf(threshold)))
            .Distinct();
        return
        [
            new Facts([
                ("As of", $"{Wording.Date(view.Outlook.AsOf)}; nothing dated later has any influence"),
                ("Degree days", view.Model.Describe()),
                ("Seasons", $"start on {view.Seasons.Describe()}"),
                .. thresholds,
            ]),
            new Paragraph(
                "A week runs from Monday. Its index is seven times its catch over its trap-days. Its normal is the "
                    + "mean index of the same ISO week in the five years before, from at least three of them."
            ),
            new Paragraph(
                "The forecast is of ln(1 + index). It follows the curve of earlier seasons, timed halfway between the "
                    + "calendar and degree days, and adds a regression on this season's departures from that curve. "
                    + "Its range, and the chance of crossing, come from its own past errors at a like level."
            ),
            new Paragraph(
                "Flights are parted at lulls that recur at the same degree days. A foreseen date is the mean of the "
                    + "day on which it came in earlier years and the day on which this year reaches their heat. "
                    + "The number of traps comes from drawing at random among traps that were emptied together."
            ),
        ];
    }

    private static string SourceOf(ActionThreshold threshold) =>
        threshold.Source.Length > 0 ? threshold.Source : "set by this program";
}
