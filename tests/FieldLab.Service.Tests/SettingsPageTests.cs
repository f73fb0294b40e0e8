using System.Net;
using FieldLab.Domain;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Stages;

namespace FieldLab.Service.Tests;

/// <summary>The Sites and settings pages, over HTTP, judged by what the pipeline then reads and holds.</summary>
public sealed class SettingsPageTests : IDisposable
{
    private const string Program = "/settings";
    private const string Thresholds = "/settings/thresholds";
    private const string Loggers = "/settings/loggers";
    private const string Mail = "/settings/mail";

    private readonly FieldProgram program = new();

    public void Dispose() => program.Dispose();

    [Fact]
    public async Task Two_names_are_merged_and_parted_again_with_nothing_lost()
    {
        program.Configure(
            "sites:\n  Old Barn:   # by the road\n    latitude: 44.5\n    longitude: -78.5\n    aliases: [OB]"
        );
        program.Drop("a.csv", FieldProgram.Counts + "Old Barn,2025-06-02,4\nDairy <b>,2025-06-09,7\n");
        using var page = await Open();
        await page.Until("/sites", (_, html) => html.Contains("Dairy &lt;b&gt;"));
        var before = program.Pipeline.Sites[0];
        await Refused(page, "/sites", "merge", "are the same", ("old", "Old Barn"), ("kept", "Old Barn"));
        await Refused(page, "/sites", "merge", "not on offer", ("old", "Nowhere"), ("kept", "Old Barn"));

        await page.Save("/sites", "merge", ("old", "Old Barn"), ("kept", "Dairy <b>"));

        Assert.Equal(["Dairy <b> 4", "Dairy <b> 7"], Counts());
        Assert.Equal(44.5, Assert.Single(program.Pipeline.Sites).Latitude);

        await page.Click("/sites", "Undo");

        Assert.Equal(["Dairy <b> 7", "Old Barn 4"], Counts());
        Assert.Equivalent(before, program.Pipeline.Sites.Single(site => site.Name == "Old Barn"), strict: true);
        Assert.Null(program.Pipeline.Sites.Single(site => site.Name == "Dairy <b>").Latitude);
        Assert.Contains("# by the road", program.Pipeline.Source);
    }

    [Fact]
    public async Task Names_counted_on_the_same_day_are_merged_only_on_insisting_and_the_rest_can_be_confirmed()
    {
        program.Drop("a.csv", FieldProgram.Counts + "East,2025-06-02,4\nWest,2025-06-02,7\nHill,2025-06-02,1\n");
        using var page = await Open();
        await page.Until("/sites", (_, html) => html.Contains("Hill"));

        var doubt = await page.Submit("/sites", "merge", ("old", "West"), ("kept", "East"));
        Assert.Contains("counts on 1 date, from 2 Jun 2025", doubt.Reason);
        Assert.Contains("name=\"anyway\"", doubt.Text);
        Assert.Empty(program.Pipeline.Sites);
        await page.Save("/sites", "merge", ("old", "West"), ("kept", "East"), ("anyway", "true"));
        await page.Click("/sites", "These are real sites");

        Assert.Equal(["East 11", "Hill 1"], Counts());
        Assert.Equal(["East", "Hill"], program.Pipeline.Sites.Select(site => site.Name));
    }

    [Fact]
    public async Task Sites_are_given_positions_and_weather()
    {
        const string Site = "/sites/edit?name=A%26B%3A%20%C3%A9";
        using var weather = new WeatherStandIn();
        using var page = await Open();
        await page.Save("/sites", "add", ("sites", "A&B: é"));
        await Refused(page, Program, "weather", "no site has one", ("source", "open-meteo"), ("url", weather.Url));
        await Refused(page, Site, "site", "Give both", ("latitude", "44.5"));
        await Refused(page, Site, "site", "not a number", ("latitude", "44,5"), ("longitude", "7"));
        await Refused(page, Site, "site", "not on offer", ("weather", "Nowhere"));
        Assert.Equal(HttpStatusCode.NotFound, (await page.Request("/sites/edit?name=Other")).StatusCode);

        await page.Save(Site, "site", ("latitude", "44.5"), ("longitude", "-78.25"), ("aliases", "AB\r\n\r\nnull"));
        await page.Save(Program, "weather", ("source", "open-meteo"), ("url", weather.Url));

        Assert.Equal(["AB", "null"], program.Pipeline.Sites[0].Aliases);
        await program.Until(() => weather.Calls.Any(call => call["longitude"] == "-78.25"), "its weather is fetched");
        await page.Save(Program, "weather", ("source", ""));
        Assert.Null(program.Pipeline.Weather);
        await page.Click(Site, "Forget");
        Assert.Empty(program.Pipeline.Sites);
    }

