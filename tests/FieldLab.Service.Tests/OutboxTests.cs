using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Storage;
using FieldLab.Service.Mail;
using NodaTime;
using NodaTime.Testing;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

/// <summary>Delivery to servers on loopback, under a clock that the tests move.</summary>
public sealed class OutboxTests : IDisposable
{
    private const string Ana = "ana@example.org";
    private const string Ben = "ben@example.org";
    private const string Secret = "open sesame";

    private readonly Scratch folder = new();
    private readonly Store store = new(SqliteDatabase.InMemory());
    private readonly FakeClock clock = new(Instant.FromUtc(2026, 6, 1, 6, 0));
    private readonly MailStanding standing = new("");
    private MailServer server = new();
    private PipelineFile? pipeline;

    private string Troubles => string.Join('\n', standing.Troubles);

    public void Dispose()
    {
        server.Dispose();
        store.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task A_refused_recipient_is_named_and_never_tried_again_and_the_rest_get_theirs()
    {
        server.Replies[Ana] = "550 5.1.1 No such user";
        Post("");

        Assert.Equal([0], await MinutesOfTries(days: 2));
        Assert.Equal([Ben], server.Delivered);
        Assert.Contains($"Mail to {Ana} was refused (550 5.1.1 No such user). The others were sent", Troubles);
    }

    [Fact]
    public async Task A_letter_whose_every_recipient_is_refused_is_not_repeated()
    {
        server.Replies[Ana] = server.Replies[Ben] = "550 No such user";
        Post("");

        Assert.Equal([0], await MinutesOfTries(days: 2));
        Assert.Equal(2, standing.Troubles.Count);
    }

    [Fact]
    public async Task A_recipient_who_is_put_off_gets_it_later_and_nobody_gets_it_twice()
    {
        server.Replies[Ana] = "450 Try later";
        Post("");
        Assert.Equal([0, 30, 60, 180], await MinutesOfTries(days: 0.2));

        server.Replies.Clear();
        await MinutesOfTries(days: 1);

        Assert.Equal([Ben, Ana], server.Delivered);
        Assert.Single(server.Messages.DistinctBy(message => message.MessageId));
        Assert.Empty(standing.Troubles);
    }

    [Theory]
    [InlineData("MAIL")]
    [InlineData(".")]
    [InlineData("AUTH")]
    public async Task A_transient_failure_is_tried_twice_in_an_hour_then_every_two_and_given_up_after_five_days(
        string at
    )
    {
        server.Replies[at] = "454 Not now";
        Post(", user: lab");

        var tries = await MinutesOfTries(days: 6);

        Assert.Equal([0, 30, 60, 180, 300], tries.Take(5));
        Assert.InRange(tries[^1], 5 * 1440, (5 * 1440) + 120);
        Assert.Contains("was given up", Troubles);
    }

    [Fact]
    public async Task A_refused_message_is_not_repeated_and_holds_up_no_other()
    {
        server.Replies["."] = "552 Too large";
        Post("");
        Assert.Equal([0], await MinutesOfTries(days: 1));
        Assert.Contains("552 Too large", Troubles);

        server.Replies.Clear();
        Post("", id: "second");
        await Deliver();

        Assert.Equal("second", Assert.Single(server.Messages).Subject);
    }

    [Fact]
    public async Task A_refused_password_is_tried_once_a_day_however_many_letters_wait_and_says_what_to_do()
    {
        server.Replies["AUTH"] = "535 5.7.139 Authentication unsuccessful, basic authentication is disabled";
        Post(", user: lab");
        Post(", user: lab", id: "second");

        Assert.Equal([0, 1440], await MinutesOfTries(days: 2));
        Assert.Equal(2, server.SignIns.Count);
        Assert.Matches("5.7.139.*Microsoft 365.*\"oauth\".*FIELDLAB_MAIL_CLIENT_SECRET", Troubles);
        Assert.DoesNotContain(Secret, Troubles);

        server.Replies.Clear();
        await Deliver();
        Assert.Equal(2, server.Messages.Count);
    }

    [Fact]
    public async Task A_server_that_turns_clients_away_is_tried_soon_and_then_every_half_hour()
    {
        server.Refusing = true;
        Post("");

        Assert.Equal([0, 10, 20, 30, 40, 50, 70, 100, 130], await MinutesOfTries(days: 0.1));
    }

    [Fact]
    public async Task A_slow_server_is_waited_for_and_a_failed_goodbye_repeats_nothing()
    {
        server.Delay = TimeSpan.FromSeconds(1);
        server.Replies["QUIT"] = "not a reply";
        Post("");

        Assert.Equal([0], await MinutesOfTries(days: 1));
        Assert.Equal(TimeSpan.FromMinutes(10), pipeline!.Mail!.Timeout);
        Assert.Empty(standing.Troubles);
    }

    [Fact]
    public async Task A_server_that_outlasts_the_timeout_is_not_sent_the_letter_again_for_half_an_hour()
    {
        server.Delay = TimeSpan.FromMinutes(1);

        // Long enough for a busy machine to get as far as the letter.
        Post(", timeout-minutes: 0.15");

        Assert.Equal([0], await MinutesOfTries(days: 0.02));
        Assert.NotEmpty(standing.Troubles);
    }

    [Fact]
    public async Task Of_a_reports_unsent_issues_only_the_latest_goes()
    {
        Post("", id: "first", series: "weekly");
        Post("", id: "second", series: "weekly");

        await Deliver();

        Assert.Equal("second", Assert.Single(server.Messages).Subject);
    }

    [Fact]
    public async Task OAuth_signs_in_with_a_token_got_by_client_credentials()
    {
        using var tokens = new TokenServer(200, """{"token_type":"Bearer","access_token":"t0ken"}""");
        Post($", oauth: {{client-id: app, token-url: '{tokens.Url}'}}");

        await Deliver();

        Assert.Equal(
            "grant_type=client_credentials&client_id=app&client_secret=open "
                + "sesame&scope=https://outlook.office365.com/.default",
            WebUtility.UrlDecode(Assert.Single(tokens.Forms))
        );
        Assert.Equal(["user=lab@example.org:auth=Bearer t0ken"], server.SignIns);
        Assert.Equal([Ana, Ben], server.Delivered);
    }

    [Theory]
    [InlineData(401, 1, "401 invalid_client The secret has expired.*FIELDLAB_MAIL_CLIENT_SECRET")]
    [InlineData(503, 4, "503.*will try again")]
    public async Task A_token_that_is_not_given_is_explained(int status, int tries, string trouble)
    {
        using var tokens = new TokenServer(
            status,
            """{"error":"invalid_client","error_description":"The secret has expired"}"""
        );
        Post($", oauth: {{client-id: app, token-url: '{tokens.Url}'}}");

        Assert.Empty(await MinutesOfTries(days: 0.2));
        Assert.Equal(tries, tokens.Forms.Count);
        Assert.Matches(trouble, Troubles);
    }

    [Theory]
    [InlineData("{client-id: a, token-url: 'http://login.example/token'}", "not an HTTPS address")]
    [InlineData("{client-id: a, tenant: t, client-secret: s}", "FIELDLAB_MAIL_CLIENT_SECRET")]
    [InlineData("{client-id: a}", "tenant")]
    public void Unsafe_or_incomplete_OAuth_settings_are_refused(string oauth, string message) =>
        Assert.Contains(
            message,
            Assert.ThrowsAny<RefusedException>(() => Configure($", oauth: {oauth}")).Problem.ToString()
        );

    [Theory]
    [InlineData("starttls", "good")]
    [InlineData("tls", "good")]
    [InlineData("starttls", "unknown authority")]
    [InlineData("tls", "unknown authority")]
    [InlineData("starttls", "another authority")]
    [InlineData("starttls", "another host")]
    [InlineData("tls", "expired")]
    public async Task Mail_goes_over_TLS_only_to_a_server_with_a_good_certificate(string security, string certificate)
    {
        using X509Certificate2 authority = Authority(),
            other = Authority(),
            issued = Issue(authority, certificate);
        folder.Write("ca.pem", (certificate == "another authority" ? other : authority).ExportCertificatePem());
        server.Dispose();
        server = new MailServer { Certificate = issued, IsTlsAtOnce = security == "tls" };
        Post(
            ", user: lab, security: "
                + $"{security}{(certificate == "unknown authority" ? "" : ", trusted-certificate: ca.pem")}"
        );

        Assert.Equal([0], await MinutesOfTries(days: 0.5));

        bool isGood = certificate == "good";
        Assert.Equal(isGood ? [Ana, Ben] : [], server.Delivered);
        Assert.Equal(isGood ? [$"lab:{Secret}"] : [], server.SignIns);
        Assert.Equal(!isGood, Troubles.Contains("certificate"));
    }

    [Fact]
    public async Task A_server_that_offers_no_TLS_is_told_no_password()
    {
        Post(", user: lab, security: starttls");

        await Deliver();

        Assert.Empty(server.SignIns);
        Assert.Contains("must offer TLS", Troubles);
    }

    private static X509Certificate2 Authority()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test authority", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(true, false, 0, true));
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-9), DateTimeOffset.Now.AddDays(9));
    }

    private static X509Certificate2 Issue(X509Certificate2 authority, string kind)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test server", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("mail.example");
        if (kind != "another host")
        {
            names.AddIpAddress(IPAddress.Loopback);
        }

        request.CertificateExtensions.Add(names.Build());
        var end = DateTimeOffset.Now.AddDays(kind == "expired" ? -1 : 1);
        using var issued = request.Create(authority, DateTimeOffset.Now.AddDays(-2), end, [1]);
        using var withKey = issued.CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(withKey.Export(X509ContentType.Pkcs12), null);
    }

    private void Configure(string settings) =>
        pipeline = PipelineFile.Parse(
            $"mail: {{host: 127.0.0.1, port: {server.Port}, from: lab@example.org{settings}}}",
            folder.PathOf("pipeline.yaml"),
            clock
        );

    /// <summary>Made anew for each use, so that what it remembers must come from the store.</summary>
    private Outbox Outbox() => new(store, pipeline!, standing, _ => Secret);

    private void Post(string settings, string id = "first", string series = "")
    {
        Configure(settings);
        Outbox().Post(new Letter(id, [new(Ana), new(Ben, "Ben, of the lab")], id, "Text") { Series = series });
    }

    private Task Deliver() => Outbox().Deliver((_, _) => { }, Cancellation);

    /// <summary>Looks every ten minutes, and gives the minutes at which the mail server was connected to.</summary>
    private async Task<List<int>> MinutesOfTries(double days)
    {
        List<int> tries = [];
        for (int minute = 0; minute < days * 1440; minute += 10)
        {
            int before = server.Connections;
            await Deliver();
            tries.AddRange(Enumerable.Repeat(minute, server.Connections - before));
            clock.AdvanceMinutes(10);
        }

        return tries;
    }
}
