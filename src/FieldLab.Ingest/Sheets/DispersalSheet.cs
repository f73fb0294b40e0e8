using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>Reads counts by distance from a release: a row or a column for each bin.</summary>
internal static class DispersalSheet
{
    private static readonly HashSet<string> Compass = Heading.Set(
        "n s e w ne nw se sw north south east west northeast northwest southeast southwest"
    );

    public static bool Fits(SheetShape shape, ReadOptions options) =>
        Bins.Columns(shape).Count > 1 || (Bins.AreInRows(shape) && CountColumns(shape, options).Count > 0);

    public static List<DispersalCount> Read(Sheet sheet)
    {
        var (shape, header) = (sheet.Shape, sheet.Header);
        var bins = new Bins(sheet);
        var own = Bins.AreInRows(shape) ? CountColumns(shape, sheet.File.Options) : [];
        var columns = own.Count > 0 ? own : Bins.Columns(shape).ConvertAll(column => new Counts(column));
        List<int> counted = columns.ConvertAll(column => column.Column);
        sheet.Explain(
            ("species", [header.Find(ColumnRole.Species)]),
            ("replicate", header.All(ColumnRole.Replicate)),
            ("distance", bins.RowColumns),
            ("counts", counted)
        );
        var replicates = header
            .All(ColumnRole.Replicate)
            .Concat(shape.Free.Where(column => header[column].Key == "sex"))
            .Except(counted)
            .ToList();
        var counts = new List<DispersalCount>();
        foreach (var row in sheet.Rows)
        {
            foreach (var column in columns)
            {
                double? count = sheet.Count(row, column.Column).Number;
                if (count is null || bins.Of(row, column.Column) is not var (from, to, unit))
                {
                    continue;
                }

                var labels = replicates.Select(other => Naming.NameMatcher.Tidy(row[other])).Append(column.Replicate);
                string name = string.Join(' ', labels.Where(label => label.Length > 0));
                string replicate = name.Length > 0 ? name : sheet.SheetLabel ?? "";
                string species = sheet.Species(row, column.Species);
                counts.Add(new DispersalCount(species, replicate, from, to, count.Value, row.Origin) { Unit = unit });
            }
        }

        return counts;
    }

    /// <summary>
    /// One column of counts; or one for each sex or box, which are replicates; or one for each species.
    /// </summary>
    private static List<Counts> CountColumns(SheetShape shape, ReadOptions options)
    {
        var header = shape.Header;
        List<int> replicates =
        [
            .. shape.SexColumns,
            .. shape.Free.Where(column =>
                header[column].Words
                    is ["rep" or "replicate" or "box" or "trial" or "run" or "r" or "arena", { Length: <= 2 }]
            ),
        ];
        // Among the other points of the compass, N is north and not a number.
        List<int> directions = [.. header.Columns.Where(column => Compass.Contains(header[column].Key))];
        if (directions.Count > 2 && !header.Has(ColumnRole.Count))
        {
            return directions.ConvertAll(column => new Counts(column, Replicate: header[column].Text));
        }

        var species = header.Has(ColumnRole.Species)
            ? []
            : SpeciesColumns.Find(shape, options, [.. replicates, .. shape.StageColumns, shape.CountColumn]);
        int single =
            shape.CountColumn >= 0
                ? shape.CountColumn
                : shape.StageColumns.Concat(header.All(ColumnRole.Mean)).FirstOrDefault(-1);
        bool partsFirst = single < 0 || Vocabulary.IsSummary(header[single].Text);
        if (partsFirst && replicates.Count > 0)
        {
            string? SpeciesAbove(int column) =>
                InsectWords.NamesOneKind(shape.Groups[column], options.KnownSpecies) ? shape.Groups[column] : null;

            return
            [
                .. replicates.Order().Select(column => new Counts(column, SpeciesAbove(column), header[column].Text)),
            ];
        }

        if (partsFirst && species.Count > 0)
        {
            return species.ConvertAll(column => new Counts(column.Column, column.Species));
        }

        return single >= 0 ? [new Counts(single)] : [];
    }

    private sealed record Counts(int Column, string? Species = null, string Replicate = "");
}
