using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Succession;

namespace FieldLab.Report.Sections.Casework;

/// <summary>The report for a court on one body dated by succession.</summary>
internal static class SuccessionReport
{
    private static readonly string[] Limits =
    [
        "The finding holds only if this body decayed as the reference carcasses did. Region, season, year, habitat, "
            + "sun, size, clothing, wounds and scavengers all change the order and the pace. "
            + "The program cannot tell whether they match, and animal carcasses are not human bodies.",
        "The check on the baseline uses the same carcasses that set the smoothing, and visits to one carcass are not "
            + "independent. Carcasses laid out together share their weather and their insects. "
            + "So the check flatters the method.",
        "Days beyond the baseline's last visit are not considered, "
            + "and one kind's absence may be no more than a missed insect.",
        "Only presence is used, not numbers or sizes. The age of the insects themselves is a separate finding, "
            + "which gives a least time and should be read beside this one.",
        "Species and stages are taken as the sheets give them. "
            + "The program has not seen the insects, and cannot vouch for their identification or their custody.",
        "The 95% set has been tested on simulated carcasses only. It has not been tested on human cases with a known "
            + "time of death, nor been through peer review, so its rate of error in casework is not known.",
    ];

    public static Document Of(SuccessionOutcome outcome, Document blank, Provenance provenance)
    {
        var findings = outcome.Findings!;
        return blank with
        {
            Title = outcome.Title,
            Subtitle = CourtBlocks.Subtitle("Time since exposure, from insect succession", outcome.Details, blank),
            Footer = outcome.Title,
            SummaryPage = false,
            Sections =
            [
                new("finding", "Finding") { Blocks = [.. Finding(outcome, findings, provenance)] },
                new("evidence", "The evidence received")
                {
                    Blocks =
                    [
                        CourtBlocks.Details(outcome.Details),
                        .. CourtBlocks.Received(findings.Received),
                        Absent(findings),
                    ],
                },
                new("baseline", "The reference carcasses") { Blocks = [.. Baseline(findings)] },
                new("limits", "Method and limits") { Blocks = [.. SuccessionSection.Method, new Bullets(Limits)] },
                new("references", "References") { Blocks = [References(findings)] },
                new("sources", "Sources") { Blocks = [.. CourtBlocks.Sources(provenance)] },
            ],
        };
    }

    private static IEnumerable<Block> Finding(
        SuccessionOutcome outcome,
        SuccessionFindings findings,
        Provenance provenance
    )
    {
        string Dates(double fewest, double most, bool isOpen)
        {
            var collected = DateOnly.FromDateTime(findings.Sampled);
            var latest = collected.AddDays(-(int)Math.Floor(fewest));
            return isOpen
                ? $"on or before {Wording.Date(latest)}"
                : Wording.Period(collected.AddDays(-(int)Math.Ceiling(most)), latest);
        }

        object?[] Set(string name, IReadOnlyList<int> days)
        {
            bool isOpen = days[^1] == findings.Chances[^1].Day;
            return [name, SuccessionSection.Runs(days) + (isOpen ? " or more" : ""), Dates(days[0], days[^1], isOpen)];
        }

        string limitDates = findings is { LowerDay: { } lower, UpperDay: { } upper }
            ? Dates(lower, upper, isOpen: false)
            : "";
        return
        [
            new Callout(SuccessionSection.Finding(findings)),
            new Paragraph(SuccessionSection.NotDeath),
            new Table(
                [new("method", " "), new("days", "Days since exposure"), new("dates", "Exposed")],
                [
                    Set("95% set (the finding)", findings.Days),
                    Set(
                        findings.PresenceOnly
                            ? "If missing kinds were truly absent"
                            : "If missing kinds were only overlooked",
                        findings.DaysOtherwise
                    ),
                    ["Schoenly's limits, in calendar days", SuccessionSection.Limits(findings), limitDates],
                ]
            ),
            new Paragraph(
                "Schoenly's limits are the classic method: the first and last day on which the reference carcasses "
                    + "had every kind found here. They carry no probability, and are given for comparison.",
                Small: true
            ),
            new Paragraph(
                "The finding rests on "
                    + $"{Wording.Count(findings.Baseline.Carcasses, "reference carcass", "reference carcasses")}. "
                    + "The program cannot check that this body decayed alike."
                    + (findings.BaseC is null ? " No allowance was made for any difference in temperature." : "")
                    + " Its rate of error in real cases is not known."
            ),
            .. CourtBlocks.Cautions(outcome.Problems, provenance),
            SuccessionCharts.Probability(findings),
        ];
    }

    private static Paragraph Absent(SuccessionFindings findings)
    {
        int absent = findings.Taxa.Count(taxon => taxon.Found == false);
        return new(
            findings.PresenceOnly
                ? "A kind that is not listed was not taken as absent."
                : $"The baseline has {Wording.Count(absent, "other kind")}, grey in the chart below, "
                    + "which were taken as searched for and absent. The program cannot tell how far the search went."
        );
    }

    private static IEnumerable<Block> Baseline(SuccessionFindings findings)
    {
        var baseline = findings.Baseline;
        string scale = findings.BaseC is { } baseC
            ? $"The scene and the carcasses were compared by their degree days above {baseC:0.#} °C, "
                + "taking their temperatures as exact."
            : "The scene and the carcasses were compared by calendar days, with no allowance for a difference in "
                + "temperature. A colder scene would have taken longer, and a warmer one less long.";
        return
        [
            new Paragraph(
                $"The baseline is {Wording.Count(baseline.Visits, "visit")} to "
                    + $"{Wording.Count(baseline.Carcasses, "carcass", "carcasses")}, from day {baseline.FirstDay:0.#} "
                    + $"to day {baseline.LastDay:0.#}. A carcass is taken to run faster or slower than the others by "
                    + $"{baseline.PaceSd:0%} (one standard deviation). {scale}"
            ),
            new Paragraph(SuccessionSection.Check(baseline)),
            .. SuccessionCharts.Occurrence(findings),
        ];
    }

    private static Bullets References(SuccessionFindings findings) =>
        new([
            .. findings
                .Citations.DefaultIfEmpty(CourtBlocks.NotStated)
                .Select(text => $"The reference carcasses: {text}"),
            $"The limits: Schoenly and others 1992, as cited in the following. {CourtBlocks.MaggotPaper}",
            "The 95% set and its tests: the FieldLab manual, pages \"Succession\" and \"Figures\".",
        ]);
}
