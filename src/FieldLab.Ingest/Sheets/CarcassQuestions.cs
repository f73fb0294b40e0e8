using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>The columns of a carcass sheet that cannot be passed over without asking.</summary>
internal static class CarcassQuestions
{
    private static readonly HashSet<string> LaterEvents = Heading.Set(
        "killed killing kill preserved preservation fixed fixation frozen staged emerged emergence eclosed eclosion"
    );

    /// <summary>
    /// Insects grow until they are killed, and reared ones reach their stage long after the collection.
    /// </summary>
    public static void AboutLaterTimes(Sheet sheet)
    {
        var header = sheet.Header;
        if (sheet.Dates.Collected is not { Date: >= 0 } collected || header.IsMapped(collected.Date))
        {
            return;
        }

        var unused = header.Columns.Except(collected.Columns).Where(column => !header.IsMapped(column));
        foreach (int column in unused.Where(column => header[column].Has(LaterEvents)))
        {
            if (sheet.Rows.Exists(row => IsAnotherTime(row[column], collected, row)))
            {
                throw new DoubtException(
                    sheet.Origin,
                    $"The sheet has other times under {header.Quoted(column)} than under "
                        + $"{header.Quoted(collected.Date)}. At which were the insects in the stages listed?",
                    [
                        new(
                            $"{header.Quoted(column)}; give any storage or rearing in the case's settings",
                            [
                                .. AnswerWords.Role(header, ColumnRole.Ignore, collected.Columns),
                                .. AnswerWords.Role(header, ColumnRole.Date, column),
                            ]
                        ),
                        new(header.Quoted(collected.Date), AnswerWords.Role(header, ColumnRole.Ignore, column)),
                    ]
                );
            }
        }
    }

    /// <summary>For a sheet with no known heading of counts, whose rows would each be taken for one find.</summary>
    /// <param name="numbers">Its other columns of whole numbers.</param>
    public static void AboutCounts(Sheet sheet, List<int> numbers)
    {
        var header = sheet.Header;
        numbers = numbers.FindAll(column => !sheet.Shape.NumbersTheRows(column));
        if (numbers.Count > 0)
        {
            var counts = numbers.Select(column => new Choice(
                header.Quoted(column),
                AnswerWords.Role(header, ColumnRole.Count, column)
            ));
            throw new DoubtException(
                sheet.Origin,
                "Which column says how many insects were found?",
                [.. counts, new("None: each row is one find", AnswerWords.Role(header, ColumnRole.Ignore, numbers))]
            );
        }
    }

    private static bool IsAnotherTime(string cell, TimeColumns collected, SheetRow row) =>
        StampParser.IsDate(cell)
        && StampParser.TryParse(cell, out var other)
        && collected.TryRead(row.Cells, out var own)
        && (other.DateCode != own.DateCode || (other.HasClock && other.Milliseconds != own.Milliseconds));
}
