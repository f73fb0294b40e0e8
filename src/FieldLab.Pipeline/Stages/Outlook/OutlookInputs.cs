using FieldLab.Domain;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Weather;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Outlook;

namespace FieldLab.Pipeline.Stages.Outlook;

/// <summary>A trap site, the name of the temperatures that serve it, and their forecast.</summary>
internal sealed record OutlookEntry(string Site, string? Weather, WeatherForecast? Forecast);

/// <summary>
/// Gathers a whole program's data for its outlook. Temperatures are loaded a few series at a time and kept only as
/// days, so memory does not grow with the number of loggers.
/// </summary>
internal sealed class OutlookInputs
{
    private readonly DegreeDaySettings heat;
    private readonly ILookup<string, Slice> temperatures;
    private readonly Func<Slice, FieldData> load;
    private readonly Dictionary<string, DailyHeat?> weather;

    /// <param name="asOf">
    /// Where none is given, it is the last day of the latest collection's week that the temperatures reach, and at
    /// least that collection's day. A report made on Monday then tells of the week just ended. </param>
    public OutlookInputs(
        IReadOnlyList<OutlookEntry> entries,
        WorkUnit unit,
        Func<Slice, FieldData> load,
        DegreeDaySettings heat,
        DateOnly? asOf
    )
    {
        this.heat = heat;
        temperatures = unit.Inputs.Where(slice => slice.IsWeather).ToLookup(slice => slice.Site);
        this.load = load;
        List<Slice> ofSheets =
        [
            .. unit.Inputs.Where(slice => slice.Kind is DataKind.TrapCounts or DataKind.Treatments),
        ];
        var sheets = FieldData.Concat(new Pace().Count("Loading", ofSheets.Count).Map(ofSheets, load));
        DateOnly lastCollection = LastCollection(sheets, asOf);
        DateOnly sunday = lastCollection.AddDays((7 - (int)lastCollection.DayOfWeek) % 7);
        List<string> names = [.. entries.Select(entry => entry.Weather).OfType<string>().Distinct()];
        var records = new Pace().Count("Loading", names.Count).Map(names, name => HeatThrough(asOf ?? sunday, name));
        weather = names.Zip(records).ToDictionary();

        AsOf = asOf ?? Records.Select(one => one.Record.Last).Append(lastCollection).Max();
        Sheets = heat.Context.Through(AsOf, sheets);
        var counts = Sheets.TrapCounts.ToLookup(count => count.Site);
        var treatments = Sheets.Treatments.ToLookup(treatment => treatment.Site);
        Sites =
        [
            .. entries.Select(entry => new OutlookSite(entry.Site, [.. counts[entry.Site]])
            {
                Heat = HeatOf(entry),
                Forecast = HeatOf(entry) is { } known ? entry.Forecast?.After(known, asOf) : null,
                Treatments = [.. treatments[entry.Site]],
            }),
        ];
    }

    public DateOnly AsOf { get; }

    /// <summary>The counts and treatments up to <see cref="AsOf"/>.</summary>
    public FieldData Sheets { get; }

    public IReadOnlyList<OutlookSite> Sites { get; }

    public IEnumerable<DailyHeat> Records => weather.Values.OfType<DailyHeat>();

    private static DateOnly LastCollection(FieldData sheets, DateOnly? asOf)
    {
        var dates = sheets.TrapCounts.Where(count => count.Count is not null).Select(count => count.Date);
        List<DateOnly> known = [.. dates.Where(date => asOf is null || date <= asOf)];
        if (known.Count == 0)
        {
            string when = asOf is null ? "" : $" up to {Wording.Date(asOf.Value)}";
            throw new RefusedException(
                "Outlook",
                $"There are no trap counts{when}.",
                "Supply counts, or a later as-of."
            );
        }

        return known.Max();
    }

    private DailyHeat? HeatOf(OutlookEntry entry) => entry.Weather is null ? null : weather[entry.Weather];

    /// <summary>Null where there is not one whole day: the catches are still worth reporting.</summary>
    private DailyHeat? HeatThrough(DateOnly date, string name)
    {
        var slices = heat.SeriesBehind(name).Distinct().SelectMany(series => temperatures[series]);
        var data = FieldData.Concat([.. slices.Select(load)]);
        try
        {
            return heat.HeatAt(name, heat.Context.Through(date, data));
        }
        catch (RefusedException)
        {
            return null;
        }
    }
}
