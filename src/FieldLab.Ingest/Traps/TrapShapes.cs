using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Tells from a table's headings and first rows whether it holds trap counts. Which column is which comes later.
/// </summary>
internal static class TrapShapes
{
    public static bool Fits(SheetShape shape, ReadOptions options)
    {
        if (CollectionDates.Headings(shape) is [_, ..] dated)
        {
            // Dates with more dates under them are a row of data.
            bool areHeadings = !dated.Intersect(CollectionDates.InRows(shape)).Any();
            return areHeadings && (NamesRows(shape) || IsVouchedFor(shape, options));
        }

        bool isDated = shape.HasDates || CollectionDates.InRows(shape).Count > 0;
        if (!isDated || !StartsWithData(shape))
        {
            return false;
        }

        bool hasNumbers = MayCount(shape).Any(column => !InsectWords.IsNeverCounted(shape.Header[column]));
        bool isAskedFor = options.Kind == DataKind.TrapCounts && MayCount(shape).Any();
        bool HasOtherSigns() =>
            NamesInsectsOrTraps(shape)
            || IsVouchedFor(shape, options)
            || HasTrapSeries(shape)
            || HasBlockOfCatches(shape);

        return HasCountHeading(shape, options)
            || HasBareNumber(shape)
            || isAskedFor
            || options.Decision(Topics.Rows) is not null
            || (hasNumbers && HasOtherSigns());
    }

    /// <summary>Whether only insects explain it. A column headed "No." or "Count" could be a logger's.</summary>
    public static bool IsPlainlyInsects(SheetShape shape, ReadOptions options)
    {
        bool IsPlain(int column)
        {
            var meaning = CountHeadings.MeaningOf(shape, column, options);
            bool isLoggers = shape.NumbersTheRows(column) || shape.IsAlwaysTheSame(column);
            return meaning == CountMeaning.Catch ? !isLoggers : CountHeadings.IsCounted(meaning);
        }

        bool namesTrapType = shape.Header.Headings.Any(heading => heading.Key == "traptype");
        return shape.Header.Has(ColumnRole.Trap) || namesTrapType || MayCount(shape).Any(IsPlain);
    }

    /// <summary>The columns whose role and values leave room for counts.</summary>
    public static IEnumerable<int> MayCount(SheetShape shape) =>
        shape.Header.Columns.Where(column =>
            CountHeadings.HasRoomForCounts(shape.Header, column) && shape.HoldsCounts(column)
        );

    /// <summary>A title has the headings under it, and a row of data has a date or numbers of its own.</summary>
    private static bool StartsWithData(SheetShape shape)
    {
        var header = shape.Header;
        if (header.Has(ColumnRole.Date) && header.Has(ColumnRole.Count))
        {
            return true;
        }

        static bool IsData(string cell) => Numbers.TryParse(cell, out _) || StampParser.IsDate(cell);
        bool IsHeadings(string[] row) =>
            row.Count(cell => cell.Length > 0) > Math.Max(2, header.Count / 2) && !Array.Exists(row, IsData);
        bool isRowOfData = CollectionDates.InRows(shape).Exists(column => StampParser.IsDate(header[column].Text));
        bool isTooNarrow =
            shape.Sample.Count > 0
            && header.Columns.Count(column => header[column].Text.Length > 0) is > 0 and var named
            && named * 3 < shape.Sample.Take(5).Max(row => row.Count(cell => cell.Length > 0));
        return !isRowOfData && !isTooNarrow && !shape.Sample.Take(3).Any(row => IsHeadings(row) && !shape.HasDates);
    }

    private static bool HasCountHeading(SheetShape shape, ReadOptions options) =>
        shape.Header.Has(ColumnRole.Count)
        || MayCount(shape).Any(column => CountHeadings.IsCounted(CountHeadings.MeaningOf(shape, column, options)));

    /// <summary>"Total" or "Number" is the catch, unless it stands among measurements.</summary>
    private static bool HasBareNumber(SheetShape shape)
    {
        bool IsMeasured(int column) =>
            !InsectWords.IsNeverCounted(shape.Header[column])
            && shape.Sample.Exists(row =>
                Numbers.TryParse(row.Cell(column), out double value) && !double.IsInteger(value)
            );

        return shape.CountColumn >= 0 && !shape.Free.Any(IsMeasured);
    }

    private static bool NamesRows(SheetShape shape) =>
        shape.Header.Has(ColumnRole.Site) || shape.Header.Has(ColumnRole.Trap) || shape.Header.Has(ColumnRole.Species);

    private static bool NamesInsectsOrTraps(SheetShape shape) =>
        shape.Header.Has(ColumnRole.Trap)
        || shape.Header.Has(ColumnRole.Species)
        || shape.Header.Headings.Any(heading => heading.Has("trap") || heading.Has("traps"));

    private static bool IsVouchedFor(SheetShape shape, ReadOptions options) =>
        options.Kind == DataKind.TrapCounts || shape.Above.Lines.Exists(TrapHeadings.SpeaksOfTrapping);

    /// <summary>
    /// Weather has a few columns of mostly zeros, for rain and snow. Only catches have many, all whole.
    /// </summary>
    private static bool HasBlockOfCatches(SheetShape shape)
    {
        bool IsMostlyZeros(int column) => shape.Sample.Count(row => row.Cell(column) == "0") * 2 > shape.Sample.Count;
        return NamesRows(shape)
            && MayCount(shape).Count(column => IsMostlyZeros(column) && shape.HoldsWholeNumbers(column)) >= 8;
    }

    /// <summary>Numbered columns of whole numbers, in a file whose name speaks of traps or insects.</summary>
    private static bool HasTrapSeries(SheetShape shape) =>
        TrapHeadings.SpeaksOfTrapping(shape.FileName)
        && shape.Sample.Count > 0
        && MayCount(shape).All(shape.HoldsWholeNumbers);
}