    [Fact]
    public async Task A_site_with_no_temperatures_is_shown_those_that_the_results_use()
    {
        using var weather = new WeatherStandIn();
        program.Configure(
            "sites: {Oak: {latitude: 50, longitude: 0}, Bare: {}}\n"
                + $"weather: {{source: open-meteo, from: {weather.Today.AddDays(-20):O}, url: '{weather.Url}'}}"
        );
        using var page = await Open();
        Assert.DoesNotContain("From Oak", await page.Html("/sites"));

        program.Drop("plot.csv", FieldProgram.Weather(1));

        await page.Until("/sites", (_, html) => html.Contains("From Plot 1"));
    }

    [Fact]
    public async Task A_logger_s_readings_follow_its_placements()
    {
        var hours = Enumerable.Range(0, 96).Select(hour => (Time: new DateTime(2025, 6, 1).AddHours(hour), Hour: hour));
        program.Configure("sites: {North: , South: }");
        program.Drop(
            "20024354.csv",
            "time,temperature_c\n"
                + string.Concat(hours.Select(one => $"{one.Time:s},{12 + Math.Abs(12 - (one.Hour % 24))}.5\n"))
        );
        using var page = await Open();
        await program.Accepted("20024354.csv");
        await Refused(page, Loggers, "placement", "ends before", Stay("North", "2025-06-03", "2025-06-01"));
        await Refused(page, Loggers, "placement", "not a time", Stay("North", "1/6/2025", ""));

        await page.Save(Loggers, "placement", Stay("North", "2025-06-01", "2025-06-03"));
        await page.Save(Loggers, "placement", Stay("South", "2025-06-04", ""));

        var series = Held(DataKind.Readings).SelectMany(data => data.Readings);
        Assert.Equal([("North", 72), ("South", 24)], series.Select(one => (one.Site, one.Count)));
        Assert.Contains("Logger 20024354 at South, from 4 June 2025", await page.Html(Loggers));
        await page.Click(Loggers, "Remove", "value=\"2025-06-01\"");
        Assert.Equal("South", Assert.Single(program.Pipeline.Ingest.For("").Deployments).Site);

        static (string, string)[] Stay(string site, string from, string to) =>
            [("logger", "20024354"), ("site", site), ("from", from), ("to", to)];
    }

    [Fact]
    public async Task A_threshold_brings_the_manager_s_words_to_the_report()
    {
        const string Words = "Call Zoë: \"now\" # [really]";
        program.Drop("a.csv", FieldProgram.Counts + "Barn,2025-06-02,4\nBarn,2025-06-09,5\nBarn,2025-06-16,60\n");
        using var page = await Open();
        await page.Until("/sites", (_, html) => html.Contains("Barn"));
        await Refused(page, Thresholds, "threshold", "is empty", ("action", Words));
        await Refused(page, Thresholds, "threshold", "out of range", ("over", "-1"));
        await Refused(page, Thresholds, "threshold", "Spell out the month", ("over", "1"), ("from", "01-05"));
        await Refused(page, Thresholds, "threshold", "Did you mean \"Barn\"", ("over", "1"), ("sites", "Bran"));

        await page.Save(Thresholds, "threshold", ("over", "900"), ("species", "Typo"));
        Assert.Contains("No counts name this species", await page.Html(Thresholds));
        var stale = await page.Find(Thresholds, "Remove", "value=\"900\"");
        await page.Save(
            Thresholds,
            "threshold",
            ("over", "25"),
            ("action", Words),
            ("from", "May 1"),
            ("sites", "barn")
        );
        FormClient.RequireDone(await page.Send(stale));
        var again = await page.Send(stale);

        Assert.Contains("changed or removed since", again.Text);
        Assert.Contains("over 25 per trap per week, 1 May to 31 December, at Barn", await page.Html(Thresholds));
        await program.Until(() => Findings().Contains(Words), "the report has the manager's words");

        string Findings() =>
            program.Look(store =>
                string.Join(
                    '\n',
                    store
                        .Results.Summaries<Publication>(Publisher.Shelf)
                        .SelectMany(report => report.Value.Findings.Select(finding => finding.Text))
                )
            );
    }

