using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// The temperature at which each row was reared: from its column, the heading of the durations, or the title.
/// </summary>
internal sealed class RearingTemperatures(Sheet sheet)
{
    /// <summary>Insects are reared between about 5 and 45 °C, which is 41 to 113 °F.</summary>
    private const double FreezingF = 32,
        ColdestF = 41,
        HottestC = 50;

    private readonly int column = sheet.Shape.TemperatureColumn;
    private Degrees? unit;

    /// <summary>Columns headed by a temperature, such as "25 °C".</summary>
    public static List<int> Columns(SheetShape shape) =>
        shape.HasDates ? [] : [.. shape.Free.Where(column => Stated(shape.Header[column].Text) is not null)];

    /// <summary>A line above the table such as "Temperature: 25 °C".</summary>
    public static double? Above(SheetShape shape) =>
        shape
            .Above.Lines.Where(line => line.StartsWith("temp", StringComparison.OrdinalIgnoreCase))
            .Select(line => Stated(string.Concat(line.SkipWhile(c => !char.IsAsciiDigit(c)))))
            .FirstOrDefault(celsius => celsius is not null);

    /// <summary>In °C. Null, with the row set aside, where it cannot be read.</summary>
    public double? Of(SheetRow row, int durations = -1)
    {
        if (column < 0)
        {
            return (durations >= 0 ? Stated(sheet.Header[durations].Text) : null) ?? Above(sheet.Shape);
        }

        if (!sheet.TryRequire(row, column, out double value, out string inCell))
        {
            return null;
        }

        // "25 ± 1" is a chamber's setting and its tolerance.
        string named = inCell.StartsWith('±') ? inCell.TrimStart("±0123456789., ".ToCharArray()) : inCell;
        double? celsius = (named is "" or "°" ? unit ??= Settle() : Degrees.OfCell(named))?.ToCelsius(value);
        if (celsius is not (>= -20 and <= 60))
        {
            sheet.SetAside(row, column, "is not a temperature at which insects are reared");
            return null;
        }

        return celsius;
    }

    private static double? Stated(string text) =>
        Numbers.TryParse(text, out double value, out string rest) ? Degrees.OfCell(rest)?.ToCelsius(value) : null;

    private Degrees Settle()
    {
        List<double> values =
        [
            .. sheet
                .Rows.Select(row => Numbers.TryParse(row[column], out double value, out _) ? value : double.NaN)
                .Where(double.IsFinite),
        ];
        var (found, reason) = UnitOf(values);
        sheet.Findings.Understand($"Temperatures are in {found.Name}, {reason}.");
        return found;
    }

    private (Degrees Unit, string Reason) UnitOf(List<double> values)
    {
        if (Degrees.OfHeading(sheet.Header[column]) is { } stated)
        {
            return (stated, "as the sheet states");
        }

        if (Degrees.Of(sheet.File.Options.Unit) is { } given)
        {
            return (given, "as given");
        }

        return (values.Min(), values.Max()) switch
        {
            (< FreezingF, <= HottestC) => (Degrees.Celsius, "since no insect develops at these values in °F"),
            (>= ColdestF, > HottestC) => (Degrees.Fahrenheit, "since no insect survives these values in °C"),
            _ => throw new RefusedException(
                sheet.Origin.ToString(),
                $"The sheet does not say whether {sheet.Header.Quoted(column)} is in °C or °F.",
                "Head the column temperature_c or temperature_f."
            ),
        };
    }
}
