using System.Net.Mail;
using FieldLab.Domain;
using FieldLab.Pipeline.Ingesting;
using FieldLab.Pipeline.Models;
using FieldLab.Pipeline.Reporting;
using FieldLab.Pipeline.Stages;
using FieldLab.Pipeline.Storage;
using FieldLab.Pipeline.Weather;
using FieldLab.Report.Sections.Outlook;
using NodaTime;
using NodaTime.TimeZones;

namespace FieldLab.Pipeline.Configuration;

/// <summary>
/// A pipeline file, wholly read and checked. Its stages know the date on which it was loaded, so load it afresh for
/// each run.
/// </summary>
internal sealed class PipelineFile
{
    public const string UsualName = "pipeline.yaml";

    private PipelineFile(string path, Settings settings, IClock clock)
    {
        FilePath = path;
        Clock = clock;
        Name = settings.Text("name") ?? "";
        Inbox = Locate(settings, "inbox", "inbox");
        Output = OutsideInbox(settings, "output", "reports");
        Receipts = OutsideInbox(settings, "receipts", "receipts");
        StorePath = OutsideInbox(settings, "store", "store/fieldlab.db");
        Database = ReadDatabase(settings);
        ZoneName = ReadZone(settings);
        Today = DateOnly.FromDateTime(Local(UtcNow));
        var listed = SiteSettings.Read(settings.Section("sites"));
        Weather = WeatherSettings.Read(settings.Section("weather"), listed, Today);
        Sites = [.. listed.Select(site => site with { Download = Weather?.SeriesOf(site) })];
        Ingest = IngestSettings.Read(settings.Section("ingest"), listed, ZoneName, SpeciesLibrary.BuiltInNames);
        Stages = ReadStages(settings.Section("transform"));
        Service = ServiceSettings.Read(settings.Section("service"));
        Mail = MailSettings.Read(settings.Section("mail"));
        AlertsTo = MailSettings.Addresses(settings.Section("mail"), "alerts-to");
        Reports = ReportSettings.Read(settings.Section("reports"), Zone, Mail);
        settings.RefuseUnknownKeys();
        if (Mail is { ReportsTo.Count: > 0 } && Reports.All(report => report.Schedule is null))
        {
            throw settings
                .Section("mail")
                .Invalid(
                    "reports-to",
                    "No report has a schedule, so none would be mailed.",
                    "Add one under a report, such as schedule: \"0 6 * * MON\"."
                );
        }

        Fingerprint = Hashes.Of([settings.Fingerprint, .. Stages.Select(stage => stage.Fingerprint)]);
        AnalysisKey = Hashes.Of([
            ProgramVersion.Readers,
            ProgramVersion.Analyses,
            ZoneName ?? "",
            settings.Peek("sites")?.Canonical() ?? "",
            settings.Peek("weather")?.Canonical() ?? "",
            settings.Peek("ingest")?.Canonical() ?? "",
            .. Stages.Select(stage => stage.Fingerprint),
        ]);
    }

    public string FilePath { get; }

    public IClock Clock { get; }

    /// <summary>The program's name, for reports.</summary>
    public string Name { get; }

    public string Inbox { get; }

    public string Output { get; }

    public string Receipts { get; }

    public string StorePath { get; }

    /// <summary>
    /// The IANA name of the sites' time zone. Without one, times stay as files wrote them, and the machine's zone gives
    /// the date.
    /// </summary>
    public string? ZoneName { get; }

    public IReadOnlyList<Site> Sites { get; }

    public IngestSettings Ingest { get; }

    public IReadOnlyList<ConfiguredStage> Stages { get; }

    public IReadOnlyList<ReportSettings> Reports { get; }

    /// <summary>
    /// The PostgreSQL connection string, where the store is there and not at <see cref="StorePath"/>.
    /// </summary>
    public string? Database { get; }

    public ServiceSettings Service { get; }

    public MailSettings? Mail { get; }

    /// <summary>Who is mailed at once when a site crosses its threshold.</summary>
    public IReadOnlyList<MailAddress> AlertsTo { get; }

    /// <summary>Null unless the pipeline names a weather service. Nothing else makes a run use the network.</summary>
    public WeatherSettings? Weather { get; }

    /// <summary>Changes with any setting, and with any file that a setting names.</summary>
    public string Fingerprint { get; }

    /// <summary>The same on two machines only if they would read files and compute results alike.</summary>
    public string AnalysisKey { get; }

    /// <summary>The text that this was read from.</summary>
    public string Source { get; private init; } = "";

    public DateOnly Today { get; }

    public DateTime UtcNow => Clock.GetCurrentInstant().ToDateTimeUtc();

    /// <summary>Reads a pipeline file, or the <c>pipeline.yaml</c> in a folder.</summary>
    /// <exception cref="RefusedException">The file is absent, or has a mistake, which is named with its
    /// line.</exception>
    public static PipelineFile Load(string path, IClock clock)
    {
        string full = Path.GetFullPath(Directory.Exists(path) ? Path.Combine(path, UsualName) : path);
        if (!File.Exists(full))
        {
            throw new RefusedException(
                path,
                "There is no pipeline file here.",
                "Check the path, or start a program with \"fieldlab init FOLDER\"."
            );
        }

        return Parse(SettingNode.Decode(File.ReadAllBytes(full)), full, clock);
    }

