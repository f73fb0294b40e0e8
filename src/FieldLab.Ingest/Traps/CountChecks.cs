using FieldLab.Ingest.Profiles;

namespace FieldLab.Ingest.Traps;

/// <summary>Tells from structure alone that a column of numbers is no catch. None of these reads a heading.</summary>
/// <param name="traps">The rows by site and trap, as far as those are known.</param>
/// <param name="visits">The rows by everything that is known to tell them apart.</param>
internal sealed class CountChecks(TrapTable table, RowGroups traps, RowGroups visits)
{
    /// <summary>A pattern that holds over fewer rows than this may be chance.</summary>
    private const int FewestProofs = 4;

    /// <summary>The reason, or null where the column could be a catch.</summary>
    public string? WhyNoCatch(int column)
    {
        var profile = table[column];
        if (table.Rows >= FewestProofs && profile.IsRunningNumber())
        {
            return "it numbers the rows";
        }

        if (IsFixedBy(table.Days, profile))
        {
            return "it is the same in every row of a date";
        }

        if (IsFixedBy(traps, profile))
        {
            return "it is the same at every visit to a trap";
        }

        return NamesRows(profile)
            ? "it tells rows apart, and comes again at each visit, as a trap's number does"
            : null;
    }

    /// <summary>Whether one column adds another up, visit by visit at each trap.</summary>
    public bool IsRunningTotal(int column, int of)
    {
        double[] totals = new double[traps.Count];
        int proofs = 0;
        for (int row = 0; row < table.Rows; row++)
        {
            double before = totals[traps.Codes[row]];
            totals[traps.Codes[row]] += table[of].NumberOrZero(row);
            if (table[column].NumberAt(row) != totals[traps.Codes[row]])
            {
                return false;
            }

            proofs += before > 0 ? 1 : 0;
        }

        return proofs >= 2;
    }

    /// <summary>
    /// Catches repeat by chance where they are small, so rows of zeros prove nothing and a few ones little. Where
    /// zeros are left blank, the ones of a rare species must not pass for a value that all the rows share.
    /// </summary>
    private static bool IsFixedBy(RowGroups groups, ColumnProfile profile)
    {
        if (groups.Surplus < FewestProofs || groups.SplitBy(profile.Codes, ColumnProfile.Blank) > 0)
        {
            return false;
        }

        var caught = Enumerable.Range(0, profile.Codes.Length).Where(row => profile.NumberAt(row) > 0).ToList();
        HashSet<int> filled = [.. caught.Select(row => groups.Codes[row])];
        bool isOnMostRows = caught.Count >= 0.8 * groups.Codes.Count(filled.Contains);
        return isOnMostRows && caught.Count - filled.Count >= FewestProofs;
    }

    /// <summary>A trap's number never comes twice in one visit, and the same numbers return on other days.</summary>
    private bool NamesRows(ColumnProfile profile)
    {
        bool partsEveryCollision =
            visits.Surplus >= FewestProofs && visits.By(profile.Codes).Surplus * 20 < visits.Surplus;
        if (!partsEveryCollision || !profile.IsComplete)
        {
            return false;
        }

        var named = traps.By(profile.Codes);
        return named.Count * 2 <= table.Rows && named.ShareRecurring(table.Days.Codes) >= 0.9;
    }
}
