using FieldLab.Domain;

namespace FieldLab.Ingest;

/// <summary>
/// What the general temperature reader cannot learn from a file of one make or service. The built-in formats and those
/// in a pipeline file are described in the same terms.
/// </summary>
/// <param name="Name">The name that receipts use.</param>
/// <param name="Markers">Texts that all occur in the first lines of every such file.</param>
public sealed record FileFormat(string Name, IReadOnlyList<string> Markers)
{
    /// <summary>The headings, for files that have none.</summary>
    public IReadOnlyList<string> Headings { get; init; } = [];

    public IReadOnlyList<ColumnMapping> Columns { get; init; } = [];

    public TemperatureUnit? Unit { get; init; }

    /// <summary>Degrees per step of the written number: 0.1 for tenths.</summary>
    public double Scale { get; init; } = 1;

    public DateOrder? DateOrder { get; init; }

    /// <summary>Numbers or words that stand for no reading.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The offset of times that state none.</summary>
    public TimeSpan? UtcOffset { get; init; }

    /// <summary>Whether a daily row stamped at midnight describes the day that has just ended.</summary>
    public bool StampsEndOfDay { get; init; }
}
