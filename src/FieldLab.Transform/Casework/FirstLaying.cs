using System.Runtime.CompilerServices;

namespace FieldLab.Transform.Casework;

/// <summary>
/// Weighs each time of first laying without assuming how laying went on, or how the sample was picked. A sample then
/// says only that its most advanced insect had reached its stage, and its size, and no later stage. Younger insects
/// have no say.
/// </summary>
internal sealed class FirstLaying(CaseEvidence evidence, Timeline timeline)
{
    /// <summary>
    /// The weight of a sample whose oldest insect was laid some time after the first egg, against 1 for one laid with
    /// it. Samples of one species mostly hold the same brood; another species may well have come later.
    /// </summary>
    private const double LaterInSpecies = 0.25,
        LaterAcrossSpecies = 1;

    /// <summary>The insects that the oldest are taken to lead. It was set on simulated cases.</summary>
    private const double UsualSample = 60;

    /// <summary>
    /// The insects of the first laying, beyond those collected, that a search would have met had they been older.
    /// </summary>
    private const int Unseen = 3;

    private readonly double later = evidence.Species.Count() > 1 ? LaterAcrossSpecies : LaterInSpecies;
    private readonly SizeLikelihood?[] sizes = [.. evidence.Samples.Select(sample => evidence.SizesOf(sample))];

    public Trial Run(ModelError error)
    {
        Pace[] paces = [.. evidence.Samples.Select(sample => new Pace(timeline, sample, error, evidence.Uncertainty))];
        int horizon = Horizon(paces);
        double[][] fits = Array.ConvertAll(paces, pace => StageFit(pace, horizon));
        double deviance = -2 * fits.Sum(fit => Math.Log(fit.DefaultIfEmpty().Max()));
        for (int i = 0; i < fits.Length; i++)
        {
            sizes[i]?.Weigh(fits[i], paces[i], timeline);
        }

        double[] cells = evidence.OnlyAdults ? Bound(fits) : Joint(fits);
        double highest = cells.DefaultIfEmpty().Max();
        if (!(highest > 0) || !double.IsFinite(deviance))
        {
            return Trial.Impossible;
        }

        cells = Array.ConvertAll(cells, weight => weight / highest);

        // A slow error stretches the stage over more cells, which is no evidence for it.
        double scale = evidence.OnlyAdults ? highest : highest / MeanAge(cells);
        return new Trial(Math.Log(scale), cells, cells, deviance);
    }

    /// <summary>Whether the search, with no error, would go further back if the record did.</summary>
    public bool ReachesRecordStart() =>
        Horizon([.. evidence.Samples.Select(sample => new Pace(timeline, sample, default, evidence.Uncertainty))])
        == timeline.RecordStart;

    /// <summary>The mean of the cells' places, counted from one.</summary>
    private static double MeanAge(double[] cells) =>
        cells.Select((weight, cell) => weight * (cell + 1)).Sum() / cells.Sum();

    /// <summary>For each cell, the share of a sample's weight that lies later in time.</summary>
    private static double[] Later(double[] fit)
    {
        // A sample that fits almost nowhere must not come to count as sure.
        double total = Math.Max(fit.Sum(), 1);
        double[] shares = new double[fit.Length];
        for (int cell = 1; cell < fit.Length; cell++)
        {
            shares[cell] = shares[cell - 1] + (fit[cell - 1] / total);
        }

        return shares;
    }

    private int Horizon(Pace[] paces)
    {
        // Adults bound the time from the last moment at which flies could lay, which may be long before they were
        // found.
        bool mayBeShutOut = evidence.Circumstances.Concealed.Count > 0 && evidence.OnlyAdults;
        int oldest = paces.Max(pace => pace.Horizon(pace.Sample.Oldest));
        return mayBeShutOut
            ? timeline.RecordStart
            : Math.Min(timeline.RecordStart, Math.Max(oldest, timeline.FirstSample + 1));
    }

