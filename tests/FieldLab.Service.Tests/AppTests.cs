using System.Net;
using System.Net.Sockets;
using FieldLab.Domain;
using FieldLab.Pipeline.Stages;

namespace FieldLab.Service.Tests;

/// <summary>The app command and its set-up page.</summary>
public sealed class AppTests : IDisposable
{
    private readonly FieldProgram program = new();

    public void Dispose() => program.Dispose();

    [Fact]
    public async Task Set_up_refuses_bad_entries_and_then_goes_over_to_the_running_program()
    {
        using var weather = new WeatherStandIn();
        using var elsewhere = new Scratch();
        using var page = await OpenEmptyFolder();
        Assert.Equal("/setup", (await page.Request("/")).Headers.Location?.ToString());
        (string Name, string Value, string Reason)[] mistakes =
        [
            ("name", " ", "\"Program name\" is empty"),
            ("pest", "own", "\"Lower threshold\" is empty"),
            ("pest", "../model.yaml", "is not on offer"),
            ("lower", "50", "Fahrenheit"),
            ("time-zone", "Mars/Olympus", "is not on offer"),
            ("inbox", elsewhere.PathOf("no/such/place"), "There is no folder"),
            ("inbox", program.Folder.Root, "inside the inbox"),
            ("sites", "North, 44,39, -78,31", "decimal points"),
            ("sites", "North, 94.5, 10.5", "out of range"),
            ("sites", "North\nnorth", "listed already"),
            ("source", "nasa-power", "no site has one"),
        ];
        foreach (var (name, value, reason) in mistakes)
        {
            var reply = await page.Submit(
                "/setup",
                "set-up",
                ("name", "Kept <b>"),
                ("url", weather.Url),
                (name, value)
            );
            Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
            Assert.Contains(reason, reply.Text);
            Assert.Contains($"value=\"{weather.Url}\"", reply.Text);
            Assert.False(File.Exists(program.PathOf("pipeline.yaml")));
        }

        string inbox = elsewhere.PathOf("Boîte de l'été");
        await page.Save(
            "/setup",
            "set-up",
            ("name", "Vergers: \"été\" #1"),
            ("pest", "codling-moth"),
            ("time-zone", "America/Toronto"),
            ("inbox", $"\"{inbox}\""),
            ("sites", "North Dairy, 44.39, -78.31\r\nRiver, lower\t44,31\t-78,24\r\nHill"),
            ("source", "open-meteo"),
            ("url", weather.Url)
        );
        await page.Until("/sites", (status, html) => status == HttpStatusCode.OK && html.Contains("River, lower"));

        var made = program.Pipeline;
        Assert.Equal(("Vergers: \"été\" #1", "America/Toronto", inbox), (made.Name, made.ZoneName, made.Inbox));
        Assert.Equal([44.39, 44.31, null], made.Sites.Select(site => site.Latitude));
        Assert.Contains("# where crews drop files", made.Source);

        // The published model is in Fahrenheit: a lower threshold of 50, and the first hatch at 250 degree days.
        var plan = made.Stages.Select(stage => stage.Stage).OfType<PlanStage>().Single().Subject!;
        Assert.Equal((10, null, TemperatureUnit.Celsius), (plan.Model.Lower, plan.Model.Upper, plan.Model.Unit));
        Assert.Equal(250 / 1.8, plan.Request.Events[0].DegreeDays, 6);
        File.WriteAllText(Path.Combine(inbox, "week.csv"), FieldProgram.Counts + "Hill,2025-06-02,4\n");
        await program.Accepted("week.csv");
        await program.Until(() => !weather.Calls.IsEmpty, "the weather is fetched");
    }

    [Fact]
    public async Task The_demo_is_one_click_away_and_leaves_set_up_to_come_back_to()
    {
        using var page = await OpenEmptyFolder();

        await page.Click("/setup", "Open the demo");
        await page.Until("/sites", (status, html) => status == HttpStatusCode.OK && html.Contains("North Dairy"));
        await page.Click("/sites", "Set up my own program");
        await page.UntilHealthIs("setup");
        await page.Save("/setup", "set-up", ("name", "Own"), ("unit", "F"), ("pest", "own"), ("lower", "48"));
        await page.Until("/sites", (status, html) => status == HttpStatusCode.OK && html.Contains("no sites yet"));

        var insect = await page.Find("/settings", "value=\"insect\"");
        Assert.Equal(("F", "48", ""), (insect.Values["key"], insect.Values["lower"], insect.Values["upper"]));
        Assert.Empty(Directory.GetFiles(program.Pipeline.Inbox));
    }

    [Fact]
    public async Task A_busy_port_gives_way_to_another_unless_it_was_asked_for()
    {
        using var occupant = new TcpListener(IPAddress.Loopback, 0);
        occupant.Start();
        int busy = ((IPEndPoint)occupant.LocalEndpoint).Port;
        program.Configure($"service: {{port: {busy}}}");

        var refused = await program.Start("app", "--no-browser", "--port", $"{busy}").Exits(1);
        var address = await program.Start("app", "--no-browser").Address();

        Assert.Contains("choose another port", refused.Error);
        Assert.NotEqual(busy, address.Port);
    }

