using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest.Dates;

/// <summary>
/// Completes dates that lack their year, or their day of the week, by writing the grid again with whole ones. Rows keep
/// their numbers.
/// </summary>
internal static class PartialDates
{
    /// <summary>Null where the grid has no such dates.</summary>
    public static Grid? Complete(Grid grid, FileContext file)
    {
        var cells = grid.Head.SelectMany(row => row).ToList();
        int partial = cells.Count(cell => WithYear(cell, 2000) is not null);
        bool hasWholeDates = cells.Count(StampParser.IsDate) > Math.Max(2, partial);
        if (hasWholeDates)
        {
            return null;
        }

        bool NamesTime(string[] row) => row.Count(cell => cell.Length > 0) > 1 && Array.Exists(row, IsTimeHeading);
        int headerRow = grid.Head.FindIndex(NamesTime);
        var header = new Header(headerRow < 0 ? [] : grid.Head[headerRow], file.Options.Columns);
        if (headerRow < 0 && HasBinsOfDistance(grid))
        {
            return null;
        }

        if (partial >= 2 || (partial == 1 && header.Has(ColumnRole.Date)))
        {
            return WithYears(grid, header, file);
        }

        if (headerRow < 0 && grid.Head.FindIndex(row => HeadsDaysOfAYear(row, file)) is >= 0 and int daysRow)
        {
            string year = $"{YearOf(grid, file, "the days in the headings")}";
            return WithColumn(grid, daysRow, "year", _ => year);
        }

        if (headerRow < 0 || header.Has(ColumnRole.Date))
        {
            return null;
        }

        bool hasDays = header.Has(ColumnRole.DayOfYear) || (header.Has(ColumnRole.Month) && header.Has(ColumnRole.Day));
        if (hasDays && !header.Has(ColumnRole.Year))
        {
            string year = $"{YearOf(grid, file, "the days")}";
            return WithColumn(grid, headerRow, "year", _ => year);
        }

        return hasDays ? null : FromWeeks(grid, headerRow, header, file);
    }

    /// <summary>Under a heading of distance, "1-2" and "2-3" are no dates.</summary>
    private static bool HasBinsOfDistance(Grid grid)
    {
        int top = grid.Head.FindIndex(row => Array.Exists(row, Sheets.Lengths.NamesDistance));
        if (top < 0)
        {
            return false;
        }

        int column = Array.FindIndex(grid.Head[top], Sheets.Lengths.NamesDistance);
        return grid.Head.Skip(top + 1).Any(row => WithYear(row.Cell(column), 2000) is not null);
    }

    /// <summary>"14 May" or "5/14" as a whole date; null for any other text.</summary>
    private static string? WithYear(string cell, int year)
    {
        if (
            cell.Length is < 3 or > 24
            || Numbers.TryParse(cell, out _)
            || !cell.Any(char.IsAsciiDigit)
            || StampParser.IsDate(cell)
        )
        {
            return null;
        }

        string whole = cell switch
        {
            _ when cell.Any(char.IsLetter) => $"{cell} {year}",
            _ when cell.EndsWith('.') => $"{cell}{year}",
            _ => $"{cell}/{year}",
        };
        bool isDate = StampParser.IsDate(whole) && StampParser.TryParse(whole, out var stamp) && !stamp.HasClock;
        return isDate ? whole : null;
    }

    /// <summary>Many numbers, too high for weeks, beside the heading of a species, a site or a trap.</summary>
    private static bool HeadsDaysOfAYear(string[] row, FileContext file)
    {
        List<int> days = [.. row.Select(cell => int.TryParse(cell, out int day) ? day : 0).Where(day => day > 0)];
        if (days.Count < 10 || days.Max() is <= 53 or > 366)
        {
            return false;
        }

        var header = new Header(row, file.Options.Columns);
        return header.Has(ColumnRole.Species) || header.Has(ColumnRole.Site) || header.Has(ColumnRole.Trap);
    }

    private static bool IsTimeHeading(string cell)
    {
        var heading = new Heading(cell);
        var role = Vocabulary.RoleOf(heading)?.Role;
        return role is ColumnRole.Date or ColumnRole.Year or ColumnRole.Day or ColumnRole.DayOfYear
            || WeekNumbers.AreNamedIn(heading);
    }

    private static Grid WithYears(Grid grid, Header header, FileContext file)
    {
        var rows = grid.ReadAll();
        List<string> partial =
        [
            .. rows.SelectMany(row => row).Distinct().Where(cell => WithYear(cell, 2000) is not null),
        ];
        int? yearColumn = header.Column(ColumnRole.Year);
        int year = yearColumn is null ? YearOf(grid, file, $"dates such as {Findings.Quote(partial[0])}") : 0;
        var orders = OrdersOf(partial, file.Options.DateOrder);
        int? firstMonth = MonthOf(partial[0], orders);
        using var writer = new GridWriter(grid.Origin, grid.Description);
        foreach (string[] row in rows)
        {
            bool hasOwnYear = int.TryParse(row.Cell(yearColumn ?? RowExtensions.NoColumn), out int own);

            // A season that starts in November goes on into the next year.
            int YearFor(string cell) =>
                hasOwnYear ? own : year + (firstMonth >= 9 && MonthOf(cell, orders) <= firstMonth - 6 ? 1 : 0);
            writer.Add(row.Select(cell => WithYear(cell, YearFor(cell)) ?? cell));
        }

        return writer.ToGrid();
    }

