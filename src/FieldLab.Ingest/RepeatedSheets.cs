using FieldLab.Domain;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest;

/// <summary>Finds the sheets of a workbook that only repeat others of their kind, and would double them.</summary>
internal static class RepeatedSheets
{
    private static readonly HashSet<string> SummaryNames = Lexicon.Set("summary sheets");

    /// <summary>Whether a sheet's name says that it is worked out from the others.</summary>
    public static bool SumsUp(string? sheet) => SummaryNames.Contains(Names.Key(sheet ?? ""));

    /// <summary>
    /// Leaves out each sheet whose records an earlier one has, all and in their order, whatever its name.
    /// </summary>
    public static List<FieldData> WithoutCopies(List<(Origin Sheet, FieldData Data)> sheets, Findings findings)
    {
        List<FieldData> kept = [];
        foreach (var (sheet, data) in sheets)
        {
            if (kept.Exists(earlier => Records(data).Any() && Records(earlier).SequenceEqual(Records(data))))
            {
                findings.Note(sheet, "This sheet is an unchanged copy of another, and was passed over.");
            }
            else
            {
                kept.Add(data);
            }
        }

        return kept;
    }

    /// <summary>
    /// Without where they stand. Temperatures are not among them, since a repeated reading does no harm.
    /// </summary>
    private static IEnumerable<object> Records(FieldData data)
    {
        IEnumerable<object>[] kinds =
        [
            data.TrapCounts.Select(record => record with { Origin = default }),
            data.CarcassSamples.Select(record => record with { Origin = default }),
            data.Rearing.Select(record => record with { Origin = default, Completions = [] }),
            data.Dispersal.Select(record => record with { Origin = default }),
            data.LarvalSizes.Select(record => record with { Origin = default }),
            data.Succession.Select(record => record with { Origin = default }),
            data.Treatments.Select(record => record with { Origin = default }),
        ];
        return kinds.SelectMany(records => records);
    }
}
