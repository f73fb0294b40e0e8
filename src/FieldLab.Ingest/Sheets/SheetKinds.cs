using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Traps;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// Tells which kind of data a sheet's headings describe. Where they fit several, the most telling column decides.
/// </summary>
internal static class SheetKinds
{
    /// <summary>The shape with its kind, or null where it fits none, or not the one that the user named.</summary>
    public static SheetShape? Classify(SheetShape shape, ReadOptions options)
    {
        DataKind? kind = options.Kind is { } named
            ? (Fits(named, shape, options) ? named : null)
            : Likeliest(shape, options);
        return kind is null
            ? null
            : shape with
            {
                Kind = kind.Value,
                IsPlainlyInsects = IsPlainlyInsects(kind.Value, shape, options),
            };
    }

    private static bool Fits(DataKind kind, SheetShape shape, ReadOptions options) =>
        kind switch
        {
            DataKind.TrapCounts => TrapShapes.Fits(shape, options),
            DataKind.CarcassSamples => CarcassSheet.Fits(shape),
            DataKind.Rearing => new RearingColumns(shape).Fit,
            DataKind.Dispersal => DispersalSheet.Fits(shape, options),
            DataKind.LarvalSizes => LarvalSizeSheet.Fits(shape),
            DataKind.Succession => SuccessionSheet.Fits(shape),
            DataKind.Treatments => TreatmentSheet.Fits(shape),
            _ => false,
        };

    private static DataKind? Likeliest(SheetShape shape, ReadOptions options)
    {
        // Dated counts of each sex are a catch, whatever else was measured beside them.
        bool countsSexes = shape.HasDates && shape.SexColumns.Count > 1;
        if (!countsSexes && LarvalSizeSheet.Fits(shape))
        {
            return DataKind.LarvalSizes;
        }

        if (SuccessionSheet.IsLikely(shape))
        {
            return DataKind.Succession;
        }

        if (TreatmentSheet.IsLikely(shape))
        {
            return DataKind.Treatments;
        }

        var header = shape.Header;
        bool traps = Fits(DataKind.TrapCounts, shape, options),
            carcass = Fits(DataKind.CarcassSamples, shape, options);
        bool namesTraps = traps && header.Has(ColumnRole.Trap);

        // Dated counts may note how far each trap stands from something, or how warm it was.
        bool datedAtPlaces = namesTraps || (traps && (header.Has(ColumnRole.Position) || header.Has(ColumnRole.Site)));
        if (!datedAtPlaces && Fits(DataKind.Dispersal, shape, options))
        {
            return DataKind.Dispersal;
        }

        if (
            !namesTraps
            && new RearingColumns(shape) is { Fit: true } rearing
            && (rearing.NamesDurations || !(carcass || traps))
        )
        {
            return DataKind.Rearing;
        }

        if (
            carcass
            && (
                header.Has(ColumnRole.Case)
                || (!namesTraps && (!traps || shape.Names(ColumnRole.Case) || HasYoungStages(shape)))
            )
        )
        {
            return DataKind.CarcassSamples;
        }

        return traps ? DataKind.TrapCounts : null;
    }

    /// <summary>Traps catch adults or eggs, by the day. Larvae, or stages by the hour, come from a carcass.</summary>
    private static bool HasYoungStages(SheetShape shape)
    {
        int stage = shape.Header.Find(ColumnRole.Stage);
        if (stage < 0)
        {
            return shape.StageColumns.Count > 1
                || shape.StageColumns.Exists(column => InsectWords.Stage(shape.Header[column]) is ['L', _]);
        }

        return !shape.Header.Has(ColumnRole.Date)
            || shape.Sample.Count == 0
            || shape.Sample.Exists(row => InsectWords.StageName(row.Cell(stage)) is not ("adult" or "egg" or ""));
    }

    private static bool IsPlainlyInsects(DataKind kind, SheetShape shape, ReadOptions options)
    {
        var header = shape.Header;
        return header.Has(ColumnRole.Species)
            || kind switch
            {
                DataKind.TrapCounts => TrapShapes.IsPlainlyInsects(shape, options),

                DataKind.CarcassSamples => shape.Names(ColumnRole.Case)
                    || header.Has(ColumnRole.Stage)
                    || shape.StageColumns.Exists(column => InsectWords.IsPlainStage(header[column])),
                DataKind.LarvalSizes or DataKind.Succession => true,
                _ => (!shape.HasDates && CollectionDates.InRows(shape).Count == 0) || header.Has(ColumnRole.Stage),
            };
    }
}
