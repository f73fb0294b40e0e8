namespace FieldLab.Ingest.Asking;

/// <summary>The matters that <c>--choose TOPIC=VALUE</c> can settle.</summary>
internal static class Topics
{
    public const string Unit = "unit";
    public const string UnitChanges = "unit-changes";
    public const string Year = "year";
    public const string SwappedDates = "swapped-dates";
    public const string DraggedYears = "dragged-years";
    public const string WeekDay = "week-day";
    public const string WeekNumbers = "week-numbers";
    public const string SheetDate = "sheet-date";
    public const string DaysOut = "days-out";
    public const string Rows = "rows";
    public const string Columns = "columns";
    public const string NumberHeadings = "number-headings";
    public const string RepeatedRows = "repeated-rows";
    public const string RepeatedTimes = "repeated-times";
    public const string RepeatedTables = "repeated-tables";
    public const string BadRows = "bad-rows";
    public const string Sums = "sums";
    public const string RunningTotals = "running-totals";
    public const string Thousands = "thousands";
    public const string StruckOut = "struck-out";
    public const string LaterTable = "later-table";
    public const string OnlySheet = "only-sheet";
    public const string TimeUnit = "time-unit";
    public const string LengthUnit = "length-unit";

    /// <summary>A sheet's name follows it.</summary>
    public const string Sheet = "sheet:";

    public static IReadOnlyList<string> All { get; } =
    [
        Unit,
        UnitChanges,
        Year,
        SwappedDates,
        DraggedYears,
        WeekDay,
        WeekNumbers,
        SheetDate,
        DaysOut,
        Rows,
        Columns,
        NumberHeadings,
        RepeatedRows,
        RepeatedTimes,
        RepeatedTables,
        BadRows,
        Sums,
        RunningTotals,
        Thousands,
        StruckOut,
        LaterTable,
        OnlySheet,
        TimeUnit,
        LengthUnit,
    ];
}
