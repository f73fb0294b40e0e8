using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Pipeline.Doubts;

namespace FieldLab.Pipeline.Merging;

/// <summary>
/// Merges every file's records of one kind at one site, under one spelling of the site and of each species.
/// </summary>
/// <param name="parts">From the least to the most prevailing.</param>
internal sealed class SliceMerge(string site, IReadOnlyList<HeldPart> parts, NameBook names, MergeLog log)
{
    private readonly List<(FileVersion File, FieldData Data)> files =
    [
        .. parts
            .GroupBy(held => held.File)
            .Select(file => (file.Key, FieldData.Concat([.. file.Select(held => held.Load())]))),
    ];

    /// <param name="totalsAreSettled">
    /// Whether people have been asked about counts that may be the sums of others.
    /// </param>
    public FieldData Apply(DataKind kind, bool totalsAreSettled)
    {
        var merged = kind switch
        {
            DataKind.Readings => new FieldData { Readings = ChannelMerge.Apply(site, files, log) },
            DataKind.Daily => new FieldData { Daily = Days() },
            DataKind.TrapCounts => new FieldData { TrapCounts = TrapCounts(totalsAreSettled) },
            DataKind.CarcassSamples => new FieldData { CarcassSamples = Samples() },
            DataKind.Rearing => new FieldData { Rearing = Rearing() },
            DataKind.Dispersal => new FieldData { Dispersal = Dispersal() },
            DataKind.LarvalSizes => new FieldData { LarvalSizes = LarvalSizes() },
            DataKind.Succession => new FieldData { Succession = Succession() },
            DataKind.Treatments => new FieldData { Treatments = Treatments() },
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
        log.Last = LastDate(merged);
        return merged;
    }

    private static DateOnly? LastDate(FieldData data)
    {
        var times = data
            .Readings.Select(series => series.Times.Span[^1])
            .Concat(data.CarcassSamples.Select(sample => sample.Time));
        var dates = times
            .Select(DateOnly.FromDateTime)
            .Concat(data.Daily.Select(day => day.Date))
            .Concat(data.TrapCounts.Select(count => count.Date));
        return dates.Max(date => (DateOnly?)date);
    }

    private static List<TrapCount> WithOneSpellingOfTraps(List<TrapCount> counts)
    {
        var labels = counts.Select(count => count.Trap).Distinct().Order(StringComparer.Ordinal);
        var spelling = labels
            .GroupBy(TrapNames.Key)
            .SelectMany(trap => trap.Select(label => (label, trap.First())))
            .ToDictionary();
        return counts.ConvertAll(count => count with { Trap = spelling[count.Trap] });
    }

    /// <summary>A day that some file gives whole, and usable, is not put together from halves.</summary>
    private List<DailyExtremes> Days()
    {
        var whole = Merge(MergeRules.Daily, data => data.Daily, day => day with { Site = site });
        var halves = Merge(MergeRules.Halves, data => data.LoneExtremes, half => half with { Site = site });
        var usableDates = whole.Where(day => day.Quality.IsUsable()).Select(day => day.Date).ToHashSet();
        halves.RemoveAll(half => usableDates.Contains(half.Date));

        var paired = SplitRecords.Pair(halves);
        var pairedDates = paired.Select(day => day.Date).ToHashSet();
        ReportUnpaired(halves.FindAll(half => !pairedDates.Contains(half.Date)));
        ReportInverted(paired.FindAll(day => day.MinC > day.MaxC));
        return [.. whole.Where(day => !pairedDates.Contains(day.Date)).Concat(paired).OrderBy(day => day.Date)];
    }

    private List<TrapCount> TrapCounts(bool totalsAreSettled)
    {
        var merged = Merge(
            MergeRules.Traps,
            data => data.TrapCounts,
            count => count with { Site = site, Species = names.Species(count.Species) }
        );
        var portions = WithOneSpellingOfTraps(merged);
        ReportLonePortions(portions);
        var counts = SplitRecords.AddPortions(portions);
        if (!totalsAreSettled)
        {
            counts = SiteTotals.WithoutTotals(counts, (name, note) => log.Add(FileNamed(name), Severity.Note, note));
        }

        return
        [
            .. counts
                .OrderBy(count => count.Date)
                .ThenBy(count => count.Trap, Names.Natural)
                .ThenBy(count => count.Species, Names.Natural),
        ];
    }

    private List<CarcassSample> Samples()
    {
        var merged = Merge(
            MergeRules.Samples,
            data => data.CarcassSamples,
            sample => sample with { Site = site, Species = names.Species(sample.Species) }
        );
        return [.. merged.OrderBy(sample => sample.Case, Names.Natural).ThenBy(sample => sample.Time)];
    }

    private List<RearingRecord> Rearing() =>
        Merge(MergeRules.Rearing, data => data.Rearing, one => one with { Species = names.Species(one.Species) });

    private List<DispersalCount> Dispersal() =>
        Merge(MergeRules.Dispersal, data => data.Dispersal, one => one with { Species = names.Species(one.Species) });

    private List<LarvalSize> LarvalSizes() =>
        Merge(
            CaseworkMerges.LarvalSizes,
            data => data.LarvalSizes,
            one => one with { Species = names.Species(one.Species) }
        );

    private List<Occurrence> Succession() =>
        Merge(
            CaseworkMerges.Succession,
            data => data.Succession,
            one => one with { Species = names.Species(one.Species) }
        );

    private List<Treatment> Treatments()
    {
        var merged = Merge(MergeRules.Treatments, data => data.Treatments, done => done with { Site = site });
        return [.. merged.OrderBy(done => done.Date)];
    }

    private List<T> Merge<T>(RecordMerge<T> rules, Func<FieldData, IReadOnlyList<T>> records, Func<T, T> respell)
        where T : class =>
        rules.Apply([.. files.Select(file => (file.File, records(file.Data).Select(respell).ToList()))], log);

    private FileVersion FileNamed(string name) =>
        files.Select(file => file.File).LastOrDefault(file => file.Name == name, files[^1].File);

    private void ReportUnpaired(List<LoneExtreme> halves)
    {
        foreach (var group in halves.GroupBy(half => (half.Origin.File, half.IsMaximum)))
        {
            var (has, lacks) = group.Key.IsMaximum ? ("maximum", "minimum") : ("minimum", "maximum");
            string period = Wording.Period(group.Min(half => half.Date), group.Max(half => half.Date));
            log.Add(
                FileNamed(group.Key.File),
                Severity.Warning,
                $"Not used yet: {Wording.Count(group.Count(), "day")} at {Wording.Site(site)} ({period}) with a {has} "
                    + $"but no {lacks}.",
                $"Hand in the {lacks} temperatures of those days, under the same site name."
            );
        }
    }

    private void ReportInverted(List<DailyExtremes> days)
    {
        foreach (var file in days.GroupBy(day => day.Origin.File))
        {
            log.Add(
                FileNamed(file.Key),
                Severity.Warning,
                $"Not used: {Wording.Count(file.Count(), "day")} whose minimum is above the maximum in another file "
                    + $"(first, {Wording.Date(file.First().Date)}).",
                "Check that both files are of one station, and in the units that they state."
            );
        }
    }

    /// <summary>
    /// Where a species' sexes come in separate files, a visit that has only one of them is short of the other.
    /// </summary>
    private void ReportLonePortions(List<TrapCount> counts)
    {
        var portions = counts.Where(count => count.Portion.Length > 0).GroupBy(count => count.Species);
        var inTwoPortions = portions.Where(species => species.DistinctBy(count => count.Portion).Count() > 1);
        var lone = inTwoPortions
            .SelectMany(species =>
                species.Where(count => count.Count is not null).GroupBy(count => (count.Trap, count.Date))
            )
            .Where(visit => visit.Count() == 1)
            .Select(visit => visit.First());
        foreach (var file in lone.GroupBy(count => (count.Origin.File, count.Portion)))
        {
            log.Add(
                FileNamed(file.Key.File),
                Severity.Warning,
                $"Only {file.Key.Portion} are counted so far at {Wording.Count(file.Count(), "trap visit")} (first, "
                    + $"{MergeRules.Traps.Name(file.First())}), where other visits have both sexes.",
                "Hand in the other sex's counts for those visits."
            );
        }
    }
}
