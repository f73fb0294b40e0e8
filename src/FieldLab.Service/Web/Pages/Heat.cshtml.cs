using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Viewing;
using FieldLab.Report.Documents;
using FieldLab.Report.Sections;

namespace FieldLab.Service.Web.Pages;

/// <summary>What lies behind a total of degree days: a year's days, the method and the files.</summary>
internal sealed class HeatPage : WebPage
{
    public string Site => $"{Request.Query["site"]}";

    public HeatView Heat { get; private set; } = null!;

    /// <summary>The latest first.</summary>
    public List<int> Years { get; private set; } = [];

    public int Year { get; private set; }

    public Table Days { get; private set; } = null!;

    public List<LedgerEntry> Files => FilesPage.Among(Sight.Files, [.. Heat.Files.Select(file => file.Id)]);

    public void OnGet(int? year)
    {
        const int DaysInYear = 366;
        Heat = Board?.HeatAt(Site) is { } heat && Sight.Sees(heat.Series) ? heat : throw Notice.NotFound("series");
        var daily = Heat.Section.Sheets[^1].Table.Without("site");
        var byYear = daily.Rows.ToLookup(row => ((DateOnly)row[0]!).Year);
        Years = [.. byYear.Select(days => days.Key).OrderDescending()];
        Year = year ?? Years.FirstOrDefault();
        Days = daily with { Rows = [.. byYear[Year].Reverse()], PageLimit = DaysInYear };
    }
}
