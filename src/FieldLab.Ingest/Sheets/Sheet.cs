using System.Buffers;
using System.Globalization;
using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Naming;

namespace FieldLab.Ingest.Sheets;

internal sealed record SheetRow(string[] Cells, Origin Origin)
{
    public string this[int column] => Cells.Cell(column) is var cell and not Grid.Ditto ? cell : "";
}

/// <summary>
/// One table of a sheet: its rows of data, without blanks and totals, and the ways to read a label, a count or a number
/// from them.
/// </summary>
internal sealed class Sheet
{
    private const double Largest = 1e9;

    private static readonly SearchValues<char> NumberMarks = SearchValues.Create("0123456789.,+-−–' ");
    private readonly Preamble firstTitle;
    private readonly Dictionary<ColumnRole, (int Column, string? Fact)> labels = [];
    private readonly List<int> blankRows = [];
    private readonly NumberStyle style;
    private string? site;
    private int blankCount;

    public Sheet(Grid grid, SheetShape shape, List<string[]> rows, Preamble firstTitle, FileContext file)
    {
        (Origin, Shape, File, this.firstTitle) = (grid.Origin, shape, file, firstTitle);
        Rows = RowTidier.Tidy(
            this,
            [.. rows.Select((cells, i) => new SheetRow(cells, grid.At(shape.FirstRow + i)))],
            grid.Separator
        );
        style = new NumberStyle(grid, Rows, file.Options);
        file.Species.Learn(Rows.Select(row => Label(row, ColumnRole.Species)).Where(name => name.Length > 0));
        file.Sites.Matcher.Learn(Rows.Select(row => Label(row, ColumnRole.Site)).Where(name => name.Length > 0));
        string? label = shape.Title ?? file.Sites.LabelOf(Origin);
        SheetSpecies =
            label is not null
            && !shape.Names(ColumnRole.Species)
            && InsectWords.IsSpecies(new Heading(label), file.Options.KnownSpecies)
                ? label
                : null;
        SheetLabel = SheetSpecies is null ? label : null;
    }

    public Origin Origin { get; }

    public SheetShape Shape { get; }

    public Header Header => Shape.Header;

    public FileContext File { get; }

    public Findings Findings => File.Findings;

    public List<SheetRow> Rows { get; }

    public SheetDates Dates { get; set; } = null!;

    /// <summary>The sheet's own name, where it sets the sheet apart from others and is not a species.</summary>
    public string? SheetLabel { get; }

    /// <summary>How many rows gave a record, which is more than the records where rows are added together.</summary>
    public int RowsUsed { get; set; }

    private string? SheetSpecies { get; }

    /// <summary>A row's cell for a role; failing that, what stands above the table.</summary>
    public string Label(SheetRow row, ColumnRole role)
    {
        var (column, fact) = LabelSource(role);
        string label = LabelIn(row, column);
        return label.Length > 0 ? label : fact ?? "";
    }

    /// <summary>A cell as a name; empty where it says that there is none.</summary>
    public static string LabelIn(SheetRow row, int column) =>
        row[column] is "NA" or "N/A" or "#N/A" or "NaN" or "null" or "NULL" ? "" : NameMatcher.Tidy(row[column]);

    /// <summary>
    /// Takes a role's labels from this column, or from none, in place of the one that the headings suggest.
    /// </summary>
    public void UseForLabel(ColumnRole role, int? column) =>
        labels[role] = (column ?? RowExtensions.NoColumn, LabelSource(role).Fact);

    /// <summary>Whether any row has something in the column for a role.</summary>
    public bool NamesSomewhere(ColumnRole role) => LabelSource(role).Column >= 0;

    /// <summary>
    /// A row's site. Null, with the row set aside, where other rows name theirs and this one does not.
    /// </summary>
    public string? Site(SheetRow row)
    {
        if (Label(row, ColumnRole.Site) is { Length: > 0 } name)
        {
            return File.Sites.Matcher.Match(name, row.Origin);
        }

        if (NamesSomewhere(ColumnRole.Site) && File.Options.Site is null)
        {
            Findings.SetAside(row.Origin, "This row has no site.", "Fill in the site and save again.");
            return null;
        }

        return site ??= SiteOfTable();
    }

    /// <summary>The species of a column where it has one, else of the row, the sheet or the user.</summary>
    public string Species(SheetRow row, string? ofColumn = null)
    {
        string name = ofColumn ?? Label(row, ColumnRole.Species);
        bool isNamed = ofColumn is not null || name.Length > 0;
        return File.Species.Match(isNamed ? name : SheetSpecies ?? File.Options.Species ?? "", row.Origin);
    }

