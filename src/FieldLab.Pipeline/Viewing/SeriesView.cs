using System.Globalization;
using FieldLab.Report.Documents;
using FieldLab.Report.Sections;
using FieldLab.Report.Sections.Outlook;
using FieldLab.Transform.Outlook;

namespace FieldLab.Pipeline.Viewing;

/// <summary>One week of one series.</summary>
/// <param name="Index">The catch per trap per week.</param>
internal sealed record WeekFigures(DateOnly Monday, double Count, double TrapDays, double Index, bool IsOver)
{
    public double? Normal { get; init; }

    /// <summary>Null where the counts are too small for it to mean anything.</summary>
    public double? PercentOfNormal { get; init; }

    public double? Threshold { get; init; }
}

/// <summary>One species at one site, or at all together, in plain values.</summary>
internal sealed class SeriesView(SeriesOutlook series, SpeciesView species, OutlookView view)
{
    /// <summary>Null for all sites together.</summary>
    public string? Site => series.Site;

    public string Species => series.Species;

    public string SiteName => OutlookWords.Site(series.Site);

    /// <summary>The latest week that stands for the whole series.</summary>
    public WeekFigures Settled => FiguresOf(series.Settled);

    public bool IsCurrent => series.IsCurrent;

    public string? Trend => OutlookWords.TrendOf(series);

    /// <summary>"above normal", and the like.</summary>
    public string? Standing => Settled.PercentOfNormal is { } percent ? OutlookWords.Band(percent) : null;

    /// <summary>Null where there is no forecast, or the series is too old for one to matter.</summary>
    public (double Index, string Range)? NextWeek =>
        series.IsCurrent && series.Forecast.FirstOrDefault(week => week.Weeks == 1) is { } next
            ? (next.Index, OutlookWords.Range(next))
            : null;

    public Chart Season => SeasonChart.Of(series, species, view);

    /// <summary>The weeks that the chart shows, the latest first.</summary>
    public IEnumerable<WeekFigures> SeasonWeeks
    {
        get
        {
            DateOnly from = SeasonChart.FirstDayShown(series, view);
            return series.Weeks.Where(week => week.Last >= from).Reverse().Select(FiguresOf);
        }
    }

    /// <summary>The next weeks, the flights and the treatments.</summary>
    public IEnumerable<Block> Ahead
    {
        get
        {
            var tables = new OutlookTables(view);
            int season = view.Seasons.YearOf(view.Outlook.AsOf);
            var treatments = species.Treatments.Where(effect => Site is null || effect.Treatment.Site == Site);
            const string NoCause = "This shows no cause: a high catch often falls anyway.";
            return
            [
                .. Titled("The next four weeks", tables.Forecast([series]), OutlookWords.Record(series)),
                .. Titled("Flights this season", tables.Flights([series], season), ""),
                .. Titled("Treatments", OutlookTables.Treatments(treatments.Reverse()), NoCause),
            ];
        }
    }

    public WeekFigures? Week(DateOnly monday) =>
        series.Weeks.FirstOrDefault(week => week.Week == monday) is { } found ? FiguresOf(found) : null;

    /// <summary>The weeks of earlier years whose mean is a week's normal.</summary>
    public List<WeekFigures> BehindNormal(DateOnly monday)
    {
        int number = ISOWeek.GetWeekOfYear(monday);
        var earlier = series.Weeks.Where(week => week.Week < monday && ISOWeek.GetWeekOfYear(week.Week) == number);
        return [.. earlier.Reverse().Take(series.NormalOf(monday)?.Years ?? 0).Select(FiguresOf)];
    }

    private Block[] Titled(string title, Table table, string note) =>
        table.Rows.Any()
            ?
            [
                new Heading(title),
                Site is null ? table.Without("species", "year") : table.Without("species", "year", "site"),
                new Paragraph(note, Small: true),
            ]
            : [];

    private WeekFigures FiguresOf(WeeklyCatch week) =>
        new(week.Week, week.Count, week.TrapDays, week.Index, week.IsOver)
        {
            Normal = series.NormalOf(week.Week)?.Mean,
            PercentOfNormal = OutlookWords.TellingPercent(series, week),
            Threshold = week.Threshold,
        };
}
