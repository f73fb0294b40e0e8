using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Temperatures;

/// <summary>Where a sensor is, in the order in which channels are preferred.</summary>
internal enum Placement
{
    Air,
    Unstated,
    Elsewhere,
    InsideLogger,
}

/// <summary>What a heading says about a temperature.</summary>
internal static class TemperatureHeadings
{
    private static readonly HashSet<string> Direct = Lexicon.Set("temperatures");
    private static readonly HashSet<string> Others = Lexicon.Set("other quantities");
    private static readonly HashSet<string> DewPoints = Lexicon.Set("dew points");
    private static readonly HashSet<string> JoinedDewPoints = Lexicon.Set("joined dew points");
    private static readonly HashSet<string> Humidities = Lexicon.Set("humidities");
    private static readonly HashSet<string> Lowest = Lexicon.Set("lowest");
    private static readonly HashSet<string> Highest = Lexicon.Set("highest");
    private static readonly HashSet<string> Air = Lexicon.Set("air");
    private static readonly HashSet<string> Elsewhere = Lexicon.Set("elsewhere");
    private static readonly HashSet<string> InsideLogger = Lexicon.Set("inside logger");
    private static readonly HashSet<string> Plain = Lexicon.Set("plain");
    private static readonly HashSet<string> Sensors = Lexicon.Set("sensors");

    /// <summary>A heading without the serial numbers and the label that HOBOware adds.</summary>
    public static Heading Core(Heading heading) =>
        heading.Text.IndexOf("LGR S/N", StringComparison.OrdinalIgnoreCase) is > 0 and var at
            ? new Heading(heading.Text[..at])
            : heading;

    /// <summary>
    /// Whether it is some other quantity, though perhaps in degrees: a dew point, a degree-day sum, a quality flag.
    /// </summary>
    public static bool IsOther(Heading heading)
    {
        bool isTimeOfExtreme = heading.Has("time") && ExtremeOf(heading) is not null;
        return heading.Has(Others) || heading.Words is ["set", "point", ..] || IsDewPoint(heading) || isTimeOfExtreme;
    }

    public static bool IsDewPoint(Heading heading) =>
        heading.Has(DewPoints) || JoinedDewPoints.Any(word => heading.Key.Contains(word, StringComparison.Ordinal));

    public static bool IsHumidity(Heading heading) => heading.Has(Humidities);

    public static bool NamesTemperature(Heading heading)
    {
        string[] words = heading.Words;
        bool saysSo =
            heading.Has(Direct) || Array.Exists(words, word => word.Contains("temperat", StringComparison.Ordinal));
        bool isCode = words is ["t", "2", "m", ..] or ["t" or "tn" or "tx" or "ta" or "temps" or "ambient"];
        bool hints =
            words.Length > 1
            && (heading.Has("t") || heading.Has("tc") || words[^1] is "c" or "f" || ExtremeOf(heading) is not null);
        return saysSo || isCode || (hints && Array.TrueForAll(words, IsPlain));
    }

    /// <summary>Whether a text has a word such as "probe" or "upper", which tells a site's sensors apart.</summary>
    public static bool NamesSensor(Heading heading) => heading.Has(Sensors);

    /// <summary>Whether a text has a word such as "air" or "soil".</summary>
    public static bool SaysWhere(Heading heading) => PlacementOf(heading) != Placement.Unstated;

    /// <summary>
    /// What a heading says besides temperature, as written: "Cold Harbour" of "Cold Harbour Tmin (°C)".
    /// </summary>
    public static string SubjectOf(string heading)
    {
        static bool IsOfTemperature(string word) =>
            Array.TrueForAll(new Heading(word).Words, part =>
                IsPlain(part) || Direct.Contains(part) || part.Contains("temperat", StringComparison.Ordinal)
            );

        string stem = heading.Split('(', '[')[0];
        return string.Join(
            ' ',
            stem.Split([' ', '_', '.', ',', ':'], StringSplitOptions.RemoveEmptyEntries)
                .Where(word => !IsOfTemperature(word))
        );
    }

    /// <summary>"Min" or "High" with nothing to say of what.</summary>
    public static bool IsBareExtreme(Heading heading) =>
        heading.Words.Length == 1
        && ExtremeOf(heading) is not null
        && !heading.Has(Direct)
        && heading.Words[0][0] != 't';

    /// <summary>
    /// <see cref="ColumnRole.Tmin"/>, <see cref="ColumnRole.Tmax"/> or neither. In "10 min average", min is minutes.
    /// </summary>
    public static ColumnRole? ExtremeOf(Heading heading)
    {
        string[] words = heading.Words;
        int low = Array.FindLastIndex(words, Lowest.Contains);
        bool lowest =
            low >= 0 && !(low > 0 && words[low] == "min" && words[low - 1] is "5" or "10" or "15" or "30" or "60");
        return lowest == heading.Has(Highest) ? null
            : lowest ? ColumnRole.Tmin
            : ColumnRole.Tmax;
    }

    public static Placement PlacementOf(Heading heading) =>
        heading.Has(InsideLogger) || heading.Words is ["p", "temp", ..] ? Placement.InsideLogger
        : heading.Has(Air) && !heading.Has("indoor") && !heading.Has("inside") ? Placement.Air
        : heading.Has(Elsewhere) || heading.Words is ["in", ..] or [.., "in"] ? Placement.Elsewhere
        : Array.Exists(heading.Words, word => word == "2") && heading.Has("m") ? Placement.Air
        : Placement.Unstated;

    /// <summary>Lower is better. An interval's extreme comes after every plain reading but the logger's own.</summary>
    public static int Preference(Heading heading) =>
        PlacementOf(heading) is var placement && placement == Placement.InsideLogger
            ? 9
            : (2 * (int)placement) + (ExtremeOf(heading) is null ? 0 : 3) + (IsRaw(heading) ? 1 : 0);

    private static bool IsRaw(Heading heading) =>
        heading.Has("raw") || heading.Has("uncorrected") || heading.Has("uncalibrated");

    /// <summary>Of equals, "Temperature" goes before "Set temperature", whatever the other word means.</summary>
    public static bool IsQualified(string heading) => SubjectOf(heading).Any(char.IsLetter);

    private static bool IsPlain(string word) =>
        Plain.Contains(word)
        || Air.Contains(word)
        || Lowest.Contains(word)
        || Highest.Contains(word)
        || word is "soil" or "water" or "grass" or "mass";
}
