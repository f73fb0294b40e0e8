using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Traps;

/// <summary>The part of a catch that was counted: 0.25, 1/4, 25%, or 4 under a heading such as "Multiplier".</summary>
internal static class Shares
{
    private static readonly HashSet<string> Fractions = Lexicon.Set("fractions");
    private static readonly HashSet<string> Multipliers = Lexicon.Set("multipliers");
    private static readonly HashSet<string> Examined = Lexicon.Set("examined");

    public static bool AreNamedBy(Heading heading)
    {
        bool saysSo =
            heading.Has(Fractions) || heading.Has(Multipliers) || (IsPercent(heading) && heading.Has(Examined));
        return saysSo && !Sheets.InsectWords.NamesSex(heading) && !heading.Has("infected");
    }

    /// <summary>Null unless it is above 0 and at most 1.</summary>
    public static double? Of(string cell, Heading heading)
    {
        if (!Numbers.TryParse(cell, out double share, out string rest))
        {
            return null;
        }

        if (rest is ['/', .. var below] && Numbers.TryParse(below, out double whole))
        {
            share /= whole;
        }
        else if (rest == "%" || (rest.Length == 0 && IsPercent(heading)))
        {
            share /= 100;
        }
        else if (rest.Length > 0)
        {
            return null;
        }
        else if (heading.Has(Multipliers))
        {
            share = 1 / share;
        }

        return share is > 0 and <= 1 ? share : null;
    }

    private static bool IsPercent(Heading heading) =>
        heading.Text.Contains('%') || heading.Has("percent") || heading.Has("percentage") || heading.Has("pct");
}
