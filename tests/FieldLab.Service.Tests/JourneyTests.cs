using System.Text.RegularExpressions;
using Microsoft.Playwright;
using UglyToad.PdfPig;

namespace FieldLab.Service.Tests;

/// <summary>A new user's first hour, in Chromium, from an empty folder and with no terminal and no YAML.</summary>
public sealed class JourneyTests : IDisposable
{
    private const string Winnipeg = "traps/winnipeg-mosquitoes/";

    private readonly Scratch folder = new();
    private readonly List<string> faults = [];
    private Browser browser = null!;

    private IPage Page => browser.Page;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task From_an_empty_folder_to_a_report_an_answer_a_correction_a_merge_and_a_dated_case()
    {
        string published = SharedData.PathOf(Winnipeg + "as-published.csv");
        Browser.Require();
        using var app = new FieldlabProcess(
            ["app", Directory.CreateDirectory(folder.PathOf("program")).FullName, "--no-browser", "--port", "0"],
            []
        );
        await using var opened = browser = await Browser.Open(await app.Address(), Browser.Desktop);

        await SetUp();
        await ReportOn(published);
        await FollowAFigureToItsCell();
        await AnswerAQuestion();
        await CorrectTheSheet();
        await MergeTwoSites();
        await DateACase();

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.DoesNotContain(browser.Errors, error => !error.Contains("Failed to load resource"));
    }

    private static string TextOf(byte[] pdf)
    {
        using var document = PdfDocument.Open(pdf);
        return string.Join(' ', document.GetPage(1).GetWords().Select(word => word.Text));
    }

    private async Task Inspect(string name) => faults.AddRange(await browser.Inspect($"journey-{name}"));

    private Task Go(string tab) => Page.ClickAsync($".side nav a:has-text('{tab}')");

    private async Task SetUp()
    {
        await Page.GotoAsync("/");
        await Inspect("setup");
        await Page.GetByLabel("Program name").FillAsync("Winnipeg mosquitoes");
        await browser.Press("Start my program");
        await browser.Shows("#week", "No trap counts yet");
        await Inspect("empty");
    }

    private async Task ReportOn(string published)
    {
        await Page.ClickAsync("text=Send the first files");
        await Page.SetInputFilesAsync(".drop input", published);
        await browser.Shows("#sent", "37 traps at 5 sites");
        await Go("This week");
        await browser.Shows("#actions", "Download the report");
        await Inspect("week");

        string headline = await Page.InnerTextAsync(".headline");
        string report = TextOf(await browser.Download("text=Download the report"));
        Assert.Contains("Winnipeg mosquitoes", report);
        Assert.Contains(headline, report);
    }

    /// <summary>The expected figures come from the tidy copy of the counts, which FieldLab is not given.</summary>
    private async Task FollowAFigureToItsCell()
    {
        var rows = SharedData
            .Rows(Winnipeg + "counts.csv")
            .FindAll(row => row["site"] == "North East" && row["date"] is ['2', '0', '2', '3', '-', '0', '8', ..])
            .FindAll(row => DateOnly.Parse(row["date"]).Day is >= 14 and <= 20);
        double caught = rows.Sum(row => row.Number("count"));
        double days = rows.Sum(row => row.Number("days"));

        await Page.ClickAsync(".heat tr:has-text('North East') a[href$='2023-08-14']");
        await browser.Shows("#sum", $"{caught:N0} caught ÷ {days:N0} trap-days");
        Assert.Equal(rows.Count, await Page.Locator("#rows tbody tr").CountAsync());
        await Page.ClickAsync("#rows tbody a >> nth=0");
        await browser.Shows("#marked", $"{rows.Min(row => DateOnly.Parse(row["date"])):dd/MM/yyyy}");
        Assert.Equal(
            ["Row", "date", "not used", "exposure"],
            (await Page.Locator(".cells thead th").AllInnerTextsAsync()).Take(4)
        );
        await Inspect("cells");
    }

