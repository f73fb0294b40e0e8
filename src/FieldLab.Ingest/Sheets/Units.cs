using System.Text.RegularExpressions;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>Units of time, as they end a heading or follow a number.</summary>
internal static partial class Durations
{
    /// <summary>The hours in a text of several parts, such as "1 d 4 h" or "2h30min"; null for any other.</summary>
    public static double? SumOf(string text)
    {
        var match = Parts().Match(text);
        double? hours = match.Success ? 0 : null;
        foreach (var (number, unit) in match.Groups["number"].Captures.Zip(match.Groups["unit"].Captures))
        {
            double? each = unit.Value is "min" ? 1.0 / 60 : HoursPer(unit.Value);
            hours += double.Parse(number.Value) * each;
        }

        return hours;
    }

    public static double? HoursPer(string text) => text.Length == 0 ? null : HoursPer(new Heading(text));

    public static double? HoursPer(Heading heading) =>
        heading
            .Words.Select(word =>
                word switch
                {
                    "h" or "hr" or "hrs" or "hour" or "hours" or "stunden" or "horas" or "heures" or "ore" => 1,
                    "d" or "day" or "days" or "night" or "nights" or "tage" or "dias" or "jours" or "giorni" => 24,
                    "weeks" => 168,
                    "minutes" or "mins" => 1.0 / 60,
                    _ => (double?)null,
                }
            )
            .LastOrDefault(hours => hours is not null);

    [GeneratedRegex(@"^((?<number>[0-9]{1,6}(\.[0-9]{1,6})?) ?(?<unit>\p{L}+)[., ]*){2,3}$")]
    private static partial Regex Parts();
}

/// <summary>Units of length, likewise.</summary>
internal static class Lengths
{
    private const double InchesPerMetre = 1 / 0.0254;

    public static bool NamesDistance(string text) => text.Contains("distance", StringComparison.OrdinalIgnoreCase);

    /// <summary>How many of the unit make a metre. Dividing by it keeps 20 cm exactly 0.2.</summary>
    public static double? PerMetre(string text)
    {
        string[] words = text.Length == 0 ? [] : new Heading(text).Words;

        // Only as the last word is "in" a unit.
        return words is [.., "in"] ? InchesPerMetre : words.Select(OfWord).LastOrDefault(size => size is not null);
    }

    private static double? OfWord(string word) =>
        word switch
        {
            "m" or "metre" or "metres" or "meter" or "meters" => 1,
            "cm" or "centimetres" or "centimeters" => 100,
            "mm" or "millimetres" or "millimeters" => 1000,
            "km" => 0.001,
            "ft" or "feet" => 1 / 0.3048,
            "inch" or "inches" => InchesPerMetre,
            _ => null,
        };
}
