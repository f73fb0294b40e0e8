using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Development.Fitting;

namespace FieldLab.Report.Sections.Development;

/// <summary>The tables of fits to rearing data, for pages, sheets and the command.</summary>
internal static class RearingTables
{
    private static readonly Column[] Subject = [new("species", "Species"), new("stage", "Stage")];

    public const string Key =
        "The threshold is where a straight line has development stop, and the degree-hours are the heat above it that "
        + "the stage needs (Ikemoto and Takai's regression; 95% intervals in brackets). The cv is the spread "
        + "between individuals. The lower a model's AICc, the better the data support it, and a difference under 2 "
        + "means little. A model has no AICc where the batches are too few, "
        + "and no intervals where they do not fix all its parameters.";

    /// <summary>A number with its interval: "11.96 (10.98 to 12.93)".</summary>
    public static string? Text(Estimate? estimate, int? decimals = null) =>
        estimate is null
            ? null
            : CellText.Number(estimate.Value, decimals)
                + (
                    estimate is { Low: { } low, High: { } high }
                        ? $" ({CellText.Number(low, decimals)} to {CellText.Number(high, decimals)})"
                        : ""
                );

    /// <summary>One row for each stage.</summary>
    public static Table Overview(RearingFit fit) =>
        new(
            [
                new("stage", "Stage"),
                new("reared", "Reared at (°C)"),
                new("used", "Curve used"),
                new("cv", "cv", 3),
                new("threshold", "Threshold (°C)"),
                new("heat", "Degree-hours"),
            ],
            fit.Stages.Select(stage =>
                new object?[]
                {
                    stage.Stage,
                    stage.IsThermalSum
                        ? "not stated"
                        : string.Join(
                            " to ",
                            new[] { stage.Batches[0], stage.Batches[^1] }
                                .Select(batch => $"{batch.TemperatureC:0.#}")
                                .Distinct()
                        ),
                    stage.Used is { } used ? Names.Of(used.Curve.Model) : "not fitted",
                    stage.Cv,
                    Text(stage.IsStated ? stage.Used!.Parameters[1] : stage.IkemotoTakai?.ThresholdC, 2),
                    Text(stage.IsStated ? stage.Used!.Parameters[0] : stage.IkemotoTakai?.DegreeHours, 0),
                }
            )
        );

    /// <summary>One stage's leading models and the one used, and the parameters of that curve.</summary>
    public static IEnumerable<Block> Ranking(StageFit stage, FitScale scale, int leading = int.MaxValue)
    {
        if (stage.Models.Count > 0)
        {
            yield return new Table(
                [
                    new("model", "Model"),
                    new("rss", RssTitle(scale)),
                    new("aicc", "AICc", 1),
                    new("delta", "Above best", 1),
                    new("threshold", "Threshold (°C)", 1),
                    new("note", "Note"),
                ],
                stage
                    .Models.Where((model, rank) => rank < leading || model.Curve.Model == stage.Used?.Curve.Model)
                    .Select(model =>
                        new object?[]
                        {
                            Names.Of(model.Curve.Model),
                            model.Rss.ToString("0.000e0"),
                            model.Aicc,
                            model.Aicc - stage.Best!.Aicc,
                            model.LowerThresholdC,
                            Note(stage, model),
                        }
                    )
            );
        }

        if (stage.Used is { } used)
        {
            yield return new Paragraph(Describe(used), Small: true);
        }

        if (stage.Skipped.Count > 0)
        {
            string skipped = Wording.List(stage.Skipped.Select(one => Names.Of(one.Model)), 8);
            string which = stage.Models.Count > 0 ? skipped : "any model";
            yield return new Paragraph($"Too few temperatures to fit {which}.", Small: true);
        }
    }

    private static string Describe(ModelFit used)
    {
        var names = RateCurve.ParameterNames(used.Curve.Model);
        string parameters = string.Join("; ", names.Zip(used.Parameters, (name, value) => $"{name} = {Text(value)}"));
        string curve = $"The {Names.Of(used.Curve.Model)} curve{(used.IsWeighted ? ", weighted" : "")}";
        string fastest = used.OptimumC is { } optimum ? $" It is fastest at {optimum:0.0} °C." : "";
        return used.Note.Length == 0
            ? $"{curve}, with 95% intervals: {parameters}.{fastest}"
            : $"{curve}: {parameters}.{fastest} There are no intervals: {used.Note}.";
    }

