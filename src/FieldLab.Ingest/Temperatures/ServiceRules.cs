using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Temperatures;

/// <summary>A column in which a service judges the values of another.</summary>
internal sealed record FlagColumn(int Column, Func<string, Quality> Verdict);

/// <summary>
/// What weather services say in their own ways: which values failed their checks, and which clock they keep.
/// </summary>
internal static class ServiceRules
{
    public static FlagColumn? FlagsOf(Layout layout, TemperatureColumn column)
    {
        var header = layout.Header;
        if (column.Column >= header.Count)
        {
            return null;
        }

        int next = column.Column + 1;
        string nextKey = next < header.Count ? header[next].Key : "";
        if (
            header[column.Column].Text is "TMAX" or "TMIN" or "TAVG" or "TOBS"
            && nextKey.EndsWith("attributes", StringComparison.Ordinal)
        )
        {
            // GHCN-Daily: measurement, quality and source. Any letter in second place is a check that was failed.
            return new FlagColumn(next, cell =>
                cell.Split(',').Cell(1).Trim().Length > 0 ? Quality.FailedAtSource : Quality.Good
            );
        }

        if (layout.Format?.Name == KnownFormats.Cimis && nextKey.StartsWith("qc", StringComparison.Ordinal))
        {
            return new FlagColumn(next, cell => cell is "S" or "R" ? Quality.FailedAtSource : Quality.Good);
        }

        if (HasCodeAfterComma(layout))
        {
            return new FlagColumn(column.Column, IntegratedSurface);
        }

        return nextKey switch
        {
            "valid" or "isvalid" or "good" or "ok" => new FlagColumn(next, cell => FailedIf(SaysNo(cell))),
            "flag" or "qc" or "qcflag" or "quality" or "qualityflag" or "status" => new FlagColumn(next, cell =>
                FailedIf(SaysBad(cell))
            ),
            _ => null,
        };
    }

    /// <summary>Whether a value is followed, in its own cell, by a comma and a quality code.</summary>
    public static bool HasCodeAfterComma(Layout layout) => layout.Format?.Name == KnownFormats.IntegratedSurface;

    /// <summary>Whether its times are the zone's standard time all year.</summary>
    public static bool KeepsStandardTime(Layout layout, string timeHeadings) =>
        layout.Format?.Name != KnownFormats.NasaPower
        && (
            layout.Format?.Name is KnownFormats.LocalClimatological or KnownFormats.EnvironmentCanada
            || new Heading(timeHeadings).Has("lst")
        );

    /// <summary>The offset of a service's times, where it follows from the place.</summary>
    public static TimeSpan? OffsetOf(Layout layout, List<string[]> rows)
    {
        if (layout.Format?.Name == KnownFormats.MeteoFrance)
        {
            // A station's number starts with its department. Those overseas, from 97 on, keep their own time.
            int station = Array.FindIndex(layout.Header.Headings, heading => heading.Text == "NUM_POSTE");
            bool isMainland =
                rows.Count > 0 && int.TryParse(rows[0].Cell(station), out int number) && number < 96_000_000;
            return isMainland ? TimeSpan.Zero : null;
        }

        bool isSolar =
            layout.Format?.Name == KnownFormats.NasaPower
            && layout.Above.Lines.Exists(line => line.EndsWith(" in LST", StringComparison.Ordinal));
        string[] words = layout.Above.Text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int place = Array.FindIndex(words, word => word.Equals("longitude", StringComparison.OrdinalIgnoreCase));
        if (
            isSolar
            && place >= 0
            && Numbers.TryParse(words.Cell(place + 1), out double longitude)
            && Math.Abs(longitude) <= 180
        )
        {
            return TimeSpan.FromHours(Math.Round(longitude / 15, MidpointRounding.AwayFromZero));
        }

        return null;
    }

    private static Quality FailedIf(bool failed) => failed ? Quality.FailedAtSource : Quality.Good;

    private static bool SaysNo(string cell) => cell.ToLowerInvariant() is "no" or "false" or "n";

    /// <summary>Only words: a code such as 1 means good to one source and bad to another.</summary>
    private static bool SaysBad(string cell) =>
        cell.ToLowerInvariant() is "bad" or "fail" or "failed" or "invalid" or "reject" or "rejected" or "error";

    private static Quality IntegratedSurface(string cell) =>
        cell.Split(',').Cell(1) switch
        {
            "2" or "6" => Quality.Suspect,
            "3" or "7" => Quality.FailedAtSource,
            _ => Quality.Good,
        };
}
