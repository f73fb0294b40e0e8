using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Models;
using FieldLab.Report.Sections.Development;
using FieldLab.Transform.Development;

namespace FieldLab.Pipeline.Stages.Development;

/// <summary>
/// Simulates a carcass. No data calls for it, so it runs only where the pipeline gives it a species, a start and a
/// length.
/// </summary>
[Stage("simulate", 50)]
internal sealed class SimulateStage : Stage<CarcassSimulation[]>
{
    private const int MostHours = 100_000;

    private readonly IReadOnlyList<Species> species;
    private readonly OvipositionSettings laying;
    private readonly TemperatureHistory? stated;
    private readonly IReadOnlyList<string> sites;
    private readonly DateTime? start;
    private readonly int? hours;

    public SimulateStage(Settings settings, StageContext context)
    {
        (start, hours) = (settings.Time("start"), settings.Whole("hours", 0, MostHours));
        sites = [.. settings.Texts("site").Select(context.SiteMeant).Distinct()];
        (laying, stated) = (new OvipositionSettings(settings, context), StatedTemperature.Read(settings));
        var mortality = ReadMortality(settings);
        species = [.. SpeciesLibrary.Read(settings).Given.Select(model => WithMortality(model, mortality, settings))];
        bool isAskedFor = species.Count > 0 || start is not null || hours is not null || stated is not null;
        if (isAskedFor && species.Count == 0)
        {
            throw settings.Missing("species", "Name a built-in species or a species file.");
        }

        if (isAskedFor && start is null)
        {
            throw settings.Missing("start", "Say when the carcass was exposed, such as 2026-06-01T06:00.");
        }

        if (isAskedFor && hours is null)
        {
            throw settings.Missing("hours", "Say how many hours to simulate.");
        }
    }

    public override IEnumerable<WorkUnit> Units(Catalog catalog)
    {
        if (species.Count == 0)
        {
            return [];
        }

        if (stated is not null)
        {
            return sites.DefaultIfEmpty("").Select(site => new WorkUnit(site, []));
        }

        if (sites.Count == 0)
        {
            return catalog.WeatherSites.Select(site => new WorkUnit(site, catalog.WeatherAt(site)));
        }

        return sites
            .Select(site => catalog.WeatherSites.FirstOrDefault(known => Names.Key(known) == Names.Key(site)) ?? site)
            .Select(site => new WorkUnit(
                site,
                catalog.WeatherFor(site) is { } weather ? catalog.WeatherAt(weather) : []
            ));
    }

    protected override CarcassSimulation[] Compute(WorkUnit unit, FieldData data)
    {
        if (stated is null && unit.Inputs.Count == 0)
        {
            throw Catalog.NoWeather(unit.Name);
        }

        string weather = stated is null ? unit.Inputs[0].Site : unit.Name;
        var temperatures = stated ?? TemperatureHistory.Measured(data, weather);
        return
        [
            .. species
                .Select(model =>
                    CarcassSimulation.Of(
                        unit.Name,
                        model,
                        temperatures,
                        laying.At(unit.Name),
                        start!.Value,
                        hours!.Value
                    )
                )
                .Select(run =>
                    run with
                    {
                        Problems =
                        [
                            .. run.Problems,
                            .. Catalog.Borrowed(unit.Name, weather),
                            .. laying.Problems(unit.Name, unit.Name),
                        ],
                    }
                ),
        ];
    }

    protected override IEnumerable<Problem> ProblemsOf(CarcassSimulation[] result) =>
        result.SelectMany(run => run.Problems).Distinct();

    protected override StageReport Describe(IReadOnlyList<CarcassSimulation[]> results, ReportContext context) =>
        new([SimulationSection.Of([.. results.SelectMany(runs => runs)])]);

    /// <summary>
    /// Reads "0.001" for every immature stage and "egg=0.01" for one, in any number; a pipeline may also give a map of
    /// stages.
    /// </summary>
    private static List<(string? Stage, double PerHour)> ReadMortality(Settings settings)
    {
        if (settings.Find("mortality") is { Entries: not null })
        {
            var map = settings.Section("mortality");
            return [.. map.Keys.Select(stage => ((string?)stage, map.Number(stage, 0, 1) ?? 0))];
        }

        return
        [
            .. settings
                .Texts("mortality")
                .Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries))
                .Select(parts =>
                    (
                        parts.Length > 1 ? parts[0] : null,
                        settings.Holding("mortality", [("mortality", parts[^1])]).Number("mortality", 0, 1) ?? 0
                    )
                )
                .OrderBy(entry => entry.Item1 is not null),
        ];
    }

    private static Species WithMortality(
        Species species,
        List<(string? Stage, double PerHour)> mortality,
        Settings settings
    )
    {
        LifeStage[] stages = [.. species.Stages];
        foreach (var (name, perHour) in mortality)
        {
            int[] places =
            [
                .. Enumerable
                    .Range(0, stages.Length)
                    .Where(place => name is null || StageNames.Match(species, name).Contains(place)),
            ];
            if (places.Length == 0)
            {
                throw settings.Invalid(
                    "mortality",
                    $"{species.Name} has no immature stage \"{name}\".",
                    $"Its stages are {Wording.List(stages.Select(stage => stage.Name), 20)}."
                );
            }

            Array.ForEach(places, place => stages[place] = stages[place] with { Mortality = perHour });
        }

        return species with
        {
            Stages = stages,
        };
    }
}
