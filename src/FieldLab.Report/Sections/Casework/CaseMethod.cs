using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Casework;
using FieldLab.Transform.Development;

namespace FieldLab.Report.Sections.Casework;

/// <summary>How a case was dated, with what model, how well that is known to work, and what it cannot say.</summary>
internal static class CaseMethod
{
    private static readonly double[] ShownC = [15, 20, 25, 30];

    public static IEnumerable<Paragraph> Of(CaseFindings findings)
    {
        yield return new(
            "Insects grow through a fixed order of stages, faster when it is warm. A model of that growth (a "
                + "distributed delay) was run backward from each sample through the temperatures, "
                + "to find the chance of each stage for an egg laid at every earlier time."
        );
        yield return new(
            findings.Laying == LayingPattern.Unknown
                ? "Flies may lay for days, and collectors pick the largest larvae. So only the oldest stage of each "
                    + "sample was used: a time is the more probable, "
                    + "the likelier it makes that stage and no older one. The number of younger insects has no effect."
                : "That gives the mix of stages to expect for every time of exposure, and times whose mix is like the "
                    + "sample's are the more probable. The counts may stray as those from a few egg masses do (a "
                    + "Dirichlet-multinomial likelihood). This holds only if flies laid as assumed and the sample was "
                    + "taken at random; otherwise the finding is likely to be too recent."
        );
        if (findings.Sizes.Count > 0)
        {
            yield return new(
                "Sizes were read off one curve of size against development. Larvae of one sample share most of their "
                    + "error, so they were not counted as independent measurements. "
                    + "Length falls after feeding ends, so one length can mean two ages; the stage tells them apart."
            );
        }

        yield return new(
            "The result is averaged over lasting errors in the temperatures and in the rates of growth, and allows for "
                + "differences between individuals. Before the insects are considered, no time in the temperature "
                + "record at which flies could lay is preferred. "
                + "The best estimate is the median, and the interval leaves out 2.5% at each end."
        );
    }

    public static IEnumerable<Block> Limits(CaseFindings findings)
    {
        List<string> limits =
        [
            "The insects date their own laying, not the death. Flies can also lay in the wounds of the living, "
                + "and insects can come from elsewhere or move with a body.",
            "If older insects had left the body or were missed, colonization was earlier than found here. "
                + "Larvae crawl away to pupate, so this depends on how well the ground was searched.",
            "Species, stages and sizes are taken as the sheet gives them. "
                + "The program has not seen the insects, and cannot vouch for their identification or their custody.",
            "The insects are taken to have grown until the time on the sheet, and no longer. "
                + "Any time alive in transport or storage counts only if it is listed among the assumptions.",
            "The growth data are taken to suit this population and this food. "
                + "Rates measured at constant temperatures are applied to changing ones.",
            "Drugs and poisons, crowding, winter dormancy, sun on the body, clothing, "
                + "rain and predators are not modelled. Each can change growth by more than is allowed for.",
            "The 95% holds only if the assumptions do, and allows for no error that is not listed among them. "
                + "The sizes of those errors, except that of a station's correction, are settings and not "
                + "measurements made in this case.",
        ];
        var oldest = findings.Exhibits!.Samples.Select(sample => sample.Stages.Last(stage => stage.Count > 0));
        if (oldest.Any(stage => StageNames.Same(stage.Name, "pupa")))
        {
            limits.Add(
                "The pupae were not aged within their stage, as by dissection or by rearing them out, so the whole "
                    + "stage is allowed for. A pupa that was dead, parasitized or dormant would be older than it seems."
            );
        }

        if (findings.OnlyAdults)
        {
            limits.Add(
                "Empty puparia last long after their flies have left, and there may have been several generations. "
                    + "They give no earliest time."
            );
        }

        return
        [
            new Heading("How often it is right"),
            new Paragraph(ErrorRate(findings)),
            new Heading("Limits"),
            new Bullets(limits),
        ];
    }

