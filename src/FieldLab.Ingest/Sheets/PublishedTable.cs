using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>What the times in a published table of development run between.</summary>
internal enum Timing
{
    InStage,

    /// <summary>From laying to the start of the stage.</summary>
    OnReaching,

    /// <summary>From laying to its end.</summary>
    OnLeaving,
}

/// <summary>
/// How a table of development is printed, from the lines above it and its headings. Stages may head its columns or
/// label its rows.
/// </summary>
internal sealed class PublishedTable
{
    private static readonly HashSet<string> TimingLabels = Heading.Set(
        "figures figuresare thefiguresare times timesare"
    );
    private static readonly HashSet<string> BaseLabels = Heading.Set(
        "base basec basef basetemperature basetemp basetemperaturec basetemperaturef "
            + "threshold thresholdc lowerthreshold"
    );
    private static readonly HashSet<string> Minima = Heading.Set("min minimum minima shortest");
    private static readonly HashSet<string> Maxima = Heading.Set("max maximum maxima longest");

    /// <summary>The words of a label that say what its figures are, and not of which stage.</summary>
    private static readonly HashSet<string> Filler = Heading.Set(
        "age at to on time reach reaching from oviposition duration period mean min minimum range sd se sem adh add "
            + "degree deg c"
    );

    private readonly SheetShape shape;

    /// <summary>The words above the table, but for its citation: a paper's title may say anything.</summary>
    private readonly Heading above;

    public PublishedTable(SheetShape shape)
    {
        this.shape = shape;
        string citation = shape.NamedAbove(ColumnRole.Citation).Split(',')[0];
        var lines = shape.Above.Lines.Where(line =>
            citation.Length == 0 || !line.Contains(citation, StringComparison.Ordinal)
        );

        // A line with nothing after its colon is a blank sheet's unanswered question.
        above = new Heading(string.Join(' ', lines.Where(line => !line.EndsWith(':'))));
    }

    private Header Header => shape.Header;

    /// <summary>Whether it needs more than the reader of plain mean durations.</summary>
    public bool IsPublished
    {
        get
        {
            bool isDated =
                Header.Has(ColumnRole.Date)
                || shape.Sample.Exists(row => StampParser.IsDate(row.Cell(Header.Find(ColumnRole.Time))));
            bool isOfLooks = Header.Has(ColumnRole.Completed) && ByStage.Count < 2;
            if (isDated || isOfLooks || (HasStageRows && Header.Has(ColumnRole.Count)))
            {
                return false;
            }

            var values = ValueColumns;
            bool hasRanges = shape.Sample.Exists(row =>
                values.Exists(column => PrintedFigure.HasRange(row.Cell(column)))
            );
            bool isHeat = values.Exists(column => DegreeHoursPer(column) is not null);
            bool hasTemperatures =
                shape.TemperatureColumn >= 0 || ByTemperature.Count > 0 || RearingTemperatures.Above(shape) is not null;
            bool isUnusual =
                AsksTiming || Timing != Timing.InStage || GivesMinima || hasRanges || isHeat || Least is not null;
            return values.Count > 0 && isUnusual && (hasTemperatures || isHeat);
        }
    }

    /// <summary>Whether the sheet has the blank sheet's line for what its times are.</summary>
    public bool AsksTiming =>
        shape.Above.Rows.Exists(row => TimingLabels.Contains(new Heading(row.Cell(0).Split(':')[0]).Key));

    public bool StatesTiming => shape.FactAbove(label => TimingLabels.Contains(label.Key)).Length > 0;

    public Timing Timing
    {
        get
        {
            if (above.Has("reaching") || above.Has("reach"))
            {
                return Timing.OnReaching;
            }

            if (above.Has("leaving") || above.Has("completing"))
            {
                return Timing.OnLeaving;
            }

            IEnumerable<string> labels = HasStageRows
                ? shape.Sample.Select(row => row.Cell(Header.Find(ColumnRole.Stage)))
                : ByStage.Select(column => Header[column].Text);
            bool namesEvents = labels.Select(EventIn).OfType<string>().Distinct().Count() > 1;
            bool namesAges = ValueColumns.Exists(column => Header[column].Has("age") || Header[column].Has("reach"));
            if (!StatesTiming && (namesEvents || namesAges))
            {
                return Timing.OnReaching;
            }

            return above.Has("cumulative") ? Timing.OnLeaving : Timing.InStage;
        }
    }

    public bool GivesMinima =>
        above.Has(Minima) && !above.Has("mean") && !above.Has("means") && !above.Has("threshold");

    public bool HasStageRows => Header.Has(ColumnRole.Stage);

    public List<int> ByStage =>
        HasStageRows
            ? []
            : [.. Header.Columns.Where(column => IsFigure(column) && StageIn(Header[column].Text) is not null)];

    public List<int> ByTemperature => HasStageRows ? RearingTemperatures.Columns(shape) : [];

