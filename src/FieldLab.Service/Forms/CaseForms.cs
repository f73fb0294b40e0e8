using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Editing;

namespace FieldLab.Service.Forms;

/// <summary>The settings of one case. None of them names a file.</summary>
internal sealed class CaseForms(string name, SettingNode root)
{
    private const string Button = "Save and date again";

    private static readonly string[] Stage = ["transform", "pmi"];

    /// <summary>The file that the pipeline keeps its cases' settings in, which no page edits.</summary>
    public string? SettingsFile => root.At(Book)?.Value;

    /// <summary>The spells that the body or the sample spent at another temperature.</summary>
    public string[] Spells => At("segments");

    private static string[] Book => [.. Stage, "cases"];

    /// <summary>The case's name as the file spells it.</summary>
    private string Key =>
        root.At(Book)?.Entries?.Select(entry => entry.Key).FirstOrDefault(key => Names.Key(key) == Names.Key(name))
        ?? name;

    public static string Describe(SettingNode spell)
    {
        string? Time(string key) => DateTime.TryParse(spell.At(key)?.Value, out var time) ? Wording.Time(time) : null;
        string? temperature = spell.At("temperature")?.Value;
        string at = double.TryParse(temperature, out _) ? $"{temperature} °C" : $"the temperatures of {temperature}";
        return spell.Value
            ?? $"{spell.At("name")?.Value ?? "Storage"}: {at}, from {Time("from")} to {Time("to") ?? "the end"}";
    }

    /// <param name="series">The stored temperatures.</param>
    public SettingForm Temperatures(IEnumerable<string> series)
    {
        List<Option> named = [.. series.Where(one => one.Length > 0).Select(one => new Option(one, one))];
        return Form(
            "temperatures",
            "Temperatures",
            Field.Choice("Weather station or logger", [new("", "The site's own"), .. named], At("station")),
            Hinted(
                Field.Choice("Logger at the scene", [new("", "None"), .. named], At("scene")),
                "It corrects the station to the scene."
            ),
            Hinted(
                Field.Number("Or a steady temperature (°C)", At("temperature")),
                "As indoors. It replaces the station."
            ),
            Hinted(Field.Number("Heat of the maggot mass", At("mass-offset")), "In °C above the air.")
        );
    }

    public SettingForm Assumptions(bool hasRearingData)
    {
        Option[] layings =
        [
            new("", "As for other cases"),
            new("unknown", "Not known"),
            new("pulse", "One moment: all at once"),
            new("diurnal", "One wave: within a few days"),
        ];
        var reared = Field.Tick("Use our own rearing data for growth", [.. Stage, "from-rearing"]);
        return Form(
            "assumptions",
            "Assumptions",
            [
                Field.Choice("How the eggs were laid", layings, At("oviposition")),
                Hinted(Field.Text("Hours in which flies lay", At("daylight")), "Such as 06:00-18:00."),
                Field.Moment("Closed to flies from", At("concealed-from")),
                Field.Moment("Closed to flies until", At("concealed-until")),
                Hinted(Field.Number("Error of the temperatures (°C)", At("temperature-sd")), "One standard deviation."),
                Hinted(Field.Listed("Also try", At("scenarios")), "Such as dawn, dusk, warmer, +3."),
                .. hasRearingData ? [Hinted(reared, "This holds for every case.")] : (Field[])[],
            ]
        );
    }

    public SettingForm Details() =>
        Form(
            "details",
            "Details",
            Field.Text("Case number", At("case-number")),
            Field.Text("Exhibit", At("exhibit")),
            Field.Text("Analyst", At("analyst")),
            Field.Text("Collected by", At("collected-by")),
            Field.Text("Identified by", At("identified-by")),
            Field.Text("Identified how", At("identification-method"))
        ) with
        {
            Intro = "They are printed in the report.",
            Button = "Save the details",
        };

    public SettingForm Spell() =>
        Form(
            "spell",
            "Storage",
            Field.Text("Where", "name") with
            {
                IsRequired = true,
            },
            Field.Number("At (°C)", "temperature") with
            {
                IsRequired = true,
            },
            Field.Moment("From", "from") with
            {
                IsRequired = true,
            },
            Field.Moment("To", "to")
        ) with
        {
            Item = new ListItem(Spells, ""),
            Button = "Add it",
        };

    private static Field Hinted(Field field, string hint) => field with { Hint = hint };

    private SettingForm Form(string id, string subject, params Field[] fields) =>
        new(id, $"{subject} for {name}", fields) { Button = Button };

    private string[] At(string key) => [.. Book, Key, key];
}
