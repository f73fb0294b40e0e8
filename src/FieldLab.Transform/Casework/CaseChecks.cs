using FieldLab.Domain;
using FieldLab.Transform.Development;
using FieldLab.Transform.Development.Fitting;

namespace FieldLab.Transform.Casework;

/// <summary>
/// The warnings about what a dating rests on, over the time from its earliest deposition to its samples.
/// </summary>
internal sealed class CaseChecks(CaseEvidence evidence, DateTime from, string place)
{
    private const double LongColdHours = 24,
        LeastLikelyRateSd = 0.03;

    /// <summary>A stage has all but stopped below this share of its rate at 25 °C.</summary>
    private const double Standstill = 0.1;

    public static void RefuseUnusable(CaseEvidence evidence, IReadOnlyList<Sample> all, string place)
    {
        var circumstances = evidence.Circumstances;
        if (evidence.Samples.Count == 0)
        {
            throw CaseDating.NoInsects(place);
        }

        var unfed = evidence.Species.FirstOrDefault(species => !species.Stages.Any(stage => stage.Feeding));
        if (circumstances.HasMassHeat && unfed is not null)
        {
            throw new RefusedException(
                place,
                $"Maggot-mass heat is given, but no stage of {unfed.Name} is known to feed.",
                "Add \"feeding: true\" to those stages in its species file."
            );
        }

        List<DateTime> times = [.. all.Select(sample => sample.Time).Distinct()];
        List<DateTime> unknown = [.. circumstances.Segments.SelectMany(segment => segment.Samples).Except(times)];
        if (unknown.Count > 0)
        {
            throw new RefusedException(
                place,
                $"A segment names a sample of {Wording.Time(unknown[0])}, and there is none.",
                $"The samples are of {Wording.List(times.Select(Wording.Time))}."
            );
        }
    }

    /// <summary>
    /// Warns of counts that could not be read, and refuses where one is of a stage older than any that could.
    /// </summary>
    public static List<Problem> Unreadable(CaseFile file, IReadOnlyList<Sample> samples)
    {
        const string Remedy = "Write a whole number there, or \"not searched\".";
        List<Problem> warnings = [];
        foreach (var row in file.Rows.Where(row => row.Unreadable))
        {
            var species = file.Models[row.Species];
            int? oldest = samples
                .Where(sample => sample.Species.Name == species.Name && sample.Time <= row.Time)
                .Max(sample => (int?)sample.Oldest);
            string what = $"The count of {row.Stage} in {row.Origin} could not be read";
            if (StageNames.Match(species, row.Stage).Any(stage => oldest is null || stage > oldest))
            {
                throw new RefusedException(file.Place, $"{what}, and those may be the oldest insects.", Remedy);
            }

            warnings.Add(new(Severity.Warning, file.Place, $"{what}, and was not used.", Remedy));
        }

        return warnings;
    }

    public IEnumerable<Problem> Warnings(CaseFindings findings, IReadOnlyList<Sample> all)
    {
        var lastOfEach = evidence.Samples.GroupBy(sample => sample.Species.Name).Select(samples => samples.Last());
        return
        [
            .. evidence.RequireTemperatures(from, place),
            .. lastOfEach.SelectMany(last => Cold(last).Concat(ModelLimits(last))),
            .. Unused(),
            .. evidence.Samples.SelectMany(sample => SizeChecks.Of(evidence, sample, place)),
            .. Remarks(findings, all),
        ];
    }

    private static bool MayHaveMissedOlder(Sample sample)
    {
        int next = Array.IndexOf(sample.Tallies, sample.Found[^1]) + 1;
        return next < sample.Tallies.Length && sample.Tallies[next].Count is null;
    }

    private IEnumerable<Problem> Cold(Sample last)
    {
        var period = new Period(from, last.Time);
        var air = evidence.Air(last.Time);
        var still = last.StagesLived.Select(stage => (stage.Rate, Below: Standstill * stage.Rate.At(25))).ToList();
        bool IsCold(double celsius) => celsius < 25 && still.Exists(stage => stage.Rate.At(celsius) <= stage.Below);
        List<Period> spells = [.. Spells.Within(period, time => IsCold(air.At(time)))];
        if (spells.Count == 0)
        {
            yield break;
        }

        double cold = spells.Sum(spell => spell.Hours);
        var longest = spells.MaxBy(spell => spell.Hours);
        if (longest.Hours >= LongColdHours || cold >= period.Hours / 3)
        {
            yield return Warning(
                $"For {cold:N0} of {period.Hours:N0} hours it was below the threshold for development of "
                    + $"{last.Species.Name}, or barely above it; the longest cold spell ran from {longest}. Time spent "
                    + "so leaves no trace in the insects, and rates near the threshold are the least certain.",
                "Check the temperatures, and compare a warmer and a cooler scenario."
            );
        }
    }

