using System.Globalization;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>Applies a layout to a trap sheet: one record for each trap, date and species.</summary>
internal sealed class TrapRecords
{
    /// <summary>The most records that rows of "nothing caught" may grow into.</summary>
    private const long MostZeros = 2_000_000;

    private readonly Sheet sheet;
    private readonly TrapLayout layout;
    private readonly CatchCells cells;
    private readonly List<Target> targets;
    private readonly string portion;
    private readonly CountList counts = [];
    private readonly List<List<TrapRow>> added = [];
    private readonly HashSet<(string, string, DateOnly)> marked = [];

    private TrapRecords(Sheet sheet, TrapLayout layout)
    {
        this.sheet = sheet;
        this.layout = layout;
        cells = new CatchCells(sheet, layout);
        sheet.File.Species.Learn(layout.Catches.Columns.Select(column => column.Species).OfType<string>());
        targets = Targets();
        portion = Portions.Of(sheet, layout);
    }

    public static IReadOnlyList<TrapCount> Read(Sheet sheet, TrapLayout layout)
    {
        var records = new TrapRecords(sheet, layout);
        var rows = TrapRows.Read(sheet, layout, records.cells.IsEmpty);
        records.AddAll(rows);
        records.Report(rows);
        return records.counts;
    }

    /// <summary>The columns of counts, gathered by what their headings say.</summary>
    private List<Target> Targets()
    {
        var columns = layout.Catches.Columns;
        if (columns.Count == 0)
        {
            return [new Target(new CountColumn(0), [0])];
        }

        CountColumn Subject(int index)
        {
            var column = columns[index];
            return column with
            {
                Column = 0,
                Species = column.Species is null ? null : sheet.File.Species.Match(column.Species, sheet.Origin),
                Site = column.Site is null ? null : sheet.File.Sites.Matcher.Match(column.Site, sheet.Origin),
            };
        }

        var alike = Enumerable.Range(0, columns.Count).GroupBy(Subject);
        return [.. alike.Select(group => new Target(group.Key, [.. group]))];
    }

    private void AddAll(List<TrapRow> rows)
    {
        // A row with no species that says 0 or "lost" says so of every species on the sheet.
        List<string> named = [.. rows.Select(row => row.Key.Species).Where(name => name.Length > 0).Distinct()];
        int unnamed = named.Count > 0 ? rows.Count(row => row.Key.Species.Length == 0) : 0;
        bool spreadsZeros = unnamed > 0 && (long)unnamed * named.Count <= MostZeros;
        HashSet<RowKey> present = spreadsZeros ? [.. rows.Select(row => row.Key)] : [];
        foreach (var group in Gathered(rows))
        {
            var read = group.ConvertAll(row => cells.Read(row.Cells));
            foreach (var record in targets.Select(target => Record(group, read, target)).OfType<TrapCount>())
            {
                bool isEmptyTrap = spreadsZeros && record is { Species: "", Count: not > 0, Unreadable: false };
                var absent = isEmptyTrap
                    ? named.Where(name => !present.Contains(group[0].Key with { Species = name }))
                    : null;
                foreach (var count in absent?.Select(name => record with { Species = name }) ?? [record])
                {
                    Add(count);
                }
            }
        }
    }

    /// <summary>The rows of each key, in the order of their first.</summary>
    private IEnumerable<List<TrapRow>> Gathered(List<TrapRow> rows)
    {
        Dictionary<RowKey, int> firsts = new(rows.Count);
        Dictionary<int, List<TrapRow>> shared = [];
        for (int index = 0; index < rows.Count; index++)
        {
            if (!firsts.TryAdd(rows[index].Key, index))
            {
                int first = firsts[rows[index].Key];
                shared.TryAdd(first, [rows[first]]);
                shared[first].Add(rows[index]);
            }
        }

        foreach (int first in firsts.Values)
        {
            var group = shared.GetValueOrDefault(first) ?? [rows[first]];
            if (layout.Keys.Repeats == RepeatedRows.Once)
            {
                group = [.. group.DistinctBy(WhatRowSays)];
            }

            if (group.Count > 1)
            {
                added.Add(group);
            }

            yield return group;
        }
    }

