using FieldLab.Domain;

namespace FieldLab.Ingest;

/// <summary>
/// How a file was understood. The receipt, <c>read --explain</c> and the web page all show this value.
/// </summary>
public sealed record Interpretation
{
    /// <summary>The kind of the file's first table; null where none was found.</summary>
    public DataKind? Kind { get; init; }

    /// <summary>Equal for files with the same headings, so that one answer can serve them all.</summary>
    public string Layout { get; init; } = "";

    /// <summary>What a crew can check at a glance: traps, visits, total and span; or series, span and range.</summary>
    public string Glance { get; init; } = "";

    /// <summary>Every column of the file.</summary>
    public IReadOnlyList<ColumnUse> Columns { get; init; } = [];

    /// <summary>What the file does not state, and was worked out from it.</summary>
    public IReadOnlyList<Inference> Inferred { get; init; } = [];

    /// <summary>While there are any, the file is refused and gives no records.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];
}

/// <summary>What one column was taken to hold, and the evidence.</summary>
public sealed record ColumnUse(string Heading, string Role, string Because);

/// <summary>One thing that was worked out, such as the unit, and the evidence.</summary>
public sealed record Inference(string What, string Value, string Because);
