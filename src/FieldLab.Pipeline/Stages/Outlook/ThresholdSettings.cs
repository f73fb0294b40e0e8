using FieldLab.Domain;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Planning;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Outlook;

namespace FieldLab.Pipeline.Stages.Outlook;

/// <summary>Reads the manager's action thresholds. FieldLab has none of its own.</summary>
internal static class ThresholdSettings
{
    private enum Period
    {
        Week,
        Night,
        Day,
    }

    public static List<ActionThreshold> Read(Settings settings, StageContext context)
    {
        List<ActionThreshold> thresholds =
        [
            .. settings.Sections("thresholds").Select(entry => ReadOne(entry, context)),
        ];
        string action = settings.Text("action") ?? "";
        if (settings.Number("threshold", 0) is { } over)
        {
            thresholds.Add(new ActionThreshold(over) { Action = action });
        }

        return thresholds;
    }

    /// <summary>
    /// Whether a threshold's species is among those counted, under any name that a built-in model knows.
    /// </summary>
    public static bool IsCounted(string species, IEnumerable<string> counted)
    {
        var request = new OutlookRequest(default, new SeasonStart())
        {
            Pests = [.. PestModel.BuiltInModels.Select(pest => pest.ForFlights())],
        };
        return counted.Any(name => request.AreOneSpecies(species, name));
    }

    private static ActionThreshold ReadOne(Settings entry, StageContext context)
    {
        int periodsInWeek = (entry.Choice<Period>("per") ?? Period.Week) == Period.Week ? 1 : 7;
        double? over = entry.Number("over", 0);

        // Rounded, or 0.7 a night would come to just under 4.9 a week, and a catch that only equals it would be over.
        var threshold = new ActionThreshold(Math.Round(periodsInWeek * (over ?? 0), 10))
        {
            Species = entry.Text("species") ?? "",
            Sites = [.. entry.Texts("site").Concat(entry.Texts("sites")).Select(context.SiteMeant)],
            From = YearlyDay(entry, "from") ?? 101,
            To = YearlyDay(entry, "to") ?? 1231,
            Action = entry.Text("action") ?? "",
            Source = entry.Text("source") ?? "",
        };
        return over is null
            ? throw entry.Missing("over", "Give the catch per trap per week above which to act.")
            : threshold;
    }

    private static int? YearlyDay(Settings entry, string key)
    {
        var day = entry.Day(key);
        if (day?.Year is not null)
        {
            throw entry.Invalid(key, "A threshold holds in every year.", "Give month-day, such as 05-01 for 1 May.");
        }

        return (100 * day?.Month) + day?.Day;
    }
}
