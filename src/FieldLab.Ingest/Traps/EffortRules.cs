using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Finds the columns that say how long, with how many traps and how fully each catch was taken, and where.
/// </summary>
internal static class EffortRules
{
    public static bool IsNo(string cell) => cell.ToLowerInvariant() is "no" or "n" or "false" or "nein" or "non";

    public static bool IsYes(string cell) => cell.ToLowerInvariant() is "yes" or "y" or "true" or "ja" or "oui" or "si";

    public static Effort Find(TrapTable table, bool datesAreSettings)
    {
        var header = table.Header;
        var effort = new Effort
        {
            DatesAreSettings = datesAreSettings,
            Exposure = Claim(table, ExposureRules.Columns(table), "exposure"),
            DaysOut =
                table.Options.Decision(Topics.DaysOut) is { } days
                && double.TryParse(days, out double number)
                && number > 0
                    ? number
                    : null,
            Traps = Claim(table, NumbersOfTraps(table), "traps"),
            Fraction = Claim(table, table.Filled(ColumnRole.Fraction), "fraction"),
            Notes =
            [
                .. header.Columns.Where(column => TrapHeadings.IsNote(header[column]) && table.Open.Contains(column)),
            ],

            Latitude = Coordinate(table, TrapHeadings.IsLatitude, 90),
            Longitude = Coordinate(table, TrapHeadings.IsLongitude, 180),
        };
        if (datesAreSettings && effort.Exposure is null && effort.DaysOut is null)
        {
            throw TrapQuestions.HowLongOut(table, header.Column(ColumnRole.Date));
        }

        bool lacksIntervals =
            effort.Exposure is null
            && effort.DaysOut is null
            && table.Sheet.Dates.Placed is null
            && table.Days.Count < 2;
        if (effort.Traps is not null && lacksIntervals)
        {
            throw TrapQuestions.HowLongOut(table, null);
        }

        if (
            effort.Fraction is null
            && table.Open.Where(column => MayBeFraction(table, column)).ToList() is [var fraction, ..]
        )
        {
            throw TrapQuestions.FractionCounted(table, fraction);
        }

        return effort;
    }

    /// <summary>
    /// The columns whose "no" means that the trap was not run. Where such a row has a catch, it means something else.
    /// </summary>
    public static List<int> Sampled(TrapTable table, Catches catches)
    {
        bool HasCatch(int row) => catches.Columns.Exists(counts => table[counts.Column].NumberAt(row) > 0);
        bool IsBorneOut(int column) =>
            !Enumerable.Range(0, table.Rows).Any(row => IsNo(table.Sheet.Rows[row][column]) && HasCatch(row));
        List<int> columns = [.. table.Open.Where(column => SaysIfSampled(table, column) && IsBorneOut(column))];
        columns.ForEach(column => table.Use(column, "sampled", "a \"no\" beside an empty catch is no visit"));
        return columns;
    }

    private static List<int> NumbersOfTraps(TrapTable table)
    {
        bool IsPlain(int column) =>
            table.Header.RoleOf(column) is null
            && TrapHeadings.IsNumberOfTraps(table.Header[column])
            && table[column].IsNumeric
            && !table[column].HasFractionsOrNegatives
            && table[column].DistinctNumbers.Any(traps => traps > 1);

        return [.. table.Filled(ColumnRole.Traps), .. table.Open.Where(IsPlain)];
    }

    private static bool SaysIfSampled(TrapTable table, int column) =>
        TrapHeadings.AsksIfSampled(table.Header[column])
        && table[column].Filled > 0
        && table[column].Values.All(cell => IsNo(cell) || IsYes(cell));

    private static bool MayBeFraction(TrapTable table, int column)
    {
        if (table.Header.RoleOf(column) is not null || !Shares.AreNamedBy(table.Header[column]))
        {
            return false;
        }

        var cells = table[column].Values.Where(cell => cell.Any(char.IsAsciiDigit));
        var shares = cells.Select(cell => Shares.Of(cell, table.Header[column])).ToList();
        return !shares.Contains(null) && shares.Exists(share => share < 1);
    }

    /// <summary>A position is only read, not claimed: it may still be all that tells two traps apart.</summary>
    private static int? Coordinate(TrapTable table, Func<Heading, bool> isNamed, double limit)
    {
        foreach (int column in table.Open.Where(column => isNamed(table.Header[column])))
        {
            if (table[column].IsNumeric && table[column].DistinctNumbers.All(degrees => Math.Abs(degrees) <= limit))
            {
                return column;
            }
        }

        return null;
    }

    private static int? Claim(TrapTable table, List<int> columns, string role)
    {
        if (columns.Count == 0)
        {
            return null;
        }

        table.Use(columns[0], role);
        return columns[0];
    }
}
