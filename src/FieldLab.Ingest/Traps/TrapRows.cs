using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Whose catch a row is. The date is null where the columns are the dates, whose year may then be the row's.
/// </summary>
internal readonly record struct RowKey(string Site, string Trap, DateOnly? Date, string Species, int? Year);

/// <summary>One usable row of a trap sheet, without its counts.</summary>
/// <param name="Days">How long the trap was out, where the row says.</param>
internal sealed record TrapRow(SheetRow Cells, RowKey Key, DateTime? Placed, DateTime? Collected, double? Days);

/// <summary>Reads the labels, dates and exposure of each row of a trap sheet, as its layout says.</summary>
internal sealed class TrapRows
{
    private readonly Sheet sheet;
    private readonly TrapLayout layout;
    private readonly string trapOfFile;
    private readonly bool hasSeveralStages;
    private readonly Dictionary<string, string> trapSpellings = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The traps that some row gives a site.</summary>
    private readonly HashSet<string> sited;

    private TrapRows(Sheet sheet, TrapLayout layout)
    {
        this.sheet = sheet;
        this.layout = layout;
        trapOfFile = TrapInName(sheet.File.Name);
        sheet.UseForLabel(ColumnRole.Site, layout.Keys.Site);
        sheet.UseForLabel(ColumnRole.Species, null);
        sheet.UseForLabel(ColumnRole.Trap, null);
        var stages = sheet
            .Rows.Select(row => sheet.Label(row, ColumnRole.Stage))
            .Distinct()
            .Select(InsectWords.StageName);
        hasSeveralStages = stages.Where(stage => stage.Length > 0).Distinct().Count() > 1;
        sited =
        [
            .. sheet
                .Rows.Where(row => sheet.Label(row, ColumnRole.Site).Length > 0)
                .Select(row => Joined(row, layout.Keys.Trap)),
        ];
        sheet.File.Species.Learn(sheet.Rows.Select(SpeciesIn).Where(name => name.Length > 0));
    }

    /// <param name="isEmpty">Whether a row has nothing to count, so that nothing else in it matters.</param>
    public static List<TrapRow> Read(Sheet sheet, TrapLayout layout, Func<SheetRow, bool> isEmpty)
    {
        var reader = new TrapRows(sheet, layout);
        List<TrapRow> rows = [.. sheet.Rows.Where(row => !isEmpty(row)).Select(reader.Read).OfType<TrapRow>()];
        rows = layout.Keys.Repeats == RepeatedRows.Separate ? Numbered(rows) : rows;
        rows = Exposures.WithoutFirstSetting(rows, sheet.Findings);
        return layout.Effort.Traps is { } traps ? Exposures.OfAllTraps(rows, sheet, traps, layout.Effort) : rows;
    }

    /// <summary>Each of the rows that share a key becomes a trap of its own.</summary>
    private static List<TrapRow> Numbered(List<TrapRow> rows)
    {
        Dictionary<RowKey, int> seen = [];
        return rows.ConvertAll(row =>
        {
            seen[row.Key] = seen.GetValueOrDefault(row.Key) + 1;
            return row with { Key = row.Key with { Trap = $"{row.Key.Trap} {seen[row.Key]}".Trim() } };
        });
    }

    /// <summary>The 2 of "Oak/trap 2.csv"; empty for any other name.</summary>
    private static string TrapInName(string file)
    {
        string[] words = new Heading(Path.GetFileNameWithoutExtension(file)).Words;
        bool isNumbered = words is ["trap", { Length: <= 2 }, ..] && words[1].All(char.IsAsciiDigit);
        return file.Contains('/') && isNumbered ? words[1] : "";
    }

    private static string Joined(SheetRow row, List<int> columns) =>
        columns is [var only]
            ? Sheet.LabelIn(row, only)
            : string.Join(' ', columns.Select(column => Sheet.LabelIn(row, column)).Where(part => part.Length > 0));

    /// <summary>Null where the row is set aside.</summary>
    private TrapRow? Read(SheetRow row)
    {
        if (sheet.Shape.Across is not null && PlacesAcross.NamesNoInsect(row[0]))
        {
            sheet.SetAside(row, 0, "names no insect");
            return null;
        }

        var firstCount = layout.Catches.Columns.FirstOrDefault();
        string? site = firstCount?.Site is not null ? "" : SiteOf(row);
        if (site is null)
        {
            return null;
        }

        bool isDated = firstCount?.Date is null;
        var when = isDated ? sheet.Dates.When(row) : null;
        if (
            (isDated && when is null)
            || Exposures.Of(row, when, sheet, layout.Effort) is not var (placed, collected, days)
        )
        {
            return null;
        }

        DateOnly? date = collected is null ? null : DateOnly.FromDateTime(collected.Value);
        int? year = !isDated && int.TryParse(sheet.Label(row, ColumnRole.Year), out int number) ? number : null;
        return new TrapRow(
            row,
            new RowKey(site, TrapOf(row, site), date, SpeciesOf(row), year),
            placed,
            collected,
            days
        );
    }

    /// <summary>A trap that no row gives a site is still a trap, whose catches count.</summary>
    private string? SiteOf(SheetRow row)
    {
        bool lacksSite = layout.Keys.Site is not null && sheet.Label(row, ColumnRole.Site).Length == 0;
        if (!lacksSite || sheet.File.Options.Site is not null)
        {
            return sheet.Site(row);
        }

        string trap = Joined(row, layout.Keys.Trap);
        return trap.Length > 0 && !sited.Contains(trap) ? "" : sheet.Site(row);
    }

    private string TrapOf(SheetRow row, string site)
    {
        if (layout.Keys.Trap.Count > 0)
        {
            string trap = Joined(row, layout.Keys.Trap);
            trapSpellings.TryAdd(trap, trap);
            return trapSpellings[trap];
        }

        if (sheet.Label(row, ColumnRole.Trap) is { Length: > 0 } above)
        {
            return above;
        }

        string? label = sheet.SheetLabel;
        bool labelIsTrap = label is not null && layout.Keys.Site is null && Names.Key(label) != Names.Key(site);
        return labelIsTrap && layout.Catches.Columns.TrueForAll(column => column.Trap is null) ? label! : trapOfFile;
    }

    private string SpeciesIn(SheetRow row)
    {
        string name = Joined(row, layout.Keys.Species);
        for (int i = 0; name.Length == 0 && i < layout.Keys.HigherTaxa.Count; i++)
        {
            name = Sheet.LabelIn(row, layout.Keys.HigherTaxa[i]);
        }

        return name;
    }

    /// <summary>
    /// Eggs and adults cannot be added, so where a sheet has several stages each is named after the species.
    /// </summary>
    private string SpeciesOf(SheetRow row)
    {
        string name = SpeciesIn(row);
        string species = sheet.Species(row, name.Length > 0 ? name : null);
        return hasSeveralStages
            ? InsectWords.WithStage(species, InsectWords.StageName(sheet.Label(row, ColumnRole.Stage)))
            : species;
    }
}
