using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>The columns of a rearing sheet; -1 for any that it lacks.</summary>
internal sealed class RearingColumns(SheetShape shape)
{
    private static readonly HashSet<string> DurationWords = Heading.Set("duration development mean period time");
    private readonly Header header = shape.Header;

    /// <summary>
    /// Whether there is a temperature and some measure of development. Monthly weather has temperatures and days too.
    /// </summary>
    public bool Fit =>
        ByTemperature.Count > 1
        || new PublishedTable(shape).IsPublished
        || (
            HasTemperature
            && (!header.Has(ColumnRole.Month) || header.Has(ColumnRole.Stage))
            && (Duration >= 0 || Completed >= 0 || HasDatesForDurations || (ByStage.Count > 0 && !shape.HasDates))
        );

    /// <summary>
    /// Whether a heading leaves no doubt that this is rearing, though the rows have dates and counts.
    /// </summary>
    public bool NamesDurations =>
        header.Has(ColumnRole.Duration)
        || header.Has(ColumnRole.Completed)
        || header.All(ColumnRole.Mean).Exists(HasTimeUnit);

    /// <summary>Whether each row is an insect with the times at which its stage began and ended.</summary>
    public bool HasDatesForDurations =>
        header.Has(ColumnRole.Placed)
        && shape.HasDates
        && header.Has(ColumnRole.Stage)
        && shape.CountColumn < 0
        && Duration < 0;

    /// <summary>
    /// The one column of durations. A bare "Mean" is one only beside something else of rearing, since weather has means
    /// too.
    /// </summary>
    public int Duration
    {
        get
        {
            // Beside the durations of single stages, any other is their total.
            if (
                ByStage.Count(HasTimeUnit) > 1
                && !header.Has(ColumnRole.Stage)
                && !header.All(ColumnRole.Duration).Exists(header.IsMapped)
            )
            {
                return -1;
            }

            bool reared =
                shape.Names(ColumnRole.Stage)
                || shape.Names(ColumnRole.Species)
                || header.Has(ColumnRole.Sd)
                || header.Has(ColumnRole.N);
            return header
                .All(ColumnRole.Mean)
                .Where(column => reared || HasTimeUnit(column))
                .Concat(header.All(ColumnRole.Duration))
                .Concat(header.Columns.Where(IsWordedAsDuration))
                .Concat(
                    header.Has(ColumnRole.Date) ? [] : [.. header.All(ColumnRole.Hours), .. header.All(ColumnRole.Days)]
                )
                .FirstOrDefault(-1);
        }
    }

    /// <summary>Columns of durations that are each headed by a stage: "Egg (days)".</summary>
    public List<int> ByStage => [.. shape.Free.Where(column => StageIn(header[column]) is not null)];

    public List<int> ByTemperature => RearingTemperatures.Columns(shape);

    /// <summary>The time of each look at a cohort.</summary>
    public int Day =>
        new[] { ColumnRole.Day, ColumnRole.Hour, ColumnRole.Days, ColumnRole.Hours }
            .SelectMany(header.All)
            .Concat(shape.Free.Where(column => header[column].Has("age")))
            .FirstOrDefault(-1);

    /// <summary>
    /// How many finished by each look. "Days" beside "n" is a mean and its sample size, not a look and its count.
    /// </summary>
    public int Completed
    {
        get
        {
            if (Day < 0 || header.Has(ColumnRole.Mean) || header.Has(ColumnRole.Sd))
            {
                return -1;
            }

            bool isMean = header.RoleOf(Day) is ColumnRole.Days or ColumnRole.Hours && !header.Has(ColumnRole.Count);
            return header.Has(ColumnRole.Completed) ? header.Find(ColumnRole.Completed)
                : shape.HasDates || isMean ? -1
                : shape.CountColumn;
        }
    }

    public int CohortSize =>
        shape.Free.FirstOrDefault(
            column => header[column].Key is "cohortsize" or "initial",
            Number == Completed ? -1 : Number
        );

    /// <summary>The standard deviation, or failing that the standard error.</summary>
    public int Spread =>
        header
            .All(ColumnRole.Sd)
            .Concat(
                shape.Free.Where(column =>
                    header[column].Stem is ["se" or "sem", ..] or ["standard" or "std", "error" or "err", ..]
                )
            )
            .FirstOrDefault(-1);

    /// <summary>How many insects a mean is of. "No." only numbers them.</summary>
    public int Number =>
        header
            .All(ColumnRole.N)
            .Where(column => header[column].Key == "n" || (header[column].Key != "no" && !shape.NumbersTheRows(column)))
            .Concat(header.All(ColumnRole.Count))
            .Concat(
                shape.Free.Where(column =>
                    header[column].Words is ["n" or "number", "survived" or "surviving" or "completed" or "measured"]
                )
            )
            .FirstOrDefault(-1);

    /// <summary>Whether each insect lived to finish its stage.</summary>
    public int Fate =>
        shape.Free.FirstOrDefault(
            column => header[column].Key is "fate" or "outcome" or "status" or "result" or "note" or "notes",
            -1
        );

    private bool HasTemperature => shape.TemperatureColumn >= 0 || RearingTemperatures.Above(shape) is not null;

    public static string? StageIn(Heading heading) =>
        InsectWords.Stage(
            new Heading(
                string.Join(
                    ' ',
                    heading.Stem.Where(word => Durations.HoursPer(word) is null && !DurationWords.Contains(word))
                )
            )
        );

    private bool HasTimeUnit(int column) => Durations.HoursPer(header[column]) is not null;

    /// <summary>
    /// "Larval period (days)" is of one stage, and is left to <see cref="ByStage"/>; "Days to hatch" and "Time (h)" are
    /// not.
    /// </summary>
    private bool IsWordedAsDuration(int column)
    {
        var heading = header[column];
        bool free =
            header.RoleOf(column) is null
            || (
                header.RoleOf(column) == ColumnRole.Time
                && !shape.Sample.Exists(row => StampParser.IsDate(row.Cell(column)))
            );
        bool worded =
            heading.Has("duration")
            || heading.Has("development")
            || (HasTimeUnit(column) && (heading.Has(DurationWords) || heading.Has("to")));
        return free && worded && StageIn(heading) is null && !heading.Has("degree") && !heading.Has("rate");
    }
}
