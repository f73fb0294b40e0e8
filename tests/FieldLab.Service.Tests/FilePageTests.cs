using System.Text.RegularExpressions;
using CsCheck;
using FieldLab.Pipeline.Answering;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Viewing;

namespace FieldLab.Service.Tests;

public class FilePageTests
{
    [Fact]
    public void The_totals_shown_for_an_answer_are_the_sheets_own_and_nothing_is_kept()
    {
        static string Sheet(IEnumerable<int> counts, int month) =>
            FieldProgram.Counts + string.Concat(counts.Select((count, day) => $"Pond,2025-0{month}-1{day},{count}\n"));
        static string Insects(string glance) => Regex.Match(glance, @"(\d+) insects").Groups[1].Value;

        Gen.Select(Gen.Int[5, 40].Array[2, 6], Gen.Int[5, 40].Array[2, 6])
            .Holds(
                (first, second) =>
                {
                    using var program = new FieldProgram();
                    program.Drop("week.csv", Sheet(first, 6));
                    Ingest(program);
                    program.Drop("week.csv", Sheet(second, 7));
                    Ingest(program);
                    using var store = program.Pipeline.OpenStore();
                    var snapshot = Snapshot.Take(program.Pipeline, store, new Pace());
                    double now = snapshot.Holdings.Slices.Sum(slice =>
                        snapshot.Holdings.Load(slice).TrapCounts.Sum(row => row.Count ?? 0)
                    );
                    string After(TreatAs answer) =>
                        new AnswerTrial(snapshot, "week.csv", Decisions.Treat(answer)).Totals is [var totals]
                            ? Insects(totals.After)
                            : $"{now}";

                    Assert.Equal($"{second.Sum()}", After(TreatAs.Correction));
                    Assert.Equal($"{first.Sum() + second.Sum()}", After(TreatAs.Separate));
                    Assert.Equal($"{first.Sum()}", After(TreatAs.Unwanted));
                    Assert.Empty(store.Answers.All());
                },
                count: 5
            );
    }

    [Fact]
    public void Real_files_show_their_cells_with_each_role_over_its_own_heading()
    {
        using var program = new FieldProgram();
        var paths = new[] { "temperature-files", "traps" }.SelectMany(folder =>
            new DirectoryInfo(SharedData.PathOf(folder)).EnumerateFiles("*", SearchOption.AllDirectories)
        );
        foreach (var (number, path) in paths.Where(path => path.Length < 400_000).Index())
        {
            path.CopyTo(program.PathOf($"inbox/{number} {path.Name}"));
        }

        Ingest(program);
        using var store = program.Pipeline.OpenStore();
        var read = store.Files().FindAll(file => file.Reading.Parts.Count > 0);
        List<string> bare = [];
        foreach (var file in read)
        {
            var cells = new FileView(file).Cells(program.Pipeline, store, sheet: null, firstRow: 1, count: 500);
            string[] headings = cells.Rows.FirstOrDefault(row => row.Number == cells.HeadingRow).Cells ?? [];
            Assert.NotEmpty(cells.Rows);
            Assert.All(cells.Columns.Zip(headings), pair =>
                Assert.Contains(pair.Second.Trim(), pair.First?.Heading ?? pair.Second)
            );
            bare.AddRange(cells.Columns.Any(column => column?.IsUsed == true) ? [] : [file.Version.Name]);
        }

        Assert.True(read.Count > 50);
        Assert.Empty(bare);
    }

    [Fact]
    public async Task A_manager_gives_a_column_its_role_and_has_a_scheduled_report_written_now()
    {
        using var program = new FieldProgram("reports: {report: {schedule: '0 6 1 1 *', formats: pdf}}");
        program.Drop("pond.csv", "site,date,males,females,days\nPond,2025-06-02,4,30,7\nPond,2025-06-09,6,50,7\n");
        using var client = new FormClient(await program.Serve().Address());
        await client.Until("/receipts/1", (_, html) => html.Contains("90 insects"));

        string trial = await client.Html("/receipts/1?handler=Otherwise&column=males&role=ignore");
        string nonsense = await client.Html("/receipts/1?handler=Otherwise&column=males&role=wings");
        Assert.Matches("90 insects.*After.*80 insects", trial);
        Assert.Contains("is not known here", nonsense);
        Assert.Empty(program.Look(store => store.Answers.All()));

        var form = await client.Find("/receipts/1", "Read it so");
        FormClient.RequireDone(await client.Send(form, ("column", "males"), ("role", "ignore")));
        Assert.Contains("80 insects", await client.Html("/receipts/1"));
        await client.Until("/", (_, html) => html.Contains("caught 50 per trap"));
        Assert.False(File.Exists(program.PathOf("reports/report.pdf")));

        await client.Click("/", "Write the reports now");
        await client.Until("/", (_, html) => html.Contains("/reports/report.pdf"));
    }

    private static void Ingest(FieldProgram program)
    {
        var pipeline = program.Pipeline;
        using var store = pipeline.OpenStore();
        new Pipeline.Ingesting.Intake(pipeline, store).Take(
            Pipeline.Ingesting.Inbox.List(pipeline.Inbox).Files,
            new Pace()
        );
    }
}
