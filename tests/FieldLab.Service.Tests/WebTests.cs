using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using FieldLab.Pipeline.Stages;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

/// <summary>One running service with a little data, which the web tests share.</summary>
public sealed class RunningService : IAsyncLifetime
{
    internal FieldProgram Program { get; } =
        new("name: Marsh <b>survey</b>\nservice: {settle-seconds: 0.2, rescan-seconds: 1, upload-limit-mb: 1}");

    internal HttpClient Client { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        Program.Drop("weather.csv", FieldProgram.Weather(1));
        Program.Drop("bad &lt;.csv", FieldProgram.Counts + "A,2026-06-01,1O\n");
        var service = Program.Serve();
        Client = await service.Client();
        await service.Logs("Wrote");
    }

    public ValueTask DisposeAsync()
    {
        Client?.Dispose();
        Program.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class WebTests(RunningService service) : IClassFixture<RunningService>
{
    private FieldProgram Program => service.Program;

    [Fact]
    public async Task On_a_phone_a_crew_uploads_a_sheet_and_sees_its_receipt()
    {
        await using var browser = await Browser.Open(service.Client.BaseAddress!, Browser.Phone);
        var page = browser.Page;

        await page.GotoAsync("/");
        Assert.Equal("Marsh <b>survey</b>", await page.InnerTextAsync("#program"));
        Assert.Contains("No temperatures since 29 Jul 2025", await page.InnerTextAsync("#quiet"));
        Assert.StartsWith(
            "%PDF",
            Encoding.Latin1.GetString(await browser.Download("#reports a:text-is('report.pdf')"))
        );

        await page.ClickAsync("nav a:has-text('Files')");
        Assert.Matches(@"(?s)bad &lt;\.csv.*rejected", await page.InnerTextAsync("#files"));
        string sheet = Program.Folder.Write("Łąka week 31.csv", FieldProgram.Counts + "Plot 1,2025-06-01,4\n");
        await page.SetInputFilesAsync(".drop input", [sheet, Program.Folder.Write("~$lock.xlsx", "lock")]);
        await browser.Shows(".sending", "~$lock.xlsx is a temporary or lock file");
        await page.ClickAsync(".sending a");
        await page.ClickAsync("#sent a:text('Łąka week 31.csv')");
        await browser.Shows("#standing", "1 trap, 1 visit, 4 insects");

        await page.ClickAsync("a:text('Jobs')");
        await page.GotoAsync("/jobs/jobs/succeeded");
        Assert.Contains("Ingest files", await page.InnerTextAsync("body"));
        Assert.Contains("400", Assert.Single(browser.Errors));
    }

    [Fact]
    public void The_overview_lists_visits_still_to_come_and_only_sites_that_have_gone_quiet()
    {
        var today = Program.Pipeline.Today;
        UpcomingVisit Visit(string site, int days) => new(site, "Empty the traps", today.AddDays(days), null, null);
        var lastDates = new Dictionary<Slice, DateOnly>
        {
            [new(DataKind.Daily, "Logged")] = today.AddDays(-400),
            [new(DataKind.Readings, "Logged")] = today.AddDays(-14),
            [new(DataKind.TrapCounts, "Silent")] = today.AddDays(-15),
            [new(DataKind.CarcassSamples, "Closed case")] = today.AddDays(-90),
        };

        var visits = Web.Overview.NextVisits([Visit("Later", 9), Visit("Past", -1), Visit("Today", 0)], today);

        Assert.Equal("Silent", Assert.Single(Web.Overview.Quiet(lastDates, Program.Pipeline)).Site);
        Assert.Equal(["Today", "Later"], visits.Select(visit => visit.Site));
    }

    [Theory]
    [InlineData("GET", "/", "Host", "elsewhere.example", HttpStatusCode.BadRequest)]
    [InlineData("GET", "/jobs", "Host", "elsewhere.example", HttpStatusCode.BadRequest)]
    [InlineData("GET", "/reports/report.pdf", "Sec-Fetch-Site", "cross-site", HttpStatusCode.Forbidden)]
    [InlineData("POST", "/upload", "Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("POST", "/upload", "Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("POST", "/jobs/jobs/enqueued/delete", "Sec-Fetch-Site", "same-site", HttpStatusCode.Forbidden)]
    [InlineData("GET", "/health", "Host", "localhost", HttpStatusCode.OK)]
    public async Task Other_hosts_and_other_sites_are_turned_away(
        string method,
        string path,
        string header,
        string value,
        HttpStatusCode expected
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Headers = { { header, value } } };

        Assert.Equal(expected, (await service.Client.SendAsync(request, Cancellation)).StatusCode);
    }

    [Fact]
    public async Task Downloads_stay_in_the_reports_folder()
    {
        string outside = Program.Folder.Write("private/secret.pdf", "secret");
        File.CreateSymbolicLink(Program.PathOf("reports/link.pdf"), outside);
        Directory.CreateSymbolicLink(Program.PathOf("reports/linked"), Program.PathOf("private"));
        Program.Folder.Write("reports/notes.yaml", "secret");
        string[] names =
        [
            "link.pdf",
            "linked/secret.pdf",
            "..%2Fprivate%2Fsecret.pdf",
            "..%5Cprivate%5Csecret.pdf",
            outside,
            "notes.yaml",
            "history",
            "",
        ];

        await Assert.AllAsync(names, async name =>
            Assert.Equal(
                HttpStatusCode.NotFound,
                (await service.Client.GetAsync("/reports/" + name, Cancellation)).StatusCode
            )
        );
        Assert.Null(Web.ReportFolder.Find(Program.Pipeline, "../private/secret.pdf"));
    }

    [Fact]
    public async Task Uploads_stay_in_the_inbox_and_replace_a_file_only_as_its_correction()
    {
        static string Sheet(int count) => $"{FieldProgram.Counts}Pond,2025-05-0{count % 2 + 1},{count}\n";
        Assert.Equal(HttpStatusCode.SeeOther, await Upload("../../pond.csv", Sheet(1)));
        Assert.Equal(HttpStatusCode.SeeOther, await Upload("pond.csv", Sheet(2)));
        await Program.Accepted("pond.csv");
        Assert.Equal(HttpStatusCode.SeeOther, await Upload("pond.csv", Sheet(3), corrects: true));

        Assert.Equal(
            [Sheet(3), Sheet(2)],
            [File.ReadAllText(Program.PathOf("inbox/pond.csv")), File.ReadAllText(Program.PathOf("inbox/pond (2).csv"))]
        );
        Directory.CreateDirectory(Program.PathOf("inbox/Pond"));
        Program.Drop("Pond/week.csv", Sheet(5));
        await Program.Accepted("Pond/week.csv");
        Assert.Equal(HttpStatusCode.SeeOther, await Upload("week.csv", Sheet(7), corrects: true));
        Assert.Equal(Sheet(7), File.ReadAllText(Program.PathOf("inbox/Pond/week.csv")));
        Assert.Equal(HttpStatusCode.BadRequest, await Upload("unknown.csv", Sheet(4), corrects: true));
        Assert.Equal(HttpStatusCode.BadRequest, await Upload("~$pond.xlsx", "lock"));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await Upload("huge.csv", new string('x', 1_100_000)));
    }

    [Fact]
    public async Task A_page_that_others_can_reach_needs_its_password_and_can_use_TLS()
    {
        using var program = new FieldProgram("service: {hosts: lab.example, certificate: page.pfx}");
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest(
            "CN=lab.example",
            key,
            HashAlgorithmName.SHA256
        ).CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        File.WriteAllBytes(program.PathOf("page.pfx"), certificate.Export(X509ContentType.Pkcs12));
        Assert.True(new Pipeline.Configuration.ServiceSettings { Listen = IPAddress.Any }.IsPublic);
        Assert.Contains(Secrets.PagePassword, (await program.Serve().Exits(1)).Error);

        using var handler = new HttpClientHandler { UseProxy = false };
        handler.ServerCertificateCustomValidationCallback = (_, offered, _, _) =>
            offered!.Thumbprint == certificate.Thumbprint;
        using var client = new HttpClient(handler)
        {
            BaseAddress = await program.SpawnService(new() { [Secrets.PagePassword] = "mücke:1" }).Address(),
        };
        async Task<HttpStatusCode> Get(string path, string? password)
        {
            client.DefaultRequestHeaders.Authorization = password is null
                ? null
                : new AuthenticationHeaderValue(
                    "Basic",
                    Convert.ToBase64String(Encoding.UTF8.GetBytes("crew:" + password))
                );
            return (await client.GetAsync(path, Cancellation)).StatusCode;
        }

        Assert.Equal("https", client.BaseAddress.Scheme);
        Assert.All([await Get("/", null), await Get("/jobs", null), await Get("/", "mücke")], status =>
            Assert.Equal(HttpStatusCode.Unauthorized, status)
        );
        Assert.All([await Get("/", "mücke:1"), await Get("/health", null)], status =>
            Assert.Equal(HttpStatusCode.OK, status)
        );
    }

    [Fact]
    public async Task A_question_is_answered_and_the_answer_undone_by_a_click()
    {
        const string Name = "<i>later.csv";
        const string Accept = """["--accept","dates"]""";
        string name = OperatingSystem.IsWindows() ? "later.csv" : Name;
        Program.Drop(name, FieldProgram.Counts + "Plot 8,2162-06-08,20\n");
        await Program.Until(() => Program.Receipt(name).Contains("Question"), "the sheet is queried");
        string id = $"{Program.Look(store => store.Latest(name))!.Version.Id}";
        string front = await service.Client.GetStringAsync("/files", Cancellation);
        Assert.Contains(WebUtility.HtmlEncode(Accept), front);
        Assert.DoesNotContain(Name, front);

        Assert.Equal(HttpStatusCode.Forbidden, await Click(id, "choice", Accept, origin: "http://other.example"));
        Assert.Equal(HttpStatusCode.Conflict, await Click(id, "choice", """["--site","Not offered"]"""));
        Assert.DoesNotContain("ACCEPTED", Program.Receipt(name));

        Assert.Equal(HttpStatusCode.SeeOther, await Click(id, "choice", Accept));
        Assert.Contains(
            "the doubt about its dates is overruled",
            await service.Client.GetStringAsync($"/receipts/{id}", Cancellation)
        );
        await Program.Accepted(name);

        await Click(id, "undo", $"{Program.Look(store => store.Answers.All())[^1].Id}");
        await Program.Until(() => Program.Receipt(name).Contains("Question"), "the sheet is queried again");
    }

    [Fact]
    public async Task An_upload_that_says_it_corrects_replaces_even_new_dates_and_figures()
    {
        await Upload("mended.csv", FieldProgram.Counts + "Plot 9,2025-06-09,20\n");
        await Program.Accepted("mended.csv");

        await Upload("mended.csv", FieldProgram.Counts + "Plot 9,2025-06-16,31\n", corrects: true);

        await Program.Until(() => Program.Receipt("mended.csv").Contains("It is a correction, and"), "it is replaced");
        Assert.Contains("Removed: 1 record (Plot 9, 9 Jun 2025: 20)", Program.Receipt("mended.csv"));
    }

    private async Task<HttpStatusCode> Click(string file, string button, string value, string? origin = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/answer")
        {
            Content = new FormUrlEncodedContent([new("file", file), new(button, value)]),
        };
        request.Headers.Add("Origin", origin ?? service.Client.BaseAddress!.GetLeftPart(UriPartial.Authority));
        return (await service.Client.SendAsync(request, Cancellation)).StatusCode;
    }

    private async Task<HttpStatusCode> Upload(string name, string text, bool corrects = false)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(text), "files", name },
            { new StringContent("on"), corrects ? "corrects" : "unused" },
        };
        using var request = new HttpRequestMessage(HttpMethod.Post, "/upload")
        {
            Content = form,
            Headers = { ExpectContinue = true },
        };
        return (await service.Client.SendAsync(request, Cancellation)).StatusCode;
    }
}
