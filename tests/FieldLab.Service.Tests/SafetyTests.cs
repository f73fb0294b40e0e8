using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using FieldLab.Service.Web;
using FieldLab.Service.Web.Safety;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging.Abstractions;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

/// <summary>A program that others can reach, with both passwords, and a case that it keeps for managers.</summary>
public sealed class GuardedService : IAsyncLifetime
{
    public const string Crew = "crew word";
    public const string Manager = "manager word";

    internal FieldProgram Program { get; } =
        new(
            """
            service: {hosts: lab.example, cases-for-managers: true, settle-seconds: 0.2, rescan-seconds: 1}
            transform:
              plan: {start: 2025-04-01, every: 100, visits: 3, only-site: Plot 1}
              pmi: {cases: {Hush-7: {temperature: 22}}}
            """
        );

    internal FieldlabProcess Process { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        const string Row = "Hush-7,Hush lane,2025-07-10 11:00,Phormia regina";
        Program.Drop("weather.csv", FieldProgram.Weather(1));
        Program.Drop("counts.csv", "site,date,count,days\nPlot 1,2025-06-02,4,7\nPlot 1,2025-06-09,6,7\n");
        Program.Drop("later.csv", FieldProgram.Counts + "Plot 8,2162-06-08,20\n");
        Program.Drop("hush sample.csv", $"case,site,time,species,stage,count\n{Row},L2,14\n{Row},L3,31\n");
        Program.Drop(
            "hush doubtful.csv",
            "case,site,time,species,stage,count\nHush-8,,03/04/2025 11:00,Hush fly,L2,1\n"
        );
        Program.Drop("alike.csv", "site,date,count,days\nMush lane,2025-06-03,4,7\n");
        Program.Drop("scene.csv", FieldProgram.Weather(2).Replace("Plot 2", "Hush lane"));
        Process = Program.SpawnService(new() { [Secrets.PagePassword] = Crew, [Secrets.ManagerPassword] = Manager });
        await Process.Logs("Wrote");
    }

    public ValueTask DisposeAsync()
    {
        Program.Dispose();
        return ValueTask.CompletedTask;
    }
}

public class SafetyTests(GuardedService service) : IClassFixture<GuardedService>
{
    private const string Token = "__RequestVerificationToken";
    private const string CaseAddress = "/case?name=Hush-7&site=Hush lane";

    /// <summary>Every change that these pages offer, but for sending a file and answering a question.</summary>
    public static TheoryData<string> Changes =>
        [
            "/?handler=Write",
            "/receipts/1?handler=Withdraw",
            "/receipts/1?handler=Restore",
            "/receipts/1?handler=Otherwise",
            "/plan?handler=Renew",
            "/cases/new",
            CaseAddress,
            $"{CaseAddress}&handler=Remove",
            $"{CaseAddress}&handler=Species",
        ];

    [Theory]
    [MemberData(nameof(Changes))]
    public async Task A_change_needs_a_manager_and_a_token(string address)
    {
        using var crew = await As(GuardedService.Crew);
        using var manager = await As(GuardedService.Manager);
        string before = service.Program.Look(store => store.Stamp()) + service.Program.Pipeline.Source;

        Assert.Equal(HttpStatusCode.Forbidden, await Post(crew, address, (Token, await TokenOf(crew))));
        Assert.Equal(HttpStatusCode.BadRequest, await Post(manager, address, ("temperature", "30")));
        Assert.Equal(HttpStatusCode.BadRequest, await Post(manager, address, (Token, await TokenOf(crew))));
        Assert.Equal(before, service.Program.Look(store => store.Stamp()) + service.Program.Pipeline.Source);
    }

