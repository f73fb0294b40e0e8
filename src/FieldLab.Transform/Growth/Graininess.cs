using MathNet.Numerics;

namespace FieldLab.Transform.Growth;

/// <summary>
/// A least-squares fit of y = ln N₀ + Σ ln(1 + μᵢp): p is growth per degree day, and ESS the error sum of squares.
/// </summary>
public sealed record GraininessFit(double P, double N0, double Ess)
{
    /// <summary>The fitted y at each of the times that were fitted.</summary>
    public double[] Curve(IReadOnlyList<double> t)
    {
        double[] y = new double[t.Count];
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = i == 0 ? Math.Log(N0) : y[i - 1] + Math.Log(1 + ((t[i] - t[i - 1]) * P));
        }

        return y;
    }
}

/// <summary>
/// Exponential growth on a time scale, after Berger et al. (2013): equation 2.1 at the times sampled, and 2.2 on an
/// even grid.
/// </summary>
internal static class Graininess
{
    /// <summary>
    /// Equation 2.1. For a given p the best ln N₀ is a mean, so the search is in one dimension: s = ln(1 + p × the
    /// longest step), which keeps every factor positive. A scan finds the deepest valley, unless a nearby answer is
    /// known.
    /// </summary>
    public static GraininessFit Variable(double[] t, double[] y, double? near = null)
    {
        double longest = t.Zip(t.Skip(1), (a, b) => b - a).Max();
        double s = near is { } p
            ? Math.Log(1 + (p * longest))
            : Enumerable
                .Range(-120, 241)
                .Select(step => step / 8.0)
                .MinBy(start => Evaluate(t, y, longest, start).Fit.Ess);
        var (best, move) = Evaluate(t, y, longest, s);
        for (int round = 0; round < 200 && Math.Abs(move) > 1e-9; round++)
        {
            var trial = Evaluate(t, y, longest, s + move);
            if (trial.Fit.Ess <= best.Ess && s + move > -30)
            {
                s += move;
                (best, move) = trial;
            }
            else
            {
                move /= 2;
            }
        }

        return best;
    }

    /// <summary>
    /// Equation 2.2. With one step h the model is a straight line in the sample's number, with slope ln(1 + hp).
    /// </summary>
    public static GraininessFit Constant(double[] y, double h)
    {
        var (intercept, slope) = Fit.Line(Generate.LinearRange(0, y.Length - 1), y);
        return new GraininessFit(
            (Math.Exp(slope) - 1) / h,
            Math.Exp(intercept),
            y.Select((value, i) => Math.Pow(value - intercept - (slope * i), 2)).Sum()
        );
    }

    /// <summary>
    /// As many values, evenly spaced from the first t to the last, read off the secants. Values at one t count as their
    /// mean.
    /// </summary>
    public static double[] Resample(double[] t, double[] y)
    {
        List<double> knots = [],
            means = [];
        for (int start = 0, end; start < t.Length; start = end)
        {
            double sum = 0;
            for (end = start; end < t.Length && t[end] == t[start]; end++)
            {
                sum += y[end];
            }

            knots.Add(t[start]);
            means.Add(sum / (end - start));
        }

        var secants = MathNet.Numerics.Interpolation.LinearSpline.InterpolateSorted([.. knots], [.. means]);
        return Array.ConvertAll(Generate.LinearSpaced(t.Length, t[0], t[^1]), secants.Interpolate);
    }

    /// <summary>The fit at one s, and the Gauss–Newton step from there.</summary>
    private static (GraininessFit Fit, double Move) Evaluate(double[] t, double[] y, double longest, double s)
    {
        double factor = Math.Exp(s),
            p = (factor - 1) / longest,
            growth = 0,
            slope = 0,
            r = 0,
            rr = 0,
            j = 0,
            jj = 0,
            jr = 0;
        for (int i = 1; i < t.Length; i++)
        {
            double step = t[i] - t[i - 1];
            growth += Math.Log(1 + (step * p));
            slope += step / longest * factor / (1 + (step * p));
            double residual = y[i] - y[0] - growth;
            r += residual;
            rr += residual * residual;
            j += slope;
            jj += slope * slope;
            jr += slope * residual;
        }

        int n = t.Length;
        return (
            new GraininessFit(p, Math.Exp(y[0] + (r / n)), Math.Max(0, rr - (r * r / n))),
            Math.Clamp((jr - (j * r / n)) / (jj - (j * j / n)), -1, 1)
        );
    }
}
