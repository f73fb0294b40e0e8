using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// Reads what was seen on reference carcasses by day since exposure: a row for each occurrence, a column for each
/// taxon, or a column for each day.
/// </summary>
internal sealed class SuccessionSheet
{
    private const double MostDays = 3660;
    private static readonly HashSet<string> Present = Heading.Set("x + ✓ ✔ • y yes present p true");
    private static readonly HashSet<string> Absent = Heading.Set("n no absent false none nothing");
    private readonly Sheet sheet;
    private readonly SheetShape shape;

    private readonly Func<SheetRow, string> citation;

    private SuccessionSheet(Sheet sheet) =>
        (this.sheet, shape, citation) = (sheet, sheet.Shape, sheet.TextOf(ColumnRole.Citation));

    public static bool Fits(SheetShape shape)
    {
        bool namesTaxa = shape.Header.Has(ColumnRole.Species);
        return DayColumn(shape) is null
            ? namesTaxa && DayColumns(shape).Count > 2
            : namesTaxa || TaxonColumns(shape).Count > 0;
    }

    /// <summary>Dated rows are a carcass's samples, and rows that name no carcass may be anything.</summary>
    public static bool IsLikely(SheetShape shape) =>
        shape.Names(ColumnRole.Case) && !shape.HasDates && !shape.Header.Has(ColumnRole.Completed) && Fits(shape);

    public static List<Occurrence> Read(Sheet sheet) => new SuccessionSheet(sheet).Read();

    private static int? DayColumn(SheetShape shape)
    {
        var header = shape.Header;
        bool IsSinceExposure(Heading heading) =>
            heading.Stem is ["day" or "days", "since" or "after" or "post" or "postmortem" or "of", ..]
            || (heading.Has("pmi") && Durations.HoursPer(heading) == 24);
        var days = header
            .All(ColumnRole.Day)
            .Concat(header.All(ColumnRole.Days))
            .Concat(shape.Free.Where(column => IsSinceExposure(header[column])));
        return header.Has(ColumnRole.Month) ? null : days.Cast<int?>().FirstOrDefault();
    }

    private static List<int> DayColumns(SheetShape shape) =>
        [.. shape.Header.Columns.Where(column => DayIn(shape.Header[column]) is not null)];

    /// <summary>The day of a heading such as "3", "Day 3" or "D3".</summary>
    private static double? DayIn(Heading heading)
    {
        string number = heading.Words switch
        {
            [var only] => only,
            ["day" or "d", var after] => after,
            _ => "",
        };
        return int.TryParse(number, out int day) && day <= MostDays ? day : null;
    }

    private static List<int> TaxonColumns(SheetShape shape)
    {
        bool IsMarkOrCount(string cell) =>
            Numbers.IsMissing(cell) || Numbers.TryParse(cell, out _) || IsAmong(Present, cell) || IsAmong(Absent, cell);
        List<int> columns =
        [
            .. shape.Free.Where(column =>
                column != DayColumn(shape)
                && !InsectWords.IsNeverCounted(shape.Header[column])
                && !Vocabulary.IsSummary(shape.Header[column].Text)
                && shape.Sample.Count(row => IsMarkOrCount(row.Cell(column))) * 2 >= shape.Sample.Count
            ),
        ];
        return columns.Exists(column => InsectWords.IsSpecies(shape.Header[column], [])) ? columns : [];
    }

    private static bool IsAmong(HashSet<string> marks, string cell) => marks.Contains(cell.ToLowerInvariant());

    private List<Occurrence> Read()
    {
        var header = sheet.Header;
        int? day = DayColumn(shape);
        List<int> counts = CountColumns(day);
        sheet.Explain(
            ("carcass", [header.Find(ColumnRole.Case)]),
            ("replicate", [header.Find(ColumnRole.Replicate)]),
            ("site", [header.Find(ColumnRole.Site)]),
            ("placing", sheet.Dates.Placed?.Columns ?? []),
            ("day", day is null ? [] : [day.Value]),
            ("species", [header.Find(ColumnRole.Species)]),
            ("stage", [header.Find(ColumnRole.Stage)]),
            ("citation", shape.AllNamed(ColumnRole.Citation)),
            ("counts", counts)
        );
        List<Occurrence> occurrences = [];
        foreach (var row in sheet.Rows)
        {
            if (Carcass(row) is not { } visit)
            {
                continue;
            }

            if (day is null)
            {
                var taxon = OfTaxon(visit, row);
                var cells = counts.Select(column =>
                    Counted(taxon with { Day = DayIn(header[column])!.Value }, row, column)
                );
                occurrences.AddRange(cells.OfType<Occurrence>());
            }
            else if (Day(row, day.Value) is { } days)
            {
                occurrences.AddRange(OfDay(visit with { Day = days }, row, counts).OfType<Occurrence>());
            }
        }

        return occurrences;
    }

