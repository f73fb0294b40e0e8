using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>The interpretation of a table of trap counts. Making records from it needs no guess.</summary>
internal sealed record TrapLayout(Catches Catches, TrapKeys Keys, Effort Effort);

/// <summary>The columns that hold the catch.</summary>
/// <param name="Columns">Those that say the same of their counts are added.</param>
internal sealed record Catches(List<CountColumn> Columns)
{
    /// <summary>The sexes beside a total, which stand in for it where it is blank.</summary>
    public List<int> Sexes { get; init; } = [];

    /// <summary>Those of the columns that are totals of others, and so give only what is left unsorted.</summary>
    public List<ColumnSum> Totals { get; init; } = [];
}

/// <summary>The columns that say whose catch a row is.</summary>
internal sealed record TrapKeys
{
    public int? Site { get; init; }

    /// <summary>Together they name the trap.</summary>
    public List<int> Trap { get; init; } = [];

    /// <summary>Together they name the species.</summary>
    public List<int> Species { get; init; } = [];

    /// <summary>The first of these that is filled names the insects of a row that has no species.</summary>
    public List<int> HigherTaxa { get; init; } = [];

    public int? Stage { get; init; }

    public int? Sex { get; init; }

    /// <summary>These part one trap's rows of one day into shares of a catch, which are added.</summary>
    public List<int> Shares { get; init; } = [];

    public RepeatedRows Repeats { get; init; }
}

/// <summary>What rows are that nothing tells apart.</summary>
internal enum RepeatedRows
{
    Add,
    Once,
    Separate,
}

/// <summary>The columns that say how much trapping a row stands for.</summary>
internal sealed record Effort
{
    /// <summary>Days or hours out.</summary>
    public int? Exposure { get; init; }

    /// <summary>The days that every trap was out, where a person has said.</summary>
    public double? DaysOut { get; init; }

    /// <summary>Whether the dates are those of setting, so that the collection is the exposure later.</summary>
    public bool DatesAreSettings { get; init; }

    /// <summary>How many traps a row adds together.</summary>
    public int? Traps { get; init; }

    /// <summary>The share of the catch that was counted.</summary>
    public int? Fraction { get; init; }

    /// <summary>Where a row may say that its sample was lost.</summary>
    public List<int> Notes { get; init; } = [];

    /// <summary>Where a row may say "no" to having been sampled.</summary>
    public List<int> Sampled { get; init; } = [];

    public int? Latitude { get; init; }

    public int? Longitude { get; init; }
}
