using System.Runtime.InteropServices;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Finds sums over traps or sites that would pass for one more of them, in one table or across several.
/// </summary>
internal sealed class Subtotals(List<IReadOnlyList<TrapCount>> tables, FileContext file)
{
    /// <summary>So many sums that agree are no chance.</summary>
    private const int FewestProofs = 3;

    private List<IReadOnlyList<TrapCount>> tables = tables;

    private IEnumerable<TrapCount> Counts => tables.SelectMany(table => table);

    public static List<IReadOnlyList<TrapCount>> Remove(List<IReadOnlyList<TrapCount>> tables, FileContext file) =>
        new Subtotals(tables, file).Remaining();

    private static bool SaysPooled(string trap) =>
        Names.Key(trap)
            is ""
                or "all"
                or "alltraps"
                or "both"
                or "bothtraps"
                or "combined"
                or "pooled"
                or "summary"
                or "overall";

    /// <summary>On the traps' own sheet, a row with no trap is more likely one whose label was forgotten.</summary>
    private static bool IsPartOf(TrapCount sum, TrapCount part) =>
        (sum.Species.Length == 0 || sum.Species == part.Species)
        && (sum.Trap.Length > 0 || sum.Origin.Sheet != part.Origin.Sheet);

    private List<IReadOnlyList<TrapCount>> Remaining()
    {
        Dictionary<(string Site, string Trap), double> totals = [];
        foreach (var count in Counts)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(totals, (count.Site, count.Trap), out _) += count.Count ?? 0;
        }

        DropNamedSums([.. totals.Keys.Select(trap => trap.Trap).Distinct()]);

        // Only a trap or a site that has half of the whole can be the sum of the others.
        var siteTotals = totals
            .GroupBy(trap => trap.Key.Site)
            .ToDictionary(site => site.Key, site => site.Sum(trap => trap.Value));
        foreach (var ((site, trap), total) in totals)
        {
            if (total > 0 && total * 2 == siteTotals[site])
            {
                DropIfSum(count => count.Site == site, count => count.Trap == trap, trap, isSite: false);
            }
        }

        double all = siteTotals.Values.Sum();
        foreach (string site in siteTotals.Keys.Where(site => all > 0 && siteTotals[site] * 2 == all))
        {
            DropIfSum(_ => true, count => count.Site == site, site, isSite: true);
        }

        return tables;
    }

    /// <summary>A row for "All traps", or a sheet that names none, beside the traps themselves.</summary>
    private void DropNamedSums(List<string> traps)
    {
        HashSet<string> pooled = [.. traps.Where(SaysPooled)];
        if (pooled.Count == 0 || pooled.Count == traps.Count)
        {
            return;
        }

        var listed = Counts.Where(count => !pooled.Contains(count.Trap)).ToLookup(count => (count.Site, count.Date));
        List<(TrapCount Sum, bool AddsUp)> sums = [];
        foreach (var sum in Counts.Where(count => pooled.Contains(count.Trap)))
        {
            var parts = listed[(sum.Site, sum.Date)].Where(part => IsPartOf(sum, part)).ToList();
            if (parts.Count > 0)
            {
                sums.Add((sum, sum.Count == parts.Sum(part => part.Count)));
            }
        }

        foreach (var alike in sums.GroupBy(found => (found.Sum.Origin.Sheet, found.AddsUp), found => found.Sum.Origin))
        {
            Report([.. alike], alike.Key.AddsUp);
        }

        if (sums.Count > 0)
        {
            Drop(sums.Select(found => found.Sum).ToHashSet().Contains);
        }
    }

    private void Report(List<Origin> sums, bool addUp)
    {
        var place = sums[0] with { Row = 0 };
        string rows = Findings.Rows([.. sums.Select(sum => sum.Row).Distinct()]);
        if (addUp)
        {
            file.Findings.Note(place, $"Sums of the traps were passed over ({rows}).");
        }
        else
        {
            file.Findings.Warn(
                place,
                $"What seem to be sums of the traps, but do not add up, were passed over ({rows}).",
                "Check the counts. If these are further traps, name them and save again."
            );
        }
    }

    /// <summary>
    /// Leaves out a trap or site whose count is that of all the others on every date, whatever its name.
    /// </summary>
    private void DropIfSum(Func<TrapCount, bool> isInScope, Func<TrapCount, bool> isSuspect, string name, bool isSite)
    {
        int proofs = 0;
        foreach (var visit in Counts.Where(isInScope).GroupBy(count => (count.Date, count.Species)))
        {
            var parts = visit.Where(count => !isSuspect(count)).ToList();
            if (visit.Where(isSuspect).Sum(count => count.Count) != parts.Sum(count => count.Count))
            {
                return;
            }

            proofs += parts.Count(part => part.Count > 0) > 1 ? 1 : 0;
        }

        bool IsSum(TrapCount count) => isInScope(count) && isSuspect(count);

        string? decision = file.Options.Decision(Topics.Sums);
        if (decision == "keep" || Counts.FirstOrDefault(IsSum) is not { } first)
        {
            return;
        }

        bool isNamedSo = SaysPooled(name) || (!isSite && Names.Key(name) == Names.Key(first.Site));
        if (proofs < (isNamedSo ? 1 : FewestProofs))
        {
            return;
        }

        if (decision is null && !isNamedSo)
        {
            throw TrapQuestions.SumOrTrap(first.Origin, name, isSite);
        }

        file.Findings.Note(
            first.Origin,
            $"{Findings.Quote(name)} is the sum of the others on every date, and was passed over."
        );
        Drop(IsSum);
    }

    private void Drop(Func<TrapCount, bool> isSum) =>
        tables = tables.ConvertAll(table => CountList.Of(table.Where(count => !isSum(count))));
}