    private List<Problem> ModelLimits(Sample last)
    {
        var species = last.Species;
        var felt = evidence.Circumstances.HasMassHeat
            ? new TemperatureHistory(time => evidence.Circumstances.At(time, last.Time).Feeding)
            : evidence.Air(last.Time);
        List<Problem> problems = [.. CalibratedRange.Check(species, felt, new Period(from, last.Time), place)];
        int oldest = evidence.Samples.Where(sample => sample.Species.Name == species.Name).Max(sample => sample.Oldest);
        List<string> chain = [.. species.Stages.Select(stage => stage.Name)];
        string reached = chain.ElementAtOrDefault(oldest) ?? Species.Adult;
        if (species.StartsAtHatching)
        {
            problems.Add(
                Warning(
                    $"The model of {species.Name} has no egg stage, so it dates hatching. "
                        + "The eggs were laid earlier, by the time that they took to hatch.",
                    "To date the laying, fit the model with durations of the egg as well."
                )
            );
        }

        problems.AddRange(LifeOrder.Skipped(chain, place, reached));
        if (species.Sizes is { EndsEarly: true } && oldest == species.Stages.Count - 1)
        {
            problems.Add(
                Warning(
                    $"The reference larvae of {species.Name} were not followed out of the stage {reached}. "
                        + "It may last longer than in the model, so these insects may be older than found.",
                    "Rely on the latest time, or add durations of that stage to the model."
                )
            );
        }

        return problems;
    }

    /// <summary>What the user gave for another time than the case's, most likely through a slip in a date.</summary>
    private IEnumerable<Problem> Unused()
    {
        var period = new Period(from, evidence.Last);
        foreach (var segment in evidence.Circumstances.Segments.Where(segment => !segment.Period.Overlaps(period)))
        {
            yield return Warning(
                $"The segment \"{segment.Name}\" lies outside the insects' lives ({period}), and has no effect.",
                "Check its dates. "
                    + "A sample's time on the sheet is when it was killed or staged, after any storage or rearing."
            );
        }

        if (evidence.Circumstances.Mass is { } mass && !mass.Span.Overlaps(period))
        {
            yield return Warning(
                $"The maggot-mass readings ({mass.Span}) lie outside the insects' lives, and have no effect.",
                "Give the mass's heat as mass-offset instead."
            );
        }
    }

    private IEnumerable<Problem> Remarks(CaseFindings findings, IReadOnlyList<Sample> all)
    {
        if (findings.DegreeHours is { Agrees: false } classic)
        {
            yield return Warning(
                $"The sum of degree hours disagrees: it has the oldest insect ({classic.Stage}) "
                    + $"laid {IntervalWording.Of(classic)}, outside the interval of colonization.",
                "That method knows only the oldest stage, the air and a straight line. "
                    + "Look for maggot-mass heat, very cold or hot hours, or a few insects far ahead of the rest."
            );
        }

        if (!evidence.OnlyAdults && evidence.Samples.All(MayHaveMissedOlder))
        {
            yield return Warning(
                "The stage after the oldest one found was not searched for. "
                    + "Older insects may have been there, so the body may have been colonized earlier.",
                "Rely on the latest time only."
            );
        }

        if (evidence.IsLongSeries)
        {
            yield return Warning(
                $"The samples of {evidence.Times.Count()} times were taken as independent draws that all follow one "
                    + "set of rates. If the same insects were counted again, or some stages ran faster than others, "
                    + "the intervals are too narrow.",
                "Compare the result from the first sample alone."
            );
        }

        if (evidence.Uncertainty.RateSd < Uncertainty.ProvisionalRateSd && findings.Provisional.Count > 0)
        {
            yield return Warning(
                $"A rate-sd of {evidence.Uncertainty.RateSd} is less than the {Uncertainty.ProvisionalRateSd} that a "
                    + "provisional model needs, so the intervals are too narrow.",
                "Leave rate-sd out."
            );
        }

        var sure = evidence.Species.FirstOrDefault(species =>
            !species.Provisional && species.RateSd is > 0 and < LeastLikelyRateSd
        );
        if (evidence.Uncertainty.RateSd is null && sure is not null)
        {
            yield return Warning(
                $"The model of {sure.Name} allows an error of only {sure.RateSd:0.#%} in its rates. That is how alike "
                    + "its cohorts were, and leaves out the error of the fit, so the intervals may be too narrow.",
                "Compare the result with a rate-sd of 0.1."
            );
        }

        if (evidence.Samples.Any(sample => sample.Found.Any(tally => tally.Name.Split(" or ").Contains("puparium"))))
        {
            yield return new(
                Severity.Note,
                place,
                "\"Puparia\" were taken as full, each with a pupa inside, because the sheet does not call them empty. "
                    + "Empty ones would make the time longer.",
                "Write \"empty puparia\" for those that flies have left."
            );
        }

        int empty = all.Count(sample => sample.Total == 0);
        if (empty > 0)
        {
            yield return new(
                Severity.Note,
                place,
                $"{Wording.Count(empty, "sample")} with no insects {(empty == 1 ? "was" : "were")} left out."
            );
        }
    }

    private Problem Warning(string message, string remedy) => new(Severity.Warning, place, message, remedy);
}