    [Fact]
    public async Task Starting_it_twice_opens_the_running_one_but_not_one_that_was_killed()
    {
        var first = program.Spawn(StandInBrowser(), "app", "--port", "0");
        var address = await first.Address();

        var second = await program.Spawn(StandInBrowser(), "app", "--port", "0").Exits(0);

        Assert.Contains($"running already, at {address}", second.Out);
        await program.Until(() => Opened().Length == 2, "both have opened the browser");
        Assert.StartsWith($"{address}", Assert.Single(Opened().Distinct()));
        first.Kill();
        var third = program.Spawn("app", "--no-browser", "--port", "0");
        await third.Logs("Watching");
        Assert.DoesNotContain("already", third.Out);
    }

    [Fact]
    public async Task With_nowhere_to_keep_passwords_it_still_runs_and_says_so()
    {
        program.Folder.Write("user-data", "a file, where the folder would be");
        using var page = new FormClient(await program.Spawn("app", "--no-browser", "--port", "0").Address());

        var reply = await page.Submit("/settings/mail", "mail", ("mail-password", "some words"));

        Assert.Contains($"Set the environment variable {Secrets.MailPassword}", reply.Reason);
    }

    [Fact]
    public async Task Beside_a_running_service_it_only_points_to_that()
    {
        await program.Serve().Logs("Watching");

        var app = await program.Spawn("app", "--no-browser").Exits(0);

        Assert.Contains("running already", app.Out);
    }

    [Fact]
    public async Task Phones_are_let_in_from_the_page_with_passwords_that_stay_out_of_the_program()
    {
        const string Access = "/settings/access";
        var app = program.Spawn(StandInBrowser(), "app", "--port", "0");
        using var owner = new FormClient(await app.Address());
        using var phone = new FormClient(await app.Address());
        await program.Until(() => Opened().Length == 1, "the browser is opened");
        await owner.Request(Opened()[0]);
        (string Crew, string Manager, string Reason)[] mistakes =
        [
            ("crew words", "", "needs both passwords"),
            ("short", "manager words", "too short"),
            ("same words", "same words", "are the same"),
        ];
        foreach (var (crew, manager, reason) in mistakes)
        {
            Assert.Contains(reason, (await Open(crew, manager)).Text);
        }

        FormClient.RequireDone(await Open("crew wörds", "manager words"));
        await phone.Until("/", (status, _) => status == HttpStatusCode.Unauthorized);

        Assert.Equal(IPAddress.Any, program.Pipeline.Service.Listen);
        Assert.Contains("On a phone", await owner.Html(Access));
        Assert.Equal(HttpStatusCode.Unauthorized, (await phone.Request("/open?key=guess")).StatusCode);
        phone.SignIn("crew wörds");
        await phone.Html("/");
        Assert.Equal(HttpStatusCode.Forbidden, (await phone.Request(Access)).StatusCode);
        phone.SignIn("manager words");
        Assert.DoesNotContain("manager words", await phone.Html(Access) + app.Error + program.Pipeline.Source);
        Assert.DoesNotContain("manager words", File.ReadAllText(program.PathOf("store/changes.log")));

        // Where the passwords are lost, as on another computer, the app opens to this machine alone.
        app.Kill();
        Directory.Delete(program.PathOf("user-data"), recursive: true);
        var again = program.Spawn("app", "--no-browser", "--port", "0");
        using var newcomer = new FormClient(await again.Address());
        await newcomer.Save(Access, "network", ("crew-password", "new crew words"), ("manager-password", "new words"));
        Assert.Contains("Other machines cannot reach the page", again.Error);
        await newcomer.Until("/", (status, _) => status == HttpStatusCode.Unauthorized);

        Task<FormReply> Open(string crew, string manager) =>
            owner.Submit(Access, "network", ("open", "true"), ("crew-password", crew), ("manager-password", manager));
    }

    private async Task<FormClient> OpenEmptyFolder()
    {
        File.Delete(program.PathOf("pipeline.yaml"));
        Directory.Delete(program.PathOf("inbox"));
        return new FormClient(await program.Start("app", "--no-browser", "--port", "0").Address());
    }

    /// <summary>An environment in which opening the browser only notes the address.</summary>
    private Dictionary<string, string> StandInBrowser()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The stand-in for the browser is a Linux script.");
        string script = program.PathOf("tools/xdg-open");
        if (OperatingSystem.IsLinux() && !File.Exists(script))
        {
            program.Folder.Write("tools/xdg-open", $"#!/bin/sh\necho \"$1\" >> '{program.PathOf("opened")}'\n");
            File.SetUnixFileMode(script, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        return new() { ["PATH"] = $"{program.PathOf("tools")}:{Environment.GetEnvironmentVariable("PATH")}" };
    }

    private string[] Opened() =>
        File.Exists(program.PathOf("opened")) ? File.ReadAllLines(program.PathOf("opened")) : [];
}
