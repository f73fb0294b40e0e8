using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// Reads development at constant temperatures: means, the durations of single insects, or how many finished each day.
/// </summary>
internal sealed class RearingSheet
{
    /// <summary>The stage of a sheet that names none.</summary>
    private const string Unnamed = "development";

    private readonly Sheet sheet;
    private readonly RearingColumns columns;
    private readonly RearingTemperatures temperatures;
    private readonly int duration,
        spread,
        number;
    private bool lostSpread;

    private RearingSheet(Sheet sheet)
    {
        (this.sheet, columns, temperatures) = (sheet, new RearingColumns(sheet.Shape), new RearingTemperatures(sheet));
        (duration, number) = (columns.Duration, columns.Number);
        spread = duration >= 0 ? columns.Spread : -1;
    }

    private bool SpreadIsError => spread >= 0 && sheet.Header.RoleOf(spread) != ColumnRole.Sd;

    public static List<RearingRecord> Read(Sheet sheet)
    {
        var table = new PublishedTable(sheet.Shape);
        if (table.IsPublished)
        {
            return new PublishedSheet(sheet, table).Read();
        }

        var reader = new RearingSheet(sheet);
        var citation = sheet.TextOf(ColumnRole.Citation);
        var rows = sheet.Rows.ToDictionary(row => row.Origin);
        return reader.ReadAny().ConvertAll(record => record with { Citation = citation(rows[record.Origin]) });
    }

    public static void WarnOfLostSpread(Sheet sheet) =>
        sheet.Findings.Warn(
            sheet.Origin,
            "The spread was not used: it is not known to be a standard deviation, or is a standard error with no n.",
            "Write \"± SD\" in the heading; or \"± SE\", and add a column n."
        );

    private List<RearingRecord> ReadAny()
    {
        if (columns.Completed >= 0)
        {
            return ReadCompletions();
        }

        return columns.HasDatesForDurations ? ReadDates() : ReadDurations();
    }

    private List<RearingRecord> ReadDurations()
    {
        List<int> durations =
            duration >= 0 ? [duration]
            : columns.ByTemperature.Count > 1 ? columns.ByTemperature
            : columns.ByStage;
        Explain(
            ("durations", durations),
            (SpreadIsError ? "standard error" : "standard deviation", [spread]),
            ("number of insects", [number])
        );
        List<RearingRecord> records =
        [
            .. Survivors()
                .SelectMany(row => durations.Select(column => FromDuration(row, column)))
                .OfType<RearingRecord>(),
        ];
        if (lostSpread)
        {
            WarnOfLostSpread(sheet);
        }

        return records;
    }

    /// <summary>The time until an insect died is no duration of its stage.</summary>
    private List<SheetRow> Survivors()
    {
        int fate = columns.Fate;
        var rows = sheet.Rows.ToLookup(row =>
            new Heading(row[fate]).Key is "died" or "dead" or "death" or "killed" or "lost" or "escaped" or "censored"
        );
        if (rows[true].Any())
        {
            sheet.Findings.Note(
                sheet.Origin,
                "Insects that died or were lost were "
                    + $"passed over ({Findings.Rows([.. rows[true].Select(row => row.Origin.Row)])})."
            );
        }

        return [.. rows[false]];
    }

    private List<RearingRecord> ReadDates()
    {
        Explain(("start", sheet.Dates.Placed?.Columns ?? []), ("end", sheet.Dates.Collected?.Columns ?? []));
        return [.. Survivors().Select(FromDates).OfType<RearingRecord>()];
    }

    private List<RearingRecord> ReadCompletions()
    {
        var (day, completed, cohortSize) = (columns.Day, columns.Completed, columns.CohortSize);
        Explain(("the time of each look", [day]), ("insects that finished", [completed]));
        sheet.Findings.Understand(
            "Each insect is taken to have finished halfway between the look at which it was seen and the one before."
        );
        var looks = new List<Look>();
        foreach (var row in sheet.Rows)
        {
            if (
                sheet.Count(row, completed, whole: true).Number is { } count
                && sheet.TryRequire(row, day, out double time, out string unit)
                && temperatures.Of(row) is { } celsius
                && HoursPerUnit(row, day, unit) is { } hours
            )
            {
                double? size = Numbers.TryParse(row[cohortSize], out double written) ? written : null;
                looks.Add(
                    new Look(
                        sheet.Species(row),
                        Stage(row),
                        celsius,
                        sheet.Label(row, ColumnRole.Replicate),
                        time * hours,
                        (int)count,
                        size,
                        row.Origin
                    )
                );
            }
        }

        sheet.RowsUsed = looks.Count;
        return Cohorts.Summarise(looks, sheet.Findings);
    }

    private void Explain(params (string, IEnumerable<int>)[] own) =>
        sheet.Explain([
            ("species", [sheet.Header.Find(ColumnRole.Species)]),
            ("stage", [sheet.Header.Find(ColumnRole.Stage)]),
            ("temperature", [sheet.Shape.TemperatureColumn]),
            .. own,
            ("citation", sheet.Shape.AllNamed(ColumnRole.Citation)),
        ]);

