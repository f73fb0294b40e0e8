using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Sheets;
using static FieldLab.Ingest.AnswerWords;

namespace FieldLab.Ingest;

/// <summary>
/// A table that has dates and numbers, under headings that say nothing known. It is found by its values alone, and a
/// person is asked what it holds.
/// </summary>
/// <param name="Numbers">The columns of numbers, without any that numbers the rows.</param>
internal sealed record UnknownTable(Header Header, List<string[]> Rows, List<int> Numbers, bool HasClock)
{
    private const int MostOffered = 3;

    /// <summary>Null where the grid has no run of rows with a date and a number.</summary>
    public static UnknownTable? In(Grid grid, ReadOptions options)
    {
        var head = grid.Head;
        int first = head.FindIndex(row => Array.Exists(row, StampParser.IsDate) && Array.Exists(row, IsNumber));
        bool isDatedAbove = first < 0;
        if (isDatedAbove)
        {
            bool HeadsDates(string[] row) =>
                row.Count(StampParser.IsDate) >= 2 || NamesParts(new Header(row, options.Columns));

            int headerRow = head.FindIndex(HeadsDates);
            if (headerRow < 0)
            {
                return null;
            }

            first = headerRow + 1;
        }

        var rows = head.Skip(first)
            .Where(row => Array.Exists(row, IsNumber) && (isDatedAbove || Array.Exists(row, StampParser.IsDate)))
            .ToList();
        if (rows.Count < 2)
        {
            return null;
        }

        int width = rows.Max(row => row.Length);
        string[] above = head.Take(first).LastOrDefault(row => row.Count(cell => cell.Length > 0) * 2 >= width) ?? [];
        var header = new Header([.. Enumerable.Range(0, width).Select(above.Cell)], options.Columns);
        bool HoldsNumbers(int column) =>
            header.RoleOf(column) is null or ColumnRole.N or ColumnRole.Count or ColumnRole.Mean
            && rows.Count(row => IsNumber(row.Cell(column))) * 2 >= rows.Count
            && !NumbersTheRows(rows, column);

        List<int> numbers = [.. header.Columns.Where(HoldsNumbers)];
        bool hasClock = rows.Exists(row => Array.Exists(row, cell => cell.Contains(':')));
        return numbers.Count == 0 ? null : new UnknownTable(header, rows, numbers, hasClock);
    }

    public DoubtException Question(Origin place, DataKind? wanted)
    {
        string shown = Wording.List(Numbers.Select(column => $"{Header.Quoted(column)} ({Example(column)})"), 4);
        var choices = Choices()
            .Where(choice => wanted is null || choice.Kind == wanted)
            .Select(choice => choice.Choice);
        return new DoubtException(
            place,
            $"This table has dates, and numbers under {shown}. What does it hold?",
            choices
        );
    }

    /// <summary>
    /// The choices that give a lone minimum or maximum its other half from among the unknown columns.
    /// </summary>
    public List<Choice> OtherHalves(int extreme, bool isMaximum)
    {
        bool Completes(int column) =>
            MayBeTemperature(column)
            && (isMaximum ? IsAlwaysBelow(column, extreme) : IsAlwaysBelow(extreme, column))
            && !InsectWords.IsNeverCounted(Header[column]);

        Choice ChoiceOf(int column)
        {
            var (low, high) = isMaximum ? (column, extreme) : (extreme, column);
            return new Choice($"Yes, under {Header.Quoted(column)}", Extremes(low, high));
        }

        return [.. Numbers.Where(Completes).Take(MostOffered).Select(ChoiceOf)];
    }

    /// <summary>What the values leave possible, the likeliest first.</summary>
    public List<(DataKind Kind, Choice Choice)> Choices()
    {
        List<(DataKind, Choice)> choices = [];
        var measured = Numbers.FindAll(MayBeTemperature).OrderBy(IsWhole).ToList();
        if (HasClock)
        {
            foreach (int column in measured.Take(MostOffered))
            {
                string text = $"Temperatures, under {Header.Quoted(column)}";
                choices.Add((DataKind.Readings, new Choice(text, Role(Header, ColumnRole.Temperature, column))));
            }
        }

        var pairs = measured.SelectMany(low =>
            measured.Where(high => IsAlwaysBelow(low, high)).Select(high => (low, high))
        );
        var nearest = pairs.OrderBy(pair => Math.Abs(pair.low - pair.high)).Take(HasClock ? 1 : MostOffered + 1);
        foreach (var (low, high) in nearest)
        {
            string text =
                $"Each day's lowest temperature under {Header.Quoted(low)}, "
                + $"and its highest under {Header.Quoted(high)}";
            choices.Add((DataKind.Daily, new Choice(text, Extremes(low, high))));
        }

        string[] traps = ["--as", Names.Of(DataKind.TrapCounts)];
        if (Header.Has(ColumnRole.Year) && !Header.Has(ColumnRole.Month) && Header.Column(ColumnRole.Day) is { } day)
        {
            traps = [.. traps, .. Role(Header, ColumnRole.DayOfYear, day)];
        }

        bool areLikelyCatches = Numbers.TrueForAll(IsWhole) || Numbers.Count(IsOftenZero) > measured.Count;
        int place = areLikelyCatches && !HasClock ? 0 : choices.Count;
        choices.Insert(place, (DataKind.TrapCounts, new Choice("Insects caught in traps", traps)));
        return choices;
    }

    private static bool IsNumber(string cell) => Cells.Numbers.TryParse(cell, out _);

    private static bool NumbersTheRows(List<string[]> rows, int column) =>
        rows.Zip(rows.Skip(1)).All(pair => Value(pair.Second, column) == Value(pair.First, column) + 1)
        && (rows.Count > 3 || rows[0].Cell(column) == "1");

    private static bool NamesParts(Header header) =>
        header.Has(ColumnRole.Year) && (header.Has(ColumnRole.Day) || header.Has(ColumnRole.DayOfYear));

    private string[] Extremes(int low, int high) =>
        [.. Role(Header, ColumnRole.Tmin, low), .. Role(Header, ColumnRole.Tmax, high)];

    private IEnumerable<double> Values(int column) => Rows.Select(row => Value(row, column)).OfType<double>();

    private static double? Value(string[] row, int column) =>
        Cells.Numbers.TryParse(row.Cell(column), out double value) && !QualityControl.ValueChecks.IsSentinel(value)
            ? value
            : null;

    private string Example(int column) =>
        string.Join(", ", Rows.Select(row => row.Cell(column)).Where(IsNumber).Take(2)) + "…";

    private bool IsWhole(int column) => Values(column).All(value => value >= 0 && double.IsInteger(value));

    private bool MayBeTemperature(int column) =>
        !Temperatures.TemperatureHeadings.IsOther(Header[column])
        && !Traps.TrapHeadings.IsLatitude(Header[column])
        && !Traps.TrapHeadings.IsLongitude(Header[column])
        && Values(column).All(value => value is > -600 and < 600)
        && Values(column).Distinct().Count() > Math.Min(2, Rows.Count - 2)
        && !IsOftenZero(column);

    private bool IsOftenZero(int column) => Values(column).Count(value => value == 0) * 3 >= Rows.Count;

    private bool IsAlwaysBelow(int low, int high) =>
        low != high
        && Rows.Any(row => Value(row, low) < Value(row, high))
        && Rows.Count(row => Value(row, low) > Value(row, high)) * 50 <= Rows.Count;
}
