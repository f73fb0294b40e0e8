using FieldLab.Domain;

namespace FieldLab.Ingest;

/// <summary>What came of reading one file. A refused file has no data, and an error among its problems.</summary>
/// <param name="Data">The records, in file order.</param>
/// <param name="Understood">
/// Plain sentences for the receipt: the format, the columns, the unit, the date order, the channel, the site, and why.
/// </param>
/// <param name="Problems">Rows set aside, flags raised, and the reason for a refusal.</param>
public sealed record ReadResult(FieldData Data, IReadOnlyList<string> Understood, IReadOnlyList<Problem> Problems)
{
    public Interpretation Interpretation { get; init; } = new();

    /// <summary>Why the file was refused, or null where it was read.</summary>
    public Problem? Refusal => Problems.FirstOrDefault(problem => problem.Severity == Severity.Error);
}
