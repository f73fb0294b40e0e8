using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Finds a table of temperatures from the first rows of a grid: the headings, the time columns and the temperature
/// columns.
/// </summary>
internal sealed class LayoutFinder
{
    public const int RowsSearched = 150;
    private const int MostHeadingRows = 8,
        SampleRows = 40;
    private readonly Grid grid;
    private readonly ReadOptions options;
    private readonly FileFormat? format;
    private readonly List<ColumnMapping> mappings;

    private LayoutFinder(Grid grid, ReadOptions options)
    {
        (this.grid, this.options, format) = (grid, options, KnownFormats.Of(grid, options));
        mappings = [.. options.Columns, .. format?.Columns ?? []];
    }

    private List<string[]> Head => grid.Head;

    public static Layout? Find(Grid grid, ReadOptions options)
    {
        var finder = new LayoutFinder(grid, options);
        return finder.format is { Headings.Count: > 0 }
            ? finder.WithoutHeadings([.. finder.format.Headings])
            : finder.BestByHeadings() ?? finder.TimesAndValues() ?? finder.AsAnswered();
    }

    /// <summary>
    /// Tries each row of text as the headings. A summary above the data is a table too, so the one with most rows under
    /// it wins.
    /// </summary>
    private Layout? BestByHeadings()
    {
        Layout? best = null;
        int bestScore = -1;
        for (
            int row = 0;
            row < Math.Min(Head.Count, RowsSearched)
                && !(best is not null && row >= best.FirstRow && DataRows(best) >= 3);
            row++
        )
        {
            if (
                MayBeHeadings(Head[row])
                && (At(row, Head[row]) ?? AfterRowNames(row)) is { } layout
                && Score(layout, row) is var score
                && score > bestScore
            )
            {
                (best, bestScore) = (layout, score);
            }
        }

        return best;
    }

    private static bool MayBeHeadings(string[] row) =>
        Array.Find(row, cell => cell.Length > 0) is { } first
        && (Array.Exists(row, cell => cell.Length > 0 && cell != first) || (row.Length > 1 && row[0].Length == 0))
        && !Array.Exists(row, StampParser.IsDate);

    private int Score(Layout layout, int row) =>
        (10 * DataRows(layout))
        + (layout.Time is { } time && layout.Header.RoleOf(time.Columns[0]) is not null ? 2 : 0)
        + (
            layout.Temperatures.Exists(column =>
                TemperatureHeadings.NamesTemperature(new Heading(Head[row].Cell(column.Column)))
            )
                ? 2
                : 0
        );

    /// <summary>Up to three: the rows of data before any further headings.</summary>
    private int DataRows(Layout layout)
    {
        bool IsData(string[] row) => layout.Time?.TryRead(row, out _) == true;
        bool IsOtherHeadings(string[] row) =>
            !IsData(row)
            && !row.SequenceEqual(Head[layout.Above.Rows.Count])
            && Array.Exists(row, cell => Vocabulary.IsAboutTime(new Heading(cell)));
        return Sample(layout.FirstRow).TakeWhile(row => !IsOtherHeadings(row)).Where(IsData).Take(3).Count();
    }

    private List<string[]> Sample(int from, int most = SampleRows) =>
        from >= Head.Count ? [] : Head.GetRange(from, Math.Min(most, Head.Count - from)).FindAll(row => !row.IsBlank());

    /// <summary>R writes a name before each row and no heading for it.</summary>
    private Layout? AfterRowNames(int row) =>
        Head[row].Length + 1 == Sample(row + 1, 2).FirstOrDefault()?.Length ? At(row, ["", .. Head[row]]) : null;

    private Layout? At(int row, string[] cells)
    {
        var header = new Header(WithClockHeading(row, WithGroupAbove(row, cells)), mappings);
        AssignByValues(header, Sample(row + 1, Head.Count));
        bool namesTime = header.Has(ColumnRole.Date) || header.Has(ColumnRole.Time);
        var time = TimeColumns.Find(header, Sample(row + 1, Head.Count));
        if (time is null && TimeColumns.FindByValues(Sample(row + 1, MostHeadingRows)) is { } unnamed)
        {
            bool misplaced = unnamed.Date >= header.Count || TemperatureHeadings.NamesTemperature(header[unnamed.Date]);
            if (misplaced)
            {
                return null;
            }

            bool isElsewhere = header.RoleOf(unnamed.Date) is null && !header.Has(ColumnRole.Date);
            time = namesTime && !isElsewhere ? null : unnamed;
        }

        int first = row + 1;
        while (
            time is not null
            && first < Head.Count
            && first <= row + MostHeadingRows
            && IsMoreHeadings(Head[first], time)
        )
        {
            first++;
        }

        return (time is null && !namesTime) || first > row + MostHeadingRows ? null : Build(header, row, first, time);
    }

