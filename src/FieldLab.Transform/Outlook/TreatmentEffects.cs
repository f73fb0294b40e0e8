using FieldLab.Domain;

namespace FieldLab.Transform.Outlook;

/// <summary>
/// The catch before and after each treatment, beside that of untreated sites. It shows no cause: sites are treated
/// because their catch is high, and a high catch tends to fall anyway.
/// </summary>
internal static class TreatmentEffects
{
    public const int WindowDays = 14;

    /// <param name="caught">One species' emptyings, by site.</param>
    public static IEnumerable<TreatmentEffect> Of(
        IReadOnlyList<Treatment> treatments,
        string species,
        ILookup<string, Emptying> caught
    )
    {
        var bySite = treatments.ToLookup(treatment => treatment.Site);
        foreach (var treatment in treatments.Where(treatment => caught.Contains(treatment.Site)))
        {
            var own = Sides(TrapsOf(treatment, caught[treatment.Site]), treatment.Date);
            var untreated = caught
                .Where(site => !bySite[site.Key].Any(other => Disturbs(other, treatment.Date)))
                .Select(site => Sides(site, treatment.Date))
                .Where(sides => sides.Before.Count > 0 && sides.After.Count > 0)
                .ToList();
            yield return new TreatmentEffect(
                treatment,
                species,
                Emptying.IndexOf(own.Before),
                Emptying.IndexOf(own.After)
            )
            {
                UntreatedBefore = Emptying.IndexOf([.. untreated.SelectMany(sides => sides.Before)]),
                UntreatedAfter = Emptying.IndexOf([.. untreated.SelectMany(sides => sides.After)]),
                UntreatedSites = untreated.Count,
            };
        }
    }

    /// <summary>A site is no fair comparison if it was treated in either window, or shortly before.</summary>
    private static bool Disturbs(Treatment other, DateOnly date) =>
        other.Date >= date.AddDays(-2 * WindowDays) && other.Date <= date.AddDays(WindowDays);

    private static IEnumerable<Emptying> TrapsOf(Treatment treatment, IEnumerable<Emptying> site) =>
        treatment.Trap.Length == 0 ? site : site.Where(one => TrapNames.Key(one.Trap) == TrapNames.Key(treatment.Trap));

    /// <summary>A collection lies on the side of the date where most of its time in the trap does.</summary>
    private static (List<Emptying> Before, List<Emptying> After) Sides(IEnumerable<Emptying> emptyings, DateOnly date)
    {
        double DaysAfter(Emptying one) => one.Date.DayNumber - (one.Days / 2) - date.DayNumber;
        List<Emptying> near = [.. emptyings.Where(one => Math.Abs(DaysAfter(one)) <= WindowDays)];
        return (near.FindAll(one => DaysAfter(one) <= 0), near.FindAll(one => DaysAfter(one) > 0));
    }
}
