using System.Runtime.CompilerServices;

namespace FieldLab.Transform.Succession;

/// <summary>
/// Each taxon's chance of being found at each stage of decay, which is a carcass's age times its pace. The chances are
/// kernel means over the visits, on a grid of ln(decay + 3): early days differ more than late ones.
/// </summary>
internal sealed class PresenceCurves
{
    public const int Nodes = 100;
    private const double Offset = 3;

    /// <summary>No taxon is ever impossible or sure, so one stray insect or one oversight cannot decide.</summary>
    private const double Rarest = 0.01,
        Surest = 0.97;

    /// <summary>Where visits are few, a chance is drawn to that of a wider kernel, as by this many visits.</summary>
    private const double Prior = 0.3;

    /// <summary>One search in five is taken to find only this share of what the reference searches did.</summary>
    private const double Hasty = 0.6,
        HastyChance = 0.2;

    private readonly double[][] logFound,
        logMissed,
        logMissedInHaste;

    /// <param name="narrow">The sums of the visits under the kernel.</param>
    /// <param name="wide">Those under a wider one.</param>
    public PresenceCurves(KernelSums narrow, KernelSums wide)
    {
        double[][] chances = [.. narrow.Seen.Select((_, taxon) => Chances(narrow, wide, taxon))];
        logFound = Each(chances, chance => Math.Log(chance));
        logMissed = Each(chances, chance => Math.Log(1 - chance));
        logMissedInHaste = Each(chances, chance => Math.Log(1 - (Hasty * chance)));

        static double[][] Each(double[][] all, Converter<double, double> convert) =>
            Array.ConvertAll(all, curve => Array.ConvertAll(curve, convert));
    }

    /// <summary>The log likelihood of a search at each node. A taxon that is null was not searched for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] LogLikelihoods(IReadOnlyList<bool?> found)
    {
        double[] thorough = new double[Nodes];
        double[] hasty = new double[Nodes];
        bool hasAbsences = found.Contains(false);
        for (int taxon = 0; taxon < found.Count; taxon++)
        {
            if (found[taxon] is not { } isFound)
            {
                continue;
            }

            double[] usual = isFound ? logFound[taxon] : logMissed[taxon];
            double[] inHaste = isFound ? logFound[taxon] : logMissedInHaste[taxon];
            double penalty = isFound && hasAbsences ? Math.Log(Hasty) : 0;
            for (int node = 0; node < Nodes; node++)
            {
                thorough[node] += usual[node];
                hasty[node] += inHaste[node] + penalty;
            }
        }

        return [.. thorough.Zip(hasty, Mix)];

        static double Mix(double usual, double inHaste)
        {
            double higher = Math.Max(usual, inHaste);
            return higher + Math.Log(double.Lerp(Math.Exp(usual - higher), Math.Exp(inHaste - higher), HastyChance));
        }
    }

    private static double[] Chances(KernelSums narrow, KernelSums wide, int taxon)
    {
        double[] chances = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            double broadly = (wide.Seen[taxon][node] + 1e-9) / (wide.Visits[node] + 2e-9);
            double nearby = (narrow.Seen[taxon][node] + (Prior * broadly)) / (narrow.Visits[node] + Prior);
            chances[node] = Math.Clamp(nearby, Rarest, Surest);
        }

        return chances;
    }

    /// <summary>Evenly spaced values of ln(decay + 3), from no decay to the most.</summary>
    internal sealed record Grid(double MostDecay)
    {
        public double Step { get; } = Math.Log(1 + (MostDecay / Offset)) / (Nodes - 1);

        /// <summary>The place of a stage of decay among the nodes; any later stage is at the last.</summary>
        public double NodeOf(double decay) => Math.Min(Nodes - 1, Math.Log(1 + (decay / Offset)) / Step);

        public static double At(double[] values, double node)
        {
            int before = Math.Min((int)node, Nodes - 2);
            return double.Lerp(values[before], values[before + 1], node - before);
        }
    }
}

/// <summary>At each node, the kernel-weighted number of visits, and of those on which each taxon was seen.</summary>
internal sealed record KernelSums(double[] Visits, double[][] Seen)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static KernelSums Of(IReadOnlyList<Visit> visits, double pace, PresenceCurves.Grid grid, double reach)
    {
        var sums = new KernelSums(
            new double[PresenceCurves.Nodes],
            [.. visits[0].Seen.Select(_ => new double[PresenceCurves.Nodes])]
        );
        foreach (var visit in visits)
        {
            double centre = grid.NodeOf(visit.Age * pace);
            double[][] seen = [.. sums.Seen.Where((_, taxon) => visit.Seen[taxon])];
            for (int node = 0; node < PresenceCurves.Nodes; node++)
            {
                double distance = (node - centre) * grid.Step / reach;
                double weight = Math.Exp(-distance * distance / 2);
                sums.Visits[node] += weight;
                foreach (double[] taxon in seen)
                {
                    taxon[node] += weight;
                }
            }
        }

        return sums;
    }

    public static KernelSums Total(IEnumerable<KernelSums> all) =>
        all.Aggregate((sum, next) => new(Add(sum.Visits, next.Visits), [.. sum.Seen.Zip(next.Seen, Add)]));

    private static double[] Add(double[] first, double[] second)
    {
        double[] sum = new double[first.Length];
        for (int node = 0; node < sum.Length; node++)
        {
            sum[node] = first[node] + second[node];
        }

        return sum;
    }
}
