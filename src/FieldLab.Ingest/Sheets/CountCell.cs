using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Sheets;

internal enum CountState
{
    Counted,
    Blank,

    /// <summary>The sheet says why there is no count: the sample was lost, or the stage was not searched for.</summary>
    NotTaken,
    Bad,
}

/// <summary>What a cell of counts holds. Neither a blank nor a lost sample is a zero.</summary>
internal readonly record struct CountCell(CountState State, double Value)
{
    private static readonly HashSet<string> Losses = Lexicon.Set("losses");
    private static readonly HashSet<string> Omissions = Lexicon.Set("omissions");

    public double? Number => State == CountState.Counted ? Value : null;

    /// <summary>Whether a missing value is "NA" or "?", and not a mere blank or dash.</summary>
    public static bool SaysUnknown(string cell) =>
        Numbers.IsMissing(cell) && cell.Any(c => char.IsLetter(c) || c == '?');

    /// <summary>"TNTC", "&gt;100" and the like: meant as a count, though it cannot be used as one.</summary>
    public static bool IsRough(string cell) =>
        cell is ['>' or '~', >= '0' and <= '9', ..] or [>= '0' and <= '9', .., '+']
        || cell.ToLowerInvariant() is "tntc" or "tmtc" or "many" or "too many";

    /// <summary>"lost", "trap stolen", "not searched" and the like, with no number beside them.</summary>
    public static bool IsExcuse(string cell)
    {
        if (cell.Length is < 2 or > 60 || cell.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        var words = new Heading(cell);
        bool isOmitted =
            Omissions.Contains(words.Key)
            || Omissions.Contains(string.Concat(words.Words.Where(word => word is not ("trap" or "was"))));
        return isOmitted || (words.Has(Losses) && !words.Has("not") && !words.Has("no"));
    }
}
