using System.Collections.Concurrent;
using FieldLab.Pipeline.Running;
using static FieldLab.Service.Tests.Support.Eventually;

namespace FieldLab.Service.Tests;

public class UpkeepTests
{
    private const string Workbook = "reports: {report: {formats: excel}}";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_backup_taken_under_the_service_restores_data_that_has_left_the_inbox(bool onPostgres)
    {
        using TestPostgres? first = onPostgres ? new() : null,
            second = onPostgres ? new() : null;
        using FieldProgram original = Seasoned(first?.Yaml ?? ""),
            fresh = new(Workbook, second?.Yaml ?? "");
        await original.Serve().Logs("Watching");

        await original.Spawn("backup", original.PathOf("backups/")).Exits(0);
        string backup = Assert.Single(Directory.GetFiles(original.PathOf("backups")));
        await fresh.Start("restore", backup).Exits(0);

        Assert.Equal(original.Data(), fresh.Data());
        Assert.Equal(original.Results(), fresh.Results());
        Assert.Contains(
            "already running",
            Assert
                .Throws<StoreInUseException>(() =>
                    Upkeep.Restore(original.Pipeline, backup, replace: true, Cancellation)
                )
                .Message
        );
    }

    [Fact]
    public async Task A_backup_holds_the_answers_and_no_database_is_opened_in_its_folder()
    {
        using FieldProgram program = new(Workbook),
            fresh = new(Workbook);
        program.Drop("a.csv", FieldProgram.Counts + "A,2162-06-01,5\n");
        program.Run();
        await program.Start("answer", "a.csv", "--accept", "dates").Exits(0);
        string share = Directory.CreateDirectory(program.PathOf("share")).FullName;
        ConcurrentQueue<string> made = [];
        using var watcher = new FileSystemWatcher(share) { EnableRaisingEvents = true };
        watcher.Created += (_, file) => made.Enqueue(file.Name!);
        watcher.Renamed += (_, file) => made.Enqueue(file.Name!);

        string backup = Upkeep.Backup(program.Pipeline, Path.Combine(share, "one.db"), Cancellation).Path;
        Upkeep.Restore(fresh.Pipeline, backup, replace: false, Cancellation);

        await program.Until(() => made.Contains("one.db"), "the backup has its name");
        Assert.DoesNotContain(made, name => name.Contains('-'));
        Assert.Contains("2162-06-01", fresh.Data());
    }

    [Fact]
    public void Restoring_over_data_must_be_asked_for_and_can_be_undone()
    {
        using var program = Seasoned();
        string earlier = program.Data(),
            backup = Upkeep.Backup(program.Pipeline, program.PathOf("one.db"), Cancellation).Path;
        program.Drop("later.csv", FieldProgram.Weather(7));
        program.Run();
        string later = program.Data();

        Assert.Contains(
            "already exists",
            Assert.Throws<RefusedException>(() => Upkeep.Backup(program.Pipeline, backup, Cancellation)).Message
        );
        Assert.Contains(
            "--replace",
            Assert
                .Throws<RefusedException>(() => Upkeep.Restore(program.Pipeline, backup, replace: false, Cancellation))
                .Message
        );
        string kept = Upkeep.Restore(program.Pipeline, backup, replace: true, Cancellation).Kept!;
        Assert.Equal(earlier, program.Data());
        Upkeep.Restore(program.Pipeline, kept, replace: true, Cancellation);
        Assert.Equal(later, program.Data());
    }

    [Fact]
    public void A_damaged_store_can_be_restored_over()
    {
        using var program = Seasoned();
        string data = program.Data(),
            backup = Upkeep.Backup(program.Pipeline, program.PathOf("one.db"), Cancellation).Path;
        File.WriteAllText(program.Pipeline.StorePath, new string('x', 5000));

        string kept = Upkeep.Restore(program.Pipeline, backup, replace: false, Cancellation).Kept!;

        Assert.Equal(data, program.Data());
        Assert.Equal(5000, new FileInfo(kept).Length);
    }

    [Theory]
    [InlineData("empty")]
    [InlineData("text")]
    [InlineData("cut short")]
    [InlineData("one bit")]
    public void An_unsound_backup_is_refused_and_changes_nothing(string harm)
    {
        using var program = Seasoned();
        string data = program.Data(),
            backup = Upkeep.Backup(program.Pipeline, program.PathOf("one.db"), Cancellation).Path;
        byte[] bytes = File.ReadAllBytes(backup);
        byte[] content = program.Look(store =>
            store.Database.Read(sql => sql.Query("SELECT packed FROM contents", row => row.GetFieldValue<byte[]>(0)))
        )[0];
        bytes[bytes.AsSpan().IndexOf(content) + (content.Length / 2)] ^= 1;
        File.WriteAllBytes(
            backup,
            harm switch
            {
                "empty" => [],
                "text" => "site,date,count"u8.ToArray(),
                "cut short" => bytes[..(bytes.Length / 2)],
                _ => bytes,
            }
        );

        var refusal = Assert.Throws<RefusedException>(() =>
            Upkeep.Restore(program.Pipeline, backup, replace: true, Cancellation)
        );

        Assert.Equal(backup, refusal.Problem.Place);
        Assert.Equal(data, program.Data());
    }

    [Fact]
    public async Task A_store_moves_to_PostgreSQL_whole_and_cannot_be_left_behind_by_mistake()
    {
        using var postgres = new TestPostgres();
        using var program = Seasoned();
        string data = program.Data();
        program.Configure($"{Workbook}\n{postgres.Yaml}");

        Assert.Contains("move-store", Assert.Throws<RefusedException>(program.Run).Message);
        Assert.Contains("Moved 3 files", (await program.Start("move-store").Exits(0)).Out);

        Assert.Equal(data, program.Data());
        Assert.Empty(program.Run().Computed);
        Assert.Contains(
            "already holds",
            Assert.Throws<RefusedException>(() => Upkeep.MoveToPostgres(program.Pipeline, Cancellation)).Message
        );
    }

    /// <summary>
    /// A program whose store knows more than its inbox: one file has been deleted, and one withdrawn.
    /// </summary>
    private static FieldProgram Seasoned(string storeYaml = "")
    {
        var program = new FieldProgram(Workbook, storeYaml);
        foreach (int site in Enumerable.Range(1, 3))
        {
            program.Drop($"{site}.csv", FieldProgram.Weather(site));
        }

        program.Run();
        File.Delete(program.PathOf("inbox/1.csv"));
        program.Look(store =>
            Withdrawal.Apply(Snapshot.Take(program.Pipeline, store, new Pace()), ["2.csv"], withdrawn: true)
        );
        program.Run();
        return program;
    }
}
