using FieldLab.Transform.Outlook;
using MathNet.Numerics.LinearAlgebra;

namespace FieldLab.Transform.Tests.Outlook;

public sealed class ResidualFitTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(3, 1)]
    [InlineData(800, 1)]
    [InlineData(800, 0)]
    public void It_equals_a_ridge_regression_solved_at_once_even_with_equal_predictors(int examples, double ownPart)
    {
        const double Ridge = 12;
        var random = new Random(examples);
        double[] prior = [0.4, 0.2, 0.3, 0.1];
        var fit = new ResidualFit(prior);
        var products = Matrix<double>.Build.DenseIdentity(4) * Ridge;
        var moments = Vector<double>.Build.DenseOfArray(prior) * Ridge;
        for (int example = 0; example < examples; example++)
        {
            double shared = 6 * (random.NextDouble() - 0.5);
            var predictors = Vector<double>.Build.Dense(4, _ => shared + (ownPart * random.NextDouble()));
            double outcome = shared + random.NextDouble();
            fit.Add([.. predictors], outcome);
            products += predictors.OuterProduct(predictors);
            moments += predictors * outcome;
        }

        double[] asked = [1, -2, 0.5, 3];
        double expected = products.Solve(moments).DotProduct(Vector<double>.Build.Dense(asked));
        Assert.Equal(expected, fit.Predict(asked), 1e-10);
    }
}
