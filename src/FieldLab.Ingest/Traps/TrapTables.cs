using System.Collections;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Joins the counts of a file's tables. Two that give different catches for one visit are never just added. There may
/// be millions, so they are known by their places, and made into records a few at a time.
/// </summary>
internal sealed class TrapTables
{
    private readonly List<IReadOnlyList<TrapCount>> tables;
    private readonly string? decision;

    /// <summary>For each table, the counts that give way to another of the same visit.</summary>
    private readonly List<BitArray> dropped;
    private readonly Dictionary<Place, double?> sums = [];

    /// <summary>How many counts stand alike in several tables.</summary>
    private int alike;

    private TrapTables(List<IReadOnlyList<TrapCount>> tables, string? decision)
    {
        this.tables = tables;
        this.decision = decision;
        dropped = tables.ConvertAll(table => new BitArray(table.Count));
    }

    public static IReadOnlyList<TrapCount> Join(List<IReadOnlyList<TrapCount>> tables, FileContext file)
    {
        tables = tables.FindAll(table => table.Count > 0);
        if (tables.Count <= 1)
        {
            return tables.FirstOrDefault() ?? [];
        }

        string? decision = file.Options.Decision(Topics.RepeatedTables);
        tables = decision == "separate" ? WithOwnTraps(tables) : tables;
        var joiner = new TrapTables(Subtotals.Remove(tables, file), decision);
        var joined = joiner.Joined();
        if (joiner.alike > 0)
        {
            file.Findings.Warn(
                file.Origin,
                $"{Wording.Count(joiner.alike, "count stands", "counts stand")} alike in several tables, "
                    + "and each was counted once.",
                "If they are separate catches, give them traps of their own."
            );
        }

        bool hasBothSexes = joined.DistinctBy(count => count.Portion).Count() > 1;
        return hasBothSexes ? SplitRecords.AddPortions(joined) : joined;
    }

    /// <summary>Each table's traps take the name of its sheet, and its number where that has several.</summary>
    private static List<IReadOnlyList<TrapCount>> WithOwnTraps(List<IReadOnlyList<TrapCount>> tables)
    {
        var sheets = tables.ConvertAll(table => table[0].Origin.Sheet);

        IReadOnlyList<TrapCount> Renamed(IReadOnlyList<TrapCount> table, int index)
        {
            string? sheet = sheets[index];
            bool isAlone = sheet is not null && sheets.Count(other => other == sheet) == 1;
            string name = isAlone ? sheet! : $"Table {index + 1}";
            return CountList.Of(table.Select(count => count with { Trap = $"{name} {count.Trap}".Trim() }));
        }

        return [.. tables.Select(Renamed)];
    }

    private TrapCount At(Place place) => tables[place.Table][place.Index];

    private IEnumerable<Place> Places() =>
        tables.SelectMany(
            (table, number) => Enumerable.Range(0, table.Count).Select(index => new Place(number, index))
        );

    private IReadOnlyList<TrapCount> Joined()
    {
        foreach (var series in Series())
        {
            var visits = series.GroupBy(place => At(place).Date).OrderBy(visit => visit.Key).ToList();
            if (decision is null)
            {
                // A date that two tables share is the other question.
                QueryTurns([.. visits.Where(visit => visit.Count() == 1).Select(visit => visit.First())]);
            }

            foreach (var visit in visits.Where(visit => visit.Count() > 1))
            {
                KeepOne([.. visit]);
            }
        }

        TrapCount Kept(Place place) =>
            sums.TryGetValue(place, out double? sum) ? At(place) with { Count = sum } : At(place);

        return CountList.Of(Places().Where(place => !dropped[place.Table][place.Index]).Select(Kept));
    }

    /// <summary>The counts of each species in each trap.</summary>
    private IEnumerable<IEnumerable<Place>> Series() =>
        Places()
            .GroupBy(place =>
            {
                var count = At(place);
                return (count.Site, count.Trap.ToUpperInvariant(), count.Species, count.Portion);
            });

    /// <summary>
    /// One trap's tables follow each other in time. Two whose dates take turns are more likely two kinds of trap at
    /// one place, and joining them would halve each exposure.
    /// </summary>
    private void QueryTurns(List<Place> visits)
    {
        var turns = visits.Zip(visits.Skip(1)).Where(pair => pair.First.Table != pair.Second.Table).ToList();
        if (turns.Count > visits.DistinctBy(visit => visit.Table).Count())
        {
            throw TrapQuestions.TablesTakeTurns(At(turns[0].First), At(turns[0].Second));
        }
    }

    private void KeepOne(List<Place> visit)
    {
        List<Place> given = [.. visit.Where(place => At(place).Count is not null).DefaultIfEmpty(visit[0])];
        var counts = given.ConvertAll(At);
        if (decision is null && counts.Find(count => count.Count != counts[0].Count) is { } other)
        {
            throw TrapQuestions.RepeatedTables(counts[0], other);
        }

        alike += decision is null && given.Count > 1 ? 1 : 0;
        Place kept = decision == "last" ? given[^1] : given[0];
        visit.ForEach(place => dropped[place.Table][place.Index] = place != kept);
        if (decision == "add" && given.Count > 1)
        {
            sums[kept] = counts.Sum(count => count.Count);
        }
    }

    private readonly record struct Place(int Table, int Index);
}
