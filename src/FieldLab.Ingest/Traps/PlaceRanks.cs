using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Traps;

/// <summary>Tells how a sheet's columns of places stand to one another: one within another, or one renamed.</summary>
internal static class PlaceRanks
{
    private static readonly HashSet<string> Numbered = Lexicon.Set("parts of a site");

    /// <summary>
    /// The column that names the sites of numbered stations or plots. Either the numbers start again in each of its
    /// places, or it is headed as a site and gathers them. Stations that are numbered through a region stay sites.
    /// </summary>
    public static int? SiteAround(TrapTable table, int numbered, List<int> places)
    {
        var header = table.Header;
        if (header.IsMapped(numbered) || !table[numbered].IsNumeric || !header[numbered].Has(Numbered))
        {
            return null;
        }

        var numbers = table.GroupedBy([numbered]);
        bool IsAround(int column)
        {
            var names = table[column];
            bool saysSite = header[column].Has("site") || header[column].Key == "subsite";
            if (names.IsNumeric || !names.IsComplete || !(saysSite || header.RoleOf(column) == ColumnRole.Site))
            {
                return false;
            }

            int shared = numbers.SplitBy(names.Codes);
            bool holdsSeveral = table.GroupedBy([column]).SplitBy(numbers.Codes) * 2 > names.Distinct;
            return holdsSeveral && (shared * 2 > numbers.Count || (saysSite && shared == 0));
        }

        return places.Where(IsAround).Cast<int?>().FirstOrDefault();
    }

    /// <summary>A plot that is "North 4" one year and "N-4" the next would be two, though its number stays.</summary>
    public static void QueryRenamed(TrapTable table, List<int> places, List<int> trap)
    {
        var unsaid = places.FindAll(column => !table.Header.IsMapped(column));
        foreach (int changing in unsaid)
        {
            var labels = table[changing];
            bool Outlasts(int column) =>
                table[column].Distinct >= 3
                && table[column].Distinct < labels.Distinct
                && table[column].Distinct * 4 >= labels.Distinct
                && table.GroupedBy([changing]).SplitBy(table[column].Codes) == 0;

            if (
                unsaid.Where(Outlasts).OrderByDescending(column => table[column].Distinct).ToList() is [var lasting, ..]
                && FollowOneAnother(table, changing, [.. places.Where(column => column != changing), .. trap])
            )
            {
                throw TrapQuestions.Renamed(table, changing, lasting);
            }
        }
    }

    /// <summary>Whether most traps have several labels, of which each ends before the next begins.</summary>
    private static bool FollowOneAnother(TrapTable table, int column, List<int> others)
    {
        int[] labels = table[column].Codes;
        var traps = table.GroupedBy(others);
        if (traps.SplitBy(labels) * 2 < traps.Count || traps.By(table.Days.Codes).SplitBy(labels) > 0)
        {
            return false;
        }

        // A label that is new at every visit is a sample's, and has its own question.
        if (traps.By(labels).ShareRecurring(table.Days.Codes) <= 0.2)
        {
            return false;
        }

        var inOrder = Enumerable
            .Range(0, table.Rows)
            .OrderBy(row => traps.Codes[row])
            .ThenBy(row => table.Sheet.Dates.DayOf(table.Sheet.Rows[row]))
            .Select(row => (traps.Codes[row], labels[row]))
            .ToList();
        return inOrder.Zip(inOrder.Skip(1)).Count(pair => pair.First != pair.Second) < traps.By(labels).Count;
    }
}
