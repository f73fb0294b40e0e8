using System.Runtime.CompilerServices;
using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.QualityControl;

namespace FieldLab.Ingest.Temperatures;

/// <summary>
/// Settles the unit of each column and turns its values into °C. What the file states comes first, then what the user
/// gave. Failing both, a unit is inferred only where exactly one is plausible.
/// </summary>
internal sealed class TemperatureUnits(
    RawColumns raw,
    TemperatureColumn[] columns,
    Layout layout,
    Origin table,
    FileContext file
)
{
    private readonly UnitEvidence evidence = new(raw, ArePairs(layout, columns), file.Options.Limits);

    public void ToCelsius()
    {
        // A logger's or a service's own file is in one unit throughout.
        bool arePairs = ArePairs(layout, columns);
        bool[] mended = layout.Format is null ? UnitChanges.Mend(raw, arePairs, table, file) : new bool[columns.Length];
        List<(Degrees Unit, string Reason)> units =
        [
            .. columns.Select(
                (column, channel) =>
                    mended[channel] ? (Degrees.Celsius, "and in some rows °F, as answered") : Settle(column)
            ),
        ];
        FlagMissing(units.ConvertAll(settled => settled.Unit), together: arePairs ? 2 : 1);
        foreach (var (channel, (unit, reason)) in units.Index())
        {
            file.Findings.Understand($"Temperatures are in {unit.Name}, {reason}.");
            if (unit != Degrees.Celsius)
            {
                Convert(raw.Values[channel].AsSpan(0, raw.Count), unit);
            }
        }
    }

    private static bool ArePairs(Layout layout, TemperatureColumn[] columns) => layout.IsDaily && columns.Length > 1;

    /// <summary>Codes for no value are known by the numbers as written.</summary>
    private void FlagMissing(List<Degrees> units, int together)
    {
        if (file.Options.Raw)
        {
            Array.ForEach(raw.Flags, Array.Clear);
            return;
        }

        foreach (var (channel, unit) in units.Index())
        {
            ValueChecks.FlagSentinels(raw.Values[channel].AsSpan(0, raw.Count), raw.Flags[channel], unit.Step != 1);
            if (channel % together == 0)
            {
                var own = channel..(channel + together);
                ZeroRuns.Flag(raw.Times.AsSpan(0, raw.Count), raw.Values[own], raw.Flags[own], unit.Step / unit.Size);
            }
        }
    }

    private (Degrees Unit, string Reason) Settle(TemperatureColumn column)
    {
        var options = file.Options;
        var stated = Stated(column);
        var insisted = Degrees.OfOption(options.Decision(Topics.Unit));
        if (insisted is not null && !options.IsRemembered)
        {
            return (insisted, "as answered");
        }

        var given = Degrees.OfOption(options.OtherUnit) ?? Degrees.Of(options.Unit);
        var (unit, reason) = stated ?? (given, "as given");
        if (unit is null)
        {
            return Infer(column);
        }

        unit = layout.Format is { Scale: not 1 } format ? unit with { Step = format.Scale } : unit;
        bool isLoggersOwn =
            stated is not null && (!layout.IsDaily || columns.DistinctBy(other => other.Unit).Count() > 1);
        if (evidence.Against(unit, layout.IsDaily ? 0.2 : 0.05) is not { } doubt)
        {
            return (unit, reason);
        }

        if (insisted is not null && evidence.Against(insisted) is null)
        {
            return (insisted, "as answered");
        }

        // A logger knows its own unit, and may really have lain in a compost heap or on a stove.
        List<Degrees> plausible = isLoggersOwn ? [] : Plausible();
        if (plausible.Count == 0)
        {
            WarnOfHeat(unit);
            return (unit, reason);
        }

        var choices = plausible
            .Select(other => new Choice(Capital(other.Name), Insist(other)))
            .Append(new Choice($"{Capital(unit.Name)}, all the same", Insist(unit)));
        string source = stated is null ? "was given as" : "is said to be";
        throw new DoubtException(
            table,
            $"The unit {source} {unit.Name}, but the values run from {evidence.Span}, and {doubt}. Check the unit: "
                + "which is it?",
            choices
        );
    }

    private (Degrees?, string)? Stated(TemperatureColumn column)
    {
        if (column.Unit is { } own)
        {
            return (own, "as the file states");
        }

        if (Degrees.Of(layout.Format?.Unit) is { } usual)
        {
            return (usual, $"as always in {layout.Format?.Name} files");
        }

        var above = layout.Above.Lines.Select(line => Degrees.NamedIn(new Heading(line)));
        if (above.OfType<Degrees>().Distinct().ToList() is [var named])
        {
            return (named, "as the file states above the table");
        }

        var beside = layout.Temperatures.Select(other => other.Unit).OfType<Degrees>().Distinct().ToList();
        return beside is [var shared] ? (shared, "as the file states") : null;
    }

    private (Degrees Unit, string Reason) Infer(TemperatureColumn column)
    {
        var plausible = Plausible();
        var byHumidity = plausible.Count > 1 ? UnitEvidence.ByHumidity(layout, columns[0], layout.Rows) : null;
        if (byHumidity is not null && plausible.Contains(byHumidity))
        {
            return Inferred(byHumidity, "only so do the dew points and the humidities agree with them");
        }

        if (plausible is [var only])
        {
            var rivals = new[] { Degrees.Celsius, Degrees.Fahrenheit }.Where(other => other != only);
            return Inferred(only, string.Join(", and ", rivals.Select(other => evidence.Against(other))));
        }

        List<Degrees> offered = plausible.Count > 0 ? plausible : [Degrees.Celsius, Degrees.Fahrenheit];
        throw new DoubtException(
            table,
            $"The file does not say which unit {Findings.Quote(column.Name)} is in, and its values, {evidence.Span}, "
                + $"do not settle it. Is it {string.Join(" or ", offered.Select(unit => unit.Name))}?",
            offered.Select(unit => new Choice(Capital(unit.Name), ["--input-unit", unit.Option]))
        );
    }

    private (Degrees, string) Inferred(Degrees unit, string because)
    {
        file.Findings.Infer("unit", unit.Name, because);
        var note = new Problem(
            Severity.Note,
            table.ToString(),
            $"The file states no unit. It was read in {unit.Name}, since {because}."
        );
        if (!file.Findings.Problems.Contains(note))
        {
            file.Findings.Problems.Add(note);
        }

        return (unit, "which was inferred from the values");
    }

    private List<Degrees> Plausible()
    {
        List<Degrees> units = [Degrees.Celsius, Degrees.Fahrenheit, Degrees.Kelvin];
        units.RemoveAll(unit => evidence.Against(unit) is not null);

        // Tenths rival whole degrees Fahrenheit only in NOAA's files, and there only if the rain is written whole too.
        bool isRival = !units.Contains(Degrees.Celsius) && (!units.Contains(Degrees.Fahrenheit) || MayBeNoaaTenths());
        if (isRival && evidence.AreWhole && evidence.Against(Degrees.Tenths) is null)
        {
            units.Add(Degrees.Tenths);
        }

        return units;
    }

    private bool MayBeNoaaTenths()
    {
        var headings = layout.Header.Headings;
        int rain = Array.FindIndex(headings, heading => heading.Text == "PRCP");
        bool isNoaa =
            Array.Exists(headings, heading => heading.Text == "TMAX")
            && Array.Exists(headings, heading => heading.Text == "STATION");
        return isNoaa && !layout.Rows.Exists(row => row.Cell(rain).Contains('.'));
    }

    private void WarnOfHeat(Degrees unit)
    {
        const string Message =
            "Many values are too hot to be air temperatures, as they would be if °F had been taken for °C.";
        bool isTooHot = evidence.Against(unit)?.Contains("too hot", StringComparison.Ordinal) == true;
        if (isTooHot && !file.Options.Raw && !file.Findings.Problems.Exists(problem => problem.Message == Message))
        {
            file.Findings.Warn(
                table,
                Message,
                "Check the unit. If they are real, raise highest-c under ingest: quality: in the pipeline file."
            );
        }
    }

    private static string[] Insist(Degrees unit) => AnswerWords.Choose(Topics.Unit, unit.Option);

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert(Span<double> values, Degrees unit)
    {
        foreach (ref double value in values)
        {
            value = unit.ToCelsius(value);
        }
    }
}
