using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Dates;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// The dates of a table: when each row was collected, and when its trap or carcass was put out. All of a sheet's share
/// one order.
/// </summary>
internal sealed class SheetDates
{
    private readonly Sheet sheet;
    private readonly Stamp collectedAbove,
        placedAbove;
    private readonly YearMend? mend;
    private readonly Dictionary<string, DateTime?> headingDates = [];
    private DateOrder order;
    private DateSwap swap;
    private WallClock? clock;

    private SheetDates(Sheet sheet)
    {
        this.sheet = sheet;
        mend = YearMend.Of(sheet.File.Options);
        FormTimes.PassOver(sheet.Shape);
        var (header, rows) = (sheet.Header, sheet.Rows.Take(400).Select(row => row.Cells).ToList());
        int named = header.Has(ColumnRole.Date) ? header.Find(ColumnRole.Date) : header.Find(ColumnRole.Time);
        collectedAbove = Above(ColumnRole.Date);
        placedAbove = Above(ColumnRole.Placed);
        Collected = TimeColumns.Find(header, rows)
            ?? (named >= 0 && collectedAbove == default ? new TimeColumns(named) : null);
        Placed = PlacedColumns(sheet, rows);
    }

    public TimeColumns? Collected { get; }

    public TimeColumns? Placed { get; }

    public static void Settle(List<Sheet> sheets, FileContext file)
    {
        var all = sheets.ConvertAll(sheet => sheet.Dates = new SheetDates(sheet));
        var first = sheets[0];
        if (
            first.Shape.Kind is DataKind.Dispersal or DataKind.LarvalSizes
            || (first.Shape.Kind == DataKind.Rearing && !new RearingColumns(first.Shape).HasDatesForDurations)
        )
        {
            return;
        }

        foreach (var dates in all)
        {
            foreach (var columns in new[] { dates.Collected, dates.Placed }.OfType<TimeColumns>())
            {
                DraggedYears.Settle(dates.sheet, columns.Date);
            }
        }

        List<DateRun> runs = [.. all.SelectMany(dates => dates.Stamps()).Where(run => run.First != default)];
        string context =
            string.Join(' ', first.Header.Headings.Select(heading => heading.Text)) + "\n" + first.Shape.Above.Text;
        bool isDayByDay = first.Shape.Kind is not (DataKind.TrapCounts or DataKind.Treatments);
        var clues = new DateClues(first.Origin, context, file.Options.DateOrder, isDayByDay)
        {
            IsRemembered = file.Options.IsRemembered,
        };
        var order = DateOrders.Settle(runs, clues, file.Findings);
        var swap = SwappedDates.Settle(runs, clues, file);
        all.ForEach(dates => (dates.order, dates.swap) = (order, swap));
        QueryStrayYear(runs.ConvertAll(run => run with { First = run.First.Swapped(swap) }), order, first);
    }

    /// <summary>When a row was collected. Null, with the row set aside, where that cannot be read.</summary>
    public DateTime? When(SheetRow row)
    {
        if (Collected is not null && Collected.TextOf(row.Cells).Length > 0)
        {
            return Read(Collected, row);
        }

        if (collectedAbove == default)
        {
            sheet.Findings.SetAside(row.Origin, "This row has no date.", "Fill in the date and save again.");
            return null;
        }

        var stamp = collectedAbove;
        return StampParser.TryAddClock(
            System.Text.Encoding.UTF8.GetBytes(row[sheet.Header.Find(ColumnRole.Time)]),
            ref stamp
        )
            ? Resolve(stamp, null)
            : Resolve(collectedAbove, null);
    }

    /// <summary>The day on which a row was collected, for checks. It sets no row aside.</summary>
    public DateOnly? DayOf(SheetRow row) =>
        Collected is not null && Collected.TryRead(row.Cells, out var stamp) ? stamp.Swapped(swap).DateIn(order) : null;

    public bool HasClock(SheetRow row) =>
        Collected is null
            ? collectedAbove.HasClock || sheet.Header.Has(ColumnRole.Time)
            : Collected.TryRead(row.Cells, out var stamp) && stamp.HasClock;

    /// <summary>
    /// When a row's trap or carcass was put out, if it says. False, with the row set aside, where that cannot be read.
    /// </summary>
    public bool TryPlaced(SheetRow row, out DateTime? placed)
    {
        bool blank =
            Placed is null
            || Numbers.IsMissing(row[Placed.Date])
            || row[Placed.Date].Equals("unknown", StringComparison.OrdinalIgnoreCase);
        placed = blank ? PlacedByRange(row) ?? Resolve(placedAbove, null) : Read(Placed!, row);
        return blank || placed is not null;
    }

    /// <summary>The date that heads a column. Null, with the column set aside, where there is no such day.</summary>
    public DateTime? OfHeading(string text)
    {
        if (!headingDates.TryGetValue(text, out var time))
        {
            time = ReadHeading(text);
            headingDates[text] = time;
        }

        return time;
    }

    /// <summary>Whether a row's date is a range, which says when its trap was set too.</summary>
    public bool HasRange(SheetRow row) => StartOfRange(row) != default;

    /// <summary>In "28 Dec - 4 Jan 2024", the year is only the end's.</summary>
    private DateTime? PlacedByRange(SheetRow row)
    {
        if (!HasRange(row) || Resolve(StartOfRange(row), null) is not { } start)
        {
            return null;
        }

        bool spansNewYear = DayOf(row) is { } end && start.Year == end.Year && start.Month - end.Month > 6;
        return spansNewYear ? start.AddYears(-1) : start;
    }

