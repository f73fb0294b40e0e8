using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Planning;

namespace FieldLab.Report.Sections.Planning;

/// <summary>
/// When to go out next. The PDF shows what is still to come, for a few sites in full and for many by their next visit;
/// the workbook has everything.
/// </summary>
internal static class PlanSection
{
    public const int MostSitesInFull = 6;

    private const int MostOnPageOne = 3;

    public static Section Of(IReadOnlyList<SitePlan> plans, PlanSubject subject)
    {
        var tables = new PlanTables(subject);
        List<Chart> charts =
        [
            .. plans.Select(plan => PlanChart.Of(plan, subject)).OfType<Chart>().Take(MostSitesInFull),
        ];
        Sheet[] sheets =
        [
            new("Plan", tables.Visits(plans))
            {
                Description = "Every visit, with its window and the cost of any move",
                Charts = charts,
            },
            new("Pest events", tables.Events(plans)) { Description = "Predicted dates of the pest model's events" },
            new("Backtest", PlanTables.Backtest(plans))
            {
                Description = "How the plan's dates would have fared in earlier seasons",
            },
            new("Backtest steps", tables.Evenness(plans))
            {
                Description = "How even the steps of heat would have been, against weekly visits",
            },
        ];
        return new Section("plan", subject.Title)
        {
            Findings = [.. Findings(plans, subject)],
            Brief =
            [
                new Bullets([.. Findings(plans, subject).Select(finding => finding.Text)]),
                new Paragraph("The whole plan is in sampling-plan.pdf, and in the workbook.", Small: true),
            ],
            Blocks =
            [
                new Paragraph($"As of {Wording.Date(plans.Max(plan => plan.AsOf))}. {PlanSubject.WindowNote}"),
                .. plans.Count <= MostSitesInFull ? Arranged(charts) : [],
                .. plans.Count <= MostSitesInFull
                    ? plans.SelectMany(plan => InFull(plan, subject, Outstanding(plan)))
                    : InBrief(plans, tables),
                .. Backtest(plans, subject),
            ],
            Sheets = [.. sheets.Where(sheet => sheet.Table.Rows.Any())],
            Methods = Methods(subject),
        };
    }

    /// <summary>The visits that are still to come; all of them, where none is.</summary>
    public static IEnumerable<Visit> Outstanding(SitePlan plan) =>
        plan.Next is null
            ? plan.Visits
            : plan.Visits.Where(visit => visit.Status is VisitStatus.Planned or VisitStatus.Undated);

    public static IEnumerable<Block> InFull(SitePlan plan, PlanSubject subject, IEnumerable<Visit> visits)
    {
        var tables = new PlanTables(subject);
        int made = plan.Visits.Count(visit => visit.Status == VisitStatus.Made);
        Table[] shown =
        [
            tables.Diary(visits.Select(visit => (plan, visit)), withSite: false),
            tables.Happenings(plan.Events.Select(one => (plan, one)), withSite: false),
        ];
        return
        [
            new Heading(Wording.Site(plan.Site)),
            new Paragraph(
                subject.Describe(plan)
                    + (made > 0 ? $" The trap counts show {Wording.Count(made, "visit")} so far." : "")
            ),
            .. shown.Where(table => table.Rows.Any()),
        ];
    }

    public static IEnumerable<Block> Backtest(IReadOnlyList<SitePlan> plans, PlanSubject subject)
    {
        List<SitePlan> tested = [.. plans.Where(plan => plan.Backtest is not null)];
        if (tested.Count == 0)
        {
            yield break;
        }

        var (first, result) = (tested[0], tested[0].Backtest!);
        yield return new Heading(
            $"How well would the plan have done{(plans.Count > 1 ? $" at {Wording.Site(first.Site)}" : "")}?"
        );
        yield return new Paragraph(
            $"It was replayed on {Wording.Count(result.Seasons, "season")}, each from the years before it alone. "
                + $"Dates missed by {result.Overall.MissDays:0.0} days on average, "
                + $"and {result.Overall.Coverage:0%} fell in their 80% window."
                + (
                    result is { Planned: { } planned, Weekly: { } weekly }
                        ? " Booking each visit at the one before, "
                            + $"steps of heat would have varied by {planned.Variation:0%} over "
                            + $"{planned.VisitsPerSeason:0} visits a season; "
                            + $"going weekly, by {weekly.Variation:0%} over {weekly.VisitsPerSeason:0}."
                        : ""
                )
        );
        yield return PlanTables.Backtest([first], withSite: false);
        if (tested.Count > 1)
        {
            yield return new PlanTables(subject).Evenness(tested) with
            {
                PageLimit = 2 * MostSitesInFull,
            };
        }
    }