    /// <summary>One heading over a date and the time beside it leaves every later heading a place too early.</summary>
    private string[] WithClockHeading(int row, string[] cells)
    {
        string[] first = Sample(row + 1, 2).FirstOrDefault() ?? [];
        int headings = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
        int values = Array.FindLastIndex(first, cell => cell.Length > 0) + 1;
        if (
            values != headings + 1
            || TimeColumns.FindByValues([first]) is not { Clock: > 0 } time
            || time.Clock > headings
        )
        {
            return cells;
        }

        bool isShared =
            Vocabulary.IsAboutTime(new Heading(cells[time.Date]))
            && Vocabulary.RoleOf(new Heading(cells.Cell(time.Clock)))?.Role is not (ColumnRole.Time or ColumnRole.Hour);
        return isShared ? [.. cells[..time.Clock], "Time", .. cells[time.Clock..headings]] : cells;
    }

    /// <summary>
    /// A day beyond 31 is one of the year, and a time that stands still while another moves is not the row's.
    /// </summary>
    private static void AssignByValues(Header header, List<string[]> rows)
    {
        bool hasNoMonth =
            header.Has(ColumnRole.Year) && !header.Has(ColumnRole.Month) && !header.Has(ColumnRole.DayOfYear);
        if (
            hasNoMonth
            && header.Column(ColumnRole.Day) is { } day
            && rows.Exists(row => int.TryParse(row.Cell(day), out int number) && number > 31)
        )
        {
            header.Assign(day, ColumnRole.DayOfYear, "it goes past 31, and no column gives a month");
        }

        List<int> stamps =
        [
            .. header
                .All(ColumnRole.Date)
                .Concat(header.All(ColumnRole.Time))
                .Where(column => rows.Exists(row => StampParser.IsDate(row.Cell(column)))),
        ];
        if (stamps.Count < 2)
        {
            return;
        }

        int Variety(int column) => rows.DistinctBy(row => row.Cell(column)).Count();
        int finest = stamps.MaxBy(Variety);
        bool isPlainDate = header[finest].Key == "date";
        bool IsSameDay(int column) =>
            rows.TrueForAll(row =>
                !StampParser.TryParse(row.Cell(column), out var day)
                || (StampParser.TryParse(row.Cell(finest), out var stamp) && stamp.DateCode == day.DateCode)
            );

        foreach (int column in stamps.Where(column => !header.IsMapped(column) && Variety(column) < Variety(finest)))
        {
            bool isFarCoarser = Variety(column) * 3 < Variety(finest);
            if (isPlainDate || (isFarCoarser && (Variety(column) == 1 || IsSameDay(column))))
            {
                header.Assign(column, ColumnRole.Detail, $"{header.Quoted(finest)} tells the time more finely");
            }
        }
    }

    /// <summary>
    /// A row of units, serial numbers or dashes. A first row of data with a bad date is not one: it is set aside like
    /// any other.
    /// </summary>
    private static bool IsMoreHeadings(string[] row, TimeColumns time)
    {
        string when = time.TextOf(row);
        bool labelled = when.Length == 0 && row.Cell(0) is [var first, ..] && char.IsLetter(first);
        return !time.TryRead(row, out _)
            && when.Count(char.IsAsciiDigit) < 4
            && (labelled || !Array.Exists(row, cell => Numbers.TryParse(cell, out _)));
    }

    /// <summary>Joins headings that are written over two lines, as "Temp" above "Out".</summary>
    private string[] WithGroupAbove(int row, string[] cells)
    {
        string[] above = row > 0 ? Head[row - 1] : [];
        int time = Array.FindIndex(cells, cell => Vocabulary.IsAboutTime(new Heading(cell)));
        bool joins =
            time >= 0
            && above.Cell(time).Length == 0
            && above.Cell(0).Length == 0
            && !Array.Exists(above, cell => Numbers.TryParse(cell, out _) || cell.Contains(':'))
            && (
                above.Count(cell => cell.Length > 0) >= 2
                || Array.Exists(cells, cell => TemperatureHeadings.IsBareExtreme(new Heading(cell)))
            );
        return joins ? [.. cells.Select((cell, column) => $"{above.Cell(column)} {cell}".Trim())] : cells;
    }

    private Layout? WithoutHeadings(string[] headings)
    {
        var header = new Header(headings, mappings);
        var time = TimeColumns.Find(header, Head) ?? TimeColumns.FindByValues(Head);
        int first = time is null ? -1 : Head.FindIndex(row => time.TryRead(row, out _));
        return first < 0 ? null : Build(header, first, first, time);
    }

