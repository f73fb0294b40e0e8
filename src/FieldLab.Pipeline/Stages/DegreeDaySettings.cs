using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Weather;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Weather;

namespace FieldLab.Pipeline.Stages;

/// <summary>
/// How a stage counts degree days and treats gaps. What the stage does not say comes from the pipeline's
/// <c>degree-days</c> stage.
/// </summary>
internal sealed record DegreeDaySettings(
    DegreeDayModel Model,
    GapRule Gaps,
    SeasonStart? Seasons,
    string? Backup,
    StageContext Context
)
{
    /// <param name="defaults">
    /// The model whose parts stand where the settings give none, such as a pest's. With one, no part of the model is
    /// inherited.
    /// </param>
    public static DegreeDaySettings Read(Settings settings, StageContext context, DegreeDayModel? defaults = null)
    {
        var model = ReadModel(
            settings.InheritFrom(defaults is null ? context.DegreeDays : null),
            context.DegreeDays,
            defaults ?? new DegreeDayModel()
        );
        settings.InheritFrom(context.DegreeDays);
        var gaps = new GapRule(
            settings.Number("longest-silence", 0.1, 12) ?? new GapRule().LongestSilenceHours,
            settings.Whole("interpolate-days", 0, 366) ?? new GapRule().InterpolateDays
        );
        var seasons = ReadSeasons(settings);
        string? backup = settings.Text("backup") is { } named ? context.SiteMeant(named) : null;
        settings.InheritFrom(null);
        return new DegreeDaySettings(model, gaps, seasons, backup, context);
    }

    /// <summary>
    /// The temperatures that serve a site, with their download and backup; empty where there are none.
    /// </summary>
    public IReadOnlyList<Slice> InputsFor(string site, Catalog catalog) =>
        catalog.HeatSourceFor(site) is { } weather ? InputsAt(weather, catalog) : [];

    /// <summary>The temperatures stored under a name, followed by their download and their backup.</summary>
    public IReadOnlyList<Slice> InputsAt(string weather, Catalog catalog) =>
        [.. SeriesBehind(weather).SelectMany(catalog.WeatherAt)];

    /// <summary>The names of all the series that have a part in one site's or station's record.</summary>
    public IEnumerable<string> SeriesBehind(string weather) =>
        new[] { weather, Context.Site(weather).Download, BackupOf(weather) }.OfType<string>();

    /// <summary>
    /// The degree days of a unit that is named for its site, and whose inputs <see cref="InputsFor"/> gave.
    /// </summary>
    /// <exception cref="RefusedException">No temperatures serve the site.</exception>
    public DailyHeat HeatFor(WorkUnit unit, FieldData data)
    {
        string first = unit.Inputs.Where(slice => slice.IsWeather).Select(slice => slice.Site).FirstOrDefault()
            ?? throw Catalog.NoWeather(unit.Name);
        bool isOnlyDownloaded = WeatherService.OfSeries(first) is not null;
        return HeatAt(isOnlyDownloaded ? Context.Site(unit.Name).Weather ?? unit.Name : first, data);
    }

    public DailyHeat HeatAt(string weather, FieldData data) =>
        Context.Site(weather).Download is { } download
            ? DownloadFill.HeatOf(data, weather, download, Model, Gaps, BackupOf(weather))
            : DailyHeat.Of(data, weather, Model, Gaps, BackupOf(weather));

    public string? BackupOf(string weather) =>
        (Context.Site(weather).Backup ?? Backup) is { } backup && backup != weather ? backup : null;

    private static DegreeDayModel ReadModel(Settings settings, Settings? program, DegreeDayModel defaults)
    {
        var unit = settings.Unit("unit") ?? defaults.Unit;
        bool unitDiffers = unit != (program?.Unit("unit") ?? TemperatureUnit.Celsius);
        bool IsInherited(string key) => !settings.Has(key) && settings.Find(key) is not null;
        string? inherited = unitDiffers ? Array.Find(["lower", "upper"], IsInherited) : null;
        if (inherited is not null)
        {
            throw settings.Invalid(
                "unit",
                "This unit differs from that of the degree-days stage, "
                    + $"whose {inherited} threshold would be taken over.",
                $"Give {inherited} here too."
            );
        }

        double Converted(double threshold) => Math.Round(Temperature.From(threshold, defaults.Unit).In(unit), 10);
        bool noCutoff = IsNone(settings, "cutoff");
        double lower = settings.Number("lower", -60, 140) ?? Converted(defaults.Lower);
        double? usualUpper = defaults.Upper is { } usual ? Converted(usual) : null;
        bool noUpper = IsNone(settings, "upper") || noCutoff;
        double? upper = noUpper ? null : settings.Number("upper", -60, 250) ?? usualUpper;
        if (unit == TemperatureUnit.Celsius && lower >= 40)
        {
            throw settings.Invalid(
                "lower",
                $"A lower threshold of {lower} °C is hotter than insects develop at.",
                "Set unit to F if the thresholds are in Fahrenheit."
            );
        }

        if (upper <= lower)
        {
            throw settings.Invalid(
                settings.Has("upper") ? "upper" : "lower",
                $"The lower threshold ({lower}) must be below the upper ({upper} {Temperature.Symbol(unit)}).",
                "Give both thresholds, or upper none, and set unit to F if they are in Fahrenheit."
            );
        }

        return new DegreeDayModel(
            lower,
            upper,
            settings.Choice<DegreeDayMethod>("method") ?? defaults.Method,
            (noCutoff ? null : settings.Choice<Cutoff>("cutoff")) ?? defaults.Cutoff,
            unit
        );
    }

    private static bool IsNone(Settings settings, string key) =>
        string.Equals(settings.Text(key), "none", StringComparison.OrdinalIgnoreCase);

    private static SeasonStart? ReadSeasons(Settings settings)
    {
        if (settings.Text("season-start") is not { } text)
        {
            return null;
        }

        return DateOnly.TryParseExact("2001-" + text, "yyyy-MM-dd", out var day)
            ? new SeasonStart(day.Month, day.Day)
            : throw settings.Invalid(
                "season-start",
                $"season-start \"{text}\" is not a day that every year has.",
                "Write it as month-day, such as 07-01 for 1 July."
            );
    }
}
