using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// The distances of a dispersal sheet, in metres: two edges, a range in one cell, a midpoint, or a numbered position.
/// </summary>
internal sealed class Bins
{
    private readonly Sheet sheet;
    private readonly int from,
        to,
        single;
    private readonly bool numbered;
    private readonly Dictionary<string, List<double>> midpoints = [];

    public Bins(Sheet sheet)
    {
        this.sheet = sheet;
        var header = sheet.Header;
        (from, to) = Edges(header);
        single = from >= 0 ? -1 : SingleColumn(sheet.Shape);
        numbered =
            single >= 0
            && header.RoleOf(single) == ColumnRole.Position
            && Lengths.PerMetre(header[single].Text) is null;
    }

    public int[] RowColumns => [from, to, single];

    public static bool AreInRows(SheetShape shape) =>
        (Edges(shape.Header).From >= 0 || SingleColumn(shape) >= 0)
        && !shape.Sample.Exists(row => StampParser.IsDate(row.Cell(shape.Header.Find(ColumnRole.From))));

    /// <summary>Columns headed by a range or a length: "0-20", "30 cm".</summary>
    public static List<int> Columns(SheetShape shape)
    {
        var header = shape.Header;
        bool isTitled = Lengths.NamesDistance(shape.Above.Text);
        bool IsBin(int column)
        {
            string text = header[column].Text;
            if (StampParser.IsDate(text))
            {
                return false;
            }

            bool isRange = TryRange(text, out _, out _, out string unit);
            if (!isRange && !Numbers.TryParse(text, out _, out unit))
            {
                return false;
            }

            bool needsNoUnit = isRange || isTitled || Lengths.NamesDistance(shape.Groups[column]);
            return unit.Length == 0 ? needsNoUnit : Lengths.PerMetre(unit) is not null;
        }

        bool hasBareNumbers = shape.Free.Any(column => Numbers.TryParse(header[column].Text, out _));
        bool startsWithLabels = header.Count > 0 && (header.RoleOf(0) is not null || header[0].Text.Length == 0);
        return startsWithLabels || !hasBareNumbers ? [.. shape.Free.Where(IsBin)] : [];
    }

    /// <summary>The bin of a count. Null, with the row set aside, where it cannot be read.</summary>
    public (double From, double To, string Unit)? Of(SheetRow row, int countColumn)
    {
        var bin = from >= 0 ? FromEdges(row) : FromText(row, single >= 0 ? single : countColumn);
        if (bin is var (low, high, _) && !(low < high))
        {
            sheet.Findings.SetAside(
                row.Origin,
                $"The distances {low} and {high} do not make a bin.",
                "Put the nearer edge first, and save again."
            );
            return null;
        }

        return bin;
    }

    /// <summary>The columns of the two edges; -1 for both unless both are there.</summary>
    private static (int From, int To) Edges(Header header)
    {
        int Named(params string[] words) =>
            Array.FindIndex(header.Headings, heading =>
                Array.Exists(words, heading.Has)
                && (Lengths.PerMetre(heading.Text) is not null || heading.Has("distance"))
            );
        int start = header.Has(ColumnRole.From) ? header.Find(ColumnRole.From) : Named("start", "from", "lower", "min");
        int end = header.Has(ColumnRole.To) ? header.Find(ColumnRole.To) : Named("end", "to", "upper", "max");
        return start >= 0 && end >= 0 && start != end ? (start, end) : (-1, -1);
    }

    private static int SingleColumn(SheetShape shape) =>
        shape
            .Header.All(ColumnRole.Distance)
            .Concat(
                shape.Free.Where(column =>
                    shape.Header[column].Has("distance")
                    || shape.Header[column].Has("midpoint")
                    || shape.Header[column].Words is ["x", "m" or "cm"]
                )
            )
            .Concat(
                shape
                    .Header.All(ColumnRole.Position)
                    .Where(column =>
                        shape.Sample.Count == 0
                        || shape.Sample.Exists(row => Numbers.TryParse(row.Cell(column), out _, out _))
                    )
            )
            .FirstOrDefault(-1);

    /// <summary>"0-20", "0.2 – 0.4 m", "-40 to -20 cm", "[0,20)".</summary>
    private static bool TryRange(string text, out double low, out double high, out string unit)
    {
        (high, unit) = (0, "");
        text = text is ['[' or '(', .. var inner, ']' or ')'] ? inner.Replace(",", " to ") : text;
        if (!Numbers.TryParse(text.Replace('—', '-'), out low, out string rest))
        {
            return false;
        }

        int mark = rest.AsSpan().IndexOfAny('-', '_'),
            word = rest.IndexOf("to", StringComparison.OrdinalIgnoreCase);
        int after = word >= 0 ? word + 2 : mark + 1;
        return after is > 0 and <= 6 && Numbers.TryParse(rest[after..], out high, out unit);
    }

