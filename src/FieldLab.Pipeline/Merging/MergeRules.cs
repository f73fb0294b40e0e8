using FieldLab.Domain;

namespace FieldLab.Pipeline.Merging;

/// <summary>For each kind of record: what it measures, and when two files agree on that.</summary>
internal static class MergeRules
{
    public static RecordMerge<DailyExtremes> Daily { get; } =
        new(
            day => day.Date,
            (a, b) =>
                Math.Abs(a.MinC - b.MinC) <= ReadingMerge.SameWithinC
                && Math.Abs(a.MaxC - b.MaxC) <= ReadingMerge.SameWithinC,
            day => Join(day.Site, Wording.Date(day.Date)),
            day => $"{day.MinC:0.0#} to {day.MaxC:0.0#} °C"
        )
        {
            Informs = day => day.Quality.IsUsable(),
            MarkConflict = day => day with { Quality = day.Quality | Quality.Conflict },
        };

    public static RecordMerge<LoneExtreme> Halves { get; } =
        new(
            half => (half.Date, half.IsMaximum),
            (a, b) => Math.Abs(a.Celsius - b.Celsius) <= ReadingMerge.SameWithinC,
            half => Join(half.Site, Wording.Date(half.Date), half.IsMaximum ? "maximum" : "minimum"),
            half => $"{half.Celsius:0.0#} °C"
        )
        {
            Informs = half => half.Quality.IsUsable(),
            MarkConflict = half => half with { Quality = half.Quality | Quality.Conflict },
        };

    public static RecordMerge<TrapCount> Traps { get; } =
        new(
            count => (TrapNames.Key(count.Trap), count.Date, count.Species, count.Portion),
            (a, b) => a.Count == b.Count && (a.Days == b.Days || a.Days is null || b.Days is null),
            count =>
                Join(count.Site, count.Trap == count.Site ? "" : count.Trap, Wording.Date(count.Date), count.Species),
            count => $"{count.Count}{(count.Days is { } days ? $" in {days:0.##} days" : "")}"
        )
        {
            Informs = count => count.Count is not null,
            Complete = (used, other) => used with { Days = used.Days ?? other.Days },
        };

    public static RecordMerge<CarcassSample> Samples { get; } =
        new(
            sample =>
                (
                    sample.Case,
                    sample.Time,
                    sample.Species,
                    sample.Stage,
                    sample.Custody?.Exhibit ?? "",
                    sample.IsMeasured
                ),
            (a, b) => (a.Count, a.LengthMm, a.WeightMg) == (b.Count, b.LengthMm, b.WeightMg),
            sample => Join(sample.Case, Wording.Time(sample.Time), sample.Species, sample.Stage),
            sample => $"{sample.Count}"
        )
        {
            Informs = sample => sample.Count is not null,
        };

    public static RecordMerge<RearingRecord> Rearing { get; } =
        new(
            record => (record.Species, record.Stage, record.TemperatureC),
            (a, b) => (a.MeanHours, a.SdHours, a.N) == (b.MeanHours, b.SdHours, b.N),
            record => Join(record.Species, record.Stage, $"{record.TemperatureC:0.##} °C"),
            record => $"{record.MeanHours:0.##} h"
        )
        {
            AsSeparateTrial = (record, _) => record,
        };

    public static RecordMerge<DispersalCount> Dispersal { get; } =
        new(
            count => (count.Species, count.Replicate),
            (a, b) => (a.From, a.To, a.Count) == (b.From, b.To, b.Count),
            count => Join(count.Species, count.Replicate.Length > 0 ? $"replicate {count.Replicate}" : ""),
            _ => "one set of counts"
        )
        {
            AsSeparateTrial = (count, file) =>
                count.Replicate.Length == 0 ? count with { Replicate = file.Name } : null,
        };

    public static RecordMerge<Treatment> Treatments { get; } =
        new(
            done => (TrapNames.Key(done.Trap), done.Date, Names.Key(done.Action), Names.Key(done.Product)),
            (_, _) => true,
            done => Join(done.Site, done.Trap, Wording.Date(done.Date), done.Action),
            done => done.Product
        );

    private static string Join(params string[] parts) => string.Join(", ", parts.Where(part => part.Length > 0));
}
