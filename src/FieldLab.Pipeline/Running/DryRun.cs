using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Ingesting;
using FieldLab.Pipeline.Merging;
using FieldLab.Pipeline.Storage;
using FieldLab.Pipeline.Versions;

namespace FieldLab.Pipeline.Running;

/// <summary>Works out what a run would do. New files are read to learn what they touch, and nothing is kept.</summary>
internal sealed class DryRun(PipelineFile pipeline, Store store)
{
    private readonly TrialRecords records = new(store);

    public List<PlannedStep> Steps(InboxListing listing, Pace pace)
    {
        var intake = new Intake(pipeline, store);
        var files = intake.Current(pace, (_, read) => records.Hold(read));
        long newestId = store.NewestId;
        List<Problem> problems = [.. listing.Problems];
        var doubtful = intake.Doubtful(listing.Files, PipelineRun.RecheckBytes);
        foreach (var arrival in intake.Examine(doubtful, problems, pace))
        {
            Add(files, arrival, newestId);
        }

        var names = listing.Files.Select(file => file.Name).ToHashSet();
        var snapshot = new Snapshot(pipeline, store, WithDepartures(files, names, newestId), names, records.Of);
        var computation = new Computation(snapshot);
        var publisher = new Publisher(snapshot, computation);
        var stale = computation.Units.Where(unit => unit.Reason is not null);
        var reports = pipeline.Reports.Select(report => (report.Name, Reason: publisher.Reason(report)));
        return
        [
            .. snapshot.Fates.Where(fate => fate.Id > newestId).Select(fate => StepFor(fate, files)),
            .. problems.Select(problem => new PlannedStep("skip", problem.Place, problem.Message)),
            .. stale.Select(unit => new PlannedStep(
                "compute",
                $"{unit.Stage.Name} {unit.Unit.Name}".TrimEnd(),
                unit.Reason!
            )),
            .. reports
                .Where(report => report.Reason is not null)
                .Select(report => new PlannedStep("write", report.Name, report.Reason!)),
        ];
    }

    private static PlannedStep StepFor(Fate fate, List<StoredFile> files)
    {
        if (fate.Use == Use.Refused)
        {
            return new PlannedStep("reject", fate.Name, fate.File.Reading.Refusal!.ToString());
        }

        if (fate.Use == Use.Waiting)
        {
            return new PlannedStep("reject", fate.Name, fate.Questions[0].Text);
        }

        bool isKnown = files.Exists(file => file.Version.Name == fate.Name && file.Version.Id < fate.Id);
        return new PlannedStep("ingest", fate.Name, isKnown ? "its content changed" : "it is new");
    }

    private static List<StoredFile> WithDepartures(List<StoredFile> files, HashSet<string> inInbox, long newestId)
    {
        var savedOver = files.Where(file => file.Version.Id > newestId).Select(file => file.Version.Name).ToHashSet();
        return files.ConvertAll(file => HasLeft(file) ? file with { LeftAfter = file.LeftAfter ?? newestId } : file);

        bool HasLeft(StoredFile file) =>
            file.Version.Id <= newestId
            && (!inInbox.Contains(file.Version.Name) || savedOver.Contains(file.Version.Name));
    }

    private void Add(List<StoredFile> files, Arrival arrival, long newestId)
    {
        if (arrival.Version is not var (content, read))
        {
            return;
        }

        records.Hold(read);
        var seen = arrival.Seen;
        var version = new FileVersion(files.Count + 1, seen.Name, seen.Hash, seen.Saved);
        bool completes = content.Completes(files.FindLast(file => file.Version.Name == seen.Name));
        var file = new StoredFile(version, content.Length, seen.Seen, completes, false, read.ReaderKey, read.Reading);
        files.Add(file with { CameAfter = newestId });
    }
}
