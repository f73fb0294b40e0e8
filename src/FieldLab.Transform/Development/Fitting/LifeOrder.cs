using System.Text.RegularExpressions;
using FieldLab.Domain;

namespace FieldLab.Transform.Development.Fitting;

/// <summary>Makes a chain of the stages that a sheet names.</summary>
internal static partial class LifeOrder
{
    /// <summary>In the order of life where every name is a usual one, and otherwise in the sheet's order.</summary>
    public static List<T> Sort<T>(IEnumerable<T> stages, Func<T, string> name)
    {
        List<T> all = [.. stages];
        return all.TrueForAll(stage => StageNames.Rank(name(stage)) is not null || IsSpan(name(stage)))
            ? [.. all.OrderBy(stage => StageNames.Rank(name(stage)) ?? int.MaxValue)]
            : all;
    }

    /// <summary>
    /// Whether a name covers others on the sheet, as "egg-to-adult" does, or "larva" beside the instars. A chain with
    /// both would count that time twice.
    /// </summary>
    public static bool Overlaps(string name, IReadOnlyCollection<string> all) =>
        IsSpan(name)
            ? all.Any(other => !IsSpan(other) && !StageNames.IsAdult(other))
            : StageNames.IsWholeLarva(name) && all.Any(StageNames.IsInstar);

    /// <summary>Warnings where a chain of usual names plainly lacks part of a life.</summary>
    /// <param name="chain">The names of its stages.</param>
    /// <param name="place">How the warnings name it.</param>
    public static IEnumerable<Problem> Gaps(IReadOnlyList<string> chain, string place)
    {
        Problem noEgg = new(
            Severity.Warning,
            place,
            "The model lacks egg, so it dates hatching, and not laying.",
            "To date the laying, fit the model with durations of the egg as well."
        );
        var skipped = Skipped(chain, place, Species.Adult);
        return StartsAtHatching(chain) ? skipped.Prepend(noEgg) : skipped;
    }

    /// <summary>A warning of the stages that are missing after the moment which the chain dates.</summary>
    /// <param name="chain">The names of its stages.</param>
    /// <param name="place">How the warning names it.</param>
    /// <param name="upTo">The last stage that matters.</param>
    public static IEnumerable<Problem> Skipped(IReadOnlyList<string> chain, string place, string upTo)
    {
        if (chain.Any(name => StageNames.Rank(name) is null))
        {
            yield break;
        }

        bool startsAtHatching = StartsAtHatching(chain);
        int[] instars = [.. chain.Where(StageNames.IsInstar).Select(name => StageNames.Rank(name)!.Value)];
        string[] missing =
        [
            .. startsAtHatching ? [] : Lacking("egg"),
            .. chain.Any(StageNames.IsFeeding)
                ? Enumerable.Range(1, instars.DefaultIfEmpty().Max()).Except(instars).Select(number => $"L{number}")
                : ["larva"],
            .. Lacking("pupa"),
        ];
        if (missing.Any(stage => !(StageNames.Rank(stage) > StageNames.Rank(upTo))))
        {
            yield return new(
                Severity.Warning,
                place,
                $"The model lacks {Wording.List(missing)}, so it does not cover a whole life, and the ages that it "
                    + "gives are too low. "
                    + $"It goes from {(startsAtHatching ? "hatching" : "laying")} "
                    + $"straight through {Wording.List(chain, 10)} to the adult.",
                "Add the missing stages before dating anything with it."
            );
        }

        string[] Lacking(string stage) =>
            chain.Any(name => StageNames.Rank(name) == StageNames.Rank(stage)) ? [] : [stage];
    }

    public static bool IsSpan(string name) => Span().IsMatch(name);

    private static bool StartsAtHatching(IReadOnlyList<string> chain) =>
        chain.Count > 0 && StageNames.Rank(chain[0]) == 1;

    [GeneratedRegex(
        @"[ _-]to[ _-]|\+|total|overall|immature|pre[ _-]?(adult|imaginal)|cycle|whole"
            + "|^(egg|larvae?|oviposition)[ _–-]+(adult|pupae?|larvae?|emergence)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Span();
}
