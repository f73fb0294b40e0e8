using System.Net;
using System.Text.RegularExpressions;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

/// <summary>The demo, served until its reports are written.</summary>
public sealed class RunningDemo : IAsyncLifetime
{
    private readonly Scratch folder = new();
    private FieldlabThread? service;

    internal HttpClient Client { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        using var init = new FieldlabThread("init", folder.PathOf("demo"), "--demo");
        await init.Exits(0);
        service = new FieldlabThread("serve", folder.PathOf("demo"), "--port", "0");
        Client = await service.Client();
        await service.Logs("Wrote");
    }

    public ValueTask DisposeAsync()
    {
        Client?.Dispose();
        service?.Dispose();
        folder.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class DemoPageTests(RunningDemo demo) : IClassFixture<RunningDemo>
{
    private static readonly Dictionary<string, string> Pages = new()
    {
        ["week"] = "/",
        ["site"] = "/site?name=North Dairy",
        ["rows"] = "/rows?species=Stomoxys calcitrans&site=North Dairy&week=2026-08-31",
        ["shares"] = "/rows?species=Stomoxys calcitrans&week=2026-08-10",
        ["heat"] = "/heat?site=Hill Ranch",
        ["files"] = "/files",
        ["receipt"] = "/receipts/10",
        ["plan"] = "/plan",
        ["cases"] = "/cases",
        ["case"] = "/case?name=2026-17&site=Hill Ranch",
        ["succession"] = "/case?name=2026-18&site=Hill Ranch",
        ["sample"] = "/cases/new",
        ["changes"] = "/changes",
        ["sites"] = "/sites",
        ["edit-site"] = "/sites/edit?name=North Dairy",
        ["settings"] = "/settings",
        ["loggers"] = "/settings/loggers",
        ["thresholds"] = "/settings/thresholds",
        ["mail"] = "/settings/mail",
        ["access"] = "/settings/access",
    };

    [Fact]
    public async Task Axe_finds_no_serious_fault_on_any_page_and_none_asks_another_host_for_anything()
    {
        await using var browser = await Browser.Open(demo.Client.BaseAddress!, Browser.Desktop);
        HashSet<string> hosts = [];
        browser.Page.Request += (_, request) => hosts.Add(new Uri(request.Url).Authority);
        List<string> faults = [];
        foreach (var (name, address) in Pages)
        {
            Assert.True((await browser.Page.GotoAsync(address))!.Ok, address);
            await browser.Page.EvaluateAsync("document.querySelectorAll('details').forEach(one => one.open = true)");
            faults.AddRange(await browser.Inspect(name));
        }

        faults.AddRange(browser.Errors);
        await browser.Page.GotoAsync("/nowhere");
        faults.AddRange(await browser.Inspect("notice"));
        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.Equal(demo.Client.BaseAddress!.Authority, Assert.Single(hosts));
    }

    [Fact]
    public async Task The_inspection_finds_faint_text_an_unnamed_input_and_a_spill()
    {
        await using var browser = await Browser.Open(demo.Client.BaseAddress!, Browser.Desktop);
        await browser.Page.SetContentAsync("<p style='color: #ddd; width: 500px'>Faint</p><input>");

        string faults = string.Join('\n', await browser.Inspect("faulty"));

        Assert.Matches("(?s)color-contrast in <p.*label in <input>.*508 wide in a window of 375", faults);
    }

    [Fact]
    public async Task A_touch_on_the_chart_shows_the_weeks_catch_and_a_click_leads_to_its_rows()
    {
        const string Place = """
            () => {
              const canvas = document.querySelector("canvas");
              canvas.scrollIntoView({ block: "center" });
              const chart = Chart.getChart(canvas), box = canvas.getBoundingClientRect();
              const line = chart.data.datasets.findIndex(one => one.label === "This season");
              const point = chart.getDatasetMeta(line).data.at(-2);
              return [box.left + point.x, box.top + point.y];
            }
            """;
        const string Tooltip = """
            () => {
              const { title, body } = Chart.getChart(document.querySelector("canvas")).tooltip;
              return title && [...title, ...body.flatMap(part => part.lines)].join("|");
            }
            """;
        var rows = SharedData
            .Csv(
                string.Join(
                    '\n',
                    File.ReadLines(Repository.PathOf("sample-data/inbox/traps/stable-flies-2026.csv")).Skip(1)
                )
            )
            .FindAll(row => row["site"] == "North Dairy" && row["date"] == "2026-08-24");
        await using var browser = await Browser.Open(demo.Client.BaseAddress!, Browser.Desktop);
        await browser.Page.GotoAsync(Pages["site"]);
        double[] point = await browser.Page.EvaluateAsync<double[]>(Place);

        await browser.Page.Touchscreen.TapAsync((float)point[0], (float)point[1]);
        string shown = await (await browser.Page.WaitForFunctionAsync(Tooltip)).JsonValueAsync<string>();
        await browser.Page.Mouse.ClickAsync((float)point[0], (float)point[1]);

        Assert.StartsWith("Week of 24 Aug|", shown);
        Assert.Contains($"This season: {rows.Average(row => row.Number("count")):N0}", shown);
        await browser.Shows("#sum", $"{rows.Sum(row => row.Number("count")):N0} caught ÷ {7 * rows.Count} trap-days");
    }

    [Theory]
    [InlineData("Stomoxys calcitrans")]
    [InlineData("Tortrix ficta")]
    public async Task Every_catch_on_the_front_page_is_the_sum_of_the_rows_that_it_leads_to(string species)
    {
        var links = Regex.Matches(await Get($"/?species={species}"), "href=\"(/rows[^\"#]*)\"");

        Assert.True(links.Count > 20);
        foreach (Match link in links)
        {
            string page = await Get(WebUtility.HtmlDecode(link.Groups[1].Value));
            var sum = Regex.Match(page, @"([\d,.]+) caught ÷ ([\d,.]+) trap-days").Groups;
            string table = Regex.Match(page, "id=\"rows\".*?</table>", RegexOptions.Singleline).Value;
            var rows = table.Split("<tr>")[2..].Select(row => Regex.Matches(row, "\"number\">([^<]+)")).ToList();
            Assert.Equal(double.Parse(sum[1].Value), rows.Sum(row => double.Parse(row[0].Groups[1].Value)));
            Assert.Equal(double.Parse(sum[2].Value), rows.Sum(row => double.Parse(row[1].Groups[1].Value)));
        }
    }

    [Fact]
    public async Task Every_file_shows_its_cells_under_a_role_for_each_column()
    {
        var receipts = Regex.Matches(await Get("/files"), @"/receipts/\d+");

        Assert.NotEmpty(receipts);
        foreach (Match receipt in receipts)
        {
            string head = Regex
                .Match(await Get(receipt.Value), "class=\"cells\".*?</thead>", RegexOptions.Singleline)
                .Value;
            Assert.Contains("badge good", head);
            Assert.DoesNotContain(">–<", head);
        }
    }

    [Theory]
    [InlineData("/receipts/999")]
    [InlineData("/receipts/x")]
    [InlineData("/site?name=Nowhere")]
    [InlineData("/rows?species=Stomoxys calcitrans&week=1999-01-04")]
    [InlineData("/rows?species=Stomoxys calcitrans&week=soon")]
    [InlineData("/heat?site=Nowhere")]
    [InlineData("/case?name=none")]
    [InlineData("/plan?handler=Handout&plan=plan&name=../pipeline.yaml")]
    [InlineData("/files?handler=Blank&name=../pipeline.yaml")]
    [InlineData("/calendar/0123.ics")]
    public async Task What_is_not_there_is_said_to_be_not_there(string address)
    {
        using var reply = await demo.Client.GetAsync(address, Cancellation);

        Assert.Equal(HttpStatusCode.NotFound, reply.StatusCode);
        Assert.Contains("There is no such", await reply.Content.ReadAsStringAsync(Cancellation));
    }

    [Theory]
    [InlineData("/receipts/10?from=2147483647")]
    [InlineData("/receipts/10?row=2147483647&sheet=none")]
    [InlineData("/files?skip=2147483647&sent=x.y")]
    [InlineData("/heat?site=Hill Ranch&year=1")]
    [InlineData("/?species=none&all")]
    public async Task An_address_past_the_end_still_gives_its_page(string address) =>
        Assert.Contains("</html>", await Get(address));

    private Task<string> Get(string address) => demo.Client.GetStringAsync(address, Cancellation);
}
