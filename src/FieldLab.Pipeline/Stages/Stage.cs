using System.Text.Json;
using FieldLab.Domain;
using FieldLab.Report.Documents;

namespace FieldLab.Pipeline.Stages;

/// <summary>
/// Names a transform stage in the pipeline file, and places it in reports. A stage is found by this attribute alone.
/// Its constructor takes <c>(Settings, StageContext)</c>, reads every setting, and must accept empty settings.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StageAttribute(string name, int order) : Attribute
{
    public string Name { get; } = name;

    public int Order { get; } = order;
}

/// <summary>The stored records of one kind at one site. Rearing and dispersal records have the site "".</summary>
internal sealed record Slice(DataKind Kind, string Site)
{
    public bool IsWeather => Kind is DataKind.Readings or DataKind.Daily;
}

/// <summary>
/// The least work that is done, stored and failed on its own: usually one site. It is redone only when its inputs, the
/// stage's settings, the settings of its inputs' sites, <see cref="Extra"/> or the program change.
/// </summary>
internal sealed record WorkUnit(string Name, IReadOnlyList<Slice> Inputs)
{
    /// <summary>Anything else that the result depends on, such as today's date.</summary>
    public string Extra { get; init; } = "";
}

/// <summary>
/// A file that a stage adds to the reports. The name may hold users' text: it is made safe before it is used.
/// </summary>
internal sealed record Attachment(string Name, Action<Stream> Write);

/// <summary>What a stage contributes to the reports. <see cref="Upcoming"/> feeds the web page.</summary>
internal sealed record StageReport(IReadOnlyList<Section> Sections)
{
    public IReadOnlyList<Attachment> Attachments { get; init; } = [];

    public IReadOnlyList<UpcomingVisit> Upcoming { get; init; } = [];

    /// <summary>The week's picture, from a stage that can give one.</summary>
    public PageOne? PageOne { get; init; }

    /// <summary>The problems that bear on this week, which that page tells in full.</summary>
    public IReadOnlyList<Problem> Pressing { get; init; } = [];
}

internal sealed record UpcomingVisit(string Site, string What, DateOnly Date, DateOnly? Earliest, DateOnly? Latest);

/// <summary>A file that some result rests on.</summary>
internal sealed record SourceFile(string Name, string Hash);

/// <summary>What a stage may know when it describes its results.</summary>
/// <param name="Blank">An empty document with the template's organisation and look, to start attachments from.</param>
/// <param name="SourcesOf">The files behind the work unit of a given name.</param>
internal sealed record ReportContext(Document Blank, Func<string, IReadOnlyList<SourceFile>> SourcesOf)
{
    /// <summary>The problems met in reading and merging files. Each one's place starts with its file's name.</summary>
    public IReadOnlyList<Problem> FileProblems { get; init; } = [];
}

/// <summary>A transform stage, without its result type.</summary>
internal abstract class Stage
{
    /// <summary>
    /// The work that this data calls for; none where the stage's kind of data has not arrived. This must be quick and
    /// must not refuse.
    /// </summary>
    public abstract IEnumerable<WorkUnit> Units(Catalog catalog);

    internal abstract (object Result, IReadOnlyList<Problem> Problems) Run(WorkUnit unit, Func<Slice, FieldData> load);

    internal abstract object Restore(Stream json);

    internal abstract StageReport Report(IEnumerable<object> results, ReportContext context);
}

/// <summary>
/// A transform stage that loads its own inputs, as one must whose unit is too large to hold at once. Its command runs
/// it too, on a catalog of the files given. The result is stored as JSON, so it is plain records that survive the round
/// trip: no tuples, delegates, interfaces or rectangular arrays.
/// </summary>
internal abstract class LoadingStage<TResult> : Stage
    where TResult : class
{
    internal sealed override (object Result, IReadOnlyList<Problem> Problems) Run(
        WorkUnit unit,
        Func<Slice, FieldData> load
    )
    {
        var result = Compute(unit, load);
        return (result, [.. ProblemsOf(result)]);
    }

    internal sealed override object Restore(Stream json) =>
        JsonSerializer.Deserialize<TResult>(json, StoredJson.ForResults)!;

    internal sealed override StageReport Report(IEnumerable<object> results, ReportContext context) =>
        Describe([.. results.Cast<TResult>()], context);

    /// <summary>
    /// Computes one unit from its merged inputs, or throws <see cref="RefusedException"/>. Units run in parallel.
    /// </summary>
    protected abstract TResult Compute(WorkUnit unit, Func<Slice, FieldData> load);

    /// <summary>
    /// What goes to standard error and to the report's problems. An error, such as one refused case, counts as a
    /// failure of the stage.
    /// </summary>
    protected abstract IEnumerable<Problem> ProblemsOf(TResult result);

    /// <summary>Describes the results of the units that succeeded; there is at least one.</summary>
    protected abstract StageReport Describe(IReadOnlyList<TResult> results, ReportContext context);
}

/// <summary>The usual stage, which is given all of a unit's inputs together.</summary>
internal abstract class Stage<TResult> : LoadingStage<TResult>
    where TResult : class
{
    protected sealed override TResult Compute(WorkUnit unit, Func<Slice, FieldData> load) =>
        Compute(unit, FieldData.Concat([.. unit.Inputs.Distinct().Select(load)]));

    protected abstract TResult Compute(WorkUnit unit, FieldData data);
}