    private string WhatRowSays(TrapRow row)
    {
        int?[] sex = [layout.Keys.Sex];
        var columns = layout
            .Catches.Columns.Select(column => column.Column)
            .Concat(layout.Keys.Shares)
            .Concat(sex.OfType<int>());
        return string.Join('\n', columns.Select(column => row.Cells[column]));
    }

    /// <summary>One mark is enough to show that a trap with unreadable counts was emptied.</summary>
    private void Add(TrapCount count)
    {
        if (!count.Unreadable || marked.Add((count.Site, count.Trap, count.Date)))
        {
            counts.Add(count);
        }
    }

    private TrapCount? Record(List<TrapRow> group, List<CountCell[]> read, Target target)
    {
        var first = group[0];
        var parts = new List<(TrapRow Row, CountCell Cell)>(group.Count);
        for (int i = 0; i < group.Count; i++)
        {
            var cell = Sum(group[i], read[i], target);
            if (cell.State != CountState.Blank)
            {
                parts.Add((group[i], cell));
            }
        }

        if (parts.Count == 0 || (first.Key.Date ?? DateOf(target.Subject.Date!, first)) is not { } date)
        {
            return null;
        }

        sheet.RowsUsed += parts.Count(part => part.Cell.State != CountState.Bad);
        var (count, days) = parts.Count == 1 ? (parts[0].Cell.Number, parts[0].Row.Days) : Together(parts);
        var subject = target.Subject;
        string species = InsectWords.WithStage(subject.Species ?? first.Key.Species, subject.Stage ?? "");
        string trap = subject.Trap is null ? first.Key.Trap : $"{first.Key.Trap} {subject.Trap}".Trim();
        return new TrapCount(
            subject.Site ?? first.Key.Site,
            trap,
            date,
            species,
            count,
            days,
            parts[0].Row.Cells.Origin
        )
        {
            Unreadable = count is null && parts.Exists(part => part.Cell.State == CountState.Bad),
            Portion = portion,
            Latitude = Degrees(first, layout.Effort.Latitude),
            Longitude = Degrees(first, layout.Effort.Longitude),
        };
    }

    /// <summary>
    /// Rows with the same times are parts of one catch, and one lost part spoils it. Rows with other times are further
    /// catches, such as a night's and a day's, whose exposures add up too.
    /// </summary>
    private static (double? Count, double? Days) Together(List<(TrapRow Row, CountCell Cell)> parts)
    {
        var catches = parts
            .GroupBy(part => (part.Row.Placed, part.Row.Collected))
            .Where(whole => whole.All(part => part.Cell.Number is not null))
            .ToList();
        if (catches.Count == 0)
        {
            return (null, null);
        }

        var exposures = catches.ConvertAll(whole => whole.Max(part => part.Row.Days));
        double count = catches.Sum(whole => whole.Sum(part => part.Cell.Value));
        return (count, exposures.Contains(null) ? null : exposures.Sum());
    }

    /// <summary>Half of a sum is no sum, so a part that is bad, lost or marked "?" spoils the whole.</summary>
    private CountCell Sum(TrapRow row, CountCell[] values, Target target)
    {
        if (target.Cells is [var only])
        {
            return values[only];
        }

        var parts = target.Cells.ConvertAll(index => values[index]);
        var worst = parts
            .Where(part => part.State != CountState.Blank)
            .DefaultIfEmpty(parts[0])
            .MaxBy(part => part.State);
        if (worst.State != CountState.Counted)
        {
            return worst;
        }

        bool hasUnknownPart = target.Cells.Exists(index => row.Cells[layout.Catches.Columns[index].Column] == "?");
        return new CountCell(hasUnknownPart ? CountState.NotTaken : CountState.Counted, parts.Sum(part => part.Value));
    }

    private static double? Degrees(TrapRow row, int? column) =>
        column is not null && Numbers.TryParse(row.Cells[column.Value], out double degrees) ? degrees : null;

