using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Pipeline.Ingesting;
using FieldLab.Pipeline.Merging;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Stages;
using FieldLab.Pipeline.Storage;
using FieldLab.Pipeline.Versions;

namespace FieldLab.Pipeline.Answering;

/// <summary>What counts of one kind of data at some sites, now and after an answer.</summary>
internal sealed record ChangedTotals(DataKind Kind, IReadOnlyList<string> Sites, string Now, string After);

/// <summary>Works out what an answer would do to the data that counts. Nothing is kept.</summary>
internal sealed class AnswerTrial
{
    /// <summary>Readings are loaded to be summed up, and those of many sites would not fit in memory.</summary>
    private const int MostLoggerSites = 8;

    private readonly TrialRecords records;
    private readonly Snapshot now;
    private readonly Snapshot after;

    /// <exception cref="RefusedException">The words are no answer, or would leave the file unreadable.</exception>
    public AnswerTrial(Snapshot snapshot, string file, IReadOnlyList<string> words)
    {
        now = snapshot;
        records = new TrialRecords(snapshot.Store);
        var given = Answers.Draft(snapshot, file, words);
        var book = new AnswerBook([.. snapshot.Answers.All, .. given]);
        var reader = new AnsweredReader(snapshot.Pipeline, snapshot.Store, book);
        List<StoredFile> files = [.. snapshot.Files.Select(one => reader.IsStale(one) ? Reread(one, reader) : one)];
        after = new Snapshot(
            snapshot.Pipeline,
            snapshot.Store,
            files,
            snapshot.Store.Sightings().Keys,
            records.Of,
            book
        );

        var target = after.Fates.First(fate => fate.Id == given[0].FileId);
        Glance = target.File.Reading.Interpretation.Glance;
        NextQuestion = target.File.Reading.Interpretation.Questions.Concat(target.Questions).FirstOrDefault()?.Text;
        OtherFiles =
        [
            .. now.Fates.Zip(after.Fates).Where(Differ).Select(pair => pair.First.Name).Except([target.Name]),
        ];
        Totals = [.. ChangedSlices().GroupBy(slice => slice.Kind).Select(slices => TotalsOf(slices.Key, [.. slices]))];
    }

    /// <summary>What the file itself would hold; empty while the readers still ask.</summary>
    public string Glance { get; }

    public string? NextQuestion { get; }

    /// <summary>The other files that would be read, or used, otherwise.</summary>
    public IReadOnlyList<string> OtherFiles { get; }

    public IReadOnlyList<ChangedTotals> Totals { get; }

    private static bool Differ((Fate Now, Fate After) fate) =>
        fate.Now.Use != fate.After.Use || Contents.KeyOf(fate.Now) != Contents.KeyOf(fate.After);

    private static string GlanceAt(Holdings holdings, List<Slice> slices)
    {
        List<Slice> held = [.. slices.Intersect(holdings.Slices)];
        if (held.Count > MostLoggerSites && held[0].Kind == DataKind.Readings)
        {
            return $"{Wording.Count(held.SelectMany(holdings.PartsOf).Sum(part => (long)part.Part.Rows), "reading")} "
                + "before overlaps are merged";
        }

        string glance = Glances.Of(FieldData.Concat(held.ConvertAll(slice => holdings.Load(slice))));
        return glance.Length > 0 ? glance : "nothing";
    }

    private IEnumerable<Slice> ChangedSlices() =>
        now
            .Holdings.Slices.Union(after.Holdings.Slices)
            .Where(slice => now.Holdings.KeyOf([slice]) != after.Holdings.KeyOf([slice]));

    private ChangedTotals TotalsOf(DataKind kind, List<Slice> slices) =>
        new(
            kind,
            [.. slices.Select(slice => slice.Site).Where(site => site.Length > 0)],
            GlanceAt(now.Holdings, slices),
            GlanceAt(after.Holdings, slices)
        );

    private StoredFile Reread(StoredFile file, AnsweredReader reader)
    {
        var read = reader.ReadAgain(file);
        records.Hold(read);
        return file with { ReaderKey = read.ReaderKey, Reading = read.Reading };
    }
}
