using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages.Development;
using FieldLab.Transform.Casework;
using FieldLab.Transform.Development;

namespace FieldLab.Pipeline.Stages.Casework;

/// <summary>
/// Temperatures that a setting names: a stored series, or under a command a file, whose path starts from the folder.
/// </summary>
internal sealed record SeriesName(string Name, string Folder);

/// <summary>What is known of one case, or of every case, beyond its samples.</summary>
internal sealed class CaseSettings
{
    private const double WarmestMass = 40;
    private static readonly string[] SegmentParts = ["name", "from", "to", "temperature"];

    private readonly SeriesName? station,
        scene,
        mass;
    private readonly IReadOnlyList<(Segment Segment, SeriesName? Series)> segments;
    private readonly TemperatureHistory? stated;
    private readonly IReadOnlyList<Period> concealed;
    private readonly IReadOnlyList<Scenario> scenarios;
    private readonly Uncertainty uncertainty;
    private readonly double massOffset;

    /// <summary>Reads the settings of every case, or of one case, which inherit from those.</summary>
    public CaseSettings(Settings settings, StageContext context, CaseSettings? general = null)
    {
        var usual = new Uncertainty();
        Laying = new OvipositionSettings(settings, context, dating: true);
        Details = new StatedDetails(settings);
        var temperature = StatedTemperature.Read(settings);
        bool ownStationPrevails = settings.Has("station") && !settings.Has("temperature");
        stated = ownStationPrevails ? null : temperature;
        uncertainty = new(
            settings.Number("temperature-sd", 0, 10) ?? usual.TemperatureSd,
            settings.Number("rate-sd", 0, 1),
            settings.Number("clumping", 0, 0.99) ?? usual.Clumping
        );
        (station, scene, mass) = (
            Series(settings, context, "station", general?.station),
            Series(settings, context, "scene", general?.scene),
            Series(settings, context, "mass", general?.mass)
        );
        massOffset = settings.Number("mass-offset", 0, WarmestMass) ?? 0;
        segments =
            settings.Find("segments") is not null && settings.Has("segments")
                ? [.. SegmentMaps(settings).Select(map => ReadSegment(map, context))]
                : general?.segments ?? [];
        concealed = ReadConcealment(settings);
        scenarios =
        [
            .. settings
                .Texts("scenarios")
                .Select(text =>
                    Scenario.Parse(text)
                    ?? throw settings.Invalid(
                        "scenarios",
                        $"\"{text}\" is not a scenario.",
                        "Give dawn, dusk, day or night; warmer, cooler or degrees such as +3; "
                            + "or one of each, such as \"dusk +3\"."
                    )
                ),
        ];
    }

    public OvipositionSettings Laying { get; }

    public StatedDetails Details { get; }

    /// <summary>The series that describe something other than the weather of a site.</summary>
    public IEnumerable<SeriesName> Auxiliary =>
        new[] { scene, mass }.Concat(segments.Select(entry => entry.Series)).OfType<SeriesName>();

    public IEnumerable<SeriesName> Named => station is null ? Auxiliary : Auxiliary.Append(station);

    /// <summary>Puts a case together, with its site's weather and its named series from the functions given.</summary>
    public CaseFile File(
        string place,
        IReadOnlyList<CarcassSample> rows,
        IReadOnlyDictionary<string, Species> models,
        Func<TemperatureHistory> weather,
        Func<SeriesName, TemperatureHistory> series
    )
    {
        var circumstances = new Circumstances(stated ?? (station is null ? weather() : series(station)))
        {
            Oviposition = Laying.At(rows[0].Site),
            Segments =
            [
                .. segments.Select(entry =>
                    entry.Series is null ? entry.Segment : entry.Segment with { Temperatures = series(entry.Series) }
                ),
            ],
            Mass = mass is null ? null : series(mass),
            MassOffsetC = massOffset,
            Concealed = concealed,
        };
        return new(place, rows, models, circumstances)
        {
            Uncertainty = uncertainty,
            Scenarios = scenarios,
            SceneLog = scene is null ? null : series(scene),
        };
    }

    private static SeriesName? Series(Settings settings, StageContext context, string key, SeriesName? inherited) =>
        settings.Text(key) is { } name && settings.Has(key) ? new(context.SiteMeant(name), settings.Folder) : inherited;

    /// <summary>Each segment is a map, or the one line "name, from, to, temperature".</summary>
    private static IEnumerable<Settings> SegmentMaps(Settings settings) =>
        settings.Find("segments") is { Value: not null } or { Items: [{ Value: not null }, ..] }
            ? settings
                .Texts("segments")
                .Select(line =>
                    line.Split(',', SegmentParts.Length, StringSplitOptions.TrimEntries) is { Length: 4 } parts
                        ? settings.Holding("segments", SegmentParts.Zip(parts))
                        : throw settings.Invalid(
                            "segments",
                            $"\"{line}\" is not a segment.",
                            "Write NAME,FROM,TO,TEMPERATURE, such as cooler,2026-06-08T12:00,2026-06-09T09:00,4."
                        )
                )
            : settings.Sections("segments");

    private static (Segment, SeriesName?) ReadSegment(Settings settings, StageContext context)
    {
        var (name, text) = (settings.Text("name") ?? "Storage", settings.Text("temperature"));
        var (from, to) = (settings.Time("from"), settings.Time("to") ?? DateTime.MaxValue);
        double? celsius = double.TryParse(text, out _)
            ? settings.Number("temperature", StatedTemperature.Lowest, StatedTemperature.Highest)
            : null;
        var segment = new Segment(name, new(from ?? default, to), TemperatureHistory.Constant(celsius ?? double.NaN))
        {
            Samples =
            [
                .. settings
                    .Texts("samples")
                    .Select(time => settings.Holding("samples", [("sample", time)]).Time("sample"))
                    .OfType<DateTime>(),
            ],
            OpenToFlies = settings.Flag("open-to-flies") ?? false,
            MassOffsetC = settings.Number("mass-offset", 0, WarmestMass) ?? 0,
        };
        if (from is null)
        {
            throw settings.Missing("from", $"Say when \"{name}\" began.");
        }

        if (text is null)
        {
            throw settings.Missing("temperature", $"Give the temperature of \"{name}\" in °C, or name its logger.");
        }

        if (to <= from)
        {
            throw settings.Invalid("to", $"\"{name}\" ends before it begins.", "Check from and to.");
        }

        return (segment, celsius is null ? new SeriesName(context.SiteMeant(text), settings.Folder) : null);
    }

    /// <summary>
    /// With both times given, the body was hidden between them, or else, if it was uncovered first, outside them.
    /// </summary>
    private static Period[] ReadConcealment(Settings settings) =>
        (settings.Time("concealed-from"), settings.Time("concealed-until")) switch
        {
            (null, null) => [],
            ({ } from, { } until) when until < from => [new(DateTime.MinValue, until), new(from, DateTime.MaxValue)],
            var (from, until) => [new(from ?? DateTime.MinValue, until ?? DateTime.MaxValue)],
        };
}
