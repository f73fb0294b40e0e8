using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Report.Sections.Casework;

namespace FieldLab.Report.Sections;

/// <summary>
/// Records as the tidy tables that <c>read</c> and <c>export</c> print, and that the readers take back.
/// </summary>
internal static class TidyTables
{
    /// <summary>A longer pause from one year to the next lies between two seasons.</summary>
    private const int LongestOverNewYear = 60;

    /// <summary>
    /// The records of one kind. Parts are taken one at a time, so a large store is never in memory at once.
    /// </summary>
    public static Table Of(DataKind kind, IEnumerable<FieldData> parts) =>
        kind switch
        {
            DataKind.Readings => Make(
                "site,channel,time,temperature_c,flag",
                parts.SelectMany(part => part.Readings).SelectMany(Rows)
            ),
            DataKind.Daily => Make(
                "site,date,tmin_c,tmax_c,flag",
                parts
                    .SelectMany(part => part.Daily)
                    .Select(day => new object?[] { day.Site, day.Date, day.MinC, day.MaxC, day.Quality.Describe() })
            ),
            DataKind.TrapCounts => Make(
                "site,trap,date,species,count,days",
                parts
                    .SelectMany(part => WithoutLost(part.TrapCounts))
                    .Select(count =>
                        new object?[] { count.Site, count.Trap, count.Date, count.Species, count.Count, count.Days }
                    )
            ),
            DataKind.CarcassSamples => CaseworkTidyTables.Samples(parts.SelectMany(part => part.CarcassSamples)),
            DataKind.Rearing => CaseworkTidyTables.Rearing(parts.SelectMany(part => part.Rearing)),
            DataKind.LarvalSizes => CaseworkTidyTables.LarvalSizes(parts.SelectMany(part => part.LarvalSizes)),
            DataKind.Succession => CaseworkTidyTables.Succession(parts.SelectMany(part => part.Succession)),
            DataKind.Treatments => Make(
                "site,trap,date,action,product,note",
                parts
                    .SelectMany(part => part.Treatments)
                    .Select(done =>
                        new object?[] { done.Site, done.Trap, done.Date, done.Action, done.Product, done.Note }
                    )
            ),
            _ => Dispersal([.. parts.SelectMany(part => part.Dispersal)]),
        };

    private static Table Make(string header, IEnumerable<object?[]> rows) =>
        new(
            [
                .. header
                    .Split(',')
                    .Select(key => new Column(key, Decimals: key.EndsWith("_c", StringComparison.Ordinal) ? 2 : null)),
            ],
            rows
        );

    private static IEnumerable<object?[]> Rows(ReadingSeries series) =>
        Enumerable
            .Range(0, series.Count)
            .Select(index => series[index])
            .Select(reading =>
                new object?[] { series.Site, series.Channel, reading.Time, reading.Celsius, reading.Quality.Describe() }
            );

    /// <summary>The <c>unit</c> column appears only where some distances are not in metres.</summary>
    private static Table Dispersal(List<DispersalCount> counts)
    {
        int width = counts.TrueForAll(count => count.Unit == "m") ? 5 : 6;
        return Make(
            "species,replicate,from_m,to_m,count" + (width == 6 ? ",unit" : ""),
            counts.Select(count =>
                new object?[] { count.Species, count.Replicate, count.From, count.To, count.Count, count.Unit }[..width]
            )
        );
    }

    /// <summary>
    /// A lost sample has no row. The emptying after it states its exposure instead, which would otherwise seem twice as
    /// long.
    /// </summary>
    private static IEnumerable<TrapCount> WithoutLost(IReadOnlyList<TrapCount> counts)
    {
        var exposures = ExposuresAfterLosses(counts);
        foreach (var count in counts.Where(count => count.Count is not null))
        {
            if (count.Days is null && exposures.TryGetValue((count.Site, count.Trap, count.Date), out double days))
            {
                yield return count with
                {
                    Days = days,
                };
            }
            else
            {
                yield return count;
            }
        }
    }

    private static Dictionary<(string Site, string Trap, DateOnly Date), double> ExposuresAfterLosses(
        IReadOnlyList<TrapCount> counts
    )
    {
        Dictionary<(string Site, string Trap, DateOnly Date), bool> isLost = [];
        foreach (var count in counts)
        {
            var visit = (count.Site, count.Trap, count.Date);
            isLost[visit] = count.Count is null && isLost.GetValueOrDefault(visit, true);
        }

        Dictionary<(string Site, string Trap, DateOnly Date), double> exposures = [];
        foreach (var trap in isLost.Keys.GroupBy(visit => (visit.Site, visit.Trap)))
        {
            var visits = trap.OrderBy(visit => visit.Date).ToList();
            foreach (var (lost, next) in visits.Zip(visits.Skip(1)).Where(pair => isLost[pair.First]))
            {
                int days = next.Date.DayNumber - lost.Date.DayNumber;
                if (next.Date.Year == lost.Date.Year || days <= LongestOverNewYear)
                {
                    exposures[next] = days;
                }
            }
        }

        return exposures;
    }
}