    private async Task AnswerAQuestion()
    {
        await Go("Files");
        const string Sheet =
            "site,date,count,days\nPond,03/07/2023,12,7\nPond,10/07/2023,90,7\nOld pond,03/08/2023,5,7\n";
        await Page.SetInputFilesAsync(".drop input", folder.Write("ponds.csv", Sheet));
        await Page.ClickAsync(".option:has-text('day-first')");
        await browser.Shows(".trial", "3 visits, 107 insects, 3 Jul 2023 to 3 Aug 2023");
        await Inspect("question");
        await browser.Press("Save this answer");
        await browser.Shows("#standing", "3 visits, 107 insects, 3 Jul 2023 to 3 Aug 2023");
    }

    private async Task CorrectTheSheet()
    {
        const string Sheet =
            "site,date,count,days\nPond,03/07/2023,12,7\nPond,10/07/2023,9,7\nOld pond,03/08/2023,5,7\n";
        await Page.SetInputFilesAsync("#correct .drop input", folder.Write("ponds, mended.csv", Sheet));
        await browser.Shows("#sent", "26 insects");
        await Page.ClickAsync("#sent a:text-is('ponds.csv')");
        Assert.Matches(@"Changed: 1 record.*90.*9", await Page.InnerTextAsync("#standing"));
        await browser.Shows("#versions", "superseded");
        await Inspect("corrected");

        await browser.Press("Withdraw this version");
        await browser.Shows("#versions li:has-text('Version 1')", "accepted");
        await browser.Press("Undo the withdrawal");
        await browser.Shows("#versions li:has-text('Version 1')", "superseded");
    }

    private async Task MergeTwoSites()
    {
        await Go("Sites and settings");
        await Page.GetByLabel("This name").SelectOptionAsync("Old pond");
        await Page.GetByLabel("is the same site as").SelectOptionAsync("Pond");
        await browser.Press("Merge");
        await browser.Shows("#merged", "Old pond");

        await Page.GotoAsync("/site?name=Pond");
        await browser.Shows(".tile >> nth=0", "Week of 31 Jul 2023");
        Assert.Equal(["5", "9", "12"], await Page.Locator("#weeks td:nth-child(2)").AllTextContentsAsync());
    }

    private async Task DateACase()
    {
        await Go("Cases");
        await Page.ClickAsync("text=Enter a sample");
        await Page.FillAsync("[name=name]", "23-104");
        await Page.FillAsync("[name=site]", "Basement flat");
        await Page.FillAsync("[name=time]", "2023-08-10T11:00");
        await Page.FillAsync("[name=species]", "Phormia regina");
        await Page.GetByLabel("Second instar").FillAsync("14");
        await Page.GetByLabel("Third instar").FillAsync("31");
        await Page.GetByLabel("Pupae").FillAsync("");
        await browser.Press("Save the sample");
        await browser.Shows("#finding", "Not dated");
        await Inspect("undated");

        await Page.GetByLabel("Or a steady temperature").FillAsync("22");
        await Page.ClickAsync("#temperatures button");
        await browser.Shows("#finding", "With 95% probability");
        string finding = await Page.InnerTextAsync("#finding .notice.large");
        Assert.Contains(finding, TextOf(await browser.Download("text=Download the report")));

        // The command, on a sheet that says the same, finds the same. Nobody looked for pupae, which is not none.
        const string Row = "23-104,2023-08-10 11:00,Phormia regina";
        string sheet = folder.Write(
            "sample.csv",
            $"case,time,species,stage,count\n{Row},L2,14\n{Row},L3,31\n{Row},pupa,not searched\n"
        );
        using var command = new FieldlabThread("pmi", "--samples", sheet, "--temperature", "22");
        Assert.Contains(finding, Regex.Replace((await command.Exits(0)).Out, @"\s+", " "));
    }
}