    private string Stage(SheetRow row, int column = -1) =>
        sheet.Label(row, ColumnRole.Stage) is { Length: > 0 } stage
            ? InsectWords.StageName(stage)
            : (column >= 0 ? RearingColumns.StageIn(sheet.Header[column]) : null) ?? Unnamed;

    private RearingRecord? FromDuration(SheetRow row, int column)
    {
        // "12.5 ± 0.8" holds a spread in the same cell.
        string[] halves = row[column].Replace("+/-", "±").Split('±', 2, StringSplitOptions.TrimEntries);
        var split = row with { Cells = [.. row.Cells.Select((cell, i) => i == column ? InHours(halves[0]) : cell)] };
        if (
            !sheet.TryMeasure(split, column, out double? mean, out string unit)
            || mean is null
            || temperatures.Of(row, column) is not { } celsius
            || HoursPerUnit(row, column, unit) is not { } hours
            || !sheet.TryMeasure(row, spread, out double? scatter, out _)
            || !sheet.TryMeasure(row, number, out double? n, out _)
        )
        {
            return null;
        }

        var (faulty, fault) =
            mean <= 0 ? (column, "is not a duration")
            : scatter < 0 ? (spread, "is negative")
            : n < 1 || n % 1 > 0 ? (number, "is not a number of insects")
            : (-1, "");
        if (faulty >= 0)
        {
            sheet.SetAside(row, faulty, fault);
            return null;
        }

        var heading = sheet.Header[column];
        double? sd = scatter is not null
            ? AsDeviation(scatter * (HoursPerSpread() ?? hours), SpreadIsError, n)
            : InCell(heading, halves.Cell(1), n) * hours;
        lostSpread |= sd is null && (scatter is not null || halves.Length > 1);
        bool oneInsect =
            column == duration
            && number < 0
            && spread < 0
            && halves.Length == 1
            && sheet.Header.RoleOf(column) != ColumnRole.Mean
            && !heading.Has("mean")
            && !heading.Has("average");
        return new RearingRecord(
            sheet.Species(row),
            Stage(row, column),
            celsius,
            mean.Value * hours,
            sd,
            oneInsect ? 1 : (int?)n,
            row.Origin
        );
    }

    /// <summary>In the heading of a spread, "min" can be no minimum.</summary>
    private double? HoursPerSpread() =>
        sheet.Header[spread].Has("min") ? 1.0 / 60 : Durations.HoursPer(sheet.Header[spread]);

    /// <summary>A spreadsheet's 30:30:00 is 30.5 hours.</summary>
    private static string InHours(string cell) =>
        cell.Split(':') is [var h, { Length: 2 } m, { Length: 2 } s]
        && uint.TryParse(h, out uint hours)
        && uint.TryParse(m, out uint minutes)
        && uint.TryParse(s, out uint seconds)
        && minutes < 60
        && seconds < 60
            ? $"{hours + (minutes / 60.0) + (seconds / 3600.0):0.000000} h"
            : cell;

    /// <summary>The number after "±" is used only where the heading says which kind of spread it is.</summary>
    private static double? InCell(Heading heading, string text, double? n)
    {
        bool isError = heading.Has("se") || heading.Has("sem");
        return (isError || heading.Has("sd")) && Numbers.TryParse(text, out double value, out _)
            ? AsDeviation(Math.Abs(value), isError, n)
            : null;
    }

    /// <summary>sd = se × √n.</summary>
    private static double? AsDeviation(double? scatter, bool isError, double? n) =>
        !isError ? scatter
        : n is { } size ? scatter * Math.Sqrt(size)
        : null;

    private RearingRecord? FromDates(SheetRow row)
    {
        if (
            sheet.Dates.When(row) is not { } end
            || !sheet.Dates.TryPlaced(row, out var start)
            || temperatures.Of(row) is not { } celsius
        )
        {
            return null;
        }

        if (!(start < end))
        {
            sheet.Findings.SetAside(
                row.Origin,
                "This stage has no start before its end.",
                "Correct the times and save again."
            );
            return null;
        }

        return new RearingRecord(
            sheet.Species(row),
            Stage(row),
            celsius,
            (end - start.Value).TotalHours,
            null,
            1,
            row.Origin
        );
    }

    /// <summary>
    /// From the cell, the heading, a column of units or the title. Days and hours are never told apart by their size.
    /// </summary>
    private double? HoursPerUnit(SheetRow row, int column, string inCell)
    {
        if (inCell.Length > 0 && Durations.HoursPer(inCell) is null)
        {
            sheet.SetAside(row, column, "is not a number");
            return null;
        }

        return Durations.HoursPer(inCell)
            ?? Durations.HoursPer(sheet.Header[column])
            ?? Durations.HoursPer(sheet.Label(row, ColumnRole.Unit))
            ?? Durations.HoursPer(sheet.Shape.Groups[column])
            ?? UnitInTitle()
            ?? sheet.AskHoursPer(column);
    }

    /// <summary>"In days" or "(hours)" names a unit, where "checked every 12 hours" does not.</summary>
    private double? UnitInTitle()
    {
        string title = sheet.Shape.Above.Text.ToLowerInvariant();
        bool days = title.Contains("in days") || title.Contains("(days)"),
            hours = title.Contains("in hours") || title.Contains("(hours)");
        return days == hours ? null
            : days ? 24
            : 1;
    }
}