    /// <summary>
    /// A file of nothing but times and one number, which the user or its own cells say is a temperature.
    /// </summary>
    private Layout? TimesAndValues()
    {
        string[] first = Head.Find(row => !row.IsBlank()) ?? [];
        var time = TimeColumns.FindByValues([first]);
        if (time?.Date != 0 || !time.TryRead(first, out var stamp) || !stamp.HasClock)
        {
            return null;
        }

        string[] stampHeadings = time.Columns.Length == 1 ? ["time"] : ["date", "time"];
        string[] rest = [.. first.Skip(stampHeadings.Length).Reverse().SkipWhile(cell => cell.Length == 0).Reverse()];
        if (rest is [var unit, _] && Degrees.OfCell(unit) is not null)
        {
            return WithoutHeadings([.. stampHeadings, "unit", "temperature"]);
        }

        bool hasOwnUnit =
            rest.Length == 1
            && Numbers.TryParse(rest[0], out _, out string suffix)
            && Degrees.OfCell(suffix) is not null;
        bool isSaid = options.Unit is not null || options.Kind == DataKind.Readings || hasOwnUnit;
        return rest.Length == 1 && isSaid ? WithoutHeadings([.. stampHeadings, "temperature"]) : null;
    }

    /// <summary>A file with no headings, whose columns a person has named by their places.</summary>
    private Layout? AsAnswered()
    {
        bool isAnswered = options.Columns.Any(column =>
            column.Role is ColumnRole.Temperature or ColumnRole.Tmin or ColumnRole.Tmax
        );
        string[]? first = Head.Find(row => Array.Exists(row, StampParser.IsDate));
        return isAnswered && first is not null ? WithoutHeadings(Array.ConvertAll(first, _ => "")) : null;
    }

    private Layout? Build(Header header, int headerRow, int firstRow, TimeColumns? time)
    {
        var rows = time is null ? [] : Sample(firstRow, Head.Count).FindAll(row => time.TryRead(row, out _));
        var above = new Preamble(Head.GetRange(0, headerRow));
        var below =
            firstRow > headerRow
                ? Head.GetRange(headerRow + 1, firstRow - headerRow - 1).FindAll(row => !row.IsBlank())
                : [];
        var columns = new ColumnFinder(header, below, rows, above, options).Find(time?.Columns ?? []);
        if (columns.Count == 0)
        {
            return null;
        }

        bool hasMinimum = columns.Exists(column => column.Extreme == ColumnRole.Tmin);
        bool hasMaximum = columns.Exists(column => column.Extreme == ColumnRole.Tmax);
        bool withinDays = time is not null && RowPatterns.AreSeveralADay(header, time, rows);
        bool nothingElse = header.Count == columns.Count + time?.Columns.Length;
        bool insects = header.Has(ColumnRole.Species) || header.Has(ColumnRole.Stage) || header.Has(ColumnRole.Trap);
        bool logged =
            (format is not null && !header.Has(ColumnRole.Count)) || (withinDays && RowPatterns.AreRegular(time, rows));

        // The extremes of shorter intervals make up those of a day, where there is no plain reading beside them.
        bool hasOnlyExtremes = hasMinimum && hasMaximum && columns.TrueForAll(column => column.Extreme is not null);
        bool combinesRows =
            withinDays && hasOnlyExtremes && options.Channel is null && options.Kind != DataKind.Readings;
        bool hasOneExtreme =
            hasMinimum != hasMaximum
            && time is not null
            && !rows.Exists(row => time.TryRead(row, out var stamp) && stamp.HasClock);
        if (hasOneExtreme && !header.Has(ColumnRole.Site))
        {
            // The two halves meet by their site, and their files' names differ.
            foreach (
                int column in header
                    .Columns.Where(column =>
                        header[column].Words is [.., "station", "number" or "id" or "no" or "name"]
                    )
                    .Take(1)
            )
            {
                header.Assign(column, ColumnRole.Site, "its heading says that it names the station");
            }
        }

        bool isDayByDay = ((hasMinimum && hasMaximum) || hasOneExtreme) && !withinDays;
        return new Layout(format, header, above, firstRow, time, columns)
        {
            IsDaily = options.Kind == DataKind.Daily || combinesRows || (options.Kind is null && isDayByDay),
            RowsPerDay = combinesRows ? RowPatterns.RowsPerDay(time!, rows) : 1,
            Rows = rows,
            IsPlainlyTemperatures = nothingElse || (logged && !insects),
            SplitNumbers =
                grid.Separator == ',' && time is not null ? RowPatterns.SplitNumbers(header, time, rows) : default,
        };
    }
}
