using FieldLab.Domain;
using FieldLab.Pipeline.Merging;

namespace FieldLab.Pipeline.Versions;

/// <summary>What a sheet says about one subject, in the same terms for every kind of data.</summary>
/// <param name="Label">What sets it apart at its site and time, such as the trap and the species.</param>
/// <param name="Figure">The measurement, as text that is equal where the measurements are.</param>
/// <param name="Size">How many insects it counts; null where its count is blank.</param>
/// <param name="Words">The label as people wrote it.</param>
internal sealed record SheetRow(
    DataKind Kind,
    string Site,
    string Label,
    DateTime? When,
    string Figure,
    double? Size,
    string Words
)
{
    public string SiteKey { get; } = Names.Key(Site);

    /// <summary>What version 1.0 let a later version replace as a whole, beside the site and the date.</summary>
    public string Batch { get; init; } = "";

    public string Subject => $"{Kind}|{SiteKey}|{Label}|{When:s}";

    public bool IsFilled => Size > 0;

    /// <summary>How unlikely it is, in bits, that another row has this figure by chance.</summary>
    public double Evidence => Math.Log2(1 + Math.Max(0, Size ?? 0));

    public string Describe()
    {
        string when = When is { } time ? new Answering.Period(time, time).Describe() : "";
        return string.Join(", ", new[] { Site, Words, when }.Where(part => part.Length > 0));
    }
}

/// <summary>Turns the records of sheets, as opposed to temperatures, into <see cref="SheetRow"/>s.</summary>
internal static class SheetRows
{
    /// <summary>
    /// Measurements and sets of counts never agree by chance, so they weigh as much as a large catch.
    /// </summary>
    private const double Distinctive = 1000;

    public static bool AreOf(DataKind kind) => kind is not (DataKind.Readings or DataKind.Daily);

    /// <summary>One row for each subject, in file order. Records that share a subject share a row.</summary>
    public static List<SheetRow> Of(FieldData data, string site)
    {
        List<SheetRow> rows = [];
        Where(data, site, row =>
        {
            rows.Add(row);
            return false;
        });
        return [.. rows.GroupBy(row => (row.Kind, row.Label, row.When)).Select(Joined)];
    }

    public static List<SheetRow> Of(IEnumerable<(Part Part, FieldData Data)> parts) =>
        [.. parts.SelectMany(part => Of(part.Data, part.Part.Site))];

    /// <summary>The data without the records whose rows are not wanted. Temperatures are left as they are.</summary>
    public static FieldData Where(FieldData data, string site, Func<SheetRow, bool> isWanted) =>
        data with
        {
            TrapCounts = [.. data.TrapCounts.Where(count => isWanted(RowOf(count, site)))],
            CarcassSamples = [.. data.CarcassSamples.Where(sample => isWanted(RowOf(sample, site)))],
            Rearing = [.. data.Rearing.Where(record => isWanted(RowOf(record)))],
            Dispersal = [.. data.Dispersal.Where(count => isWanted(RowOf(count)))],
            LarvalSizes = [.. data.LarvalSizes.Where(larva => isWanted(RowOf(larva)))],
            Succession = [.. data.Succession.Where(seen => isWanted(RowOf(seen)))],
            Treatments = [.. data.Treatments.Where(done => isWanted(RowOf(done, site)))],
        };

    private static SheetRow Joined(IEnumerable<SheetRow> sameSubject)
    {
        List<SheetRow> rows = [.. sameSubject];
        if (rows.Count == 1)
        {
            return rows[0];
        }

        var figures = rows.Select(row => row.Figure).Order(StringComparer.Ordinal);
        return rows[0] with { Figure = string.Join("; ", figures), Size = rows.Sum(row => row.Size) };
    }

    private static SheetRow RowOf(TrapCount count, string site) =>
        new(
            DataKind.TrapCounts,
            site,
            $"{TrapNames.Key(count.Trap)}|{Names.Key(count.Species)}|{count.Portion}",
            count.Date.ToDateTime(TimeOnly.MinValue),
            Join(count.Count is null ? "no count" : $"{count.Count}", Measure(count.Days, "days")),
            count.Count,
            Join(count.Trap == site ? "" : count.Trap, count.Species, count.Portion)
        );

    private static SheetRow RowOf(CarcassSample sample, string site) =>
        new(
            DataKind.CarcassSamples,
            site,
            $"{sample.Case}|{Names.Key(sample.Species)}|{sample.Stage}",
            sample.Time,
            Join(
                sample.Count is null ? "no count" : $"{sample.Count}",
                Measure(sample.LengthMm, "mm"),
                Measure(sample.WeightMg, "mg")
            ),
            sample.IsMeasured ? Distinctive : sample.Count,
            Join(sample.Case, sample.Species, sample.Stage)
        )
        {
            Batch = sample.Case,
        };

    private static SheetRow RowOf(RearingRecord record) =>
        Undated(
            DataKind.Rearing,
            Join(record.Species, record.Stage, Measure(record.TemperatureC, "°C")),
            Join(Measure(record.MeanHours, "h"), Measure(record.SdHours, "h SD"), Measure(record.N, "insects")),
            Distinctive
        );

    private static SheetRow RowOf(DispersalCount count) =>
        Undated(
            DataKind.Dispersal,
            Join(count.Species, count.Replicate.Length > 0 ? $"replicate {count.Replicate}" : ""),
            $"{count.Count} from {count.From:0.####} to {count.To:0.####}",
            Distinctive
        );

    private static SheetRow RowOf(LarvalSize larva) =>
        Undated(
            DataKind.LarvalSizes,
            Join(larva.Species, larva.Replicate, Measure(larva.TemperatureC, "°C"), Measure(larva.AgeHours, "h")),
            Join(larva.Stage, Measure(larva.LengthMm, "mm"), Measure(larva.WeightMg, "mg")),
            Distinctive
        );

    private static SheetRow RowOf(Occurrence seen) =>
        Undated(
            DataKind.Succession,
            Join(seen.Site, seen.Carcass, $"{seen.Placed:yyyy-MM-dd}", $"day {seen.Day}", seen.Species, seen.Stage),
            seen.Count is null ? "seen" : $"{seen.Count}",
            seen.Count ?? 0
        );

    /// <summary>The same treatment is often given again, so an equal row is no sign of a mended date.</summary>
    private static SheetRow RowOf(Treatment done, string site) =>
        new(
            DataKind.Treatments,
            site,
            $"{TrapNames.Key(done.Trap)}|{Names.Key(done.Action)}|{Names.Key(done.Product)}",
            done.Date.ToDateTime(TimeOnly.MinValue),
            Join("done", done.Note),
            0,
            Join(done.Trap, done.Action, done.Product)
        );

    private static SheetRow Undated(DataKind kind, string words, string figure, double size)
    {
        string label = words.ToLowerInvariant();
        return new SheetRow(kind, "", label, null, figure, size, words) { Batch = label };
    }

    private static string Measure(double? value, string unit) => value is null ? "" : $"{value:0.####} {unit}";

    private static string Join(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));
}