    /// <summary>One row for each parameter of each model, and one for each model not fitted.</summary>
    public static Table Models(IEnumerable<RearingFit> fits) =>
        new(
            [
                .. Subject,
                new("model", "Model"),
                new("best", "Ranks first"),
                new("used", "Used"),
                new("rss", "Sum of squares"),
                new("aicc", "AICc", 1),
                new("parameter", "Parameter"),
                new("value", "Value"),
                new("low", "95% low"),
                new("high", "95% high"),
                new("note", "Note"),
            ],
            fits.SelectMany(fit =>
                fit.Stages.SelectMany(stage =>
                    ModelRows(stage).Select(row => (object?[])[fit.Species, stage.Stage, .. row])
                )
            )
        );

    public static Table Batches(IEnumerable<(string Species, string Stage, HatchCurve Hatch)> hatches) =>
        new(
            [
                .. Subject,
                new("temperature_c", "Temperature (°C)", 1),
                new("n", "Insects", 0),
                new("mean_h", "Mean (h)", 1),
                new("predicted_mean_h", "Model mean (h)", 1),
                new("sd_h", "SD (h)", 1),
                new("predicted_sd_h", "Model SD (h)", 1),
                new("largest_gap", "Largest gap", 0, Percent: true),
            ],
            from row in hatches
            let batch = row.Hatch.Batch
            select new object?[]
            {
                row.Species,
                row.Stage,
                batch.TemperatureC,
                batch.N,
                batch.MeanHours,
                row.Hatch.PredictedMeanHours,
                batch.SdHours,
                row.Hatch.PredictedSdHours,
                row.Hatch.LargestGap,
            }
        );

    public static Table Looks(IEnumerable<(string Species, string Stage, HatchCurve Hatch)> hatches) =>
        new(
            [
                .. Subject,
                new("temperature_c", "Temperature (°C)", 1),
                new("hours", "Age (h)", 1),
                new("observed", "Still in stage", 1, Percent: true),
                new("predicted", "In the model", 1, Percent: true),
            ],
            hatches.SelectMany(row =>
                row.Hatch.Looks.Select(look =>
                    new object?[]
                    {
                        row.Species,
                        row.Stage,
                        row.Hatch.Batch.TemperatureC,
                        look.Hours,
                        look.Observed,
                        look.Predicted,
                    }
                )
            )
        );

    private static string RssTitle(FitScale scale) =>
        scale == FitScale.Rates ? "Sum of squares (1/h²)" : "Sum of squares (h²)";

    private static string Note(StageFit stage, ModelFit model) =>
        string.Join(
            "; ",
            new[]
            {
                model.Curve.Model == stage.Used?.Curve.Model ? "used" : "",
                model.Aicc is null ? "no AICc" : "",
                model.Note.Length > 0 ? "no intervals" : "",
            }.Where(part => part.Length > 0)
        );

    private static IEnumerable<object?[]> ModelRows(StageFit stage)
    {
        foreach (var model in stage.Models)
        {
            var name = model.Curve.Model;
            foreach (var (key, estimate) in RateCurve.ParameterNames(name).Zip(model.Parameters))
            {
                yield return
                [
                    Names.Of(name),
                    name == stage.Best!.Curve.Model,
                    name == stage.Used?.Curve.Model,
                    model.Rss,
                    model.Aicc,
                    key,
                    estimate.Value,
                    estimate.Low,
                    estimate.High,
                    model.Note,
                ];
            }
        }

        if (stage.IkemotoTakai is { } line)
        {
            string range = $"{line.FromC:0.#} to {line.ToC:0.#} °C";
            object?[] Row(string key, Estimate estimate) =>
                ["ikemoto-takai", false, false, null, null, key, estimate.Value, estimate.Low, estimate.High, range];

            yield return Row("b", line.DegreeHours);
            yield return Row("c", line.ThresholdC);
        }

        foreach (var skipped in stage.Skipped)
        {
            yield return
            [
                Names.Of(skipped.Model),
                false,
                false,
                null,
                null,
                null,
                null,
                null,
                null,
                $"not fitted: {skipped.Reason}",
            ];
        }
    }
}
