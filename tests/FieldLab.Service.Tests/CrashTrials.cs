using System.Diagnostics;
using ClosedXML.Excel;
using UglyToad.PdfPig;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

/// <summary>Real processes, really killed.</summary>
[Collection(Trials.Collection)]
public class CrashTrials(ITestOutputHelper output)
{
    private static int Kills => Trials.AreFull ? 20 : 2;

    /// <summary>
    /// The long form uses the default settling time, so that its times are those that a user would see.
    /// </summary>
    private static string Pace => Trials.AreFull ? "service: {}" : "";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Killing_the_service_at_random_moments_loses_nothing(bool onPostgres)
    {
        using var postgres = onPostgres ? new TestPostgres() : null;
        using var program = new FieldProgram(Pace, postgres?.Yaml ?? "");
        var random = new Random(8);
        List<double> resumed = [];
        for (int round = 1; round <= Kills; round++)
        {
            program.Drop($"waiting {round}.csv", FieldProgram.Weather(100 + round));
            var service = program.SpawnService();
            var arriving = ArriveSlowly(program, round, new Random(round));
            await service.Logs("Received");
            resumed.Add(
                (service.Events("Received")[0].GetProperty("time").GetDateTime() - service.StartedUtc).TotalSeconds
            );

            // Every other kill is aimed near the computing and the writing of reports, which take a small part of the
            // time.
            await (round % 2 == 0 ? service.Logs("Computed") : Task.CompletedTask);
            await Task.Delay(random.Next(round % 2 == 0 ? 2500 : 4000), Cancellation);
            service.Kill();
            AssertReportsAreWhole(program);

            var early = program.SpawnService();
            await Task.Delay(random.Next(2500), Cancellation);
            early.Kill();
            await arriving;
        }

        program.Serve();
        await program.AssertSameAsCleanRun();
        Assert.Equal(4, AssertReportsAreWhole(program));
        output.WriteLine(
            $"{Kills} kills at work and {Kills} while starting. "
                + "From launch to the first new receipt: "
                + $"median {resumed.Order().ElementAt(Kills / 2):F1} s, most {resumed.Max():F1} s."
        );
    }

    [Fact]
    public async Task A_killed_worker_loses_nothing_and_each_scheduled_report_is_made_once()
    {
        using var postgres = new TestPostgres();
        using var program = new FieldProgram(
            $"reports: {{report: {{}}, timed: {{formats: excel, schedule: '*/{(Trials.AreFull ? 20 : 5)} * * * * *'}}}}",
            postgres.Yaml
        );
        var service = program.SpawnService();
        FieldlabProcess steady = program.Spawn("worker"),
            doomed = program.Spawn("worker");
        List<double> finished = [];
        for (int round = 0; round < Kills / 2; round++)
        {
            await Task.WhenAll(service.Logs("Watching"), steady.Logs("Working"), doomed.Logs("Working"));
            foreach (int site in Enumerable.Range(round * 32, 32))
            {
                program.Drop($"weather {site}.csv", FieldProgram.Weather(site));
            }

            await program.Until(
                () => doomed.Events("Computed").Count > 0 || service.Events("Wrote").Count > round,
                "the worker is at work"
            );
            doomed.Kill();
            var since = Stopwatch.StartNew();
            await service.Logs("Wrote", round + 1);
            finished.Add(since.Elapsed.TotalSeconds);
            AssertReportsAreWhole(program);
            doomed = program.Spawn("worker");
        }

        await program.AssertSameAsCleanRun();
        await service.Logs("WroteScheduled", 2);
        var dues = service.Events("WroteScheduled").ConvertAll(entry => entry.GetProperty("due").GetString());
        Assert.Distinct(dues);
        Assert.NotEmpty(steady.Events("Computed"));
        Assert.Empty(steady.Events("WroteScheduled"));
        output.WriteLine(
            $"{Kills / 2} kills; {dues.Count} scheduled reports. From the kill to the finished report: "
                + $"most {finished.Max():F1} s."
        );
    }

    /// <summary>Writes files in pieces, with pauses both shorter and longer than the settling time.</summary>
    private static async Task ArriveSlowly(FieldProgram program, int round, Random random)
    {
        foreach (char[] piece in FieldProgram.Weather(round).Chunk(1111))
        {
            await File.AppendAllTextAsync(program.PathOf($"inbox/slow {round}.csv"), new string(piece), Cancellation);
            await Task.Delay(random.Next(Trials.AreFull ? 3500 : 700), Cancellation);
        }
    }

    /// <summary>Opens every report there is, and gives their number.</summary>
    private static int AssertReportsAreWhole(FieldProgram program)
    {
        string folder = Directory.CreateDirectory(program.PathOf("reports")).FullName;
        string[] pdfs = Directory.GetFiles(folder, "*.pdf", SearchOption.AllDirectories),
            workbooks = Directory.GetFiles(folder, "*.xlsx", SearchOption.AllDirectories);
        Assert.All(pdfs, path =>
        {
            using var pdf = PdfDocument.Open(File.ReadAllBytes(path), ParsingOptions.LenientParsingOff);
            Assert.NotEmpty(pdf.GetPage(pdf.NumberOfPages).Letters);
        });
        Assert.All(workbooks, path =>
        {
            using var workbook = new XLWorkbook(new MemoryStream(File.ReadAllBytes(path)));
            Assert.Equal("Summary", workbook.Worksheet(1).Name);
        });
        return pdfs.Length + workbooks.Length;
    }
}