    public static PipelineFile Parse(string text, string fullPath, IClock clock) =>
        new(fullPath, Settings.FromYaml(text, Path.GetFileName(fullPath), Path.GetDirectoryName(fullPath)!), clock)
        {
            Source = text,
        };

    /// <summary>Whether a store has been made yet, so that a dry run can avoid making one.</summary>
    public bool HasStore => Database is not null || File.Exists(StorePath);

    public Database OpenDatabase() => Database is null ? new SqliteDatabase(StorePath) : new PostgresDatabase(Database);

    /// <summary>
    /// Refuses to start afresh on PostgreSQL beside a store file that holds data, which would quietly leave that data
    /// out.
    /// </summary>
    public Store OpenStore()
    {
        var store = new Store(OpenDatabase());
        if (Database is not null && File.Exists(StorePath) && store.IsEmpty && StoreTransfer.HoldsFiles(StorePath))
        {
            store.Dispose();
            throw new RefusedException(
                store.Database.Place,
                $"This database is empty, but {StorePath} holds data.",
                "Bring it over with \"fieldlab move-store\", or move that file away to start afresh."
            );
        }

        return store;
    }

    /// <summary>A UTC time on the program's wall clock.</summary>
    public DateTime Local(DateTime utc) =>
        ZoneName is null
            ? DateTime.SpecifyKind(utc.ToLocalTime(), DateTimeKind.Unspecified)
            : Instant.FromDateTimeUtc(utc).InZone(DateTimeZoneProviders.Tzdb[ZoneName]).ToDateTimeUnspecified();

    private static string Locate(Settings settings, string key, string usual) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(settings.Text(key) ?? usual, settings.Folder));

    private static string? ReadDatabase(Settings settings) =>
        settings.Text("database") is not { } text
            ? null
            : PostgresDatabase.Complete(text)
                ?? throw settings.Invalid(
                    "database",
                    "This is not a PostgreSQL connection string.",
                    "Write it as \"Host=db.example.org;Database=fieldlab;Username=fieldlab\", "
                        + "and put the password in the environment variable PGPASSWORD."
                );

    /// <summary>The zone of schedules: the pipeline's, else the machine's.</summary>
    private DateTimeZone Zone() =>
        ZoneName is null ? BclDateTimeZone.ForSystemDefault() : DateTimeZoneProviders.Tzdb[ZoneName];

    private static string? ReadZone(Settings settings)
    {
        string? zone = settings.Text("time-zone");
        if (zone is not null && DateTimeZoneProviders.Tzdb.GetZoneOrNull(zone) is null)
        {
            throw settings.Invalid(
                "time-zone",
                $"time-zone \"{zone}\" is not known.",
                $"Did you mean \"{ZoneNames.Nearest(zone)}\"?"
            );
        }

        return zone;
    }

    private string OutsideInbox(Settings settings, string key, string usual)
    {
        string path = Locate(settings, key, usual),
            way = Path.GetRelativePath(Inbox, path);
        return Path.IsPathRooted(way) || way.Split(Path.DirectorySeparatorChar)[0] == ".."
            ? path
            : throw settings.Invalid(
                settings.Has(key) ? key : "inbox",
                $"{key} ({path}) lies inside the inbox, where FieldLab never writes.",
                "Give the inbox a folder of its own."
            );
    }

    /// <summary>
    /// Every kind of stage runs unless it is switched off. A key of the user's own, with <c>stage:</c> under it, runs a
    /// kind once more.
    /// </summary>
    private List<ConfiguredStage> ReadStages(Settings transform)
    {
        var outlook = transform.Section(OutlookSection.Id, independent: true);
        var context = new StageContext(Today)
        {
            Zone = ZoneName,
            Sites = Sites,
            LimitsOf = file => Ingest.For(file).Limits,
            DegreeDays = transform.Section(DegreeDaysStage.Kind, independent: true),
            ReportAsOf = outlook.Flag("enabled") == false ? null : outlook.Date("as-of"),
        };
        var further = transform
            .Keys.Where(name =>
                !StageKinds.All.Contains(name)
                && transform.Peek(name)?.Entries?.Any(entry => entry.Key == "stage") == true
            )
            .ToList();
        var stages = new List<ConfiguredStage>();
        foreach (string name in StageKinds.All.Concat(further))
        {
            var settings = transform.Section(name, independent: true);
            string kind = further.Contains(name)
                ? StageKinds.All[settings.IndexAmong("stage", settings.Text("stage") ?? "", StageKinds.All)]
                : name;
            bool enabled = settings.Flag("enabled") ?? true;
            var stage = StageKinds.Configure(name, kind, settings, context);
            if (enabled)
            {
                stages.Add(stage);
            }
        }

        return stages;
    }
}
