namespace FieldLab.Domain;

public enum SizeMeasure
{
    /// <summary>In millimetres.</summary>
    Length,

    /// <summary>In milligrams.</summary>
    Weight,
}

/// <summary>The size of larvae at one point of their development.</summary>
/// <param name="Development">The stages completed since hatching: 1.5 is halfway through the second.</param>
/// <param name="Size">The geometric mean.</param>
/// <param name="SharedSd">The standard deviation of the error in ln size that the larvae of one sample share.</param>
/// <param name="IndividualSd">That of each larva about its sample's mean.</param>
public sealed record SizePoint(double Development, double Size, double SharedSd, double IndividualSd);

/// <summary>Length or weight against development, as points in order with straight lines between their logs.</summary>
public sealed record SizeCurve(SizeMeasure Measure, IReadOnlyList<SizePoint> Points)
{
    /// <summary>Beyond its ends, the curve is level.</summary>
    public SizePoint At(double development)
    {
        int next = 0;
        while (next < Points.Count && Points[next].Development < development)
        {
            next++;
        }

        if (next == 0 || next == Points.Count)
        {
            return Points[next == 0 ? 0 : ^1] with { Development = development };
        }

        var (before, after) = (Points[next - 1], Points[next]);
        double part = (development - before.Development) / (after.Development - before.Development);
        return new SizePoint(
            development,
            before.Size * Math.Pow(after.Size / before.Size, part),
            double.Lerp(before.SharedSd, after.SharedSd, part),
            double.Lerp(before.IndividualSd, after.IndividualSd, part)
        );
    }
}

/// <summary>A species' size curves, and the rearing that they come from.</summary>
public sealed record SizeReference(IReadOnlyList<SizeCurve> Curves)
{
    public Preparation Preparation { get; init; } = new();

    public IReadOnlyList<double> TemperaturesC { get; init; } = [];

    /// <summary>
    /// Whether the rearing stopped within the last larval stage, which may then last longer than stated.
    /// </summary>
    public bool EndsEarly { get; init; }
}