    [Fact]
    public async Task A_crew_answers_and_only_a_manager_undoes_and_each_is_logged_with_its_role()
    {
        using var crew = await As(GuardedService.Crew);
        using var manager = await As(GuardedService.Manager);
        crew.DefaultRequestHeaders.Add("Sec-Fetch-Site", "same-origin");
        (string, string) file = ("file", IdOf("later.csv"));
        (string, string) choice = ("choice", """["--accept","dates"]""");
        (string, string) token = (Token, await TokenOf(crew));
        DateTime started = DateTime.UtcNow;

        Assert.Equal(HttpStatusCode.BadRequest, await Post(crew, "/answer", file, choice));
        Assert.Equal(HttpStatusCode.SeeOther, await Post(crew, "/answer", file, choice, token));
        (string, string) undo = ("undo", $"{service.Program.Look(store => store.Answers.All())[^1].Id}");
        Assert.Equal(HttpStatusCode.Forbidden, await Post(crew, "/answer", file, undo, token));
        Assert.Equal(HttpStatusCode.SeeOther, await Post(manager, "/answer", file, undo));

        var logged = File.ReadLines(service.Program.PathOf("store/changes.log"))
            .Select(line => JsonSerializer.Deserialize<Change>(line, JsonSerializerOptions.Web)!)
            .Where(change => change.What.Contains("later.csv"))
            .ToList();
        Assert.Equal(["crew", "manager"], logged.Select(change => change.Role));
        Assert.All(logged, change => Assert.InRange(change.Time, started, DateTime.UtcNow));
        Assert.Contains("Undid the answer", await manager.GetStringAsync("/changes", Cancellation));
    }

    [Fact]
    public async Task No_page_that_a_crew_can_reach_tells_of_a_case()
    {
        using var crew = await As(GuardedService.Crew);
        using var manager = await As(GuardedService.Manager);
        HashSet<string> seen = ["/", "/?find=", "/files?find=rejected", "/site?name=Plot 1"];
        Queue<string> waiting = new(seen);
        while (waiting.TryDequeue(out string? address))
        {
            using var reply = await crew.GetAsync(address, Cancellation);
            string page = await reply.Content.ReadAsStringAsync(Cancellation);
            Assert.False(page.Contains("hush", StringComparison.OrdinalIgnoreCase), $"{address} tells:\n{page}");
            foreach (Match link in Regex.Matches(page, "<a [^>]*href=\"(/(?!manager)[^\"#]*)"))
            {
                string next = WebUtility.HtmlDecode(link.Groups[1].Value);
                if (seen.Add(next))
                {
                    waiting.Enqueue(next);
                }
            }
        }

        Assert.Contains($"/receipts/{IdOf("counts.csv")}", seen);
        string[] kept =
        [
            "/cases",
            CaseAddress,
            $"{CaseAddress}&handler=Report&stage=pmi",
            "/reports/report.pdf",
            "/reports/report.xlsx",
            "/reports/report-files/Case Hush-7 at Hush lane.pdf",
            "/jobs",
            "/changes",
            "/heat?site=Hush lane",
            "/site?name=Hush lane",
            $"/receipts/{IdOf("scene.csv")}",
            $"/receipts/{IdOf("hush doubtful.csv")}",
            $"/receipts/{IdOf("hush sample.csv")}?handler=Original",
        ];
        foreach (string address in kept)
        {
            Assert.True(await StatusOf(crew, address) is HttpStatusCode.Forbidden or HttpStatusCode.NotFound, address);
            await service.Program.Until(() => StatusOf(manager, address).Result == HttpStatusCode.OK, address);
        }

        (string, string)[] answer = [("file", IdOf("hush doubtful.csv")), ("choice", """["--date-order","dmy"]""")];
        Assert.Equal(HttpStatusCode.Conflict, await Post(crew, "/answer", answer));
    }