    /// <summary>The next visits, by day, and the next event.</summary>
    public static IEnumerable<Finding> Findings(IReadOnlyList<SitePlan> plans, PlanSubject subject)
    {
        var days = plans
            .Where(plan => plan.Next is not null)
            .GroupBy(plan => plan.Next!.Date)
            .OrderBy(day => day.Key)
            .ToList();
        foreach (var day in days.Take(MostOnPageOne))
        {
            string window = PlanSubject.Window(
                day.Min(plan => plan.Next!.Earliest),
                day.Any(plan => plan.Next!.Latest is null) ? null : day.Max(plan => plan.Next!.Latest)
            );
            bool overdue = day.Any(plan => plan.Next!.Shift == Shift.Overdue);
            string inTime = window.Length > 0 ? $" (window {window})." : ".";
            string ending = overdue ? ". It is overdue, or its counts have not come in." : inTime;
            yield return new Finding($"Next visit{At(day)}: {PlanSubject.Day(day.Key)}{ending}", overdue);
        }

        int later = days.Skip(MostOnPageOne).Sum(day => day.Count());
        if (later > 0)
        {
            yield return new Finding(
                $"The next visit to {Wording.Count(later, "more site")} is on "
                    + $"or after {PlanSubject.Day(days[MostOnPageOne].Key)}."
            );
        }

        var waiting = plans.Where(plan => plan.Start is null || (plan.Visits.Count > 0 && plan.Next is null));
        foreach (var idle in waiting.GroupBy(plan => plan.Start is null))
        {
            yield return new Finding(
                idle.Key ? $"There is no biofix yet{At(idle)}." : $"No further visit has a date{At(idle)}."
            );
        }

        var (site, next) = plans.SelectMany(EventsToCome).OrderBy(coming => coming.Event.Due.Date).FirstOrDefault();
        if (next is not null)
        {
            yield return new Finding(
                $"{subject.Pest}: "
                    + $"the next event is \"{next.Name}\"{At([site])}, expected on {PlanSubject.Day(next.Due.Date)}."
            );
        }

        static string At(IEnumerable<SitePlan> sites) =>
            sites.All(plan => plan.Site.Length == 0)
                ? ""
                : $" at {Wording.List(sites.Select(plan => Wording.Site(plan.Site)), 4)}";
    }

    private static IEnumerable<(SitePlan Plan, EventDate Event)> EventsToCome(SitePlan plan) =>
        plan.Events.Where(one => one.Due.Date >= plan.AsOf).OrderBy(one => one.Due.Date).Select(one => (plan, one));

    private static IEnumerable<Block> Arranged(List<Chart> charts) =>
        charts.Count switch
        {
            0 => [],
            < 3 => SiteCharts.Arrange(charts, charts.Count),
            _ => [new ChartGrid([.. charts.Select(chart => chart with { Height = 4.5 })], Columns: 3)],
        };

    private static IEnumerable<Block> InBrief(IReadOnlyList<SitePlan> plans, PlanTables tables)
    {
        var visits = plans
            .Where(plan => plan.Next is not null)
            .OrderBy(plan => plan.Next!.Date)
            .Select(plan => (plan, plan.Next!));
        var events = plans.SelectMany(plan => EventsToCome(plan).Take(1));
        (string Title, Table Table)[] parts =
        [
            ("Each site's next visit", tables.Diary(visits, withSite: true)),
            ("Each site's next event", tables.Happenings(events, withSite: true)),
        ];
        return parts
            .Where(part => part.Table.Rows.Any())
            .SelectMany(part =>
                new Block[] { new Heading(part.Title), part.Table with { PageLimit = SiteCharts.Most } }
            );
    }

    private static Block[] Methods(PlanSubject subject)
    {
        var rules = subject.Request.Rules;
        (string Name, string Value)[] facts =
        [
            ("Pest model", subject.Source.Length > 0 ? $"{subject.Pest}: {subject.Source}" : subject.Pest),
            ("Assumed", string.Join(' ', subject.Assumed)),
            ("Degree days", subject.Model.Describe()),
            (
                "Working days",
                Wording.List(rules.WorkingDays.Select(day => $"{day}"[..3]).Where(_ => rules.WorkingDays.Count < 7))
            ),
            ("Blackouts", Wording.List(rules.Blackouts.Select(days => Wording.Period(days.First, days.Last)), 12)),
            ("Shortest gap", rules.ShortestGap is { } shortest ? Wording.Count(shortest, "day") : ""),
            ("Longest gap", rules.LongestGap is { } longest ? Wording.Count(longest, "day") : ""),
        ];
        return
        [
            new Facts([.. facts.Where(fact => fact.Value.Length > 0)]),
            new Paragraph(
                "A visit is due on the first day that the total, start date included, reaches its target. "
                    + "Days to come are taken from a forecast where there is one, "
                    + "and then from each earlier year in turn. "
                    + "The date is the median, and the window the range that one more year falls in 80% of the time, "
                    + "which is wider with few years. After a visit that was made, "
                    + "or one moved for a gap rule or a shared trip, the next step counts from that day."
            ),
        ];
    }
}
