using System.Runtime.CompilerServices;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.QualityControl;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Finds where a column that was pasted together goes over from °C to °F, or back. Its level then leaps, stays, and is
/// on one side what it is on the other in the other unit.
/// </summary>
internal static class UnitChanges
{
    /// <summary>The rows on each side that give its level.</summary>
    private const int Window = 12;

    /// <summary>The two units differ by this much at −15 °C, and by more above it.</summary>
    private const double LeastLeap = 20;

    /// <summary>A leap between lower numbers than this may be a cold front.</summary>
    private const double LeastFahrenheit = 35;

    private const double NearC = 5;

    /// <summary>Turns such columns into °C, and says which they were.</summary>
    /// <param name="arePairs">Whether each minimum is followed by its maximum, and changes with it.</param>
    /// <exception cref="DoubtException">There is such a leap, and nobody has said what it is.</exception>
    public static bool[] Mend(RawColumns raw, bool arePairs, Origin table, FileContext file)
    {
        bool[] mended = new bool[raw.Values.Length];
        string? decision = file.Options.Decision(Topics.UnitChanges);
        int together = arePairs ? 2 : 1;
        for (int channel = 0; channel < mended.Length && decision != "no"; channel += together)
        {
            double[][] columns = raw.Values[channel..(channel + together)];
            List<int> changes = ChangesIn(raw, columns);
            if (changes.Count == 0)
            {
                continue;
            }

            if (decision != "yes")
            {
                throw Question(columns[0], changes[0], table with { Row = raw.Rows[changes[0]] });
            }

            bool startsInFahrenheit = !Rises(columns[0], changes[0]);
            Array.ForEach(columns, column => ToCelsius(column.AsSpan(0, raw.Count), changes, startsInFahrenheit));
            mended.AsSpan(channel, together).Fill(true);
        }

        return mended;
    }

    private static DoubtException Question(double[] values, int change, Origin row) =>
        new(
            row,
            $"The values leap from {values[change - 1]:0.##} to {values[change]:0.##} here and stay there, "
                + "as they would if some rows were in °C and others in °F. Does the unit change?",
            [
                new("Yes: the lower values are °C, and the higher °F", AnswerWords.Choose(Topics.UnitChanges, "yes")),
                new("No: the temperature really changed", AnswerWords.Choose(Topics.UnitChanges, "no")),
            ]
        );

    /// <summary>The first row after each change. Changes go up and down in turn, or they are something else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> ChangesIn(RawColumns raw, double[][] columns)
    {
        List<int> changes = [];
        double[] values = columns[0];
        for (int row = Window; row <= raw.Count - Window; row++)
        {
            if (Math.Abs(values[row] - values[row - 1]) >= LeastLeap && IsChange(raw, columns, row))
            {
                changes.Add(row);
            }
        }

        bool takeTurns = changes
            .Zip(changes.Skip(1))
            .All(pair => Rises(values, pair.First) != Rises(values, pair.Second));
        return takeTurns ? changes : [];
    }

    private static bool Rises(double[] values, int row) => values[row] > values[row - 1];

    private static bool IsChange(RawColumns raw, double[][] columns, int row)
    {
        bool isOneSeries = raw.Labels is null || raw.Labels[row - Window] == raw.Labels[row + Window - 1];
        return isOneSeries && Array.TrueForAll(columns, values => IsChange(values, row));
    }

    private static bool IsChange(double[] values, int row)
    {
        double[] before = Real(values[(row - Window)..row]);
        double[] after = Real(values[row..(row + Window)]);
        var (low, high) = Rises(values, row) ? (before, after) : (after, before);
        if (Math.Min(low.Length, high.Length) < Window / 2 || high.Min() - low.Max() < LeastLeap / 2)
        {
            return false;
        }

        // Half a day's readings may be the night on one side and the day on the other, so their ranges need only meet.
        var (least, most) = (Degrees.Fahrenheit.ToCelsius(high.Min()), Degrees.Fahrenheit.ToCelsius(high.Max()));
        return high.Max() >= LeastFahrenheit && least <= low.Max() + NearC && most >= low.Min() - NearC;

        static double[] Real(double[] some) =>
            Array.FindAll(some, value => !double.IsNaN(value) && !ValueChecks.IsSentinel(value));
    }

    private static void ToCelsius(Span<double> values, List<int> changes, bool startsInFahrenheit)
    {
        int[] bounds = [0, .. changes, values.Length];
        for (int stretch = startsInFahrenheit ? 0 : 1; stretch + 1 < bounds.Length; stretch += 2)
        {
            foreach (ref double value in values[bounds[stretch]..bounds[stretch + 1]])
            {
                value = ValueChecks.IsSentinel(value) ? value : Degrees.Fahrenheit.ToCelsius(value);
            }
        }
    }
}
