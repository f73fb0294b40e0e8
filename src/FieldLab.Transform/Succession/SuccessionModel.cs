using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FieldLab.Transform.Succession;

/// <summary>
/// The chance of each day for a set of taxa. Carcasses run fast or slow, so each is first given the pace that lines it
/// up with the others, and a new one is averaged over such paces. Taxa come and go together, so their evidence is
/// raised to a power of at most one. That power and the width of the kernel are those that best foretell the day of a
/// carcass left out.
/// </summary>
internal sealed class SuccessionModel
{
    private const double Level = 0.95;

    /// <summary>
    /// The spread of ln pace is drawn to this, as by so many carcasses: a few that happen to agree prove little.
    /// </summary>
    private const double UsualPaceSd = 0.15,
        PriorCarcasses = 1;

    private const double AligningReach = 0.1;
    private const int MostVisitsTried = 240;
    private static readonly double[] Reaches = [0.04, 0.07, 0.12];
    private static readonly double[] Powers = [0.3, 0.5, 0.75, 1];

    private readonly List<Visit>[] carcasses;
    private readonly PresenceCurves.Grid grid;
    private readonly double[] logPaces;
    private readonly PresenceCurves curves;
    private readonly double power = Powers[1];
    private readonly double level = Level;
    private readonly double leastFit = double.NegativeInfinity;

    public SuccessionModel(IReadOnlyList<Visit> visits)
    {
        carcasses = [.. visits.GroupBy(visit => visit.Carcass).Select(carcass => carcass.ToList())];
        (FirstAge, LastAge) = (visits.Min(visit => visit.Age), visits.Max(visit => visit.Age));
        grid = new(1.3 * Math.Max(LastAge, 1));
        logPaces = new double[carcasses.Length];
        double reach = Reaches[^1];
        List<Outcome> checks = [];
        if (carcasses.Length > 1)
        {
            Align();
            (reach, power, checks) = Reaches
                .SelectMany(LeaveEachOut)
                .MaxBy(trial => trial.Outcomes.Sum(outcome => outcome.Score));
            level = Math.Clamp(checks.Select(check => check.LevelNeeded).Quantile(Level), Level, 0.995);
            leastFit = checks.Min(check => check.Fit);
        }

        var (narrow, wide) = Sums(reach);
        curves = new PresenceCurves(KernelSums.Total(narrow), KernelSums.Total(wide));
        Summary = new BaselineSummary(
            carcasses.Length,
            visits.Count,
            visits.Min(visit => visit.Day),
            visits.Max(visit => visit.Day),
            PaceSd(logPaces)
        );
        if (checks.Count > 0)
        {
            Summary = Summary with
            {
                SetHeld = checks.Average(check => check.LevelNeeded < level ? 1.0 : 0),
                MedianSetDays = checks.Select(check => (double)Set(check.Chances).Count).Median(),
                LimitsHeld = LimitsHeld(),
            };
        }
    }

    public double FirstAge { get; }

    public double LastAge { get; }

    public BaselineSummary Summary { get; }

    /// <summary>The chance of each of some ages, all equally likely beforehand.</summary>
    public double[] Chances(IReadOnlyList<bool?> found, double[] ages) =>
        Chances(curves.LogLikelihoods(found), power, Weights(ages, logPaces));

    /// <summary>Whether these taxa fit every stage of decay worse than did any visit to a carcass left out.</summary>
    public bool IsUnlikeAnyVisit(IReadOnlyList<bool?> found) => curves.LogLikelihoods(found).Max() < leastFit;

    /// <summary>
    /// The places of the fewest chances that add up to 95%, or to more where leaving carcasses out showed the need.
    /// </summary>
    public List<int> Set(double[] chances)
    {
        List<int> set = [];
        double held = 0;
        foreach (var (place, chance) in chances.Index().OrderByDescending(day => day.Item))
        {
            if (held < level)
            {
                set.Add(place);
                held += chance;
            }
        }

        return [.. set.Order()];
    }

