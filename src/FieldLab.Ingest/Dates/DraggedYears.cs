using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Dates;

/// <summary>
/// Finds dates that a spreadsheet took for text and counted up when they were dragged down: "17-18 May 2014",
/// "17-18 May 2015", "17-18 May 2016".
/// </summary>
internal static class DraggedYears
{
    private const int FewestInRun = 4;

    /// <summary>Asks, or writes the first date of each run over the rest, as the answer says.</summary>
    public static void Settle(Sheet sheet, int column)
    {
        string? answer = sheet.File.Options.Decision(Topics.DraggedYears);
        var runs = answer == "written" ? [] : Runs(sheet.Rows, column);

        // A sheet of yearly visits is made of such runs.
        if (runs.Count == 0 || runs.Sum(run => run.Count) * 2 > sheet.Rows.Count)
        {
            return;
        }

        if (answer != "first")
        {
            throw Question(runs[0], column);
        }

        foreach (var run in runs)
        {
            run.ForEach(row => row.Cells[column] = run[0][column]);
        }

        sheet.Findings.Understand("Dates whose years count up from row to row were given the first of those years.");
    }

    private static List<List<SheetRow>> Runs(List<SheetRow> rows, int column)
    {
        List<List<SheetRow>> runs = [];
        int start = 0;
        for (int row = 1; row <= rows.Count; row++)
        {
            if (row < rows.Count && IsYearLater(rows[row - 1][column], rows[row][column]))
            {
                continue;
            }

            if (row - start >= FewestInRun)
            {
                runs.Add(rows[start..row]);
            }

            start = row;
        }

        return runs;
    }

    private static bool IsYearLater(string before, string after) =>
        before is [.., not (>= '0' and <= '9'), '1' or '2', _, _, _]
        && after.Length == before.Length
        && after.AsSpan().StartsWith(before.AsSpan()[..^4])
        && int.TryParse(before.AsSpan()[^4..], out int year)
        && int.TryParse(after.AsSpan()[^4..], out int next)
        && next == year + 1;

    private static DoubtException Question(List<SheetRow> run, int column) =>
        new(
            run[0].Origin,
            $"The year goes up by one in each row, from {Findings.Quote(run[0][column])} to "
                + $"{Findings.Quote(run[^1][column])}, as when a cell is dragged down. Which dates are meant?",
            [
                new("The first, in all those rows", AnswerWords.Choose(Topics.DraggedYears, "first")),
                new("They are right as written", AnswerWords.Choose(Topics.DraggedYears, "written")),
            ]
        );
}
