using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Ingest.QualityControl;
using FieldLab.Pipeline.Configuration;

namespace FieldLab.Pipeline.Stages;

/// <summary>What a stage may know of its program, beyond its own settings.</summary>
/// <param name="Today">
/// The date in the program's time zone. A unit that depends on it says so in <see cref="WorkUnit.Extra"/>.
/// </param>
internal sealed record StageContext(DateOnly Today)
{
    /// <summary>The IANA name of the program's time zone, where one is set.</summary>
    public string? Zone { get; init; }

    public IReadOnlyList<Site> Sites { get; init; } = [];

    /// <summary>The pipeline's <c>degree-days</c> settings, which other stages inherit; null under a command.</summary>
    public Settings? DegreeDays { get; init; }

    /// <summary>
    /// The date as of which the pipeline's outlook, and so its weekly report, is made, if it sets one.
    /// </summary>
    public DateOnly? ReportAsOf { get; init; }

    /// <summary>The limits of quality control for a file of a given name.</summary>
    public Func<string, QualityLimits> LimitsOf { get; init; } = _ => new QualityLimits();

    /// <summary>The data as it stood at the end of a day. Every stage with an as-of date cuts its data here.</summary>
    public FieldData Through(DateOnly date, FieldData data) => AsOf.Through(date, data, LimitsOf);

    public Site Site(string name) => Sites.FirstOrDefault(site => site.Name == name) ?? new Site(name);

    /// <summary>Every setting that names a site is read through this, so that it follows an alias or a merge.</summary>
    public string SiteMeant(string name) => SiteSettings.Meant(name, Sites);
}
