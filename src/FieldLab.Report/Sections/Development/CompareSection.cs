using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Development.Comparison;

namespace FieldLab.Report.Sections.Development;

/// <summary>The model against carcasses of known placing, and against insects reared in the laboratory.</summary>
internal static class CompareSection
{
    public const int MostInDetail = 12;

    public const string Key =
        "Times are in hours since placing. \"Off by\" is how far the model lies outside the gap between visits in "
        + "which the event happened: plus is late, minus is early, and 0 is as near as the visits can tell. "
        + "The misfit is the share of a sample that is in another stage than the model has it.";

    public static Section Of(IReadOnlyList<CaseComparison> cases, IReadOnlyList<RearedComparison> reared)
    {
        List<Problem> provisional =
        [
            .. cases
                .Select(one => one.ProvisionalWarning)
                .Concat(reared.Select(one => one.ProvisionalWarning))
                .OfType<Problem>()
                .Distinct(),
        ];
        var hatches = reared.SelectMany(one => one.Hatches.Select(hatch => (one.Species, one.Stage, hatch))).ToList();
        return new Section(
            "compare",
            cases.Count > 0 ? "The model against the field" : "The model against the laboratory"
        )
        {
            Findings =
            [
                .. cases.GroupBy(one => one.Species).Take(3).Select(FindingOf),
                .. provisional.Take(3).Select(ProvisionalModels.Finding),
            ],
            Blocks = [.. provisional.Select(ProvisionalModels.Callout), .. Field(cases), .. Laboratory(reared)],
            Sheets =
            [
                .. Sheets(cases),
                .. RearingSection.HatchSheets(hatches, "Batches against model", "Leaving against model"),
            ],
            Methods =
            [
                new Paragraph(
                    "The model is run from the placing under the site's temperatures, and nothing is fitted. "
                        + "A stage is present in the model while a sample of the usual size "
                        + "would be as likely as not to hold it. Its peak is the middle of the time that its share is "
                        + "within 1% of its highest. The misfit is one minus the overlap of the observed and predicted "
                        + "shares, averaged over the visits that found insects."
                ),
            ],
        };
    }

    /// <summary>One case: what was assumed, and its table.</summary>
    public static Block[] Readable(CaseComparison one) =>
        [
            new Heading(CompareTables.Title(one)),
            new Paragraph(
                $"Placed {Wording.Time(one.Placed)}; {Wording.Count(one.Visits.Count, "visit")}; mean "
                    + $"{one.MeanTemperatureC:0.0} °C; misfit {one.Misfit:0%}. Model: "
                    + $"{one.Model}{(one.ProvisionalWarning is null ? "" : " (provisional)")}, with {one.Laying}."
            ),
            CompareTables.Readable(one),
        ];

    public static IEnumerable<Block> Laboratory(IReadOnlyList<RearedComparison> reared)
    {
        foreach (var species in reared.GroupBy(one => one.Species))
        {
            var hatches = species.SelectMany(one => one.Hatches.Select(hatch => (one.Species, one.Stage, hatch)));
            yield return new Heading($"{species.Key}: reared batches");
            yield return RearingTables.Batches(hatches).Without("species");
            List<Chart> charts = [.. species.SelectMany(one => RearingCharts.Hatches(one.Stage, one.Hatches))];
            if (charts.Count > 0)
            {
                yield return new ChartGrid(charts);
            }
        }
    }

    private static IEnumerable<Block> Field(IReadOnlyList<CaseComparison> cases) =>
        cases.Count == 0
            ? []
            :
            [
                new Paragraph(Key),
                .. cases.Count > 1 ? new[] { CompareTables.Overview(cases) } : [],
                .. cases
                    .Take(MostInDetail)
                    .SelectMany(one => Readable(one).Append(new ChartGrid(CompareCharts.Of(one, 5)))),
                .. cases.Count > MostInDetail
                    ? new[]
                    {
                        new Paragraph(
                            $"The first {MostInDetail} of {cases.Count:N0} are shown. The workbook has them all.",
                            Small: true
                        ),
                    }
                    : [],
            ];

    private static Sheet[] Sheets(IReadOnlyList<CaseComparison> cases) =>
        cases.Count == 0
            ? []
            :
            [
                new("Stage times", CompareTables.All(cases))
                {
                    Description = "When each stage was first, commonest and last, as seen and in the model",
                    Charts = CompareCharts.Of(cases[0], 5),
                },
                new("Stage shares", CompareTables.Shares(cases))
                {
                    Description = "Each stage's share of each sample, as seen and in the model",
                },
            ];

    private static Finding FindingOf(IGrouping<string, CaseComparison> cases)
    {
        string where = cases.ToList() is [{ Case.Length: > 0 } only] ? only.Case : Wording.Count(cases.Count(), "case");
        double misfit = cases.Average(one => one.Misfit);
        string times = cases.MaxBy(one => Math.Abs(one.LargestDeviation ?? 0))!.LargestDeviation switch
        {
            null => "no stage time can be compared",
            > -0.5 and < 0.5 => "every stage time of the model falls between the visits that saw it",
            { } worst =>
                $"the model's stage times are off by {cases.Average(one => one.MeanDeviation):N0} h on average, "
                    + $"and at worst {Math.Abs(worst):N0} h {(worst > 0 ? "late" : "early")}",
        };
        return new Finding(
            $"{cases.Key} on {where}: {times}. It has {1 - misfit:0%} of the insects sampled in the right stage.",
            NeedsAttention: misfit > 0.5
        );
    }
}
