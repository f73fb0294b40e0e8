using FieldLab.Transform.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace FieldLab.Transform.Dispersal;

/// <summary>Expected counts as a function of bounded parameters.</summary>
internal sealed record CountModel(Func<double[], double[]> Expected, double[] Lower, double[] Upper);

/// <summary>
/// The one likelihood on which every model is ranked: independent negative binomial counts with mean μ and variance μ +
/// θμ², which are Poisson at θ = 0. Only searched bins enter and the total is free, so each model is truncated to the
/// arena.
/// </summary>
internal static class CountLikelihood
{
    private const double Tolerance = 1e-6;
    private const double LeastMean = 1e-12;
    private const double LeastOverdispersion = 1e-7;
    private const double MostOverdispersion = 20;

    /// <summary>AICc needs two more bins than there are parameters.</summary>
    public static int BinsNeeded(int parameters) => parameters + 2;

    /// <summary>Maximum likelihood. θ is one more parameter, and is left at zero unless it lowers AICc.</summary>
    public static (double[] Point, CountFit Fit) Fit(CountModel model, double[] counts, double[] start)
    {
        double[] point = Descend(model, counts, start, 0),
            refined = point;
        var poisson = Score(counts, model.Expected(point), 0, start.Length);
        double theta = counts.Length > BinsNeeded(start.Length) ? BestOverdispersion(counts, model.Expected(point)) : 0;
        for (int round = 0; round < 2 && theta > 0; round++)
        {
            refined = Descend(model, counts, refined, theta);
            theta = BestOverdispersion(counts, model.Expected(refined));
        }

        var wider = theta > 0 ? Score(counts, model.Expected(refined), theta, start.Length + 1) : null;
        return wider?.Aicc < poisson.Aicc ? (refined, wider) : (point, poisson);
    }

    private static double LogLikelihood(double[] counts, double[] expected, double theta)
    {
        double sum = 0,
            size = 1 / theta,
            constant = theta > 0 ? SpecialFunctions.GammaLn(size) : 0;
        for (int i = 0; i < counts.Length; i++)
        {
            double y = counts[i],
                mean = Math.Max(expected[i], LeastMean);
            double spread =
                theta > 0
                    ? SpecialFunctions.GammaLn(y + size)
                        - constant
                        + (y * Math.Log(theta))
                        - ((y + size) * Math.Log(1 + (theta * mean)))
                    : -mean;
            sum += (y * Math.Log(mean)) - SpecialFunctions.GammaLn(y + 1) + spread;
        }

        return sum;
    }

    private static CountFit Score(double[] counts, double[] expected, double theta, int k)
    {
        double likelihood = LogLikelihood(counts, expected, theta);
        return new CountFit(
            expected,
            theta,
            likelihood,
            (-2 * likelihood) + (2.0 * k * counts.Length / (counts.Length - k - 1))
        );
    }

    /// <summary>At a fixed θ, the likelihood is greatest where the squared deviance residuals are least.</summary>
    private static double[] Descend(CountModel model, double[] counts, double[] start, double theta) =>
        BoundedDescent
            .Minimise(
                point =>
                {
                    double[] values = model.Expected(point);
                    for (int i = 0; i < values.Length; i++)
                    {
                        double y = counts[i],
                            mean = Math.Max(values[i], 0) + 1e-200;
                        double surplus =
                            theta > 0
                                ? (y + (1 / theta)) * Math.Log((1 + (theta * y)) / (1 + (theta * mean)))
                                : y - mean;
                        double half = (y > 0 ? y * Math.Log(y / mean) : 0) - surplus;
                        values[i] = Math.CopySign(Math.Sqrt(2 * Math.Max(half, 0)), y - mean);
                    }

                    return values;
                },
                start,
                model.Lower,
                model.Upper,
                Tolerance
            )
            .Point;

    /// <summary>The root of the score in θ: Σ ψ(y + s) − ψ(s) − ln(1 + μ/s) + (μ − y)/(μ + s), with s = 1/θ.</summary>
    private static double BestOverdispersion(double[] counts, double[] expected)
    {
        double Slope(double logTheta)
        {
            double size = Math.Exp(-logTheta),
                sum = -counts.Length * SpecialFunctions.DiGamma(size);
            for (int i = 0; i < counts.Length; i++)
            {
                sum +=
                    SpecialFunctions.DiGamma(counts[i] + size)
                    - Math.Log(1 + (expected[i] / size))
                    + ((expected[i] - counts[i]) / (expected[i] + size));
            }

            return -sum * size;
        }

        // Below this θ even the fullest bin has a variance within 5% of the Poisson's.
        double least = Math.Log(Math.Max(LeastOverdispersion, 0.05 / Math.Max(1, expected.Max())));
        bool isOverdispersed = Slope(least) > 0;
        if (!isOverdispersed)
        {
            return 0;
        }

        bool hasMaximum = Brent.TryFindRoot(Slope, least, Math.Log(MostOverdispersion), 1e-3, 60, out double root);
        return hasMaximum ? Math.Exp(root) : MostOverdispersion;
    }
}
