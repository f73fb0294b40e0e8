using FieldLab.Transform.DegreeDays;

namespace FieldLab.Transform.Outlook;

/// <summary>This season's flights by a published model, for a site with no earlier years of its own.</summary>
internal static class ModelledFlights
{
    public static List<Flight> Of(FlightModel pest, OutlookSite site, List<Emptying> emptyings, OutlookRequest request)
    {
        int season = request.Seasons.YearOf(request.AsOf);
        DateOnly opening = request.Seasons.FirstDayOf(season);
        DateOnly? start = pest.Start?.From(opening) ?? Biofix(pest, emptyings.Where(one => one.Date >= opening));
        if (site.Heat is null || start is null || request.Seasons.YearOf(start.Value) != season)
        {
            return [];
        }

        var forecast = site.Forecast is null ? null : DailyHeat.Of(site.Forecast.Record, pest.Model);
        var heat = HeatSource.Of(DailyHeat.Of(site.Heat.Record, pest.Model), forecast, request.AsOf);
        var clock = new SeasonClocks(heat, request.Seasons).Before(season + 1);
        double before = start == opening ? 0 : clock.TotalBy(start.Value.AddDays(-1), request.AsOf, forecast: true);
        return
        [
            .. pest
                .Flights.Select(flight => new Flight(
                    season,
                    flight.Number,
                    When(flight.Start),
                    When(flight.Peak),
                    When(flight.End),
                    FlightBasis.Forecast
                )
                {
                    Model = pest.Name,
                })
                .Where(flight => (flight.Start ?? flight.Median ?? flight.End) is not null),
        ];

        DateOnly? When(double? degreeDays) =>
            degreeDays is null
                ? null
                : clock.Reaching(before + degreeDays.Value, start.Value, request.AsOf, forecast: true);
    }

    private static DateOnly? Biofix(FlightModel pest, IEnumerable<Emptying> emptyings)
    {
        var days = emptyings.GroupBy(one => one.Date).OrderBy(day => day.Key).ToList();
        bool CaughtOn(int index) => index < days.Count && days[index].Any(one => one.Count > 0);
        for (int index = 0; index < days.Count; index++)
        {
            if (CaughtOn(index) && (!pest.NeedsSustainedCatch || CaughtOn(index + 1)))
            {
                // A catch in the very first collection says only that the flight began at some time before.
                return index == 0 ? null : days[index].Key;
            }
        }

        return null;
    }
}