    private static double PaceSd(double[] logPaces)
    {
        double squares = logPaces.Length > 1 ? logPaces.Variance() * (logPaces.Length - 1) : 0;
        return Math.Sqrt(
            (squares + (PriorCarcasses * UsualPaceSd * UsualPaceSd)) / (logPaces.Length - 1 + PriorCarcasses)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Chances(double[] logLikelihoods, double power, double[][] weights)
    {
        double best = logLikelihoods.Max();
        double[] likelihoods = Array.ConvertAll(logLikelihoods, log => Math.Exp(power * (log - best)));
        double[] chances = new double[weights.Length];
        for (int age = 0; age < chances.Length; age++)
        {
            for (int node = 0; node < likelihoods.Length; node++)
            {
                chances[age] += weights[age][node] * likelihoods[node];
            }
        }

        double total = chances.Sum();
        return Array.ConvertAll(chances, chance => chance / total);
    }

    /// <summary>
    /// For each age, the chance of each node of decay in a new carcass, whose ln pace is Student's t about the others'.
    /// </summary>
    private double[][] Weights(double[] ages, double[] known)
    {
        double scale = PaceSd(known) * Math.Sqrt(1 + (1.0 / known.Length));
        double freedom = known.Length + 1 + PriorCarcasses;
        double[] scores = Generate.LinearSpaced(161, -5, 5);
        double[] density = Array.ConvertAll(scores, score => StudentT.PDF(0, 1, freedom, score));
        double[] paces = Array.ConvertAll(scores, score => Math.Exp(known.Average() + (scale * score)));
        return Array.ConvertAll(ages, age =>
        {
            double[] nodes = new double[PresenceCurves.Nodes];
            for (int i = 0; i < paces.Length; i++)
            {
                double node = grid.NodeOf(age * paces[i]);
                int before = Math.Min((int)node, nodes.Length - 2);
                nodes[before] += density[i] * (before + 1 - node);
                nodes[before + 1] += density[i] * (node - before);
            }

            return nodes;
        });
    }

    private (KernelSums[] Narrow, KernelSums[] Wide) Sums(double reach)
    {
        KernelSums[] Of(double width) =>
            [.. carcasses.Select((visits, carcass) => KernelSums.Of(visits, Math.Exp(logPaces[carcass]), grid, width))];
        return (Of(reach), Of(reach + 0.15));
    }

    private static PresenceCurves Without(int carcass, (KernelSums[] Narrow, KernelSums[] Wide) sums)
    {
        KernelSums Others(KernelSums[] all) => KernelSums.Total(all.Where((_, other) => other != carcass));
        return new PresenceCurves(Others(sums.Narrow), Others(sums.Wide));
    }

    private static bool?[] Found(Visit visit) => Array.ConvertAll(visit.Seen, seen => (bool?)seen);

    /// <summary>
    /// Moves each carcass towards the pace at which the others explain its visits best, until they settle.
    /// </summary>
    private void Align()
    {
        double[] tried = Generate.LinearSpaced(81, -1, 1);
        for (int turn = 0; turn < 4; turn++)
        {
            var sums = Sums(AligningReach);
            double[] best = [.. carcasses.Select((visits, carcass) => BestPace(visits, Without(carcass, sums)))];

            // Each was set against the others only, and would overshoot if it went the whole way.
            double part = 1 - (1.0 / carcasses.Length);
            double[] moved = [.. logPaces.Zip(best, (now, wanted) => double.Lerp(now, wanted, part))];
            double middle = moved.Average();
            for (int carcass = 0; carcass < moved.Length; carcass++)
            {
                logPaces[carcass] = moved[carcass] - middle;
            }
        }

        double BestPace(List<Visit> visits, PresenceCurves others)
        {
            var fits = visits.ConvertAll(visit => others.LogLikelihoods(Found(visit)));
            double Fit(double logPace) =>
                visits
                    .Zip(fits, (visit, fit) => PresenceCurves.Grid.At(fit, grid.NodeOf(visit.Age * Math.Exp(logPace))))
                    .Sum();
            return tried.MaxBy(logPace => Fit(logPace) - (logPace * logPace / (2 * UsualPaceSd * UsualPaceSd)));
        }
    }

    /// <summary>
    /// Dates the visits to each carcass from the other carcasses, with one width of kernel and each power.
    /// </summary>
    private IEnumerable<(double Reach, double Power, List<Outcome> Outcomes)> LeaveEachOut(double reach)
    {
        var sums = Sums(reach);
        double[] ages = Generate.LinearRange((int)Math.Floor(FirstAge), (int)Math.Ceiling(LastAge));
        int stride = 1 + (carcasses.Sum(visits => visits.Count) / MostVisitsTried);
        var outcomes = Powers.ToDictionary(tried => tried, _ => new List<Outcome>());
        foreach (var (carcass, visits) in carcasses.Index())
        {
            var others = Without(carcass, sums);
            double[][] weights = Weights(ages, [.. logPaces.Where((_, other) => other != carcass)]);
            foreach (var visit in visits.Where((_, number) => (number + carcass) % stride == 0))
            {
                double[] logs = others.LogLikelihoods(Found(visit));
                int truth = (int)Math.Round(visit.Age - ages[0]);
                foreach (double tried in Powers)
                {
                    outcomes[tried].Add(new Outcome(Chances(logs, tried, weights), truth, logs.Max()));
                }
            }
        }

        return outcomes.Select(trial => (reach, trial.Key, trial.Value));
    }

    private double LimitsHeld()
    {
        int held = 0;
        foreach (var left in carcasses)
        {
            var table = new OccurrenceTable(carcasses.Where(other => other != left).SelectMany(visits => visits));
            int[] known = [.. Enumerable.Range(0, left[0].Seen.Length).Where(table.HasSeen)];
            held += left.Count(visit =>
            {
                var limits = table.Limits(Array.FindAll(known, taxon => visit.Seen[taxon]));
                return limits is not null && limits.From <= visit.Day && visit.Day <= limits.To;
            });
        }

        return (double)held / carcasses.Sum(visits => visits.Count);
    }

    /// <summary>
    /// The chances given to each day for a visit to a carcass left out, its true day, and its best log likelihood.
    /// </summary>
    private sealed record Outcome(double[] Chances, int Truth, double Fit)
    {
        public double Score => Math.Log(Chances[Truth] + 1e-9);

        /// <summary>A set holds the true day if its level is above this.</summary>
        public double LevelNeeded => Chances.Where(chance => chance > Chances[Truth]).Sum();
    }
}
