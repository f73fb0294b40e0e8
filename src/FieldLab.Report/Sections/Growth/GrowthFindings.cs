using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Growth;
using MathNet.Numerics.Statistics;

namespace FieldLab.Report.Sections.Growth;

/// <summary>One species' season in a few sentences.</summary>
internal static class GrowthFindings
{
    public static double Caught(SeasonGrowth season) => season.Catches.Sum(sample => sample.Count);

    /// <summary>
    /// The latest season, and the one before while the latest has barely begun or is only a mistyped year.
    /// </summary>
    public static IEnumerable<Finding> Of(List<SeasonGrowth> all, DegreeDayModel model, SeasonStart seasons)
    {
        List<List<SeasonGrowth>> years =
        [
            .. all.GroupBy(season => season.Year)
                .OrderByDescending(year => year.Key)
                .Take(2)
                .Select(year => year.ToList()),
        ];
        bool young =
            years is [var latest, var before]
            && (latest.Count * 2 < before.Count || latest.TrueForAll(season => season.Catches.Count == 1));
        return Findings(years[0], model, seasons).Concat(young ? Findings(years[1], model, seasons).Take(1) : []);
    }

    private static IEnumerable<Finding> Findings(List<SeasonGrowth> current, DegreeDayModel model, SeasonStart seasons)
    {
        int year = current[0].Year;
        string name = Wording.Species(current[0].Species),
            where = current is [var only] ? Wording.Site(only.Site) : Wording.Count(current.Count, "site");
        var (top, peak) = current
            .SelectMany(site => site.Catches.Select(sample => (site, sample)))
            .MaxBy(entry => entry.sample.Index);
        if (current.Sum(Caught) == 0)
        {
            yield return new Finding($"{name}: none caught at {where} in {seasons.Label(year)}.");
            yield break;
        }

        string counted = $"{name}: {current.Sum(Caught):N0} counted at {where} in {seasons.Label(year)}.";
        if (!(peak.Index > 0))
        {
            yield return new Finding(
                $"{counted} A catch per week needs a second visit, or the days that the traps were out."
            );
            yield break;
        }

        double[] doublings =
        [
            .. current.Where(site => site.Rising is { IsClear: true }).Select(site => site.Rising!.Doubling!.Value),
        ];
        string growth = doublings.Length switch
        {
            0 => "The counts show no certain growth rate.",
            1 => "While rising, the catch doubled "
                + $"every {doublings[0]:N0} "
                + $"{model.Symbol}{(current.Count > 1 ? " at the one site with certain growth" : "")}.",
            _ => $"While rising, the catch doubled about every {doublings.Median():N0} {model.Symbol} "
                + $"({doublings.Min():N0} to {doublings.Max():N0} at the {doublings.Length} sites "
                + "with certain growth).",
        };
        yield return new Finding(
            $"{counted} "
                + $"The highest catch was {CellText.Catch(peak.Index)} per trap per week, "
                + $"{(current.Count > 1 ? $"at {Wording.Site(top.Site)} " : "")}on {Wording.Date(peak.Date)}. {growth}"
        );

        List<string> climbing =
        [
            .. current
                .Where(site =>
                    site.Rising is { IsClear: true }
                    && site.Catches[^1].Index >= site.Catches.Max(sample => sample.Index)
                )
                .Select(site => Wording.Site(site.Site)),
        ];
        if (climbing.Count > 0)
        {
            yield return new Finding(
                $"{name} was still rising at {Wording.List(climbing)}: the latest catch is the highest of the season.",
                NeedsAttention: true
            );
        }
    }
}
