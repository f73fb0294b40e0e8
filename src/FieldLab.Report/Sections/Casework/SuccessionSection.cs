using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Succession;

namespace FieldLab.Report.Sections.Casework;

/// <summary>
/// The bodies dated by succession in a program's report. Each also has a <see cref="SuccessionReport"/>.
/// </summary>
internal static class SuccessionSection
{
    public const string NotDeath =
        "This is the time for which the body had been exposed to insects, not the time since death. "
        + "A body that was first frozen, wrapped, buried or indoors may have been dead for much longer.";

    private const int MostOnPageOne = 3,
        MostInFull = 4;

    public static IReadOnlyList<Paragraph> Method { get; } =
    [
        new(
            "Insects come to a carcass, and leave it, in a usual order. The reference carcasses show on which days "
                + "each kind was there. Schoenly's limits are the first and the last day on which all the kinds found "
                + "at the scene were seen, each on any carcass. "
                + "They are not a confidence interval, and with few carcasses they often miss the truth."
        ),
        new(
            "The 95% set is the fewest days that together have that probability, all days of the baseline being "
                + "equally likely beforehand. It uses each kind's smoothed chance of being present, and counts its "
                + "absence too. It allows for carcasses that run fast or slow, for kinds that come and go together, "
                + "and for a search less thorough than the reference ones. Its smoothing is chosen, "
                + "and its level raised if need be, by dating each reference carcass from the others."
        ),
    ];

    public static Section Of(IReadOnlyList<SuccessionOutcome> cases)
    {
        List<SuccessionOutcome> dated = [.. cases.Where(outcome => outcome.Findings is not null)];
        IEnumerable<Finding> findings =
            dated.Count > MostOnPageOne
                ? [new Finding($"{dated.Count:N0} cases were dated by succession, each with a report of its own.")]
                : dated.Select(outcome => new Finding(
                    $"{outcome.Title}: {Finding(outcome.Findings!)} This is not the time of death."
                ));
        return new Section("succession", "Time since exposure, by succession")
        {
            Findings = [.. findings],
            Blocks =
            [
                new Paragraph(NotDeath),
                .. cases.Count > MostInFull ? [Overview(cases)] : cases.SelectMany(InFull),
            ],
            Sheets =
            [
                new Sheet("Succession", Results(cases))
                {
                    Description = "The 95% set of days and Schoenly's limits for each case",
                },
                new Sheet("Succession probability", Chances(dated))
                {
                    Description = "The probability of each day since exposure",
                },
            ],
            Methods = Method,
        };
    }

    public static string Finding(SuccessionFindings findings)
    {
        const string Opening =
            "With 95% probability, if it decayed as the reference carcasses did, the body had been exposed for";
        string before = $"before the collection of {Wording.Time(findings.Sampled)}";
        return findings.OpenEnded
            ? $"{Opening} at least {Wording.Count(findings.Days[0], "day")} {before}; "
                + "the baseline gives no upper limit."
            : $"{Opening} {Runs(findings.Days)} days {before}; the likeliest is {findings.BestDay}.";
    }

    public static string Limits(SuccessionFindings findings) =>
        findings.LowerDay is null ? "no day fits" : $"{findings.LowerDay:0.#} to {findings.UpperDay:0.#}";

    /// <summary>"4 to 9 or 12".</summary>
    public static string Runs(IReadOnlyList<int> days)
    {
        var runs = days.Index().GroupBy(day => day.Item - day.Index, day => day.Item);
        return string.Join(
            " or ",
            runs.Select(run => run.Count() > 1 ? $"{run.First()} to {run.Last()}" : $"{run.First()}")
        );
    }

    /// <summary>One case for the terminal, where its warnings have gone to standard error.</summary>
    public static IEnumerable<Block> Readable(SuccessionOutcome outcome)
    {
        string text = outcome.Findings is { } findings
            ? $"{Finding(findings)} This is not the time of death. Schoenly's limits, in days: {Limits(findings)}. "
                + $"{Check(findings.Baseline)}"
            : $"Not dated. {PmiTables.Text(outcome.Problems[0])}";
        return [new Heading(outcome.Title), new Paragraph(text)];
    }

    public static string Check(BaselineSummary baseline)
    {
        if (baseline.SetHeld is null)
        {
            return "With one reference carcass, the method cannot be checked on this baseline.";
        }

        return $"Dating each of the {baseline.Carcasses} reference carcasses from the others, the 95% set held the "
            + $"true day for {baseline.SetHeld:0%} of visits, and Schoenly's limits for {baseline.LimitsHeld:0%}. "
            + $"Visits to one carcass are alike, so that is the evidence of {baseline.Carcasses} carcasses, "
            + $"not of {baseline.Visits:N0} visits, and no rate of error for other bodies.";
    }

    public static Table Results(IReadOnlyList<SuccessionOutcome> cases) =>
        new(
            [
                new("case", "Case"),
                new("site", "Site"),
                new("sampled", "Collected"),
                new("lower_day", "Schoenly's lower day"),
                new("upper_day", "Schoenly's upper day"),
                new("days", "Days in the 95% set"),
                new("best_day", "Likeliest day"),
                new("open_ended", "May be longer"),
                new("warnings", "Warnings"),
            ],
            cases.Select(outcome =>
            {
                var findings = outcome.Findings;
                string days = string.Join(' ', findings?.Days ?? []);
                string warnings = string.Join(' ', outcome.Problems.Select(problem => problem.Message));
                return new object?[]
                {
                    outcome.Case,
                    outcome.Site,
                    findings?.Sampled,
                    findings?.LowerDay,
                    findings?.UpperDay,
                    days,
                    findings?.BestDay,
                    findings?.OpenEnded,
                    warnings,
                };
            })
        );

    private static IEnumerable<Block> InFull(SuccessionOutcome outcome) =>
        outcome.Findings is null
            ? Readable(outcome)
            : [.. Readable(outcome), .. SuccessionCharts.Occurrence(outcome.Findings)];

    private static Table Overview(IReadOnlyList<SuccessionOutcome> cases) =>
        new(
            [
                new("case", "Case"),
                new("days", "95% set (days)"),
                new("limits", "Schoenly's limits"),
                new("warnings", "Warnings"),
            ],
            cases.Select(
                object?[] (outcome) =>
                    outcome.Findings is { } findings
                        ?
                        [
                            outcome.Title,
                            Runs(findings.Days) + (findings.OpenEnded ? " or more" : ""),
                            Limits(findings),
                            outcome.Problems.Count,
                        ]
                        : [outcome.Title, "not dated", null, null]
            )
        );

    private static Table Chances(List<SuccessionOutcome> dated) =>
        new(
            [new("case", "Case"), new("site", "Site"), new("day", "Day"), new("probability", "Probability", 4)],
            dated.SelectMany(outcome =>
                outcome.Findings!.Chances.Select(day =>
                    new object?[] { outcome.Case, outcome.Site, day.Day, day.Chance }
                )
            )
        );
}
