using System.Runtime.InteropServices;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest;

/// <summary>Finds the sheets of a workbook that only repeat others of their kind, and would double them.</summary>
internal static class RepeatedSheets
{
    private const int MostCompared = 500;

    private static readonly HashSet<string> SummaryNames = Lexicon.Set("summary sheets");

    /// <summary>Whether a sheet's name says that it is worked out from the others.</summary>
    public static bool SumsUp(string? sheet) => SummaryNames.Contains(Names.Key(sheet ?? ""));

    /// <summary>
    /// Leaves out each sheet whose records an earlier one has, all and in their order, whatever its name. One that
    /// has only the same numbers is asked about.
    /// </summary>
    public static List<FieldData> WithoutCopies(List<(Origin Sheet, FieldData Data)> sheets, FileContext file)
    {
        List<(Origin Sheet, FieldData Data)> kept = [];
        foreach (var (sheet, data) in sheets)
        {
            if (kept.Exists(earlier => Records(data).Any() && Records(earlier.Data).SequenceEqual(Records(data))))
            {
                file.Findings.Note(sheet, "This sheet is an unchanged copy of another, and was passed over.");
                continue;
            }

            string topic = Topics.Sheet + sheet.Sheet;
            int twin = file.Options.Decision(topic) is null
                ? kept.FindIndex(earlier => HaveSameNumbers(earlier.Data, data))
                : -1;
            if (twin >= 0)
            {
                string other = kept[twin].Sheet.Sheet ?? "";
                throw new DoubtException(
                    sheet,
                    $"This sheet has the same numbers, in the same order, as the sheet {Findings.Quote(other)}. "
                        + "Is it a copy?",
                    [
                        new("Yes; pass it over", AnswerWords.Choose(topic, "skip")),
                        new("Yes; pass the other over", AnswerWords.Choose(Topics.Sheet + other, "skip")),
                        new("No; read both", AnswerWords.Choose(topic, "read")),
                    ]
                );
            }

            kept.Add((sheet, data));
        }

        return kept.ConvertAll(sheet => sheet.Data);
    }

    /// <summary>
    /// A copy under other dates, names or units would count as a further site or season. One under the same does not,
    /// since its records meet those of the original.
    /// </summary>
    private static bool HaveSameNumbers(FieldData one, FieldData other)
    {
        const double RoundingC = 0.06;
        static IEnumerable<double> Catches(FieldData data) => data.TrapCounts.Select(count => count.Count ?? 0);
        static IEnumerable<double> Temperatures(FieldData data) =>
            data
                .Daily.SelectMany(day => new[] { day.MinC, day.MaxC })
                .Concat(data.Readings.Take(1).SelectMany(series => MemoryMarshal.ToEnumerable(series.Celsius)));

        static string? Start(FieldData data) =>
            data.TrapCounts is [var first, ..]
                ? $"{first.Site}\n{first.Trap}\n{first.Date:O}\n{first.Species}"
                : data
                    .Daily.Select(day => day.Site)
                    .Concat(data.Readings.Select(series => series.Site))
                    .FirstOrDefault();

        return Start(one) != Start(other)
            && (
                MostlyAgree(Catches(one), Catches(other), 0)
                || MostlyAgree(Temperatures(one), Temperatures(other), RoundingC)
            );
    }

    /// <summary>
    /// A copy may have been corrected here and there. Zeros, and a few values that return, prove nothing.
    /// </summary>
    private static bool MostlyAgree(IEnumerable<double> these, IEnumerable<double> those, double tolerance)
    {
        var pairs = these.Zip(those).Where(pair => pair != (0, 0)).Take(MostCompared).ToList();
        var alike = pairs.FindAll(pair => Math.Abs(pair.First - pair.Second) <= tolerance);
        return alike.Count >= Math.Max(10, 0.9 * pairs.Count) && alike.DistinctBy(pair => pair.First).Count() >= 4;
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