    private Stamp StartOfRange(SheetRow row)
    {
        string text = Collected is null ? "" : row[Collected.Date];
        var range = text.Length > 10 ? DateRanges.Split(text) : null;
        return range is not null && StampParser.TryParse(range.Value.Start, out var start) ? start : default;
    }

    private DateTime? ReadHeading(string text)
    {
        var time = StampParser.TryParse(text, out var stamp) ? Resolve(stamp, null) : null;
        if (time is null)
        {
            sheet.Findings.SetAside(
                sheet.Origin with
                {
                    Row = sheet.Shape.FirstRow,
                },
                $"The heading {Findings.Quote(text)} is not a date, in the order that the others have."
            );
        }

        return time;
    }

    /// <summary>Of the columns about placing, the one with dates, and any other with times of day.</summary>
    private static TimeColumns? PlacedColumns(Sheet sheet, List<string[]> sample)
    {
        var columns = sheet.Header.All(ColumnRole.Placed);
        if (columns.Count == 0)
        {
            return null;
        }

        bool HasDates(int column) => sheet.Rows.Exists(row => StampParser.TryParse(row[column], out _));
        bool HasClocks(int column) =>
            sample.Exists(row => row.Cell(column).Contains(':') && !StampParser.IsDate(row[column]));

        int date = columns.FirstOrDefault(HasDates, columns[0]);
        int clock = columns.FirstOrDefault(column => column != date && HasClocks(column), RowExtensions.NoColumn);
        return TimeColumns.At(date, sample) with { Clock = clock };
    }

    /// <summary>One row that is most of a year away from all the others probably has a slip in its year.</summary>
    private static void QueryStrayYear(List<DateRun> runs, DateOrder order, Sheet sheet)
    {
        var days = runs.Where(run => run.First.DateIn(order) is not null)
            .GroupBy(run => run.First.DateIn(order)!.Value, run => run.Row)
            .OrderBy(day => day.Key)
            .ToList();
        if (days.Count < 5)
        {
            return;
        }

        int furthest = Math.Max(200, days[^2].Key.DayNumber - days[1].Key.DayNumber);
        foreach (var (stray, neighbour) in new[] { (days[0], days[1]), (days[^1], days[^2]) })
        {
            bool isOneRow = stray.Distinct().Count() == 1;
            if (isOneRow && Math.Abs(stray.Key.DayNumber - neighbour.Key.DayNumber) > furthest)
            {
                sheet.Findings.Warn(
                    sheet.Origin with
                    {
                        Row = stray.First(),
                    },
                    $"{Wording.Date(stray.Key)} is far from every other date. It was read as written.",
                    "Check its year."
                );
            }
        }
    }

    private Stamp Above(ColumnRole role) =>
        sheet.Shape.Above.Fact(role) is { } text
        && StampParser.IsDate(text)
        && StampParser.TryParse(text, out var stamp)
            ? stamp
            : default;

    /// <summary>Every date that has a say in the order, in the sequence in which they should have happened.</summary>
    private IEnumerable<DateRun> Stamps()
    {
        var (shape, top) = (sheet.Shape, sheet.Shape.FirstRow);
        var headings = shape
            .DateColumns.Select(column => shape.Header[column].Text)
            .Concat(shape.Groups.Where(StampParser.IsDate));
        DateRun Run(Stamp stamp, int row) => new(stamp, stamp, row);
        IEnumerable<DateRun> Column(TimeColumns? columns) =>
            columns is null
                ? []
                : sheet.Rows.Select(row =>
                    Run(columns.TryRead(row.Cells, out var stamp) ? stamp : default, row.Origin.Row)
                );
        return
        [
            Run(placedAbove, top),
            .. Column(Placed).Take(1),
            .. Column(Collected),
            .. Column(Placed),
            Run(collectedAbove, top),
            .. headings.Select(text => Run(StampParser.TryParse(text, out var stamp) ? stamp : default, top)),
        ];
    }

    private DateTime? Read(TimeColumns columns, SheetRow row)
    {
        var time = columns.TryRead(row.Cells, out var stamp) ? Resolve(stamp, columns) : null;
        if (time is null)
        {
            sheet.Findings.SetAside(
                row.Origin,
                $"{sheet.Header[columns.Columns[0]].Text} {Findings.Quote(columns.TextOf(row.Cells))} is not a "
                    + $"date{(stamp.Shape > DateShape.Certain ? ", in the order that the others have" : "")}.",
                "Write it with its year, as 2026-04-03, and save again."
            );
        }

        return time;
    }

    private DateTime? Resolve(Stamp stamp, TimeColumns? columns)
    {
        var time = stamp.Swapped(swap).TimeIn(order);
        time = time is null || mend is null ? time : mend.Apply(time.Value);
        if (time is null || sheet.File.Options.Zone is not { } zone || !stamp.HasClock)
        {
            return time;
        }

        var offset =
            stamp.OffsetMinutes is { } minutes ? TimeSpan.FromMinutes(minutes)
            : columns is null ? null
            : Zones.StatedIn(sheet.Header[columns.Columns[^1]].Text);
        if (offset is not null && clock is null)
        {
            clock = new WallClock(zone);
            sheet.Findings.Understand($"Times that state an offset were turned into those of {zone}.");
        }

        return offset is null ? time : clock!.Convert(time.Value, offset.Value);
    }
}
