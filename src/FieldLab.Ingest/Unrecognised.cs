using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest;

/// <summary>
/// What is said of a grid in which no table was recognised: a question if it can be one, or else what it lacks.
/// </summary>
internal static class Unrecognised
{
    public static RefusedException Explain(Grid grid, FileContext file)
    {
        var options = file.Options;
        if (options.Kind is { } wanted && Tables.Recognise(grid, options with { Kind = null }) is { } other)
        {
            return new RefusedException(
                grid.Origin.ToString(),
                $"This holds {Names.Of(other.Kind)}, where {Names.Of(wanted)} data is needed.",
                $"Check that it is the right file. {Needs(wanted)}"
            );
        }

        if (ListOfSpecimens(grid, options) is { } header)
        {
            file.Findings.Columns.Open(header);
            return TrapQuestions.OneInsectARow(grid.Origin);
        }

        if (UnknownTable.In(grid, options) is { } unknown)
        {
            file.Findings.Columns.Open(unknown.Header);
            var question = unknown.Question(grid.Origin, options.Kind);
            if (question.Choices.Count > 0 && options.Kind != DataKind.TrapCounts)
            {
                return question;
            }
        }

        return Lacking(grid, file);
    }

    /// <summary>The headings of a table that lacks only a count, and names a species in each row.</summary>
    private static Header? ListOfSpecimens(Grid grid, ReadOptions options)
    {
        bool mayBeTraps = options.Kind is null or DataKind.TrapCounts;
        var shape = mayBeTraps ? SheetFinder.Find(grid, options.Deciding(Topics.Rows, "insects")) : null;
        bool isList = shape is { Kind: DataKind.TrapCounts, Sample.Count: > 1 } && shape.Header.Has(ColumnRole.Species);
        return isList ? shape!.Header : null;
    }

    private static RefusedException Lacking(Grid grid, FileContext file)
    {
        var rows = grid
            .Head.Take(SheetFinder.RowsSearched)
            .Select((cells, row) => (Row: row, Header: new Header(cells, file.Options.Columns)))
            .Where(row => row.Header.Headings.Any(heading => heading.Text.Length > 0))
            .ToList();
        if (rows.Count == 0)
        {
            return new RefusedException(grid.Origin.ToString(), "The file is empty.", "Save or copy it again.");
        }

        static int Known(Header header) => header.Columns.Count(column => header.RoleOf(column) is not null);
        var (row, header) = rows.MaxBy(row => (Known(row.Header), row.Header.Count));
        file.Findings.Columns.Open(header);
        string headings = Wording.List(
            header.Columns.Where(column => header[column].Text.Length > 0).Select(header.Quoted),
            8
        );
        string lack = file.Options.Kind is { } kind ? Needs(kind) : Lack(header);
        return new RefusedException(
            grid.At(row).ToString(),
            $"No table that FieldLab knows was found. The likeliest headings are {headings}. {lack}",
            "Check that it is the right file, or use the headings of the blank sheets."
        );
    }

    private static string Lack(Header header)
    {
        if (header.Has(ColumnRole.Date) || header.Has(ColumnRole.Time))
        {
            return "Beside the dates there must be a column of temperatures or counts.";
        }

        return header.Has(ColumnRole.Year) || header.Has(ColumnRole.Month)
            ? "There is no column of days: "
                + "monthly and yearly summaries cannot be used, so get the daily or hourly data."
            : "A table needs a date with temperatures or counts, a temperature with durations, "
                + "or distances with counts.";
    }

    private static string Needs(DataKind kind) =>
        kind switch
        {
            DataKind.Readings => "Readings need a time and a temperature.",
            DataKind.Daily => "Daily weather needs a date, a minimum and a maximum.",
            DataKind.TrapCounts => "Trap counts need a date and a count.",
            DataKind.CarcassSamples => "Carcass samples need a time and counts by stage.",
            DataKind.Rearing => "Rearing data needs a temperature and a duration.",
            DataKind.LarvalSizes => "Larval sizes need a temperature, an age, and a length or a weight.",
            DataKind.Succession => "Succession data needs a carcass, a day since its exposure, and a species.",
            DataKind.Treatments => "Treatments need a date and an action.",
            _ => "Dispersal data needs distances and counts.",
        };
}
