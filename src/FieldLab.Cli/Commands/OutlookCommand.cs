using FieldLab.Cli.Output;
using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages.Outlook;
using FieldLab.Report.Documents;
using FieldLab.Report.Sections;
using FieldLab.Report.Sections.Outlook;
using FieldLab.Transform.Outlook;

namespace FieldLab.Cli.Commands;

internal sealed class OutlookCommand : FieldLabCommand
{
    public override string Name => "outlook";

    public override string Summary =>
        "Set this week's catch against its normal and threshold, and forecast the next four.";

    public override string Example =>
        "fieldlab outlook --counts traps.xlsx --weather station.csv --threshold 25 --report this-week";

    public override IEnumerable<OptionSpec> Options =>
        [
            new("counts", "FILE", "Trap counts; one or more files.") { Required = true, Repeatable = true },
            CommonOptions.Weather with
            {
                Required = false,
            },
            new("as-of", "DATE", "Ignore everything dated later. Default: the week of the latest collection."),
            new(
                "threshold",
                "X",
                "Act above this catch per trap per week. A pipeline can set one by species, site and season."
            ),
            new("action", "TEXT", "What to do above that threshold."),
            new("treatments", "FILE", "Sprays, clean-outs and lure changes.") { Repeatable = true },
            new("only-species", "NAME", "Analyse only this species.") { Repeatable = true },
            new("unlisted-is-zero", null, "Count a species as zero at a visit that lists only other species."),
            new("pest", "NAME|FILE", "The pest model whose degree days to use; see \"fieldlab pests\"."),
            new("precision", "D", "The relative error that the number of traps is to reach. Default: 0.25."),
            new("outline", "FILE", "GeoJSON lines to lie behind the report's map."),
            CommonOptions.Seed,
            .. CommonOptions.DegreeDays,
            .. CommonOptions.Analysis,
        ];

    public override ExitStatus Run(Invocation call)
    {
        var stage = new OutlookStage(call.Options, call.Context);
        var analysis = call.Analyse(
            stage,
            new InputFiles(call.Options.Texts("counts"), DataKind.TrapCounts),
            InputFiles.Weather(call.Options.Texts("weather")),
            new InputFiles(call.Options.Texts("treatments"), DataKind.Treatments)
        );
        if (analysis.Results.Count == 0)
        {
            return ExitStatus.Refused;
        }

        OutlookView view = stage.ViewOf(analysis.Results[0]);
        PageOne page = Briefing.Of(view)
            ?? throw new RefusedException(
                "",
                "No catch of the species asked for has a weekly index.",
                "Check the species' name, and give the days that the traps were out or a second visit."
            );
        var series = view.Outlook.Series;
        var tables = new OutlookTables(view) { ForPeople = false };
        var json = new
        {
            view.Outlook.AsOf,
            Summary = page.Sentences,
            Series = series.Select(one => Describe(one, view.Outlook.Week, tables.CatchThisWeek(one))),
            Treatments = OutlookTables.Treatments(view.Outlook.Treatments).Objects(),
            Warnings = analysis.Problems.Select(problem => problem.ToString()),
        };
        call.Print(tables.ThisWeek(series), json, Readable(view, page));
        return ExitStatus.Done;
    }

    private static IEnumerable<Block> Readable(OutlookView view, PageOne page)
    {
        var tables = new OutlookTables(view);
        List<SeriesOutlook> wholes = [.. view.Species.Select(species => species.Whole)];
        var ranked = view.Species.SelectMany(species => species.Sites.Prepend(species.Whole).Distinct());
        (string Title, Table Table)[] parts =
        [
            ("This week", tables.ThisWeek(ranked).Without("week")),
            ("The next four weeks", tables.Forecast(wholes)),
            ("The forecast's record", tables.Record(wholes)),
            ("Flights", tables.Flights(wholes, view.Seasons.YearOf(page.AsOf))),
            ("Treatments", OutlookTables.Treatments(view.Outlook.Treatments)),
            ("Traps needed", tables.TrapsNeeded(wholes)),
        ];
        return
        [
            new Heading($"As of {Wording.Date(page.AsOf)}"),
            new Bullets(page.Sentences),
            .. parts
                .Where(part => part.Table.Rows.Any())
                .SelectMany(part => new Block[] { new Heading(part.Title), part.Table }),
        ];
    }

    private static object Describe(SeriesOutlook series, DateOnly week, WeeklyCatch? caught) =>
        new
        {
            series.Site,
            series.Species,
            Week = week,
            caught?.Index,
            Normal = series.NormalOf(week)?.Mean,
            PercentOfNormal = caught is null ? null : series.NormalOf(week)?.PercentOf(caught.Index),
            OverThreshold = caught?.Threshold is null ? (bool?)null : caught.IsOver,
            caught?.Threshold,
            Trend = series.Settled == caught ? series.Trend : null,
            Latest = new
            {
                series.Latest.Week,
                series.Latest.Index,
                series.Latest.Sites,
            },
            Forecast = series.Forecast.Select(ahead => new
            {
                ahead.Weeks,
                ahead.Week,
                ahead.Index,
                ahead.Low,
                ahead.High,
                ahead.ChanceOver,
                ahead.Basis,
            }),
            series.Record,
            DistinctFlights = series.HasDistinctFlights,
            Flights = series.Flights.Select(flight => new
            {
                flight.Year,
                flight.Number,
                flight.Start,
                flight.Median,
                flight.End,
                flight.Basis,
                MedianDd = flight.MedianDegreeDays,
                DoublingDd = flight.DoublingDegreeDays,
                Partial = flight.IsPartial,
                Model = flight.Model.Length > 0 ? flight.Model : null,
            }),
            series.FlightRecord,
            series.TrapsNeeded,
        };
}