    private (double, double, string)? FromEdges(SheetRow row)
    {
        if (
            !sheet.TryRequire(row, from, out double low, out string lowUnit)
            || !sheet.TryRequire(row, to, out double high, out string highUnit)
        )
        {
            return null;
        }

        string own = sheet.Label(row, ColumnRole.Unit);
        if (own.Length > 0 && Lengths.PerMetre(own) is null)
        {
            return (low, high, own);
        }

        if (PerMetre(row, from, lowUnit) is not { } lowSize || PerMetre(row, to, highUnit) is not { } highSize)
        {
            return null;
        }

        return (low / lowSize, high / highSize, "m");
    }

    private (double, double, string)? FromText(SheetRow row, int column)
    {
        string text = column == single ? row[column] : sheet.Header[column].Text;
        if (TryRange(text, out double low, out double high, out string unit))
        {
            return PerMetre(row, column, unit) is { } size ? (low / size, high / size, "m") : null;
        }

        if (!Numbers.TryParse(text, out double middle, out unit))
        {
            sheet.SetAside(row, column, "is not a distance or a range with two ends");
            return null;
        }

        if (numbered && unit.Length == 0)
        {
            return (middle - 0.5, middle + 0.5, sheet.Header[column].Stem.FirstOrDefault("position"));
        }

        var all = Midpoints(row);
        if (all.Count < 2)
        {
            sheet.Findings.SetAside(
                row.Origin,
                "One distance alone does not show how wide its bin is.",
                "Give both edges, in columns headed from_m and to_m."
            );
            return null;
        }

        (low, high) = Around(middle, all);
        low = all[0] >= 0 ? Math.Max(low, 0) : low;
        return PerMetre(row, column, unit) is { } scale
            ? (Math.Round(low / scale, 10), Math.Round(high / scale, 10), "m")
            : null;
    }

    /// <summary>
    /// The edges about one of some midpoints. A bin with nothing in it may have no row, so where they lie on an even
    /// grid the width is that of the nearest two. Otherwise the edges lie halfway to the neighbours.
    /// </summary>
    private static (double Low, double High) Around(double middle, List<double> all)
    {
        double width = all.Zip(all.Skip(1), (near, far) => far - near).Min();
        if (all.TrueForAll(value => Math.Abs(Math.IEEERemainder(value - all[0], width)) < width * 1e-6))
        {
            return (middle - (width / 2), middle + (width / 2));
        }

        int at = all.BinarySearch(middle);
        double low = at > 0 ? (all[at - 1] + middle) / 2 : middle - ((all[1] - middle) / 2);
        double high = at + 1 < all.Count ? (middle + all[at + 1]) / 2 : middle + ((middle - all[at - 1]) / 2);
        return (low, high);
    }

    /// <summary>The distinct distances of a row's species, ascending.</summary>
    private List<double> Midpoints(SheetRow row)
    {
        string species = single >= 0 ? sheet.Label(row, ColumnRole.Species) : "";
        if (!midpoints.TryGetValue(species, out var all))
        {
            var texts =
                single >= 0
                    ? sheet
                        .Rows.Where(other => sheet.Label(other, ColumnRole.Species) == species)
                        .Select(other => other[single])
                    : Columns(sheet.Shape).Select(column => sheet.Header[column].Text);
            midpoints[species] = all = [
                .. texts
                    .Select(text => Numbers.TryParse(text, out double value, out _) ? value : double.NaN)
                    .Where(double.IsFinite)
                    .Distinct()
                    .Order(),
            ];
            bool said = single >= 0 && sheet.Header[single].Key.Contains("mid", StringComparison.Ordinal);
            if (all.Count > 10_000)
            {
                throw Grids.InputLimits.Exceeded(sheet.Origin, "10,000 distances for a species");
            }

            sheet.Findings.Understand("Each distance is taken as the middle of its bin.");
            if (
                !said
                && midpoints.Count == 1
                && all is [>= 0 and var first, var second, ..]
                && Math.Abs((3 * first) - second) > 1e-6 * second
            )
            {
                sheet.Findings.Warn(
                    sheet.Origin,
                    "Each distance was taken as the middle of its bin, "
                        + "but the first bin then does not start at the release.",
                    "If they are edges, give both, in columns headed from_m and to_m."
                );
            }
        }

        return all;
    }

    private double? PerMetre(SheetRow row, int column, string inCell)
    {
        if (inCell.Length > 0 && (Lengths.PerMetre(inCell) is null || inCell.Any(char.IsAsciiDigit)))
        {
            sheet.SetAside(row, column, "is not a distance");
            return null;
        }

        return Lengths.PerMetre(inCell)
            ?? Lengths.PerMetre(sheet.Label(row, ColumnRole.Unit))
            ?? Lengths.PerMetre(sheet.Header[column].Text)
            ?? Lengths.PerMetre(sheet.Shape.Groups[column])
            ?? OnlyUnitOnSheet()
            ?? sheet.AskPerMetre(column);
    }

    /// <summary>A column headed "M" holds males.</summary>
    private double? OnlyUnitOnSheet()
    {
        var headings = sheet.Header.Headings.Where(heading => heading.Key != "m").Select(heading => heading.Text);
        var texts = headings.Concat(sheet.Shape.Above.Lines);
        List<double> units = [.. texts.Select(Lengths.PerMetre).OfType<double>().Distinct()];
        return units.Count == 1 ? units[0] : null;
    }
}
