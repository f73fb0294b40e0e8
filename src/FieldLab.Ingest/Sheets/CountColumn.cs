namespace FieldLab.Ingest.Sheets;

/// <summary>A column of counts, and what its heading says of them. Columns that say the same are added.</summary>
internal sealed record CountColumn(int Column, string? Species = null, string? Stage = null, string? Date = null)
{
    public string? Trap { get; init; }

    public string? Site { get; init; }
}