    [Fact]
    public async Task A_change_of_unit_or_insect_keeps_the_same_heat()
    {
        using var page = await Open();
        await Refused(page, Program, "insect", "must be below", ("lower", "35"));
        await Refused(page, Program, "plan", "needs a day", ("every", "100"));
        await page.Save(Program, "insect", ("lower", "5"), ("upper", "35"), ("season-start", "1 July"));
        await page.Save(Program, "plan", ("start", "15 April"), ("every", "100"), ("working-days", "mon-fri"));
        var inCelsius = await page.Find(Program, "value=\"plan\"");

        await page.Save(Program, "program", ("unit", "F"));

        Assert.Equal((41, 95, 180), Heat());
        Assert.Contains("unit was changed", (await page.Send(inCelsius, ("start", "1 May"))).Text);

        // The published stable fly model runs from 10 to 30 °C.
        await page.Save(Program, "insect", ("pest", "stable-fly"));
        Assert.Equal((50, 86, 180), Heat());
        await page.Save(Program, "program", ("unit", "C"));
        Assert.Equal((10, 30, 100), Heat());
        await page.Save(Program, "plan", ("start", ""), ("every", ""));
        Assert.Null(Plan().Subject);

        (double, double?, double?) Heat() =>
            (Plan().Subject!.Model.Lower, Plan().Subject!.Model.Upper, Plan().Subject!.Request.Step);
        PlanStage Plan() => program.Pipeline.Stages.Select(stage => stage.Stage).OfType<PlanStage>().Single();
    }

    [Fact]
    public async Task An_edit_made_while_the_page_was_open_is_kept_or_named()
    {
        using var page = await Open();
        var form = await page.Find(Program, "value=\"program\"");
        program.Configure("name: Theirs   # typed in an editor");

        FormClient.RequireDone(await page.Send(form, ("time-zone", "Europe/Rome")));
        var clash = await page.Send(form, ("name", "Mine"));

        Assert.Contains("was changed to \"Theirs\"", clash.Text);
        Assert.Contains("value=\"Mine\"", clash.Text);
        Assert.StartsWith("name: Theirs   # typed in an editor\n", program.Pipeline.Source);
        Assert.Equal("Europe/Rome", program.Pipeline.ZoneName);

        program.Configure("name: Theirs\ninbx: here");
        Assert.Contains("line 2", (await page.Send(form, ("time-zone", "Europe/Oslo"))).Text);
    }

    [Fact]
    public async Task Mail_is_set_up_tested_and_scheduled_in_plain_words()
    {
        using var server = new MailServer();
        program.Configure("time-zone: America/Toronto");
        using var page = await Open();
        (string, string)[] account = [("host", "127.0.0.1"), ("port", $"{server.Port}"), ("user", "lab")];
        await Refused(page, Mail, "schedule", "without a mail server", ("mail-to", "a@example.org"));
        await Refused(page, Mail, "schedule", "not a time", ("time", "25:00"));
        await Refused(page, Mail, "mail", "not one mail address", [.. account, ("from", "lab")]);

        await page.Save(Mail, "mail", [.. account, ("from", "lab@example.org"), ("mail-password", " pässword ")]);
        var test = await page.Find(Mail, "Send test message");
        server.Replies["gone@example.org"] = "550 No such user";
        Assert.Contains("550 No such user", (await page.Send(test, ("to", "gone@example.org"))).Text);
        Assert.Contains("not one mail address", (await page.Send(test, ("to", "a@example.org\r\nBcc: b@x.org"))).Text);
        FormClient.RequireDone(await page.Send(test, ("to", "manager@example.org")));

        Assert.Equal("manager@example.org", Assert.Single(server.Delivered));
        Assert.Equal("lab: pässword ", server.SignIns.Last());
        Assert.DoesNotContain("pässword", program.Pipeline.Source + await page.Html(Mail));

        await page.Save(Mail, "schedule", ("days", "* * THU"), ("time", "07:30"), ("mail-to", "a@x.org; b@x.org"));
        Assert.Equal([null, "30 7 * * THU"], program.Pipeline.Reports.Select(one => one.Schedule?.Text).Order());
        Assert.Contains("Every Thursday at 07:30", await page.Html(Mail));
        Assert.Contains("Mailed to a@x.org and b@x.org", await page.Html(Mail));
        await page.Click(Mail, "Remove");
        await page.Save(Mail, "mail", ("host", ""));
        Assert.Null(Assert.Single(program.Pipeline.Reports).Schedule);
        Assert.Null(program.Pipeline.Mail);
    }

