using FieldLab.Domain;
using FieldLab.Transform.DegreeDays;

namespace FieldLab.Transform.Growth;

/// <summary>Which collections the two graininess fits use.</summary>
public enum GrowthWindow
{
    Season,
    Rising,
}

/// <param name="UnlistedIsZero">
/// Whether a species with no row, at an emptying that lists others, counts as zero there.
/// </param>
public sealed record GrowthOptions(
    SeasonStart Seasons,
    GrowthWindow Window = GrowthWindow.Season,
    bool UnlistedIsZero = false,
    int Seed = 1
);

/// <summary>The two graininess fits of one season.</summary>
/// <param name="T">The degree days of the collections that were fitted.</param>
/// <param name="Resampled">ln(index + 1) on the even grid, whose step is <paramref name="H"/>.</param>
/// <param name="DropExpected">The mean drop in ESS that smoothing alone gives at these times.</param>
/// <param name="DropHigh">The drop that smoothing alone exceeds in one season of twenty.</param>
public sealed record GrowthFit(
    double[] T,
    GraininessFit Variable,
    GraininessFit Constant,
    double H,
    double[] Resampled,
    double DropExpected,
    double DropHigh
)
{
    /// <summary>
    /// The fall in ESS from the variable to the constant fit, as a fraction; null where the first fit is already exact.
    /// </summary>
    public double? Drop => Variable.Ess > 1e-12 ? 1 - (Constant.Ess / Variable.Ess) : null;

    /// <summary>The degree days of the even grid.</summary>
    public double[] EvenT() => [.. T.Select((_, step) => T[0] + (step * H))];
}

/// <summary>One species at one site in one season. Without a fit, <see cref="NotFitted"/> says why.</summary>
public sealed record SeasonGrowth(string Site, string Species, int Year, IReadOnlyList<Catch> Catches)
{
    public GrowthFit? Fit { get; init; }

    public RisingRate? Rising { get; init; }

    public Problem? NotFitted { get; init; }
}

/// <summary>Every season at a site, with the name of the temperatures that served it.</summary>
public sealed record SiteGrowth(
    string Site,
    string Weather,
    IReadOnlyList<SeasonGrowth> Seasons,
    IReadOnlyList<Problem> Problems
);

/// <summary>The paper's comparison of the two fits over the sites of one species and season.</summary>
public sealed record GrowthComparison(
    string Species,
    int Year,
    PairedTest Test,
    double MeanDrop,
    double MeanDropExpected
)
{
    public static IReadOnlyList<GrowthComparison> Of(IEnumerable<SiteGrowth> sites) =>
        [
            .. sites
                .SelectMany(site => site.Seasons)
                .Where(season => season.Fit is not null)
                .GroupBy(season => (season.Species, season.Year), season => season.Fit!)
                .OrderBy(group => group.Key.Species, Names.Natural)
                .ThenBy(group => group.Key.Year)
                .Select(fits => Of(fits.Key.Species, fits.Key.Year, [.. fits]))
                .OfType<GrowthComparison>(),
        ];

    private static GrowthComparison? Of(string species, int year, List<GrowthFit> fits)
    {
        var test = PairedTest.Of(fits.Select(fit => fit.Variable.Ess), fits.Select(fit => fit.Constant.Ess));
        double drop = fits.Average(fit => fit.Drop) ?? 0;
        return test is null ? null : new(species, year, test, drop, fits.Average(fit => fit.DropExpected));
    }
}
