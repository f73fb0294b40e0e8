using System.Runtime.CompilerServices;

namespace FieldLab.Transform.Outlook;

/// <summary>
/// Least squares of a coming week's departure from the usual curve on what is known now. A ridge holds the coefficients
/// near "recent departures fade" until a series has examples enough of its own. A forecast is wanted after each
/// example, so each one updates the solution (recursive least squares), and no system is solved.
/// </summary>
internal sealed class ResidualFit
{
    private const double Ridge = 12;

    /// <summary>The inverse of the ridge plus the products of the predictors so far.</summary>
    private readonly double[][] inverse;
    private readonly double[] coefficients;

    /// <param name="prior">The coefficients to use with no example.</param>
    public ResidualFit(double[] prior)
    {
        coefficients = [.. prior];
        inverse = new double[prior.Length][];
        for (int index = 0; index < prior.Length; index++)
        {
            inverse[index] = new double[prior.Length];
            inverse[index][index] = 1 / Ridge;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double[] predictors, double outcome)
    {
        Span<double> gain = stackalloc double[predictors.Length];
        for (int row = 0; row < gain.Length; row++)
        {
            gain[row] = Dot(inverse[row], predictors);
        }

        double damping = 1 / (1 + Dot(gain, predictors));
        double error = outcome - Predict(predictors);
        for (int row = 0; row < gain.Length; row++)
        {
            coefficients[row] += gain[row] * damping * error;
            for (int column = 0; column < gain.Length; column++)
            {
                inverse[row][column] -= gain[row] * gain[column] * damping;
            }
        }
    }

    public double Predict(double[] predictors) => Dot(coefficients, predictors);

    private static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        for (int index = 0; index < first.Length; index++)
        {
            sum += first[index] * second[index];
        }

        return sum;
    }
}
