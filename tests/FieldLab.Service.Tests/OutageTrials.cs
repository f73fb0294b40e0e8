using System.Diagnostics;
using System.Net;
using FieldLab.Pipeline.Ingesting;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Storage;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

[Collection(Trials.Collection)]
public class OutageTrials(ITestOutputHelper output)
{
    private const string Workbook = "reports: {report: {formats: excel}}";

    [Theory]
    [InlineData("store: small/fieldlab.db")]
    [InlineData("output: small/reports")]
    public async Task A_full_disk_is_reported_and_recovered_from(string placement)
    {
        using var program = new FieldProgram($"{placement}\n{Workbook}");
        string disk = Directory.CreateDirectory(program.PathOf("small")).FullName,
            filler = Path.Combine(disk, "filler");
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Succeeds("mount", "-t", "tmpfs", "-o", "size=16m", "tmpfs", disk),
            "This needs the right to mount a small tmpfs."
        );
        var service = program.SpawnService();
        try
        {
            program.Drop("before.csv", FieldProgram.Weather(1));
            await service.Logs("Wrote");
            Assert.Throws<IOException>(() => Fill(filler));

            // The service frees a little room when it starts afresh, so one file is too big for that.
            byte[] photo = new byte[3_000_000];
            new Random(1).NextBytes(photo);
            File.WriteAllBytes(program.PathOf("inbox/photo.jpg"), photo);
            program.Drop("during.csv", FieldProgram.Weather(2));
            await Outlast(program, service, "disk is full", () => File.Delete(filler));
        }
        finally
        {
            service.Kill();
            Succeeds("umount", "--lazy", disk);
        }
    }

    [Fact]
    public void A_store_that_cannot_grow_keeps_no_part_of_a_file()
    {
        using var program = new FieldProgram(Workbook);
        program.Drop("big.csv", FieldProgram.Weather(1, days: 5000));
        using (var store = program.Pipeline.OpenStore())
        {
            store.Database.Read(sql => sql.Execute("PRAGMA max_page_count = 1"));

            var full = Assert.Throws<StoreException>(() =>
                new Intake(program.Pipeline, store).Take(Inbox.List(program.Pipeline.Inbox).Files, new Pace())
            );

            Assert.Contains("disk is full", full.Message);
            Assert.True(store.IsEmpty);
        }

        Assert.Equal(5000, Assert.Single(program.Run().Received).Rows);
    }

    [Fact]
    public async Task A_database_outage_is_reported_and_recovered_from()
    {
        using var postgres = new TestPostgres();
        using var relay = new Relay(postgres.Connection.Host!, postgres.Connection.Port);
        using var program = new FieldProgram(
            Workbook,
            TestPostgres.YamlFor(new(postgres.Connection.ToString()) { Host = "127.0.0.1", Port = relay.Port })
        );
        FieldlabProcess service = program.SpawnService(),
            worker = program.Spawn("worker");
        program.Drop("before.csv", FieldProgram.Weather(1));
        await Task.WhenAll(service.Logs("Wrote"), worker.Logs("Working"));

        relay.Cut();
        program.Drop("during.csv", FieldProgram.Weather(2));
        await worker.Logs("Trouble");
        Assert.Contains("database cannot be reached", (await program.Start("status").Exits(1)).Error);
        await Outlast(program, service, "database cannot be reached", relay.Mend);
        await worker.Logs("Recovered");
    }

    private static bool Succeeds(string command, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(command, arguments) { RedirectStandardError = true })!;
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    private static void Fill(string path)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        while (true)
        {
            file.Write(new byte[4096]);
        }
    }

    /// <summary>The log and the page say what is wrong; once it is mended, the service catches up by itself.</summary>
    private async Task Outlast(FieldProgram program, FieldlabProcess service, string message, Action mend)
    {
        using var client = await service.Client();
        await program.Until(
            () =>
                service.Events("Trouble").Exists(entry => entry.GetProperty("problem").GetString()!.Contains(message)),
            "the trouble is logged"
        );
        await Task.Delay(TimeSpan.FromSeconds(Trials.AreFull ? 60 : 2), Cancellation);
        Assert.Contains(message, await client.GetStringAsync("/", Cancellation));
        Assert.DoesNotContain(
            "ok",
            await (await client.GetAsync("/health", Cancellation)).Content.ReadAsStringAsync(Cancellation)
        );

        mend();
        var since = Stopwatch.StartNew();
        await service.Logs("Wrote", 2);
        output.WriteLine($"The report was current {since.Elapsed.TotalSeconds:F1} s after the trouble ended.");
        await program.AssertSameAsCleanRun();
        await service.Logs("Recovered");
        Assert.Equal(HttpStatusCode.OK, (await client.GetAsync("/health", Cancellation)).StatusCode);
    }
}