    private DateOnly? DateOf(string heading, TrapRow row)
    {
        if (!int.TryParse(heading, out int number) || number > 366)
        {
            return sheet.Dates.OfHeading(heading) is { } time ? DateOnly.FromDateTime(time) : null;
        }

        bool areWeeks = sheet.File.Options.Decision(Topics.NumberHeadings) == "weeks";
        if (row.Key.Year is >= 1700 and <= 2200 and int year)
        {
            if (areWeeks && number <= ISOWeek.GetWeeksInYear(year))
            {
                return DateOnly.FromDateTime(ISOWeek.ToDateTime(year, number, DayOfWeek.Monday));
            }

            if (!areWeeks && number <= new DateOnly(year, 12, 31).DayOfYear)
            {
                return new DateOnly(year, 1, 1).AddDays(number - 1);
            }
        }

        sheet.Findings.SetAside(row.Cells.Origin, $"This row's year has no {(areWeeks ? "week" : "day")} {number}.");
        return null;
    }

    private void Report(List<TrapRow> rows)
    {
        var findings = sheet.Findings;
        cells.Report();
        if (added.Count > 0 && layout.Catches.Columns.Count > 0)
        {
            string first = Findings.Rows([.. added[0].Select(row => row.Cells.Origin.Row)]);
            string more = added.Count > 1 ? $", and {Wording.Count(added.Count - 1, "more such set")}" : "";
            findings.Note(
                added[0][^1].Cells.Origin,
                $"Rows that share a trap, a date and a species were added together: {first}{more}.",
                "If a row was entered twice, remove it and save again."
            );
        }

        List<int> RowsWhere(Func<RowKey, bool> test) =>
            [.. rows.Where(row => test(row.Key)).Select(row => row.Cells.Origin.Row)];
        HashSet<string> withTraps = [.. rows.Where(row => row.Key.Trap.Length > 0).Select(row => row.Key.Site)];
        if (RowsWhere(key => key.Trap.Length == 0 && withTraps.Contains(key.Site)) is [_, ..] trapless)
        {
            string message = $"No trap is named in {Findings.Rows(trapless)}, so that catch counts as one more trap's.";
            findings.Warn(sheet.Origin, message, "Fill in the trap and save again.");
        }

        if (layout.Keys.Site is not null && RowsWhere(key => key.Site.Length == 0) is [_, ..] siteless)
        {
            string message =
                $"No site is named in {Findings.Rows(siteless)}, so those traps count as an unnamed site's.";
            findings.Warn(sheet.Origin, message, "Fill in the site and save again.");
        }

        WarnOfTrapsAtSeveralSites(rows);
        bool namesSpecies = layout.Keys.Species.Count > 0;
        List<int> nameless = namesSpecies
            ? [.. counts.Where(count => count is { Species: "", Count: > 0 }).Select(count => count.Origin.Row)]
            : [];
        if (nameless.Count > 0)
        {
            string message =
                $"The catch in {Findings.Rows(nameless)} has no species, and was kept apart from the rest.";
            findings.Warn(sheet.Origin, message, "Fill in the species and save again.");
        }
    }

    /// <summary>Where nearly every trap's name belongs to one site, one with two was moved, or is a slip.</summary>
    private void WarnOfTrapsAtSeveralSites(List<TrapRow> rows)
    {
        var places = rows.Where(row => row.Key.Trap.Length > 0).DistinctBy(row => (row.Key.Site, row.Key.Trap));
        var traps = places.GroupBy(row => row.Key.Trap).ToList();
        var moved = traps.FindAll(trap => trap.Count() > 1);
        if (moved.Count == 0 || moved.Count * 10 > traps.Count)
        {
            return;
        }

        string sites = Wording.List(moved[0].Select(row => Findings.Quote(row.Key.Site)), 3);
        string others =
            moved.Count > 1
                ? $" So {(moved.Count == 2 ? "is" : "are")} {Wording.Count(moved.Count - 1, "other trap")}."
                : "";
        sheet.Findings.Warn(
            moved[0].Last().Cells.Origin,
            $"The trap {Findings.Quote(moved[0].Key)} is listed at {sites}, and counts as a trap of each.{others}",
            "If it never moved, correct its site and save again."
        );
    }

    /// <summary>Columns whose headings say the same, by their places among the counts.</summary>
    private sealed record Target(CountColumn Subject, List<int> Cells);
}
