using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Development.Fitting;

namespace FieldLab.Report.Sections.Development;

/// <summary>Species fitted to cohorts under logged temperatures.</summary>
internal static class CalibrationSection
{
    public static Section Of(IReadOnlyList<CalibrationResult> results) =>
        new("fit-development", "Development fitted to cohorts")
        {
            Findings = [.. results.Take(3).SelectMany(Findings)],
            Blocks =
            [
                .. results.SelectMany(result =>
                    Readable(result)
                        .Append(
                            new ChartGrid([
                                .. result
                                    .Cohorts.Take(CompareSection.MostInDetail)
                                    .SelectMany(cohort => CompareCharts.Of(cohort.Comparison, 3.8)),
                            ])
                        )
                ),
            ],
            Sheets =
            [
                new Sheet("Calibrated stages", Stages(results))
                {
                    Description = "The curve and spread of each stage, as fitted to the cohorts",
                },
                new Sheet("Cohorts", Cohorts(results.SelectMany(result => result.Cohorts)))
                {
                    Description = "Each cohort's pace and its distance from the fitted species",
                },
            ],
            Methods =
            [
                new Facts([("Laying", results[0].Cohorts[0].Comparison.Laying)]),
                new Paragraph(
                    "The chain is fitted by least squares to the share of each cohort that is past each moult at each "
                        + "visit. Each stage has a hyperbola of its own, drawn weakly towards the others'. Each stage "
                        + "of each cohort has a random pace of its own. "
                        + "The spread between cohorts, with the error of their mean, is the species' rate_sd."
                ),
            ],
        };

    public static IEnumerable<Block> Readable(CalibrationResult result) =>
        [
            new Heading(result.Model.Name),
            new Paragraph(result.Model.Description),
            .. result.Model.ProvisionalWarning() is { } warning ? new[] { ProvisionalModels.Callout(warning) } : [],
            new Table(
                [
                    new("stage", "Stage"),
                    new("hours", $"Hours at {result.ReferenceC:0.0} °C"),
                    new("c", "Threshold c (°C)"),
                    new("a", "a (h)", 1),
                    new("b", "b (degree-hours)", 0),
                    new("cv", "Spread (cv)", 2),
                ],
                result.Model.Stages.Select(
                    (stage, place) =>
                        new object?[]
                        {
                            stage.Name,
                            Text(result.Hours[place], 0),
                            Text(result.ThresholdsC[place], 1),
                            stage.Rate.Parameters[0],
                            stage.Rate.Parameters[1],
                            stage.Cv,
                        }
                )
            ),
            new Paragraph(
                "95% intervals are in brackets. The spread of rates between cohorts is "
                    + (
                        result.CohortSd is { } sd
                            ? $"{sd:0.00} on a log scale; "
                                + $"with the error of their mean, rate_sd is {result.Model.RateSd:0.00}."
                            : "not known."
                    )
            ),
            Cohorts(result.Cohorts),
            new Paragraph(
                "A pace of 1.2 is a cohort 20% faster than the fitted species at the same temperatures. "
                    + "These cohorts were fitted, so new ones will lie further off.",
                Small: true
            ),
        ];

    public static Table Stages(IEnumerable<CalibrationResult> results) =>
        new(
            [
                new("species", "Species"),
                new("stage", "Stage"),
                new("a", "a (h)"),
                new("b", "b (degree-hours)"),
                new("c", "c (°C)"),
                new("cv", "Spread (cv)"),
                new("rate_sd", "rate_sd"),
                new("reference_c", "At (°C)", 1),
                new("hours", "Duration (h)", 1),
                new("hours_low", "95% low (h)", 1),
                new("hours_high", "95% high (h)", 1),
                new("provisional", "Provisional"),
            ],
            results.SelectMany(result =>
                result.Model.Stages.Zip(result.Hours, (stage, hours) =>
                    (object?[])
                        [
                            result.Model.Name,
                            stage.Name,
                            .. stage.Rate.Parameters.Cast<object>(),
                            stage.Cv,
                            result.Model.RateSd,
                            result.ReferenceC,
                            hours.Value,
                            hours.Low,
                            hours.High,
                            result.Model.Provisional,
                        ]
                )
            )
        );

    public static Table Cohorts(IEnumerable<CalibratedCohort> cohorts) =>
        new(
            [
                new("case", "Cohort"),
                new("species", "Species"),
                new("mean_temperature_c", "Mean (°C)", 1),
                new("pace", "Pace", 2),
                new("mean_deviation_h", "Mean deviation (h)", 0),
                new("misfit", "Misfit", 0, Percent: true),
            ],
            from cohort in cohorts
            let seen = cohort.Comparison
            select new object?[]
            {
                seen.Case,
                seen.Species,
                seen.MeanTemperatureC,
                cohort.Pace,
                seen.MeanDeviation,
                seen.Misfit,
            }
        );

    private static string Text(Estimate estimate, int decimals) =>
        RearingTables.Text(estimate, decimals) + (estimate.Low is null ? ", assumed" : "");

    private static IEnumerable<Finding> Findings(CalibrationResult result)
    {
        yield return new Finding(
            $"{result.Model.Name}, fitted to {Wording.Count(result.Cohorts.Count, "cohort")}, "
                + $"{RearingSection.Duration(result.Model, Math.Round(result.ReferenceC))}."
                + (
                    result.Cohorts.Count > 1
                        ? $" The cohorts went at {result.Cohorts.Min(cohort => cohort.Pace):0.00} to "
                            + $"{result.Cohorts.Max(cohort => cohort.Pace):0.00} times that pace."
                        : ""
                )
        );
        if (result.Model.ProvisionalWarning() is { } warning)
        {
            yield return ProvisionalModels.Finding(warning);
        }
    }
}