    private List<int> CountColumns(int? day)
    {
        if (day is null)
        {
            return DayColumns(shape);
        }

        if (!sheet.Header.Has(ColumnRole.Species))
        {
            return TaxonColumns(shape);
        }

        var presence = shape.Free.Where(column => sheet.Header[column].Key is "present" or "presence" or "seen");
        return shape.CountColumn >= 0 ? [shape.CountColumn] : [.. presence.Take(1).Concat(shape.StageColumns)];
    }

    private IEnumerable<Occurrence?> OfDay(Occurrence visit, SheetRow row, List<int> counts)
    {
        if (!sheet.Header.Has(ColumnRole.Species))
        {
            var staged = visit with { Stage = StageOf(row) };
            return counts.Select(column =>
                Counted(staged with { Species = sheet.Species(row, sheet.Header[column].Text) }, row, column)
            );
        }

        // A row that names a taxon and gives no number says that it was seen.
        var taxon = OfTaxon(visit, row);
        if (counts.Count == 0 || (counts is [var only] && row[only].Length == 0 && only == shape.CountColumn))
        {
            return [taxon];
        }

        return counts.Select(column =>
            Counted(taxon with { Stage = InsectWords.Stage(sheet.Header[column]) ?? taxon.Stage }, row, column)
        );
    }

    private Occurrence OfTaxon(Occurrence visit, SheetRow row)
    {
        string name = sheet.Label(row, ColumnRole.Species);
        bool isNothing = Numbers.IsMissing(name) || IsAmong(Absent, name);
        return isNothing ? visit : visit with { Species = sheet.Species(row), Stage = StageOf(row) };
    }

    private string StageOf(SheetRow row) => InsectWords.StageName(sheet.Label(row, ColumnRole.Stage));

    /// <summary>
    /// In a table of marks, a blank is a taxon not seen. Null where the cell was not searched or cannot be read.
    /// </summary>
    private Occurrence? Counted(Occurrence occurrence, SheetRow row, int column)
    {
        string cell = row[column];
        if (IsAmong(Present, cell) || CountCell.IsRough(cell))
        {
            return occurrence;
        }

        if (CountCell.SaysUnknown(cell))
        {
            return null;
        }

        double? count = Numbers.IsMissing(cell) || IsAmong(Absent, cell) ? 0 : sheet.Count(row, column).Number;
        return count is null ? null : occurrence with { Count = count };
    }

    private Occurrence? Carcass(SheetRow row)
    {
        string name = sheet.Label(row, ColumnRole.Case);
        if (name.Length == 0 && sheet.NamesSomewhere(ColumnRole.Case))
        {
            sheet.Findings.SetAside(row.Origin, "This row has no carcass.", "Fill in the carcass and save again.");
            return null;
        }

        if (!sheet.Dates.TryPlaced(row, out var placed))
        {
            return null;
        }

        name = $"{name} {sheet.Label(row, ColumnRole.Replicate)}".Trim();
        string unnamed = sheet.SheetLabel ?? Path.GetFileNameWithoutExtension(sheet.File.Name);
        string site = sheet.Label(row, ColumnRole.Site).Length > 0 ? sheet.Site(row) ?? "" : "";
        return new Occurrence(name.Length > 0 ? name : unnamed, 0, "", "", null, row.Origin)
        {
            Site = site,
            Placed = placed,
            Citation = citation(row),
        };
    }

    private double? Day(SheetRow row, int column)
    {
        if (!sheet.TryRequire(row, column, out double day, out string unit))
        {
            return null;
        }

        if (day is < 0 or > MostDays || (unit.Length > 0 && Durations.HoursPer(unit) != 24))
        {
            sheet.SetAside(row, column, "is not a number of days since exposure");
            return null;
        }

        return day;
    }
}