    [Fact]
    public async Task Paths_and_servers_change_only_from_the_machine_and_nothing_for_crews()
    {
        using var weather = new WeatherStandIn();
        using var server = new MailServer();
        program.Configure(
            $"sites: {{A: {{latitude: 1, longitude: 2}}}}\nweather: {{source: open-meteo, url: '{weather.Url}'}}\n"
                + $"mail: {{host: 127.0.0.1, port: {server.Port}, from: lab@example.org}}"
        );
        var service = program.SpawnService(
            new() { [Secrets.PagePassword] = "crew", [Secrets.ManagerPassword] = "manager" }
        );
        using var page = new FormClient(await service.Address());
        page.SignIn("manager");
        await Refused(page, "/settings/access", "network", "environment variable", ("crew-password", "other words"));
        page.GoRemote();
        string before = program.Pipeline.Source;
        (string Page, string Form, string Name, string Value)[] forbidden =
        [
            (Program, "program", "inbox", "elsewhere"),
            (Program, "weather", "url", weather.Url + "/other"),
            (Program, "weather", "source", ""),
            (Mail, "mail", "host", "localhost"),
            (Mail, "mail", "mail-password", "other words"),
            ("/settings/access", "network", "open", "true"),
        ];
        foreach (var (address, form, name, value) in forbidden)
        {
            var reply = await page.Submit(address, form, (name, value));
            Assert.True(reply.Status == HttpStatusCode.Forbidden, $"{name} gave {reply.Status}: {reply.Reason}");
        }

        var rename = await page.Find(Program, "value=\"program\"");
        Assert.Equal(HttpStatusCode.BadRequest, (await page.Send(rename, ("__RequestVerificationToken", ""))).Status);
        page.SignIn("crew");
        Assert.Equal(HttpStatusCode.Forbidden, (await page.Send(rename, ("name", "Ours"))).Status);
        Assert.Equal(before, program.Pipeline.Source);

        page.SignIn("manager");
        await page.Save(Mail, "mail", ("alerts-to", "manager@example.org"));
        await page.Save("/settings/access", "cases", ("cases-for-managers", "true"));
        Assert.True(program.Pipeline.Service.CasesForManagers);
        Assert.Single(program.Pipeline.AlertsTo);
        Assert.Contains("Keep cases for managers alone: yes", await page.Html("/changes"));
    }

    private async Task<FormClient> Open() => new(await program.Serve().Address());

    private async Task Refused(
        FormClient page,
        string address,
        string id,
        string reason,
        params (string, string)[] typed
    )
    {
        string before = program.Pipeline.Source;
        var reply = await page.Submit(address, id, typed);
        Assert.Equal(HttpStatusCode.BadRequest, reply.Status);
        Assert.Contains(reason, reply.Reason);
        Assert.Equal(before, program.Pipeline.Source);
    }

    private List<FieldData> Held(DataKind kind) =>
        program.Look(store =>
        {
            var holdings = Snapshot.Take(program.Pipeline, store, new Pace()).Holdings;
            return holdings.Slices.Where(slice => slice.Kind == kind).Select(slice => holdings.Load(slice)).ToList();
        });

    private List<string> Counts() =>
        [.. Held(DataKind.TrapCounts).SelectMany(data => data.TrapCounts).Select(one => $"{one.Site} {one.Count}")];
}
