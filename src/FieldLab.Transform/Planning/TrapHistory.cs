using FieldLab.Domain;

namespace FieldLab.Transform.Planning;

/// <summary>
/// What a site's trap counts, up to the plan's date, say about the plan: the biofix, the visits made, and the traps to
/// list.
/// </summary>
internal sealed class TrapHistory
{
    private readonly string site;
    private readonly IReadOnlyList<string> wanted;
    private readonly List<TrapCount> counts;
    private readonly bool matched;

    public TrapHistory(PlanSite site, IReadOnlyList<string> species, DateOnly asOf)
    {
        (this.site, wanted) = (site.Name, species);
        List<TrapCount> known = [.. site.Counts.Where(count => count.Date <= asOf)];
        var named = known.FindAll(count =>
            count.Species.Length == 0 || species.Any(name => SpeciesMatch.Holds(name, count.Species))
        );
        matched = species.Count > 0 && named.Count > 0;
        counts = matched ? named : known;
    }

    /// <summary>
    /// The days of collection after a start. A lost sample was a visit too, and other traps emptied the next day belong
    /// to the same round.
    /// </summary>
    public List<DateOnly> VisitsBetween(DateOnly start, DateOnly end)
    {
        List<DateOnly> visits = [];
        HashSet<string> round = [];
        var days = counts
            .Where(count => count.Date > start && count.Date <= end)
            .GroupBy(count => count.Date, count => count.Trap);
        foreach (var traps in days.OrderBy(day => day.Key))
        {
            if (visits.Count == 0 || traps.Key > visits[^1].AddDays(1) || round.Overlaps(traps))
            {
                visits.Add(traps.Key);
                round = [.. traps];
            }
        }

        return visits;
    }

    /// <summary>
    /// The traps and species of the latest three collections, or one blank line where there are none.
    /// </summary>
    public List<TrapLine> Lines()
    {
        var recent = counts.Select(count => count.Date).Distinct().OrderDescending().Take(3).ToHashSet();
        return
        [
            .. counts
                .Where(count => recent.Contains(count.Date))
                .Select(count => new TrapLine(count.Trap, count.Species))
                .Distinct()
                .OrderBy(line => line.Trap, Names.Natural)
                .ThenBy(line => line.Species, Names.Natural)
                .DefaultIfEmpty(new TrapLine("", wanted.Count > 0 ? wanted[0] : "")),
        ];
    }

    /// <summary>The biofix from a date on, or null while the traps have not shown it.</summary>
    /// <exception cref="RefusedException">The counts are of other species, or of several with none chosen.</exception>
    public DateOnly? Biofix(BiofixRule rule, DateOnly from, DateOnly end, List<Problem> problems)
    {
        List<string> species = [.. counts.Select(count => count.Species).Distinct()];
        if (!matched && species.Count > (wanted.Count > 0 ? 0 : 1))
        {
            throw new RefusedException(
                Wording.Site(site),
                $"The biofix needs catches of {(wanted.Count > 0 ? wanted[0] : "one species")}, "
                    + $"and the counts are of {Wording.List(species)}.",
                "Set species to the name that the counts use, or give the biofix as a date."
            );
        }

        var days = counts
            .Where(count => count.Date >= from && count.Date <= end && count.Count is not null)
            .GroupBy(count => count.Date)
            .OrderBy(day => day.Key)
            .Select(day => (Date: day.Key, Caught: day.Any(count => count.Count > 0)))
            .ToList();
        bool IsBiofix(int index) =>
            days[index].Caught && (rule == BiofixRule.FirstCatch || days.ElementAtOrDefault(index + 1).Caught);
        DateOnly? biofix = Enumerable
            .Range(0, days.Count)
            .Where(IsBiofix)
            .Select(index => (DateOnly?)days[index].Date)
            .FirstOrDefault();
        string sign = Names.Of(rule).Replace('-', ' ');
        problems.Add(
            biofix is { } found ? Found(found, sign, isFirstCollection: found == days[0].Date) : NotYet(sign, from)
        );
        return biofix;
    }

    private Problem NotYet(string sign, DateOnly from) =>
        new(
            Severity.Note,
            Wording.Site(site),
            $"There is no biofix yet: the trap counts show no {sign} since {Wording.Date(from)}.",
            "Supply the trap counts, or give the biofix as a date."
        );

    private Problem Found(DateOnly biofix, string sign, bool isFirstCollection) =>
        isFirstCollection
            ? new Problem(
                Severity.Warning,
                Wording.Site(site),
                $"The biofix is {Wording.Date(biofix)}, the season's first collection. "
                    + "The flight may have begun earlier, which would make every date late.",
                "If you know better, give the biofix as a date."
            )
            : new Problem(
                Severity.Note,
                Wording.Site(site),
                $"The biofix is {Wording.Date(biofix)}, the {sign} in the trap counts."
            );
}