    /// <summary>The orders of day and month under which the most of these are dates.</summary>
    private static List<DateOrder> OrdersOf(List<string> partial, DateOrder? given)
    {
        DateOrder[] orders = given is { } order ? [order] : Enum.GetValues<DateOrder>();
        var byFit = orders.GroupBy(order => partial.Count(cell => MonthIn(cell, order) is not null));
        return [.. byFit.MaxBy(alike => alike.Key)!];
    }

    /// <summary>Null where the orders do not agree.</summary>
    private static int? MonthOf(string cell, List<DateOrder> orders)
    {
        List<int> months = [.. orders.Select(order => MonthIn(cell, order)).OfType<int>().Distinct()];
        return months.Count == 1 ? months[0] : null;
    }

    private static int? MonthIn(string cell, DateOrder order) =>
        WithYear(cell, 2000) is { } whole && StampParser.TryParse(whole, out var stamp)
            ? stamp.DateIn(order)?.Month
            : null;

    private static Grid? FromWeeks(Grid grid, int headerRow, Header header, FileContext file)
    {
        if (header.Headings.Select(WeekNumbers.InHeading).OfType<int>().ToList() is [_, _, ..] headed)
        {
            return WithWeeksAsHeadings(grid, headerRow, header, headed, file);
        }

        if (header.Columns.Where(column => WeekNumbers.HeadsColumn(header[column])).ToList() is not [var column, ..])
        {
            return null;
        }

        int? WeekOf(string[] row) => WeekNumbers.InCell(row.Cell(column));
        List<int> weeks = [.. grid.ReadAll().Skip(headerRow + 1).Select(WeekOf).OfType<int>().Distinct()];
        var day = WeekNumbers.DayOf(
            weeks,
            grid,
            headerRow,
            $"The rows give a week under {header.Quoted(column)}",
            file
        );
        int? yearColumn = header.Column(ColumnRole.Year);
        int stated = yearColumn is null ? YearOf(grid, file, "the weeks") : 0;
        string DateOf(string[] row)
        {
            int year = int.TryParse(row.Cell(yearColumn ?? RowExtensions.NoColumn), out int own) ? own : stated;
            return WeekOf(row) is { } week && year is >= 1700 and <= 2200 ? WeekNumbers.DateOf(year, week, day) : "";
        }

        return WithColumn(grid, headerRow, "date", DateOf);
    }

    /// <summary>Null where a heading could stand for several dates: the rows have years, or the weeks repeat.</summary>
    private static Grid? WithWeeksAsHeadings(Grid grid, int headerRow, Header header, List<int> weeks, FileContext file)
    {
        if (header.Has(ColumnRole.Year) || weeks.Distinct().Count() < weeks.Count)
        {
            return null;
        }

        var day = WeekNumbers.DayOf(weeks, grid, headerRow, "Each column of counts gives a week", file);
        int year = YearOf(grid, file, "the weeks");

        // A season that starts in November goes on into the next year.
        int turn = weeks.Zip(weeks.Skip(1)).ToList().FindIndex(pair => pair.First - pair.Second > 26);
        int YearFor(int week) => turn >= 0 && weeks.IndexOf(week) > turn ? year + 1 : year;
        string Dated(string cell) =>
            WeekNumbers.InHeading(new Heading(cell)) is { } week ? WeekNumbers.DateOf(YearFor(week), week, day) : cell;

        using var writer = new GridWriter(grid.Origin, grid.Description);
        foreach (var (index, row) in grid.ReadAll().Index())
        {
            bool isHeadings = index >= headerRow && row.Count(cell => Dated(cell) != cell) >= Math.Min(3, weeks.Count);
            writer.Add(isHeadings ? row.Select(Dated) : row);
        }

        return writer.ToGrid();
    }

    private static Grid WithColumn(Grid grid, int headerRow, string heading, Func<string[], string> cellOf)
    {
        int width = grid.Head[headerRow].Length;
        using var writer = new GridWriter(grid.Origin, grid.Description);
        foreach (var (index, row) in grid.ReadAll().Index())
        {
            bool isInTable = index >= headerRow && !row.IsBlank();
            var padded = Enumerable.Range(0, width).Select(row.Cell);
            writer.Add(isInTable ? padded.Append(index == headerRow ? heading : cellOf(row)) : row);
        }

        return writer.ToGrid();
    }

    /// <summary>
    /// The one year in the title, the sheet's name or the file's. Another file's answer says nothing of this one's
    /// year.
    /// </summary>
    private static int YearOf(Grid grid, FileContext file, string what)
    {
        if (!file.Options.IsRemembered && int.TryParse(file.Options.Decision(Topics.Year), out int answered))
        {
            return answered;
        }

        int now = DateTime.Today.Year;
        var title = grid
            .Head.Take(10)
            .TakeWhile(row => row.Where(cell => cell.Length > 0).Distinct().Count() <= 2)
            .SelectMany(row => row);
        string[] places = [string.Join(' ', title), grid.Origin.Sheet ?? "", file.Name];
        List<int> YearsIn(string text) =>
            [
                .. new Heading(text)
                    .Words.Select(word => int.TryParse(word, out int year) ? year : 0)
                    .Where(year => year >= 1900 && year <= now)
                    .Distinct(),
            ];

        var named = places.Select(YearsIn).FirstOrDefault(years => years.Count > 0) ?? [];
        if (named is [var only])
        {
            file.Findings.Infer("year", $"{only}", "the dates have none, and the title or the name gives only that");
            return only;
        }

        var years = named.Concat([now, now - 1, now - 2]).Distinct();
        throw new DoubtException(
            grid.Origin,
            $"No year is given for {what}. Which year is it?",
            years.Select(year => new Choice($"{year}", AnswerWords.Choose(Topics.Year, $"{year}")))
        );
    }
}
