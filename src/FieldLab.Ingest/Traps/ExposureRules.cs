using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Finds the column that says how long a trap was out. One that goes unused turns a night's catch into a week's, so
/// any column of days, nights or a duration is used, ruled out, or asked about.
/// </summary>
internal static class ExposureRules
{
    private const double LongestExposureDays = 120;

    private static readonly HashSet<string> Days = Lexicon.Set("days");
    private static readonly HashSet<string> Running = Lexicon.Set("running a trap");
    private static readonly HashSet<string> OtherDays = Lexicon.Set("other days");

    /// <summary>The likeliest first.</summary>
    public static List<int> Columns(TrapTable table)
    {
        bool StatesUnit(int column) => Durations.HoursPer(table.Header[column]) is not null;
        List<int> named =
        [
            .. table.Filled(ColumnRole.Days),
            .. table.Filled(ColumnRole.Hours),
            .. table.Filled(ColumnRole.Duration).Where(StatesUnit),
        ];
        bool isSettled = table.Sheet.Dates.Placed is not null || table.Options.Decision(Topics.DaysOut) is not null;
        return named.Count > 0 || isSettled ? named : Unlisted(table);
    }

    private static List<int> Unlisted(TrapTable table)
    {
        List<int> possible = [.. table.Open.Where(column => MayBeExposure(table, column))];
        var steps = possible.Count == 0 ? [] : Steps(table);
        possible.RemoveAll(column => IsAge(table[column], steps));
        foreach (int column in possible)
        {
            string? because =
                table.Header[column].Has(Running) && table.Header[column].Has(Days)
                    ? "its heading says how long the trap was run"
                : IsTimeSinceLastVisit(table[column], steps) ? "it equals the days since the trap's last visit"
                : null;
            if (because is not null)
            {
                table.Header.Assign(column, ColumnRole.Days, because);
                return [column];
            }
        }

        return possible.Count == 0 ? [] : throw TrapQuestions.DaysOut(table, possible[0]);
    }

    private static bool MayBeExposure(TrapTable table, int column)
    {
        var heading = table.Header[column];
        bool hasNoOtherRole = table.Header.RoleOf(column) is null or ColumnRole.Duration;
        if (!hasNoOtherRole || !(heading.Has(Days) || heading.Has("duration")) || heading.Has(OtherDays))
        {
            return false;
        }

        // A slip, a remark or a trap left out all winter must not cost every other row its exposure.
        var profile = table[column];
        int likely = Enumerable
            .Range(0, table.Rows)
            .Count(row => profile.NumberAt(row) is > 0 and <= LongestExposureDays);
        return likely * 4 > profile.Filled * 3;
    }

    /// <summary>Days since planting, or the age of a lure, go up from visit to visit by the days between.</summary>
    private static bool IsAge(ColumnProfile days, List<Step> steps) =>
        MostlyHolds(steps, step => days.NumberAt(step.Row) - days.NumberAt(step.Before) == step.Days);

    private static bool IsTimeSinceLastVisit(ColumnProfile days, List<Step> steps) =>
        MostlyHolds(steps, step => days.NumberAt(step.Row) == step.Days);

    private static bool MostlyHolds(List<Step> steps, Func<Step, bool> test) =>
        steps.Count > 0 && steps.Count(test) >= 0.7 * steps.Count;

    /// <summary>Every step from a visit to the next of the same trap.</summary>
    private static List<Step> Steps(TrapTable table)
    {
        var traps = table.GroupedBy([.. table.Filled(ColumnRole.Site), .. table.Filled(ColumnRole.Trap)]);
        int?[] days = [.. table.Sheet.Rows.Select(row => table.Sheet.Dates.DayOf(row)?.DayNumber)];
        Step Between(int before, int row) => new(before, row, days[row]!.Value - days[before]!.Value);

        List<Step> steps = [];
        var dated = Enumerable.Range(0, table.Rows).Where(row => days[row] is not null);
        foreach (var trap in dated.GroupBy(row => traps.Codes[row]))
        {
            List<int> visits = [.. trap.DistinctBy(row => days[row]).OrderBy(row => days[row])];
            steps.AddRange(visits.Zip(visits.Skip(1), Between));
        }

        return steps;
    }

    private readonly record struct Step(int Before, int Row, int Days);
}
