using System.Net.Mail;
using FieldLab.Pipeline.Configuration;
using FieldLab.Service.Mail;
using MailKit.Security;
using MimeKit;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

public class MailTests
{
    [Fact]
    public async Task Reports_go_to_managers_and_rejections_to_the_crew_lead_once_each_though_the_server_was_down()
    {
        using var server = new MailServer { Refusing = true };
        using var program = new FieldProgram(
            $$$"""
            name: Marsh survey
            mail: {host: 127.0.0.1, port: {{{server.Port}}}, user: lab, from: lab@example.org,
              reports-to: [boss@example.org], rejections-to: Ana <lead@example.org>}
            reports: {yearly: {schedule: '0 6 1 1 *'}}
            """
        );
        program.Look(store => new Jobs.Timetable(store).Due(program.Pipeline.Reports[0], DateTime.UtcNow.AddYears(-2)));
        program.Drop("good.csv", FieldProgram.Weather(1));
        program.Drop("bad.csv", FieldProgram.Counts + "A,2026-06-01,1O\n");
        Dictionary<string, string> secrets = new() { [Secrets.MailPassword] = "open sesame" };

        var service = program.SpawnService(secrets);
        await Task.WhenAll(service.Logs("Trouble"), service.Logs("WroteScheduled"));
        server.Refusing = false;
        await service.Logs("Mailed", 2);
        service.Kill();
        var restarted = program.SpawnService(secrets);
        program.Drop("more.csv", FieldProgram.Weather(2));
        await restarted.Logs("Computed");

        MimeMessage To(string address) =>
            Assert.Single(server.Messages, message => message.To.Mailboxes.Single().Address == address);
        Assert.Equal(
            ["yearly.pdf", "yearly.xlsx"],
            To("boss@example.org").Attachments.Select(part => part.ContentDisposition!.FileName).Order()
        );
        Assert.Matches("(?s)What happened.*Needs attention.*bad.csv", To("boss@example.org").TextBody);
        Assert.Equal("Marsh survey: bad.csv could not be used", To("lead@example.org").Subject);
        Assert.Equal(
            program.Receipt("bad.csv").ReplaceLineEndings().Trim(),
            To("lead@example.org").TextBody!.ReplaceLineEndings().Trim()
        );
        Assert.All(server.SignIns, signIn => Assert.Equal("lab:open sesame", signIn));
        Assert.DoesNotContain("sesame", service.Error);
    }

    [Fact]
    public async Task A_file_name_cannot_add_a_header()
    {
        using var server = new MailServer();

        await Mailer.Send(
            SettingsFor("127.0.0.1", server.Port),
            new Letter("id", [new("to@example.org")], "a.csv\r\nBcc: other@example.org", "Text"),
            ["to@example.org"],
            _ => null,
            Cancellation
        );

        Assert.Empty(Assert.Single(server.Messages).Bcc);
    }

    [Theory]
    [InlineData("mail.example.org", 25, SecureSocketOptions.StartTls)]
    [InlineData("localhost.example.org", 587, SecureSocketOptions.StartTls)]
    [InlineData("192.0.2.1", 587, SecureSocketOptions.StartTls)]
    [InlineData("mail.example.org", 465, SecureSocketOptions.SslOnConnect)]
    [InlineData("localhost", 25, SecureSocketOptions.None)]
    [InlineData("::1", 25, SecureSocketOptions.None)]
    public void Only_loopback_goes_without_TLS(string host, int port, SecureSocketOptions expected) =>
        Assert.Equal(expected, Mailer.SecurityFor(SettingsFor(host, port)));

    private static MailSettings SettingsFor(string host, int port) =>
        new(host, port, null, new MailAddress("lab@example.org"), [], []);
}
