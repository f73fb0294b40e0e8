using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>Reads a log of what was done at sites and traps: sprays, clean-outs and new lures.</summary>
internal static class TreatmentSheet
{
    /// <summary>The action of a row that names only a product.</summary>
    private const string Unnamed = "treatment";

    private static readonly HashSet<string> Doses = Heading.Set(
        "dose dosage amount volume litres liters gallons gal oz kg lb lbs cost concentration epa reg rei phi"
    );

    private static readonly HashSet<string> Doing = Heading.Set("spray sprayed applied application treated treatment");

    private static readonly HashSet<string> Nothing = Heading.Set(
        "none no nil nothing nospray notsprayed notreatment nottreated untreated noaction"
    );

    /// <summary>
    /// A date of spraying is a side note on other sheets. On one that lists what was applied and counts nothing, it is
    /// the row's own.
    /// </summary>
    public static void ClaimDate(SheetShape shape)
    {
        var header = shape.Header;
        bool isLog = shape.AllNamed(ColumnRole.Action, ColumnRole.Product).Count > 0 && !MayHoldCatches(shape);
        if (!isLog || header.Has(ColumnRole.Date) || shape.DateColumns.Count > 0)
        {
            return;
        }

        var dates = header.Columns.Where(column =>
            !header.IsMapped(column)
            && header[column].Has(Doing)
            && !header[column].Has("next")
            && !header[column].Has("last")
            && shape.Sample.Exists(row => StampParser.IsDate(row.Cell(column)))
        );
        if (dates.ToList() is [var only])
        {
            header.Assign(only, ColumnRole.Date, "it is the day of the treatment");
        }
    }

    public static bool Fits(SheetShape shape) =>
        shape.HasDates && shape.AllNamed(ColumnRole.Action, ColumnRole.Product).Count > 0;

    /// <summary>A trial's trap counts name a treatment too. A log of treatments has no numbers but doses.</summary>
    public static bool IsLikely(SheetShape shape)
    {
        if (!Fits(shape) || shape.Header.Has(ColumnRole.SpeciesCount) || shape.Header.Has(ColumnRole.TrapCount))
        {
            return false;
        }

        // "Time" may be a month or a phase of a trial.
        bool hasOnlyTimes = shape.Header.Has(ColumnRole.Time) && !shape.Header.Has(ColumnRole.Date);
        int time = shape.Header.Find(ColumnRole.Time);
        if (
            hasOnlyTimes
            && shape.Sample.Count > 0
            && shape.Sample.TrueForAll(row => row.Cell(time) is [_, ..] cell && !cell.Any(char.IsAsciiDigit))
        )
        {
            return false;
        }

        return !MayHoldCatches(shape) && !ListsSpecimens(shape);
    }

    private static bool MayHoldCatches(SheetShape shape)
    {
        var words = shape.AllNamed(ColumnRole.Action, ColumnRole.Product, ColumnRole.Note);
        bool MayBeCatch(int column) =>
            !InsectWords.IsNeverCounted(shape.Header[column])
            && !shape.Header[column].Has(Doses)
            && shape.HasCounts(column);
        bool countsDoses = shape.CountColumn >= 0 && shape.Header[shape.CountColumn].Key is ("quantity" or "qty");
        bool hasCounts = shape.CountColumn >= 0 && !(countsDoses && shape.Named(ColumnRole.Product) is not null);
        return hasCounts || shape.Free.Except(words).Any(MayBeCatch);
    }

    /// <summary>A place is treated once a day. A list of specimens repeats its place, day and treatment.</summary>
    private static bool ListsSpecimens(SheetShape shape)
    {
        ColumnRole[] roles = [ColumnRole.Site, ColumnRole.Trap, ColumnRole.Date];
        var columns = roles
            .SelectMany(shape.Header.All)
            .Concat(shape.AllNamed(ColumnRole.Action, ColumnRole.Product))
            .ToList();
        int different = shape.Sample.DistinctBy(row => string.Join('\n', columns.Select(row.Cell))).Count();
        return shape.Sample.Count >= 10 && different * 3 <= shape.Sample.Count;
    }

    public static List<Treatment> Read(Sheet sheet)
    {
        var (shape, header) = (sheet.Shape, sheet.Header);
        sheet.Explain(
            ("site", [header.Find(ColumnRole.Site)]),
            ("trap", [header.Find(ColumnRole.Trap)]),
            ("date", sheet.Dates.Collected?.Columns ?? []),
            ("action", shape.AllNamed(ColumnRole.Action)),
            ("product", shape.AllNamed(ColumnRole.Product)),
            ("note", shape.AllNamed(ColumnRole.Note))
        );
        var actionOf = sheet.TextOf(ColumnRole.Action);
        var productOf = sheet.TextOf(ColumnRole.Product);
        var noteOf = sheet.TextOf(ColumnRole.Note);
        List<Treatment> treatments = [];
        List<int> untreated = [];
        foreach (var row in sheet.Rows)
        {
            string action = actionOf(row);
            string product = productOf(row);
            if (action.Length == 0 && product.Length == 0)
            {
                sheet.Findings.SetAside(row.Origin, "This row has no action.", "Say what was done, and save again.");
            }
            else if (product.Length == 0 && Nothing.Contains(new Heading(action).Key))
            {
                untreated.Add(row.Origin.Row);
            }
            else if (sheet.Dates.When(row) is { } time && sheet.Site(row) is { } site)
            {
                string trap = sheet.Label(row, ColumnRole.Trap);
                string done = action.Length > 0 ? action : Unnamed;
                treatments.Add(new(site, trap, DateOnly.FromDateTime(time), done, product, noteOf(row), row.Origin));
            }
        }

        if (untreated.Count > 0)
        {
            sheet.Findings.Note(
                sheet.Origin,
                $"Nothing was done in {Findings.Rows(untreated)}, so no treatment is kept."
            );
        }

        return treatments;
    }
}