    [Fact]
    public async Task The_calendars_address_opens_the_plan_alone_until_it_is_changed()
    {
        using var manager = await As(GuardedService.Manager);
        using var stranger = await service.Process.Client();
        string address = Regex.Match(await manager.GetStringAsync("/plan", Cancellation), @"/calendar/\w+\.ics").Value;

        string calendar = await stranger.GetStringAsync(address, Cancellation);
        await Post(manager, "/plan?handler=Renew", (Token, await TokenOf(manager)));

        Assert.StartsWith("BEGIN:VCALENDAR", calendar);
        Assert.Contains("Plot 1", calendar);
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusOf(stranger, address));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusOf(stranger, "/plan"));
    }

    [Fact]
    public async Task A_crew_is_asked_for_the_managers_password_and_is_never_sent_off_the_site()
    {
        using var crew = await As(GuardedService.Crew);
        using var manager = await As(GuardedService.Manager);

        using var asked = await crew.GetAsync("/manager?back=/cases", Cancellation);
        using var back = await manager.GetAsync("/manager?back=/cases", Cancellation);
        using var away = await manager.GetAsync("/manager?back=//elsewhere.example", Cancellation);

        Assert.Equal("Basic", Assert.Single(asked.Headers.WwwAuthenticate).Scheme);
        Assert.Equal(["/cases", "/"], new[] { back, away }.Select(reply => $"{reply.Headers.Location}"));
        Assert.DoesNotContain("unsafe", asked.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task While_a_wrong_password_waits_so_does_the_next_try()
    {
        using var passwords = new Passwords(name => name == Secrets.PagePassword ? "right" : null, NullLogger.Instance);
        Task<Role?> Try(string password) =>
            passwords.RoleOf(
                new DefaultHttpContext { Request = { Headers = { Authorization = $"{Basic(password)}" } } }
            );

        Assert.True(Try("right").IsCompleted);
        var wrong = Try("wrong");
        var next = Try("right");

        Assert.False(next.IsCompleted);
        Assert.Equal([null, Role.Crew], [await wrong, await next]);
    }

    [Theory]
    [InlineData("127.0.0.1", "localhost", null, true)]
    [InlineData("::1", "[::1]", null, true)]
    [InlineData("192.0.2.7", "localhost", null, false)]
    [InlineData("127.0.0.1", "lab.example", null, false)]
    [InlineData("127.0.0.1", "localhost", "X-Forwarded-For", false)]
    [InlineData("127.0.0.1", "localhost", "Forwarded", false)]
    public async Task Only_a_manager_at_the_machine_may_name_a_path(string peer, string host, string? header, bool may)
    {
        using var passwords = new Passwords(name => name, NullLogger.Instance);
        var gate = new Gate(new() { Hosts = ["lab.example"] }, passwords, new ChangeLog(NullLogger.Instance, null));
        var context = new DefaultHttpContext { Connection = { RemoteIpAddress = IPAddress.Parse(peer) } };
        context.Request.Host = new HostString(host);
        context.Request.Headers.Authorization = $"{Basic(Secrets.ManagerPassword)}";
        context.Request.Headers[header ?? "Accept"] = "anything";

        await gate.Check(context, _ => Task.CompletedTask);

        Assert.True(Visitor.Of(context).May(Access.Manager));
        Assert.Equal(may, Visitor.Of(context).May(Access.Machine));
    }

    [Fact]
    public void No_view_writes_text_as_markup()
    {
        var views = Directory.GetFiles(
            Repository.PathOf("src/FieldLab.Service/Web"),
            "*.cshtml",
            SearchOption.AllDirectories
        );

        Assert.NotEmpty(views);
        Assert.DoesNotContain(views, view => Regex.IsMatch(File.ReadAllText(view), @"Html\.Raw|HtmlString"));
        Assert.Equal("/site?name=%3Ca%3E%26b%23", Links.Site("<a>&b#"));
    }

    private static AuthenticationHeaderValue Basic(string password) =>
        new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"anyone:{password}")));

    private static async Task<string> TokenOf(HttpClient client) =>
        Regex
            .Match(await client.GetStringAsync("/files", Cancellation), $"{Token}[^>]*value=\"([^\"]+)")
            .Groups[1]
            .Value;

    private static async Task<HttpStatusCode> StatusOf(HttpClient client, string address)
    {
        using var reply = await client.GetAsync(address, Cancellation);
        return reply.StatusCode;
    }

    private static async Task<HttpStatusCode> Post(HttpClient client, string address, params (string, string)[] fields)
    {
        using var form = new FormUrlEncodedContent(
            fields.Select(field => KeyValuePair.Create(field.Item1, field.Item2))
        );
        using var reply = await client.PostAsync(address, form, Cancellation);
        return reply.StatusCode;
    }

    private string IdOf(string name) => $"{service.Program.Look(store => store.Latest(name))!.Version.Id}";

    private async Task<HttpClient> As(string password)
    {
        var client = await service.Process.Client();
        client.DefaultRequestHeaders.Authorization = Basic(password);
        return client;
    }
}
