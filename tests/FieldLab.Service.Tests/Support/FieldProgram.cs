using System.Text.Json;
using FieldLab.Pipeline;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Storage;
using NodaTime;

namespace FieldLab.Service.Tests.Support;

/// <summary>A program in a temporary folder, with synthetic data, whose service settles and rescans quickly.</summary>
internal sealed class FieldProgram : IDisposable
{
    public const string Counts = "site,date,count\n";

    private readonly List<RunningCommand> started = [];
    private readonly string storeYaml;

    public FieldProgram(string yaml = "", string storeYaml = "")
    {
        this.storeYaml = storeYaml;
        Directory.CreateDirectory(PathOf("inbox"));
        Configure(yaml);
    }

    public Scratch Folder { get; } = new();

    public PipelineFile Pipeline => PipelineFile.Load(Folder.Root, SystemClock.Instance);

    /// <summary>A season of daily weather at one site, different for each site.</summary>
    public static string Weather(int site, int days = 120) =>
        "site,date,tmin_c,tmax_c\n"
        + string.Concat(
            Enumerable
                .Range(0, days)
                .Select(day =>
                    $"Plot {site},{new DateOnly(2025, 4, 1).AddDays(day):O},{8 + ((day + site) % 5)}.5,"
                    + $"{21 + ((day * 3) % 7) + (site % 4)}.25\n"
                )
        );

    public string PathOf(string relative) => Folder.PathOf(relative);

    public void Configure(string yaml) =>
        Folder.Write(
            "pipeline.yaml",
            $"{yaml}\n{storeYaml}\n"
                + $"{(yaml.Contains("service:") ? "" : "service: {settle-seconds: 0.2, rescan-seconds: 1}")}\n"
        );

    public void Drop(string name, string text) => Folder.Write("inbox/" + name, text);

    public RunningCommand Serve() => Start("serve", "--port", "0");

    /// <summary>Starts a command on this program's pipeline. It ends with the program, at the latest.</summary>
    public RunningCommand Start(string command, params string[] rest)
    {
        started.Add(new FieldlabThread([command, Folder.Root, .. rest]));
        return started[^1];
    }

    public FieldlabProcess SpawnService(Dictionary<string, string>? environment = null) =>
        Spawn(environment ?? [], "serve", "--port", "0");

    public FieldlabProcess Spawn(string command, params string[] rest) => Spawn([], command, rest);

    /// <summary>Starts a command in a process of its own, whose saved passwords lie in this program's folder.</summary>
    public FieldlabProcess Spawn(Dictionary<string, string> environment, string command, params string[] rest)
    {
        var variables = new Dictionary<string, string>(environment) { ["XDG_DATA_HOME"] = PathOf("user-data") };
        var process = new FieldlabProcess([command, Folder.Root, .. rest], variables);
        started.Add(process);
        return process;
    }

    public RunOutcome Run() => PipelineRun.Run(Pipeline, new Pace());

    public string Receipt(string name) =>
        Receipts.PathOf(Pipeline, name) is var path && File.Exists(path) ? File.ReadAllText(path) : "";

    public Task Accepted(string name) => Until(() => Receipt(name).Contains("ACCEPTED"), $"{name} is accepted");

    /// <summary>
    /// Waits for something that a service should bring about, and fails with the services' logs if it does not.
    /// </summary>
    public Task Until(Func<bool> condition, string what) =>
        Eventually.True(condition, () => $"{what}\n{string.Join('\n', started.Select(command => command.Error))}");

    public T Look<T>(Func<Store, T> look)
    {
        using var store = Pipeline.OpenStore();
        return look(store);
    }

    /// <summary>Every merged record, with its file and row.</summary>
    public string Data() =>
        Look(store =>
        {
            var holdings = Snapshot.Take(Pipeline, store, new Pace()).Holdings;
            return JsonSerializer.Serialize(holdings.Slices.Select(slice => holdings.Load(slice)), StoredJson.Options);
        });

    /// <summary>Every stored result, as it is stored.</summary>
    public List<string> Results() =>
        Look(store =>
                store.Database.Read(sql =>
                    sql.Query("SELECT stage, unit, packed FROM results WHERE stage NOT LIKE '(%'", row =>
                        $"{row.GetString(0)} {row.GetString(1)} {Hashes.Of(row.GetFieldValue<byte[]>(2))}"
                    )
                )
            )
            .Order(StringComparer.Ordinal)
            .ToList();

    /// <summary>
    /// Waits until a run would find nothing to do, then compares the store with that of one clean run on the same
    /// inbox.
    /// </summary>
    public async Task AssertSameAsCleanRun()
    {
        await Until(
            () => PipelineRun.Foresee(Pipeline, new Pace()).TrueForAll(step => step.Action == "skip"),
            "the service has caught up"
        );
        using var clean = new FieldProgram($"inbox: '{Pipeline.Inbox}'\nreports: {{report: {{formats: excel}}}}");
        clean.Run();
        Assert.NotEmpty(clean.Results());
        Assert.Equal(clean.Data(), Data());
        Assert.Empty(clean.Results().Except(Results()));
    }

    public void Dispose()
    {
        started.ForEach(command => command.Dispose());
        Folder.Dispose();
    }
}
