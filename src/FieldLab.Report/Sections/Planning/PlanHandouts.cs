using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Planning;

namespace FieldLab.Report.Sections.Planning;

/// <summary>
/// What a crew takes along: the plan on one page, and a count sheet to fill in and drop in the inbox.
/// </summary>
internal sealed class PlanHandouts(IReadOnlyList<SitePlan> plans, PlanSubject subject, Document blank)
{
    /// <summary>The lines of table that fit on the page, with and without a chart.</summary>
    private const int LinesUnderChart = 19,
        LinesAlone = 30;

    /// <summary>The characters that fit on a line of a cell, at the least.</summary>
    private const int NameWidth = 18,
        NoteWidth = 36,
        ListWidth = 70;

    private const int MostEvents = 7,
        MostSitesADay = 12;

    private readonly PlanTables tables = new(subject, forCrews: true);
    private readonly SitePlan? only = plans is [var one] ? one : null;

    public Document OnePage()
    {
        var chart = only is null ? null : PlanChart.Of(only, subject);
        var events = plans
            .SelectMany(plan => plan.Events.Select(happening => (plan, happening)))
            .OrderBy(next => next.happening.Due.Date ?? DateOnly.MaxValue)
            .ToList();
        int room = chart is null ? LinesAlone : LinesUnderChart;
        int EventLines((SitePlan Plan, EventDate Event) next) =>
            Math.Max(Lines(next.Plan, PlanSubject.Doubt(next.Event.Due)), 1 + (next.Event.Name.Length / NameWidth));

        var wanted = events
            .Where(next => events.Count <= MostEvents || !(next.happening.Due.Date < next.plan.AsOf))
            .Take(MostEvents)
            .ToList();
        var coming = Fitting(wanted, room / 2, EventLines);

        // Events take up to half of the room, and their heading two lines more.
        int taken = Math.Min(room / 2, wanted.Sum(EventLines)) + 2;
        var (visits, omitted) = Visits(coming.Count == 0 ? room : room - taken);
        Block[] blocks =
        [
            .. PlanSection
                .Findings(plans, subject)
                .Take(1)
                .Select(finding => new Callout(finding.Text, finding.NeedsAttention)),
            .. only is null ? [] : new Block[] { new Paragraph(subject.Describe(only)) },
            .. chart is null ? [] : new Block[] { chart with { Height = 5, Title = only!.Site } },
            .. new[] { visits, tables.Happenings(coming, only is null) }.Where(table => table.Rows.Any()),
            new Paragraph(
                (omitted > 0 ? $"The count sheet lists {Wording.Count(omitted, "later visit")}. " : "")
                    + (coming.Count < events.Count ? "The report lists every event. " : "")
                    + $"{PlanSubject.WindowNote} Degree days: {subject.Model.Describe()}.",
                Small: true
            ),
        ];
        return Handout(new Section("plan", "") { Blocks = blocks });
    }

    /// <summary>The headings of the first sheet are those of the tidy table, so that it reads back as it is.</summary>
    public Document CountSheet()
    {
        var lines =
            from plan in plans
            from date in plan
                .Visits.Where(visit => visit.Status is VisitStatus.Planned or VisitStatus.Passed)
                .Select(visit => visit.Date)
                .Distinct()
            from line in plan.Traps
            orderby date
            select new object?[] { plan.Site, line.Trap, date, line.Species, null, null };
        var counts = new Table(
            [new("site"), new("trap"), new("date"), new("species"), new("count", Decimals: 0), new("notes")],
            lines
        );
        var diary = tables.Diary(plans.SelectMany(plan => plan.Visits.Select(visit => (plan, visit))), withSite: true);
        return Handout(new Section("plan", "") { Sheets = [new Sheet("Counts", counts), new Sheet("Plan", diary)] });
    }

    /// <summary>
    /// The nearest visits that fit in so many lines: one to a row or, for many sites, a day to a row.
    /// </summary>
    private (Table Table, int Omitted) Visits(int room)
    {
        var visits = plans
            .Where(plan => plan.Next is not null || plans.All(other => other.Next is null))
            .SelectMany(plan => PlanSection.Outstanding(plan).Select(visit => (plan, visit)))
            .OrderBy(next => next.visit.Date ?? DateOnly.MaxValue)
            .ToList();
        if (plans.Count <= PlanSection.MostSitesInFull)
        {
            var shown = Fitting(visits, room, next => Lines(next.plan, subject.Note(next.visit)));
            return (tables.Diary(shown, only is null), visits.Count - shown.Count);
        }

        var all = visits
            .Where(next => next.visit.Date is not null)
            .GroupBy(next => next.visit.Date, next => Wording.Site(next.plan.Site))
            .Select(day => (Date: day.Key, Count: day.Count(), Sites: Wording.List(day, MostSitesADay)));
        var days = Fitting(all, room, day => 1 + (day.Sites.Length / ListWidth));
        return (
            new Table(
                [new("date", "Date"), new("visits", "Visits", 0), new("sites", "Sites")],
                days.Select(day => new object?[] { PlanSubject.Day(day.Date), day.Count, day.Sites })
            ),
            visits.Count - days.Sum(day => day.Count)
        );
    }

    /// <summary>The first items, as far as their lines fit.</summary>
    private static List<T> Fitting<T>(IEnumerable<T> items, int room, Func<T, int> linesOf)
    {
        List<T> fitting = [];
        foreach (var item in items)
        {
            room -= linesOf(item);
            if (room < 0)
            {
                break;
            }

            fitting.Add(item);
        }

        return fitting;
    }

    private int Lines(SitePlan plan, string note) =>
        1
        + (
            only is null
                ? Math.Max(plan.Site.Length / NameWidth, note.Length / (NoteWidth - 4))
                : note.Length / NoteWidth
        );

    private Document Handout(Section section) =>
        blank with
        {
            Title = subject.Title,
            Subtitle = $"As of {Wording.Date(plans.Max(plan => plan.AsOf))}",
            SummaryPage = false,
            Sections = [section],
        };
}
