using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Development;

namespace FieldLab.Report.Sections.Development;

/// <summary>What a simulation's table holds for each stage.</summary>
internal enum Quantity
{
    Abundance,
    Proportions,
    Emergence,
}

/// <summary>Simulated carcasses: when each stage appears, and its course in time.</summary>
internal static class SimulationSection
{
    private const int MostDrawn = 6;

    public static Section Of(IReadOnlyList<CarcassSimulation> runs) =>
        new("simulate", "Simulated development on a carcass")
        {
            Findings = [.. runs.Take(3).Select(Finding)],
            Blocks =
            [
                .. runs.Take(MostDrawn).SelectMany(Blocks),
                .. runs.Count > MostDrawn
                    ? new[] { new Paragraph($"The workbook has all {runs.Count} runs.", Small: true) }
                    : [],
            ],
            Sheets =
            [
                .. runs.SelectMany(
                    (run, index) =>
                        Enum.GetValues<Quantity>()
                            .Select(quantity => Sheet(run, quantity, runs.Count > 1 ? $" {index + 1}" : ""))
                ),
            ],
            Methods =
            [
                new Paragraph(
                    "Each stage is a chain of substages that insects pass through at a rate set by the temperature (a "
                        + "distributed delay). The length of the chain sets how much individuals differ. Abundance is "
                        + "relative: one is all the eggs that flies would lay if nothing ever stopped them."
                ),
                .. runs.Take(MostDrawn)
                    .Select(run => new Facts([
                        ("Run", Title(run)),
                        ("Exposed", Wording.Time(run.Run.Start)),
                        ("Temperatures", run.Temperatures),
                        ("Laying", run.Laying),
                        ("Mortality per hour", Mortality(run.Species)),
                    ])),
            ],
        };

    /// <summary>
    /// One row an hour. Emergence is what leaves each immature stage, so the adult has no column in it.
    /// </summary>
    public static Table Hourly(CarcassSimulation simulation, Quantity quantity)
    {
        var (run, values) = (simulation.Run, Values(simulation.Run, quantity));
        return new Table(
            [
                new("hour", "Hour"),
                new("time", "Time"),
                new("temperature_c", "°C", 1),
                .. run.Stages.Take(values.Length).Select(stage => new Column(stage, Decimals: 4)),
            ],
            run.Hours.Select(
                (hour, row) =>
                    (object?[])
                        [
                            (int)hour,
                            run.Start.AddHours(hour),
                            run.TemperatureC[row],
                            .. values.Select(stage => stage[row]),
                        ]
            )
        );
    }

    private static Sheet Sheet(CarcassSimulation run, Quantity quantity, string number) =>
        new($"Simulated {Names.Of(quantity)}{number}", Hourly(run, quantity))
        {
            Description =
                $"{Title(run)}: {Meaning(quantity).ToLowerInvariant()}, "
                + $"hour by hour{(run.Species.Provisional ? " (provisional model)" : "")}",
            Charts = [Chart(run, quantity)],
        };

    private static double[][] Values(Simulation run, Quantity quantity) =>
        quantity switch
        {
            Quantity.Abundance => run.Abundance,
            Quantity.Emergence => run.Emergence,
            _ =>
            [
                .. run.Stages.Select(
                    (_, stage) => run.Hours.Select((_, time) => run.Proportion(stage, time)).ToArray()
                ),
            ],
        };

    private static string Title(CarcassSimulation run) =>
        run.Species.Name + (run.Site.Length > 0 ? $" at {run.Site}" : "");

    private static string Meaning(Quantity quantity) =>
        quantity switch
        {
            Quantity.Abundance => "Relative abundance",
            Quantity.Proportions => "Share of the living",
            _ => "Leaving the stage per hour",
        };

    private static string Mortality(Species species) =>
        species.Stages.Select(stage => stage.Mortality).Distinct().ToList() is [var same]
            ? (same == 0 ? "none" : $"{same:0.######}")
            : string.Join(", ", species.Stages.Select(stage => $"{stage.Name} {stage.Mortality:0.######}"));

    private static Finding Finding(CarcassSimulation run) =>
        new(
            $"{Title(run)}, simulated on a carcass exposed on {Wording.Time(run.Run.Start)}: "
                + (
                    run.FirstHour(run.Species.Stages.Count) is { } hour
                        ? $"the first adults emerge after {hour / 24.0:0.0} days."
                        : $"no adults emerge within {run.Run.Hours[^1] / 24:0.#} days."
                )
                + (run.Species.Provisional ? " The model is provisional." : "")
        );

    private static IEnumerable<Block> Blocks(CarcassSimulation run) =>
        [
            new Heading(Title(run)),
            .. new[] { run.Species.ProvisionalWarning() }.OfType<Problem>().Select(ProvisionalModels.Callout),
            new Paragraph(
                $"Exposed on {Wording.Time(run.Run.Start)}, under {run.Temperatures}, with {run.Laying}. "
                    + "A stage appears when one insect in a hundred has reached it."
            ),
            new Table(
                [new("stage", "Stage"), new("appears", "Appears"), new("peak", "Most abundant")],
                [
                    .. run.Run.Stages.Select(
                        (name, stage) =>
                            new object?[] { name, When(run, run.FirstHour(stage)), When(run, run.PeakHour(stage)) }
                    ),
                ]
            ),
            .. Enum.GetValues<Quantity>().Select(quantity => Chart(run, quantity)),
            new Chart(
                "Temperature",
                Days,
                new Axis("°C"),
                [new Series("", Mark.Line, DaysOf(run), run.Run.TemperatureC) { Colour = Series.Grey }]
            )
            {
                Height = 3.5,
            },
        ];

    private static string When(CarcassSimulation run, int? hour) =>
        hour is { } known ? $"{Wording.Time(run.Run.Start.AddHours(known))} (hour {known})" : "";

    private static Axis Days => new("Days after exposure") { Minimum = 0 };

    private static double[] DaysOf(CarcassSimulation run) => Array.ConvertAll(run.Run.Hours, hour => hour / 24);

    private static Chart Chart(CarcassSimulation run, Quantity quantity) =>
        new(
            Meaning(quantity),
            Days,
            new Axis("") { Minimum = 0 },
            [
                .. Values(run.Run, quantity)
                    .Select((values, stage) => new Series(run.Run.Stages[stage], Mark.Line, DaysOf(run), values)),
            ]
        )
        {
            Height = 4.5,
        };
}