    /// <summary>
    /// For each cell, the chance of the sample's oldest stage, times the part of the cell in which flies lay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] StageFit(Pace pace, int horizon)
    {
        int[] oldest = pace.Sample.Found[^1].Stages;
        int[] earlier = [.. Enumerable.Range(0, oldest[0])];
        int[][] outcomes = earlier.Length > 0 ? [oldest, earlier] : [oldest];
        double[][] chances = Adjoint.Solve(pace, outcomes, horizon, timeline.StepHours);
        double thresholdC = evidence.Circumstances.Oviposition.ActivityThresholdC;
        bool hatches = pace.Sample.Species.StartsAtHatching;
        int found = pace.Sample.Found[^1].Count!.Value;
        double[] atPoints =
        [
            .. chances[0].Select((inStage, point) => Fit(inStage, earlier.Length > 0 ? chances[1][point] : 0, found)),
        ];
        double[] fit = new double[horizon];
        for (int cell = (int)pace.Staged; cell < horizon; cell++)
        {
            double activity = hatches ? pace.PartBeforeSample(cell) : pace.Activity(cell, thresholdC);
            fit[cell] = activity * (atPoints[cell] + atPoints[cell + 1]) / 2;
        }

        return fit;
    }

    /// <summary>
    /// The chance of finding k insects in a stage and none older is taken as Fᵃ·(1 − (E/F)ᵇ). One insect of the first
    /// laying is in that stage or an earlier one with chance F, and in an earlier one with chance E. None is older
    /// among a, the number of independent insects that k + 3 are worth; and one has reached the stage among b = 60/k, at
    /// least 1, so a lone insect may be the fastest of many.
    /// </summary>
    private double Fit(double inStage, double earlier, int found)
    {
        if (!(inStage > 0))
        {
            return 0;
        }

        double upTo = Math.Min(1, earlier + inStage);
        double clumping = Math.Max(Uncertainty.UsualClumping, evidence.Uncertainty.Clumping);
        double noneOlder = Math.Pow(upTo, CountLikelihood.Independent(found + Unseen, clumping));
        double noneYet = Math.Pow(Math.Min(1, earlier / upTo), Math.Max(1, UsualSample / found));
        return noneOlder * (1 - noneYet);
    }

    /// <summary>
    /// Each sample's oldest insect was laid with the first egg or later, and at least one with it: Π(fit + later) − Π
    /// later. A sample of much younger insects multiplies every likely time alike, and so changes nothing.
    /// </summary>
    private double[] Joint(double[][] fits)
    {
        double[][] laterShares = Array.ConvertAll(fits, Later);
        double[] cells = new double[fits[0].Length];
        for (int cell = timeline.FirstSample; cell < cells.Length; cell++)
        {
            double someFirst = 0;
            double allLater = 1;
            for (int sample = 0; sample < fits.Length; sample++)
            {
                double first = fits[sample][cell];
                double afterwards = later * laterShares[sample][cell];
                someFirst = (someFirst * (first + afterwards)) + (allLater * first);
                allLater *= afterwards;
            }

            cells[cell] = someFirst;
        }

        return cells;
    }

    /// <summary>
    /// The first egg was laid early enough for every sample. Adults leave that chance level for ever after.
    /// </summary>
    private double[] Bound(double[][] fits)
    {
        double[] chance = new double[fits[0].Length + 1];
        chance.AsSpan(timeline.FirstSample + 1).Fill(1);
        foreach (var (sample, fit) in evidence.Samples.Zip(fits))
        {
            double[] earlyEnough = sample.HasAdults ? RunningMaximum(fit) : Later(fit);
            for (int cell = 0; cell < fit.Length; cell++)
            {
                chance[cell + 1] *= earlyEnough[cell];
            }
        }

        return Trial.Rises(chance);
    }

    private static double[] RunningMaximum(double[] values)
    {
        double[] highest = [.. values];
        for (int i = 1; i < highest.Length; i++)
        {
            highest[i] = Math.Max(highest[i], highest[i - 1]);
        }

        return highest;
    }
}
