using System.Net;
using FieldLab.Pipeline.Running;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

public sealed class SqliteServeTests() : ServeTests(null);

public sealed class PostgresServeTests() : ServeTests(new TestPostgres());

/// <summary>What the service promises, on either database.</summary>
public abstract class ServeTests : IDisposable
{
    private const string Workbook = "reports: {report: {formats: excel}}";

    private readonly TestPostgres? postgres;
    private readonly FieldProgram program;

    private protected ServeTests(TestPostgres? postgres) =>
        (this.postgres, program) = (postgres, new FieldProgram(Workbook, postgres?.Yaml ?? ""));

    public void Dispose()
    {
        program.Dispose();
        postgres?.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_burst_of_files_gets_receipts_one_recomputation_and_a_dated_report()
    {
        program.Configure(Workbook + "\nservice: {settle-seconds: 1.5}");
        var service = program.Serve();
        await service.Logs("Watching");

        program.Drop("~$open.xlsx", "lock");
        program.Drop("sync.csv.tmp", FieldProgram.Weather(99));
        File.CreateSymbolicLink(
            program.PathOf("inbox/link.csv"),
            program.Folder.Write("outside.csv", FieldProgram.Weather(98))
        );
        foreach (int site in Enumerable.Range(1, 8))
        {
            program.Drop($"crew {site % 2}/weather {site}.csv", FieldProgram.Weather(site));
            Thread.Sleep(150);
        }

        await program.AssertSameAsCleanRun();
        await service.Logs("Wrote");
        Assert.Equal(8, service.Events("Received").Count);
        Assert.Single(service.Events("Wrote"));
        Assert.Equal(
            program.Results().Count,
            service.Events("Computed").Sum(entry => entry.GetProperty("units").GetInt32())
        );
        Assert.Equal(
            File.ReadAllBytes(program.PathOf("reports/report.xlsx")),
            File.ReadAllBytes(program.PathOf($"reports/history/{DateTime.Now:yyyy-MM-dd}/report.xlsx"))
        );
    }

    [Fact]
    public async Task A_file_read_half_written_is_put_right_and_other_commands_work_meanwhile()
    {
        string whole = FieldProgram.Weather(1);
        var service = program.SpawnService();
        program.Drop("weather.csv", whole[..(whole.IndexOf("2025-06-01", StringComparison.Ordinal) + 17)]);
        await service.Logs("Received");

        program.Drop("weather.csv", whole);
        await program.AssertSameAsCleanRun();

        Assert.Contains("superseded", (await program.Start("status").Exits(0)).Out);
        Assert.Contains(
            "2025-07-29",
            (await program.Start("export", "--kind", "daily", "--format", "csv").Exits(0)).Out
        );
        Assert.Empty(program.Run().Computed);
        Assert.Contains("already running", (await program.Serve().Exits(1)).Error);

        int written = service.Events("Wrote").Count;
        program.Look(store =>
            Withdrawal.Apply(Snapshot.Take(program.Pipeline, store, new Pace()), ["weather.csv"], withdrawn: true)
        );
        await service.Logs("Wrote", written + 1);
        Assert.Contains("WITHDRAWN", program.Receipt("weather.csv"));

        service.Signal("TERM");
        Assert.Single((await service.Exits(0)).Events("Stopped"));
    }

    [Fact]
    public async Task An_edit_is_picked_up_and_a_broken_one_is_reported_and_not_used()
    {
        program.Drop("a.csv", FieldProgram.Weather(1));
        var service = program.Serve();
        using var client = await service.Client();
        await service.Logs("Wrote");

        program.Configure(Workbook + "\ntransform: {degree-days: {lowr: 5}}");
        await service.Logs("Trouble");
        program.Drop("b.csv", FieldProgram.Weather(2));
        await service.Logs("Wrote", 2);
        Assert.Matches("line 2.*Did you mean.*lower.*last good", await client.GetStringAsync("/", Cancellation));
        Assert.Contains("degraded", await client.GetStringAsync("/health", Cancellation));

        program.Folder.Write(
            "pipeline.yaml",
            File.ReadAllText(program.PathOf("pipeline.yaml")).Replace("lowr", "lower")
        );
        await service.Logs("Wrote", 3);
        Assert.Empty(PipelineRun.Foresee(program.Pipeline, new Pace()));
        Assert.Contains("ok", await client.GetStringAsync("/health", Cancellation));
    }

    [Fact]
    public async Task Missed_schedules_make_one_report_at_start_with_the_files_that_came_meanwhile()
    {
        program.Configure("time-zone: Pacific/Auckland\nreports: {weekly: {formats: excel, schedule: '0 6 1 1 *'}}");
        program.Look(store => new Jobs.Timetable(store).Due(program.Pipeline.Reports[0], DateTime.UtcNow.AddYears(-3)));
        program.Drop("a.csv", FieldProgram.Weather(1));

        var first = program.SpawnService();
        await first.Logs("WroteScheduled");
        await program.AssertSameAsCleanRun();
        first.Kill();
        var second = program.Serve();
        program.Drop("b.csv", FieldProgram.Weather(2));
        await second.Logs("Computed");
        await Task.Delay(1000, Cancellation);

        Assert.EndsWith(
            "-01-01T06:00:00",
            Assert.Single(first.Events("WroteScheduled")).GetProperty("due").GetString()
        );
        Assert.Empty(second.Events("WroteScheduled").Concat(second.Events("Wrote")));
    }

    [Fact]
    public async Task The_service_outlasts_a_missing_inbox_unwritable_receipts_and_a_report_that_will_not_give_way()
    {
        // A folder in its place cannot be replaced on any system, just as a workbook that is open in Excel cannot on
        // Windows.
        Directory.CreateDirectory(program.PathOf("reports/report.xlsx"));
        Directory.Delete(program.PathOf("inbox"));
        program.Folder.Write("receipts", "A file where the folder should be.");
        var service = program.Serve();
        using var client = await service.Client();
        await service.Logs("Trouble");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await client.GetAsync("/health", Cancellation)).StatusCode);

        program.Drop("a.csv", FieldProgram.Weather(1));
        await program.Until(() => service.Error.Contains("open in another program"), "the held report is reported");
        Assert.Single(
            Directory.GetFiles(program.PathOf("reports/history"), "report.xlsx", SearchOption.AllDirectories)
        );

        Directory.Delete(program.PathOf("reports/report.xlsx"));
        await program.Until(() => File.Exists(program.PathOf("reports/report.xlsx")), "the report takes its place");
        File.Delete(program.PathOf("receipts"));
        await program.Accepted("a.csv");
    }
}
