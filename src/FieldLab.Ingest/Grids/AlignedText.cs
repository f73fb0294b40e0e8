using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Grids;

/// <summary>
/// Text whose columns are parted by spaces. The rows of numbers fix the columns; headings are placed by where they
/// stand.
/// </summary>
internal static class AlignedText
{
    private const int MostHeadingLines = 4;

    public static Grid? ToGrid(TextFile file)
    {
        var rows = file.Sample.Select(Split).Where(IsData).ToList();
        if (rows.Count == 0)
        {
            return null;
        }

        int width = rows.CountBy(row => row.Count).MaxBy(count => count.Value).Key;
        var model = rows.First(row => row.Count == width);
        string[] head = [.. file.Lines().Take(400)];
        int first = Array.FindIndex(head, line => Split(line) is var row && row.Count == width && IsData(row)),
            number = 0;
        using var writer = new GridWriter(file.Origin, "space-aligned text");
        foreach (string line in file.Lines())
        {
            // A row with a cell too few cannot be trusted to line up, so it stays in one piece and is set aside.
            var cells = Split(line);
            bool heading =
                number < first
                && number >= first - MostHeadingLines
                && (cells.Count * 2 >= width || line.StartsWith(' '))
                && !line.Contains(": ");
            writer.Add(
                cells.Count == width && (number >= first || heading) ? cells.Select(cell => cell.Text)
                : heading ? Place(cells, model)
                : [line]
            );
            number++;
        }

        return writer.ToGrid();
    }

    private static bool IsData(List<Piece> row) =>
        row.Count >= 2
        && row.Count(piece => piece.Text.Any(char.IsAsciiDigit)) * 2 > row.Count
        && row.Exists(piece => Numbers.TryParse(piece.Text, out _));

    /// <summary>Cuts at spaces, but keeps a unit or an "AM" with the word before it.</summary>
    private static List<Piece> Split(string line)
    {
        var pieces = new List<Piece>();
        foreach (var range in line.AsSpan().SplitAny(' ', '\t'))
        {
            string word = line[range];
            if (
                pieces.Count > 0
                && range.Start.Value == pieces[^1].End + 1
                && word.Length > 0
                && (
                    word[0] is '(' or '[' or '°'
                    || (pieces[^1].Text.Contains(':') && word.ToUpperInvariant() is "AM" or "PM" or "A" or "P")
                )
            )
            {
                pieces[^1] = new Piece($"{pieces[^1].Text} {word}", pieces[^1].Start, range.End.Value);
            }
            else if (
                word.Length > 0
                && (
                    word != "#"
                    || pieces.Count > 0
                    || range.End.Value + 1 >= line.Length
                    || line[range.End.Value + 1] == ' '
                )
            )
            {
                pieces.Add(new Piece(word.Trim('"'), range.Start.Value, range.End.Value));
            }
        }

        return pieces;
    }

    private static string[] Place(List<Piece> words, List<Piece> columns)
    {
        // One heading over a date and the time beside it.
        int clock = columns.FindIndex(column => column.Text.Contains(':'));
        if (
            words.Count == columns.Count - 1
            && clock > 0
            && Vocabulary.IsAboutTime(new Heading(words[clock - 1].Text))
            && !Vocabulary.IsAboutTime(new Heading(words.ElementAtOrDefault(clock)?.Text ?? ""))
        )
        {
            return [.. words[..clock].Select(word => word.Text), "Time", .. words[clock..].Select(word => word.Text)];
        }

        string[] cells = [.. columns.Select(_ => "")];
        foreach (var word in words.Take(InputLimits.Columns))
        {
            int nearest = Enumerable
                .Range(0, Math.Min(columns.Count, InputLimits.Columns))
                .MaxBy(i => Math.Min(word.End, columns[i].End) - Math.Max(word.Start, columns[i].Start));
            cells[nearest] = $"{cells[nearest]} {word.Text}".TrimStart();
        }

        return cells;
    }

    private sealed record Piece(string Text, int Start, int End);
}
