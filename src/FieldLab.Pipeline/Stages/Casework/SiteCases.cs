using System.Collections.Concurrent;
using FieldLab.Domain;
using FieldLab.Pipeline.Models;
using FieldLab.Transform.Casework;
using FieldLab.Transform.Development;

namespace FieldLab.Pipeline.Stages.Casework;

/// <summary>Dates the cases of one site, which share its temperatures and its models.</summary>
internal sealed class SiteCases(PmiStage stage, WorkUnit unit, FieldData data)
{
    private readonly ConcurrentDictionary<string, Lazy<TemperatureHistory>> histories = [];
    private readonly ConcurrentDictionary<string, Lazy<SpeciesChoice?>> fitted = [];
    private readonly string[]? speciesOnSheet = stage.IsCommand
        ? [.. data.CarcassSamples.Select(row => row.Species).Distinct()]
        : null;

    public CaseOutcome Date(List<CarcassSample> rows)
    {
        string name = rows[0].Case,
            place = CaseOutcome.TitleOf(rows[0]);
        var settings = stage.Book.For(name);
        rows = rows.ConvertAll(settings.Details.Apply);
        List<Problem> problems = [.. settings.Laying.Problems(unit.Name, place)];
        try
        {
            var models = Models(rows, place, problems);
            var file = settings.File(
                place,
                rows.FindAll(row => models.ContainsKey(row.Species)),
                models,
                () => Weather(place, problems),
                series => Series(series, place)
            );
            var findings = CaseDating.Date(
                file with
                {
                    WithExhibits = stage.WithExhibits,
                    Unmodelled = rows.FindAll(row => !models.ContainsKey(row.Species)),
                }
            );
            return new(
                name,
                unit.Name,
                place,
                findings with
                {
                    Problems = [],
                },
                [.. problems.Distinct(), .. findings.Problems]
            )
            {
                Details = CaseDetails.Of(rows),
            };
        }
        catch (RefusedException refusal)
        {
            return new(name, unit.Name, place, null, [refusal.Problem with { Place = place }]);
        }
    }

    /// <summary>A species with no model is left out with a warning, unless that leaves no insects.</summary>
    private Dictionary<string, Species> Models(List<CarcassSample> rows, string place, List<Problem> problems)
    {
        Dictionary<string, Species> models = [];
        Dictionary<string, Problem> unknown = [];
        foreach (string name in rows.Where(row => row.Count > 0).Select(row => row.Species).Distinct())
        {
            try
            {
                var choice = fitted.GetOrAdd(name, _ => new(() => stage.Reared.For(name, data))).Value
                    ?? stage.Library.For(name, speciesOnSheet, place);
                models[name] = choice.Species;
                problems.AddRange(choice.Problems);
            }
            catch (RefusedException refusal)
            {
                unknown[name] = refusal.Problem;
            }
        }

        if (unknown.Count > 0)
        {
            problems.Add(LeftOut(unknown, place));
        }

        // A pipeline that names no model has not asked for this stage, so the lack of one is no failure of it.
        var severity =
            stage.IncludePlaced || stage.Library.Given.Count > 0 || data.Rearing.Count + data.LarvalSizes.Count > 0
                ? Severity.Error
                : Severity.Warning;
        if (models.Count > 0)
        {
            return models;
        }

        throw unknown.Count > 0
            ? new RefusedException(unknown.Values.First() with { Severity = severity })
            : CaseDating.NoInsects(place);
    }

    private static Problem LeftOut(Dictionary<string, Problem> unknown, string place)
    {
        var first = unknown.Values.First();
        string names = Wording.List(unknown.Keys.Select(name => $"\"{name}\""), int.MaxValue);
        string cause = unknown.Count == 1 ? first.Message : $"There is no development model for {names}.";
        string message = $"{cause} Those insects were left out, and may be the older ones.";
        return new Problem(Severity.Warning, place, message, first.Remedy);
    }

    private TemperatureHistory Weather(string place, List<Problem> problems)
    {
        string weather = unit.Extra is ['=', .. var name] ? name : throw Catalog.NoWeather(unit.Name);
        problems.AddRange(Catalog.Borrowed(unit.Name, weather).Select(note => note with { Place = place }));
        return Measured(weather);
    }

    private TemperatureHistory Series(SeriesName series, string place)
    {
        if (stage.Supplied.TryGetValue(series, out var supplied))
        {
            return supplied.Temperatures;
        }

        string? stored = unit
            .Inputs.Where(slice => slice.IsWeather)
            .Select(slice => slice.Site)
            .FirstOrDefault(site => Names.Key(site) == Names.Key(series.Name));
        return stored is not null
            ? Measured(stored)
            : throw new RefusedException(
                place,
                $"There are no temperatures named \"{series.Name}\".",
                "Give the site name under which those readings were filed or, on the command line, "
                    + "the path of their file."
            );
    }

    private TemperatureHistory Measured(string site) =>
        histories.GetOrAdd(site, _ => new(() => TemperatureHistory.Measured(data, site))).Value;
}
