using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Temperatures;

namespace FieldLab.Ingest.Sheets;

/// <summary>The headings of a sheet that people fill in, and what they suggest. Rows count from 0.</summary>
/// <param name="Header">The headings.</param>
/// <param name="Groups">For each column, a heading above its own that it shares with others; or empty.</param>
/// <param name="Above">The rows before the headings.</param>
/// <param name="HeaderRow">The first row of headings.</param>
/// <param name="FirstRow">The first row after them.</param>
/// <param name="Sample">Some rows of data.</param>
internal sealed record SheetShape(
    Header Header,
    string[] Groups,
    Preamble Above,
    int HeaderRow,
    int FirstRow,
    List<string[]> Sample
)
{
    public DataKind Kind { get; init; }

    public string FileName { get; init; } = "";

    /// <summary>Its own title, where that sets it apart from the other tables of its sheet.</summary>
    public string? Title { get; init; }

    /// <summary>Sites or traps, where its corner says that each column of counts is one.</summary>
    public ColumnRole? Across { get; init; }

    /// <summary>Sites or traps, where the line above the headings says that each group of columns is one.</summary>
    public ColumnRole? GroupsName { get; init; }

    /// <summary>Whether its only dates are those on which traps were set.</summary>
    public bool DatesAreSettings { get; init; }

    /// <summary>
    /// Whether only insects explain the headings. A column headed "No." or "Total" could be a logger's.
    /// </summary>
    public bool IsPlainlyInsects { get; init; }

    /// <summary>
    /// The columns that have no role, and so may each hold the counts of a species, a stage, a date or a distance.
    /// </summary>
    public IEnumerable<int> Free =>
        Header.Columns.Where(column => Header.RoleOf(column) is null && Header[column].Text.Length > 0);

    public List<int> StageColumns => [.. Free.Where(column => InsectWords.Stage(Header[column]) is not null)];

    /// <summary>
    /// The columns that add up to the catch. Of one sex, a total goes before a plain count, and that before its parts,
    /// such as "Gravid females".
    /// </summary>
    public List<int> SexColumns =>
        [
            .. Free.Where(column => InsectWords.IsSex(Header[column]))
                .GroupBy(column => (Groups[column], InsectWords.SexIn(Header[column])))
                .SelectMany(sex =>
                    sex.GroupBy(column =>
                            Header[column].Has("total") ? 0
                            : InsectWords.IsPartOfSex(Header[column]) ? 2
                            : 1
                        )
                        .MinBy(kind => kind.Key)!
                )
                .Order(),
        ];

    /// <summary>Columns headed by a date, which may be one that a spreadsheet left as its serial number.</summary>
    public List<int> DateColumns =>
        [
            .. Free.Where(column =>
                StampParser.IsDate(Header[column].Text)
                || Header[column].Text is ['3' or '4' or '5', _, _, _, _] serial && serial.All(char.IsAsciiDigit)
            ),
        ];

    public bool HasDates =>
        Header.Has(ColumnRole.Date)
        || Header.Has(ColumnRole.Time)
        || (Header.Has(ColumnRole.Year) && (Header.Has(ColumnRole.Day) || Header.Has(ColumnRole.DayOfYear)))
        || (Above.Fact(ColumnRole.Date) is { } date && StampParser.IsDate(date));

    /// <summary>
    /// The column of counts of no particular kind; -1 if there is none. "No." before the other columns numbers the
    /// rows.
    /// </summary>
    public int CountColumn =>
        Header.Has(ColumnRole.Count)
            ? Header.Find(ColumnRole.Count)
            : PlainCounts()
                .Concat(Header.All(ColumnRole.N).Where(column => column > 0 || Header[column].Key == "n"))
                .FirstOrDefault(-1);

    /// <summary>The rearing temperature; -1 if there is none.</summary>
    public int TemperatureColumn =>
        Header.Has(ColumnRole.Temperature)
            ? Header.Find(ColumnRole.Temperature)
            : Free.FirstOrDefault(
                column =>
                    Header[column] is var heading
                    && !Numbers.TryParse(heading.Text, out _, out _)
                    && !TemperatureHeadings.IsOther(heading)
                    && (TemperatureHeadings.NamesTemperature(heading) || Degrees.NamedIn(heading) is not null),
                -1
            );

    public bool Names(ColumnRole role) => Header.Has(role) || Above.Fact(role) is not null;

    /// <summary>Whether most of what a column holds could be counts.</summary>
    public bool HoldsCounts(int column)
    {
        var cells = Sample.Select(row => row.Cell(column)).Where(cell => !Numbers.IsMissing(cell)).ToList();
        return cells.Count(cell =>
                (Numbers.TryParse(cell, out double value) && value >= 0)
                || CountCell.IsExcuse(cell)
                || CountCell.IsRough(cell)
            ) * 2
            >= cells.Count;
    }

    /// <summary>The same, of a column that is not empty.</summary>
    public bool HasCounts(int column) =>
        HoldsCounts(column) && Sample.Exists(row => Numbers.TryParse(row.Cell(column), out _));

    /// <summary>Whether a column has numbers, and all of them whole.</summary>
    public bool HoldsWholeNumbers(int column)
    {
        var values = Sample
            .Select(row => Numbers.TryParse(row.Cell(column), out double value) ? value : (double?)null)
            .OfType<double>()
            .ToList();
        return values.Count > 0 && values.TrueForAll(double.IsInteger);
    }

    public bool IsAlwaysTheSame(int column) =>
        Sample.Count > 3 && Sample.TrueForAll(row => row.Cell(column) == Sample[0].Cell(column));

    /// <summary>The first thing written in a column.</summary>
    public string Example(int column) =>
        Sample.Select(row => row.Cell(column)).FirstOrDefault(cell => cell.Length > 0) ?? "";

    /// <summary>Whether a column only numbers the rows, as a logger's "Count" does.</summary>
    public bool NumbersTheRows(int column) =>
        Sample.Count > 1
        && Sample.Index().All(row => row.Item.Cell(column) == $"{row.Index + (Sample[0].Cell(column) == "0" ? 0 : 1)}");

    /// <summary>
    /// "Moths" is the count where it stands alone, but one kind among others beside "Beetles" or "Lygus".
    /// </summary>
    private List<int> PlainCounts()
    {
        List<int> plain =
        [
            .. Free.Where(column =>
                InsectWords.IsPlainCount(Header[column])
                || (Header[column].Key == "value" && Header.Has(ColumnRole.Species))
            ),
        ];
        bool IsOtherKind(int column) =>
            Header[column] is var heading
            && column != plain[0]
            && (plain.Contains(column) || Header[plain[0]].Words.Length == 1)
            && !InsectWords.IsNeverCounted(heading)
            && !InsectWords.IsSex(heading)
            && InsectWords.Stage(heading) is null
            && !Vocabulary.IsSummary(heading.Text)
            && HasCounts(column);
        bool mayBeOneKind =
            plain.Count > 0 && !Header.Has(ColumnRole.Species) && InsectWords.NamesGroup(Header[plain[0]]);
        return mayBeOneKind && Free.Any(IsOtherKind) ? [] : plain;
    }
}