    /// <summary>Reads a count. One that cannot be read is set aside, and a blank is noted.</summary>
    public CountCell Count(SheetRow row, int column, bool whole = false)
    {
        string cell = row[column];
        if (cell.Length <= 6 && int.TryParse(cell, NumberStyles.None, null, out int plain))
        {
            return new CountCell(CountState.Counted, plain);
        }

        if (CountCell.IsExcuse(cell))
        {
            return new CountCell(CountState.NotTaken, 0);
        }

        if (Numbers.IsMissing(cell))
        {
            blankCount++;
            if (blankRows.Count == 0 || blankRows[^1] != row.Origin.Row)
            {
                blankRows.Add(row.Origin.Row);
            }

            return new CountCell(CountState.Blank, 0);
        }

        string? problem = style.Problem(cell, isCount: true, out double value) ?? WhyNoCount(value, whole);
        if (problem is not null)
        {
            SetAside(row, column, problem);
        }

        return new CountCell(problem is null ? CountState.Counted : CountState.Bad, value);
    }

    /// <summary>
    /// Reads a measure and any unit after it; null where it is blank. False, with the row set aside, where it cannot be
    /// read.
    /// </summary>
    public bool TryMeasure(SheetRow row, int column, out double? value, out string unit)
    {
        string cell = row[column];
        int letter = cell.AsSpan().IndexOfAnyExcept(NumberMarks);
        letter = letter > 0 && !Numbers.TryParse(cell, out _) ? letter : cell.Length;
        (value, unit) = (null, cell[letter..].Trim());
        if (Numbers.IsMissing(cell))
        {
            return true;
        }

        if (unit.Length > 0 && Durations.SumOf(cell) is { } hours)
        {
            (value, unit) = (hours, "h");
            return true;
        }

        string? problem = style.Problem(cell[..letter].Trim(), isCount: false, out double number);
        problem ??= Math.Abs(number) > Largest ? "is too large" : null;
        bool hasSecondNumber = unit.Length > 0 && char.IsLetter(unit[0]) && unit.Split('(')[0].Any(char.IsAsciiDigit);
        problem ??= hasSecondNumber ? "is not one number with its unit" : null;
        if (problem is not null)
        {
            SetAside(row, column, problem);
            return false;
        }

        value = number;
        return true;
    }

    /// <summary>A measure that must be there. Without it, the row is set aside.</summary>
    public bool TryRequire(SheetRow row, int column, out double value, out string unit)
    {
        bool read = TryMeasure(row, column, out double? found, out unit);
        if (read && found is null)
        {
            Findings.SetAside(
                row.Origin,
                $"This row has nothing under {Header.Quoted(column)}.",
                "Fill it in and save again."
            );
        }

        value = found ?? 0;
        return found is not null;
    }

    public void SetAside(SheetRow row, int column, string problem)
    {
        string heading = Header[column].Text;
        Findings.SetAside(
            row.Origin,
            $"{(heading.Length <= 40 ? heading : Header.Quoted(column))} {Findings.Quote(row[column])} {problem}."
        );
    }

    /// <summary>Says which columns were used for what, and which were not.</summary>
    public void Explain(params (string What, IEnumerable<int> Columns)[] uses)
    {
        List<int> unused = [.. Header.Columns];
        foreach (var (what, columns) in uses)
        {
            foreach (int column in columns.Where(unused.Remove))
            {
                Findings.Columns.Set(column, what, Header.Because(column));
            }
        }

        Findings.SumUpColumns(Header, unused);
    }

    public void NoteBlanks()
    {
        if (blankCount > 0)
        {
            Findings.Note(
                Origin,
                $"{Wording.Count(blankCount, "count is", "counts are")} blank "
                    + $"({Findings.Rows([.. blankRows.Distinct().Order()])}). A blank is not taken for 0.",
                Shape.Kind == DataKind.CarcassSamples
                    ? "A stage with no record counts as not found, so write \"not searched\" where you did not look."
                    : "Write 0 where you looked and found none."
            );
        }
    }

    private static string? WhyNoCount(double value, bool mustBeWhole) =>
        value switch
        {
            < 0 => "is negative",
            _ when mustBeWhole && !double.IsInteger(value) => "is not a whole number",
            > Largest => "is too large",
            _ => null,
        };

    private static bool IsTrapName(string? label) =>
        label?.StartsWith("trap", StringComparison.OrdinalIgnoreCase) == true;

    private string SiteOfTable()
    {
        string? label = Shape.Kind == DataKind.TrapCounts && !IsTrapName(SheetLabel) ? SheetLabel : null;
        return Shape.Title is not null && label is not null
            ? File.Sites.OfTitle(Origin, label)
            : File.Sites.OfTable(Origin, null, label, Header.Has(ColumnRole.Site));
    }

    private (int Column, string? Fact) LabelSource(ColumnRole role)
    {
        if (!labels.TryGetValue(role, out var source))
        {
            var filled = Header.All(role).FindAll(column => Rows.Exists(row => row[column].Length > 0));
            labels[role] = source = (filled.FirstOrDefault(-1), Shape.Above.Fact(role) ?? firstTitle.Fact(role));
        }

        return source;
    }
}
