using System.Text.Json;
using FieldLab.Pipeline.Running;
using FieldLab.Pipeline.Storage;

namespace FieldLab.Pipeline.Tests;

/// <summary>Settings that still name a site which was merged into another. The data is synthetic.</summary>
public sealed class MergedSiteTests : IDisposable
{
    private const string Sites = "sites: {Dairy: {merged: {Old Barn: {}}}, Hill: {}, Copse: {}}";

    private readonly TestProgram program = new();

    public void Dispose() => program.Dispose();

    [Theory]
    [InlineData("degree-days", "{backup: NAME}")]
    [InlineData("degree-days", "{skip-site: NAME}")]
    [InlineData("plan", "{start: 2026-05-01, every: 100, only-site: Dairy, biofix: {NAME: 2026-05-20}}")]
    [InlineData("simulate", "{species: Phormia regina, start: 2026-05-03T06:00, hours: 24, site: NAME}")]
    [InlineData("pmi", "{cases: {K1: {station: NAME}}}")]
    [InlineData("pmi", "{cases: {K1: {station: Hill, segments: [{from: 2026-06-09T00:00, temperature: NAME}]}}}")]
    public void A_setting_that_names_it_holds_for_the_site_that_was_kept(string stage, string settings)
    {
        var days = Enumerable.Range(0, 60).ToList();
        program.Drop("barn.csv", Weather("Old Barn", 14, days));
        program.Drop("hill.csv", Weather("Hill", 11, days.Where(day => day is < 10 or > 25)));
        program.Drop("copse.csv", Weather("Copse", 8, days));
        program.Drop("case.csv", "case,site,time,species,stage,count\nK1,Copse,2026-06-10 11:00,Phormia regina,L2,9\n");

        string kept = ResultsOf(stage, settings.Replace("NAME", "Dairy"));

        Assert.Equal(kept, ResultsOf(stage, settings.Replace("NAME", "Old Barn")));
        Assert.NotEqual(kept, ResultsOf(stage, settings.Replace("NAME", "Copse")));
    }

    [Theory]
    [InlineData("{Old Barn: 2026-05-20, Dairy: 2026-05-09}")]
    [InlineData("{Dairy: 2026-05-09, Old Barn: 2026-05-20}")]
    public void Of_two_biofix_dates_that_of_the_kept_name_holds(string dates)
    {
        program.Configure($"{Sites}\ntransform: {{plan: {{every: 100, biofix: {dates}}}}}");

        var plan = program.Pipeline.Stages.Select(stage => stage.Stage).OfType<Stages.PlanStage>().Single();

        Assert.Equal(new("Dairy", new(2026, 5, 9)), Assert.Single(plan.Subject!.Request.BiofixDates));
    }

    [Theory]
    [InlineData("{Old Barn: KAAA}", "KAAA")]
    [InlineData("{Old Barn: KAAA, Dairy: KBBB}", "KBBB")]
    public void Its_weather_station_serves_unless_the_kept_site_has_one(string stations, string expected)
    {
        using var weather = new WeatherStandIn();
        program.Configure(
            "sites: {Dairy: {merged: {Old Barn: {latitude: 42, longitude: -76}}}}\n"
                + $"weather: {{source: acis, url: '{weather.Url}', stations: {stations}}}"
        );

        Assert.Equal(expected, program.Pipeline.Weather!.Places["Dairy"].Station);
    }

    private static string Weather(string site, int lowest, IEnumerable<int> days) =>
        "site,date,tmin_c,tmax_c\n"
        + string.Concat(
            days.Select(day =>
                $"{site},{new DateOnly(2026, 5, 1).AddDays(day):O},{lowest + (day % 5)},{lowest + 10 + (day % 7)}\n"
            )
        );

    private string ResultsOf(string stage, string settings)
    {
        program.Configure($"{Sites}\ntransform: {{{stage}: {settings}}}");
        return program
            .Ingest()
            .Look(snapshot =>
            {
                var computation = new Computation(snapshot);
                computation.Run(new Pace(), unit => unit.Stage.Name == stage);
                var units = computation.Units.Where(unit => unit.Stage.Name == stage);
                Assert.DoesNotContain(computation.Problems, problem => problem.Severity == Severity.Error);
                return JsonSerializer.Serialize(
                    units.Select(unit => computation.Fetch(unit)!.Result),
                    StoredJson.Options
                );
            });
    }
}
