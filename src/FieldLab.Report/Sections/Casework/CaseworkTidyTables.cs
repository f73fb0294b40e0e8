using FieldLab.Domain;
using FieldLab.Report.Documents;

namespace FieldLab.Report.Sections.Casework;

/// <summary>The tidy tables of casework. A column that only some sheets have appears where a record fills it.</summary>
internal static class CaseworkTidyTables
{
    public static Table Samples(IEnumerable<CarcassSample> samples) =>
        Make(
            samples,
            always:
            [
                ("case", sample => sample.Case),
                ("site", sample => sample.Site),
                ("placed", sample => sample.Placed),
                ("time", sample => sample.Time),
                ("species", sample => sample.Species),
                ("stage", sample => sample.Stage),
                ("count", sample => (object?)sample.Count ?? (sample.Unreadable ? "unreadable" : "not searched")),
            ],
            whereFilled:
            [
                [("length_mm", sample => sample.LengthMm), ("weight_mg", sample => sample.WeightMg)],
                [("killed", sample => sample.Preparation?.Killed), ("kept", sample => sample.Preparation?.Kept)],
                [("exhibit", sample => sample.Custody?.Exhibit)],
                [("analyst", sample => sample.Custody?.Analyst)],
                [("collected_by", sample => sample.Custody?.CollectedBy)],
                [("collection_method", sample => sample.Custody?.CollectionMethod)],
                [("identified_by", sample => sample.Custody?.IdentifiedBy)],
                [("identification_method", sample => sample.Custody?.IdentificationMethod)],
            ]
        );

    public static Table Rearing(IEnumerable<RearingRecord> records) =>
        Make(
            records,
            always:
            [
                ("species", record => record.Species),
                ("stage", record => record.Stage),
                ("temperature_c", record => record.IsThermalSum ? null : record.TemperatureC),
                ("mean_h", record => IsPlainMean(record) ? record.MeanHours : null),
                ("sd_h", record => record.IsThermalSum ? null : record.SdHours),
                ("n", record => record.N),
            ],
            whereFilled:
            [
                [("min_h", record => record.IsThermalSum ? null : record.MinHours)],
                [("max_h", record => record.IsThermalSum ? null : record.MaxHours)],
                [
                    ("degree_hours", record =>
                        AsDegreeHours(record, record.Measure == DurationMeasure.Mean ? record.MeanHours : null)
                    ),
                ],
                [("min_degree_hours", record => AsDegreeHours(record, record.MinHours))],
                [("max_degree_hours", record => AsDegreeHours(record, record.MaxHours))],
                [("base_c", record => record.BaseC)],
                [("citation", record => record.Citation)],
            ]
        );

    public static Table LarvalSizes(IEnumerable<LarvalSize> larvae) =>
        Make(
            larvae,
            always:
            [
                ("species", larva => larva.Species),
                ("temperature_c", larva => larva.TemperatureC),
                ("age_h", larva => larva.AgeHours),
                ("replicate", larva => larva.Replicate),
                ("stage", larva => larva.Stage),
                ("length_mm", larva => larva.LengthMm),
                ("weight_mg", larva => larva.WeightMg),
            ],
            whereFilled:
            [
                [("killed", larva => larva.Preparation?.Killed), ("kept", larva => larva.Preparation?.Kept)],
                [("citation", larva => larva.Citation)],
            ]
        );

    public static Table Succession(IEnumerable<Occurrence> occurrences) =>
        Make(
            occurrences,
            always:
            [
                ("carcass", seen => seen.Carcass),
                ("day", seen => seen.Day),
                ("species", seen => seen.Species.Length > 0 ? seen.Species : "none"),
                ("stage", seen => seen.Stage),
                ("count", seen => seen.Count),
            ],
            whereFilled:
            [
                [("site", seen => seen.Site)],
                [("placed", seen => seen.Placed)],
                [("citation", seen => seen.Citation)],
            ]
        );

    private static bool IsPlainMean(RearingRecord record) =>
        record.Measure == DurationMeasure.Mean && !record.IsThermalSum;

    private static double? AsDegreeHours(RearingRecord record, double? hours) =>
        record.IsThermalSum ? hours * (record.TemperatureC - record.BaseC) : null;

    private static Table Make<T>(
        IEnumerable<T> source,
        (string Key, Func<T, object?> Value)[] always,
        (string Key, Func<T, object?> Value)[][] whereFilled
    )
    {
        List<T> records = [.. source];
        bool IsFilled((string Key, Func<T, object?> Value) field) =>
            records.Exists(record => field.Value(record) is not (null or ""));
        var fields = always.Concat(whereFilled.Where(group => group.Any(IsFilled)).SelectMany(group => group)).ToList();
        return new Table(
            fields.ConvertAll(field => new Column(field.Key, Decimals: field.Key == "temperature_c" ? 2 : null)),
            records.Select(record => fields.Select(field => field.Value(record)).ToArray())
        );
    }
}
