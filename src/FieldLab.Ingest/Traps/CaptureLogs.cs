using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Temperatures;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// A list of insects, one to a row, that notes the temperature at each capture. It has all that a logger's file has.
/// </summary>
internal static class CaptureLogs
{
    private static readonly HashSet<string> Insects = Heading.Set("insect insects pest pests");

    /// <summary>Asks about a table of temperatures that names an insect in each row.</summary>
    public static void Query(Origin table, Layout layout, ReadOptions options)
    {
        var header = layout.Header;
        if (options.Kind is not null || layout.Format is not null || layout.Temperatures.Exists(IsAnswered))
        {
            return;
        }

        bool IsAnswered(TemperatureColumn column) => header.IsMapped(column.Column);
        bool NamesInsect(int column, string cell) =>
            header[column].Has(Insects)
                ? cell.Any(char.IsLetter) && !Numbers.IsMissing(cell)
                : Sheets.InsectWords.IsSpecies(new Heading(cell), options.KnownSpecies);
        bool NamesInsects(int column) =>
            TrapHeadings.HintOf(header, column) == LabelHint.Species
            && layout.Rows.Count(row => NamesInsect(column, row.Cell(column))) * 2 > layout.Rows.Count;

        if (header.Columns.Where(NamesInsects).ToList() is [var insects, ..])
        {
            var kind = layout.IsDaily ? DataKind.Daily : DataKind.Readings;
            string[] captures = ["--as", Names.Of(DataKind.TrapCounts), .. AnswerWords.Choose(Topics.Rows, "insects")];
            throw new DoubtException(
                table,
                $"Each row has a temperature, and names an insect under {header.Quoted(insects)}. What is each row?",
                [
                    new("One insect that was caught", captures),
                    new("A reading of the temperature", ["--as", Names.Of(kind)]),
                ]
            );
        }
    }
}
