using MathNet.Numerics.RootFinding;

namespace FieldLab.Transform.Dispersal;

/// <summary>
/// How far to dig. The distances are read off the counts themselves, so they hold whether or not there are waves. The
/// best smooth model supplies only what was not seen: the spread within a bin, ground that was not searched, and the
/// number beyond the arena (for which a pile against the wall stands, where there is one). Intervals are percentiles
/// over counts redrawn about those seen.
/// </summary>
internal static class DigDistances
{
    private const int Redraws = 399;
    private static readonly double[] Shares = [0.5, 0.9, 0.95];

    public static List<DigDistance> Estimate(
        Arena arena,
        DistanceBin? pile,
        Func<Random, Scatter> plausible,
        Random random
    )
    {
        double? piled = pile?.Count / pile?.Searched;
        var seen = new Spread(arena, arena.Counts, piled);
        List<Spread> redrawn =
        [
            .. Enumerable
                .Range(0, Redraws)
                .Select(_ => plausible(random))
                .Select(scatter => new Spread(
                    arena,
                    scatter.Draw(random, arena.Counts),
                    pile is null ? null : scatter.Draw(random, pile.Count) / pile.Searched
                )),
        ];
        return
        [
            .. Shares.Select(share =>
            {
                double[] distances = [.. redrawn.Select(spread => spread.Holding(share * spread.Total)).Order()];
                double distance = seen.Holding(share * seen.Total),
                    low = distances[Redraws / 40],
                    high = distances[^(1 + (Redraws / 40))];
                return new DigDistance(
                    share,
                    Inside(distance),
                    Inside(Math.Min(low, distance)),
                    Inside(Math.Max(high, distance)),
                    seen.Holding(share * seen.Inside)
                );
            }),
        ];

        static double? Inside(double distance) => double.IsFinite(distance) ? distance : null;
    }

    private sealed class Spread
    {
        private readonly SmoothKernel kernel;
        private readonly List<DistanceBin> stretches = [];

        public Spread(Arena arena, double[] counts, double? piled)
        {
            kernel = SmoothKernel.FitAll(arena, counts)[0];
            double edge = 0;
            foreach (var (bin, count) in arena.Bins.Zip(counts))
            {
                if (bin.From > edge)
                {
                    stretches.Add(new DistanceBin(edge, bin.From, kernel.Beyond(edge) - kernel.Beyond(bin.From)));
                }

                stretches.Add(new DistanceBin(bin.From, bin.To, count / bin.Searched));
                edge = bin.To;
            }

            Inside = stretches.Sum(stretch => stretch.Count);
            Total = Inside + (piled ?? kernel.Beyond(edge));
        }

        public double Inside { get; }

        public double Total { get; }

        /// <summary>The distance within which so many insects lie; infinite where the arena holds fewer.</summary>
        public double Holding(double insects)
        {
            foreach (var (from, to, count) in stretches)
            {
                if (count > 0 && insects <= count)
                {
                    double part = insects / count,
                        near = kernel.Beyond(from),
                        span = near - kernel.Beyond(to);
                    double root = 0;
                    double Excess(double x) => ((near - kernel.Beyond(x)) / span) - part;

                    bool isSolved = span > 1e-9 && Brent.TryFindRoot(Excess, from, to, 1e-8, 100, out root);
                    return isSolved ? root : from + (part * (to - from));
                }

                insects -= count;
            }

            return double.PositiveInfinity;
        }
    }
}