    /// <summary>With a row for each stage: the column of means, of least times and of greatest.</summary>
    public int? Middle =>
        HasStageRows
            ? First(column =>
                IsOfTime(column) && !Header[column].Has(Minima) && !Header[column].Has(Maxima) && !IsSpread(column)
            )
            : null;

    public int? Least => HasStageRows ? First(column => Header[column].Has(Minima) && IsOfTime(column)) : null;

    public int? Most => HasStageRows ? First(column => Header[column].Has(Maxima) && IsOfTime(column)) : null;

    public int? Base =>
        Header
            .Columns.Where(column => BaseLabels.Contains(string.Concat(Header[column].Stem)))
            .Cast<int?>()
            .FirstOrDefault();

    public string BaseAbove => shape.FactAbove(label => BaseLabels.Contains(string.Concat(label.Stem)));

    /// <summary>The columns of figures, apart from spreads.</summary>
    public List<int> ValueColumns
    {
        get
        {
            List<int> wide = [.. ByStage, .. ByTemperature];
            return wide.Count > 1 ? wide : [.. new[] { Middle, Least, Most }.OfType<int>()];
        }
    }

    /// <summary>
    /// Whether the lines above say that a figure after "±" is a standard error; null where they name neither.
    /// </summary>
    public bool? SpreadIsError(int column)
    {
        bool Says(params string[] words) => words.Any(word => Header[column].Has(word) || above.Has(word));
        if (Says("se", "sem", "error"))
        {
            return true;
        }

        return Says("sd", "deviation") ? false : null;
    }

    /// <summary>The stage that a label names or, for an event such as pupariation, the stage that it starts.</summary>
    public static string? StageIn(string label)
    {
        var words = new Heading(label).Stem.Where(word => !Filler.Contains(word) && Durations.HoursPer(word) is null);
        return EventIn(label) ?? InsectWords.Stage(new Heading(string.Join(' ', words)));
    }

    /// <summary>The degree hours in one unit of a column; null where it is of time.</summary>
    public double? DegreeHoursPer(int column) =>
        HeatUnit(Header[column]) ?? (Durations.HoursPer(Header[column]) is null ? HeatUnit(above) : null);

    /// <summary>The hours in one unit of a column; null where nothing says.</summary>
    public double? HoursPer(int column) =>
        Durations.HoursPer(Header[column])
        ?? Durations.HoursPer(shape.Above.Fact(ColumnRole.Unit) ?? "")
        ?? Durations.HoursPer(shape.Groups[column])
        ?? OnlyUnitAbove();

    private static double? HeatUnit(Heading text)
    {
        string key = text.Key;
        if (text.Has("adh") || key.Contains("degreehour", StringComparison.Ordinal))
        {
            return 1;
        }

        bool saysAdd = text.Has("add") && text.Text.Contains("ADD", StringComparison.Ordinal);
        return saysAdd || key.Contains("degreeday", StringComparison.Ordinal) ? 24 : null;
    }

    private static string? EventIn(string label)
    {
        var words = new Heading(label);
        bool Starts(params string[] stems) =>
            words.Words.Any(word => stems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));
        if (Starts("moult", "molt", "ecdys"))
        {
            bool isSecond = words.Has("2") || words.Has("second");
            return isSecond ? "L3" : "L2";
        }

        (string Stage, bool Fits)[] events =
        [
            ("L1", Starts("hatch")),
            ("pupa", Starts("pupariat", "pupat")),
            ("adult", Starts("emerg", "eclos")),
        ];
        return events.LastOrDefault(named => named.Fits).Stage;
    }

    private double? OnlyUnitAbove()
    {
        List<double> units = [.. above.Words.Select(Durations.HoursPer).OfType<double>().Distinct()];
        bool isOfChecks = above.Has("every");
        return units.Count == 1 && !isOfChecks ? units[0] : null;
    }

    /// <summary>Of several columns that fit, one with figures in it comes first.</summary>
    private int? First(Func<int, bool> fits) =>
        Header
            .Columns.Where(column => IsFigure(column) && fits(column))
            .OrderBy(column => !HasFigures(column))
            .Cast<int?>()
            .FirstOrDefault();

    public bool HasFigures(int column) => shape.Sample.Exists(row => Numbers.TryParse(row.Cell(column), out _, out _));

    private bool IsFigure(int column) =>
        column != Base
        && Header.RoleOf(column)
            is null
                or ColumnRole.Mean
                or ColumnRole.Duration
                or ColumnRole.Time
                or ColumnRole.Hours
                or ColumnRole.Days
                or ColumnRole.Completed;

    private bool IsSpread(int column) => Header[column].Stem is ["sd" or "se" or "sem" or "plus" or "standard", ..];

    private bool IsOfTime(int column)
    {
        var heading = Header[column];
        bool isBare =
            heading.Stem is ["mean" or "range" or "duration" or "age"]
            || (heading.Stem.Length == 1 && (heading.Has(Minima) || heading.Has(Maxima)));
        return isBare || Durations.HoursPer(heading) is not null || HeatUnit(heading) is not null;
    }
}
