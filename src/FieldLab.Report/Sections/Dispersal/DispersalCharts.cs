using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Dispersal;

namespace FieldLab.Report.Sections.Dispersal;

/// <summary>
/// A species' histogram with its fitted curves, and the residuals. Every bin is scaled to the typical width, so that
/// uneven bins compare.
/// </summary>
internal static class DispersalCharts
{
    public static Chart[] Of(DispersalFit fit, string prefix = "")
    {
        double ToTypical(DistanceBin bin) => fit.BinWidth / (bin.Width * bin.Searched);
        Series Bars(string name, IReadOnlyList<DistanceBin> bins, int colour) =>
            new(name, Mark.Bars, [.. bins.Select(bin => bin.From)], [.. bins.Select(bin => bin.Count * ToTypical(bin))])
            {
                Second = [.. bins.Select(bin => bin.To)],
                Colour = colour,
            };

        double[] middles = [.. fit.Bins.Select(bin => (bin.From + bin.To) / 2)];
        var smooth = fit.Curves.First(curve => curve.Model != DispersalModel.Diffusion);
        List<Series> counts = [Bars("Found", fit.Bins, Series.Grey)],
            residuals = [new("", Mark.Line, [0, fit.Reach], [0, 0]) { Colour = Series.Grey }];
        if (fit.Pile is { } pile)
        {
            counts.Add(Bars("Piled at the wall", [pile], 2));
        }

        DispersalCurve?[] drawn = [smooth, fit.CurveOf(DispersalModel.Diffusion)];
        foreach (var (colour, curve) in drawn.OfType<DispersalCurve>().Index())
        {
            string name = curve == smooth ? $"Best smooth model ({Names.Of(curve.Model)})" : "Diffusion model";
            Series Line(Func<DistanceBin, double, double> value) =>
                new(name, Mark.Line, middles, [.. fit.Bins.Zip(curve.Fitted, value)]) { Colour = colour };

            counts.Add(Line((bin, fitted) => fitted * ToTypical(bin)));
            residuals.Add(Line((bin, fitted) => (bin.Count - fitted) * ToTypical(bin)));
        }

        var distance = new Axis($"Distance ({DispersalTables.Units(fit.Unit)})")
        {
            Minimum = 0,
            Maximum = (fit.Pile ?? fit.Bins[^1]).To,
        };
        string per = fit.BinWidth == 1 ? fit.Unit : $"{fit.BinWidth:0.####} {DispersalTables.Units(fit.Unit)}";
        return
        [
            new Chart(prefix + "Counts and fitted curves", distance, new Axis($"Insects per {per}"), counts)
            {
                Height = 5.5,
            },
            new Chart(prefix + "Residuals", distance, new Axis("Found less fitted"), residuals) { Height = 5.5 },
        ];
    }
}