    public static IEnumerable<Block> Model(Species species)
    {
        string range = species is { CalibratedFromC: { } from, CalibratedToC: { } to }
            ? $"It rests on rearing from {from:0.#} to {to:0.#} °C."
            : "The temperatures at which it was reared are not stated.";
        string source = species.Sources.Count > 0 ? "Its sources are under References." : "Its source is not stated.";
        yield return new Heading(species.Name);
        yield return new Paragraph($"{species.Description} {range} {source}".Trim());
        yield return new Table(
            [
                new("stage", "Stage"),
                .. ShownC.Select(celsius => new Column($"Hours at {celsius} °C", Decimals: 0)),
                new("cv", "Spread", 0, Percent: true),
                new("curve", "Curve"),
                new("basis", "Its numbers are"),
            ],
            species.Stages.Select(
                object?[] (stage) =>
                    [
                        stage.Name,
                        .. ShownC.Select(celsius => Hours(stage, celsius)),
                        stage.Cv,
                        Curve(stage.Rate),
                        Bases(species, stage),
                    ]
            )
        );
        yield return new Paragraph(
            "The spread is the standard deviation of a stage's duration between individuals. "
                + "A linear stage takes b degree hours above c °C; a hyperbola takes a + b/(T − c) hours. "
                + "The manual's page on development gives the other curves.",
            Small: true
        );
        if (species.Sizes is { } sizes)
        {
            yield return new Facts([
                ("Reference larvae killed", CourtBlocks.OrNotStated(sizes.Preparation.Killed)),
                ("Reference larvae kept in", CourtBlocks.OrNotStated(sizes.Preparation.Kept)),
            ]);
        }
    }

    public static IEnumerable<string> Citations(Species species) =>
        species
            .Sources.Values.Concat(species.Evidence.Select(mark => mark.Source).Except(species.Sources.Keys))
            .Where(text => text.Length > 0);

    public static Bullets References(CaseFindings findings)
    {
        List<string> references = [];
        foreach (var species in findings.Exhibits!.Models)
        {
            var stated = Citations(species).DefaultIfEmpty(CourtBlocks.NotStated);
            references.AddRange(stated.Select(text => $"Growth of {species.Name}: {text}"));
        }

        references.Add($"The model: {CourtBlocks.MaggotPaper}");
        if (findings.Sizes.Count > 0)
        {
            references.Add(
                "Ageing larvae by size: Williams 1984, as cited in that paper. "
                    + "The curve used here is a smooth one, not his logistic."
            );
        }

        references.Add("The calculation and its tests: the FieldLab manual, pages \"Casework\" and \"Figures\".");
        return new Bullets(references);
    }

    private static string ErrorRate(CaseFindings findings)
    {
        string simulated =
            findings.Laying == LayingPattern.Unknown
                ? "In the program's own tests on simulated cases, under five habits of laying and collecting, "
                    + "the interval held the first egg in at least 92 of 100."
                : "In the program's own tests on simulated cases, the interval held the truth in at least 90 of 100 "
                    + "where flies laid as assumed, and often missed it where they did not.";
        string sized =
            findings.Sizes.Count > 0
                ? " On blow fly larvae of known age from one laboratory, "
                    + "intervals from sizes held the age in at least 90 of 100."
                : "";
        return $"{simulated}{sized} Simulated insects follow the model's own kind of growth, so this tests the "
            + "calculation more than the biology. The method has not been tested on human cases with a known time of "
            + "death, nor been through peer review, so its rate of error in casework is not known.";
    }

    private static double? Hours(LifeStage stage, double celsius) =>
        stage.Rate.At(celsius) > 0 ? 1 / stage.Rate.At(celsius) : null;

    private static string Curve(RateCurve curve)
    {
        var parameters = RateCurve
            .ParameterNames(curve.Model)
            .Zip(curve.Parameters, (name, value) => $"{name} = {CellText.Number(value, null)}");
        return $"{Names.Of(curve.Model)}: {string.Join(", ", parameters)}";
    }

    private static string Bases(Species species, LifeStage stage)
    {
        var marks = stage.Numbers().Select(number => species.EvidenceFor(stage.Name, number.Key));
        return string.Join(
            ", ",
            marks.Select(mark => mark is null ? CourtBlocks.NotStated : Names.Of(mark.Basis)).Distinct()
        );
    }
}
