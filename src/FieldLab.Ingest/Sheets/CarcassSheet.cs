using FieldLab.Domain;
using FieldLab.Ingest.Cells;

namespace FieldLab.Ingest.Sheets;

/// <summary>
/// Reads collections from carcasses: a row for each stage or each measured insect, or a column for each stage, species
/// or date.
/// </summary>
internal static class CarcassSheet
{
    public static bool Fits(SheetShape shape)
    {
        var header = shape.Header;
        if (header.Has(ColumnRole.Stage))
        {
            bool hasCounts =
                shape.CountColumn >= 0 || shape.Free.Any(column => InsectWords.IsSpecies(header[column], []));
            bool listsFinds = shape.Names(ColumnRole.Case) && header.Has(ColumnRole.Species);
            return (shape.HasDates && (hasCounts || listsFinds || IsOneInsectARow(shape)))
                || shape.DateColumns.Count > 1;
        }

        bool namesOwnStages =
            header.Has(ColumnRole.Case)
            && header.Has(ColumnRole.Species)
            && shape.CountColumn < 0
            && OwnStages(shape).Any();
        return shape.HasDates
            && (shape.StageColumns.Count > 0 || namesOwnStages || IsOneInsectARow(shape) || ListsTaxa(shape));
    }

    /// <summary>Whether the sheet lists a body's species, and no stages. That is enough for succession.</summary>
    public static bool ListsTaxa(SheetShape shape) =>
        shape.Header.Has(ColumnRole.Species)
        && shape.Names(ColumnRole.Case)
        && !shape.Header.Has(ColumnRole.Trap)
        && !shape.Header.Has(ColumnRole.Stage)
        && shape.StageColumns.Count == 0
        && (shape.CountColumn >= 0 || !OwnStages(shape).Any());

    public static List<CarcassSample> Read(Sheet sheet)
    {
        var (shape, header, dates) = (sheet.Shape, sheet.Header, sheet.Dates);
        CarcassQuestions.AboutLaterTimes(sheet);
        bool isMeasured = IsOneInsectARow(shape);
        var columns = isMeasured ? [] : Columns(sheet);
        int? numberMeasured = isMeasured ? NumberMeasured(shape) : null;
        sheet.Explain(
            ("case", [header.Find(ColumnRole.Case)]),
            ("site", [header.Find(ColumnRole.Site)]),
            ("placing", dates.Placed?.Columns ?? []),
            ("time", dates.Collected?.Columns ?? []),
            ("species", [header.Find(ColumnRole.Species)]),
            ("stage", [header.Find(ColumnRole.Stage)]),
            ("counts", numberMeasured is null ? columns.Select(column => column.Column) : [numberMeasured.Value]),
            ("length", isMeasured ? shape.AllNamed(ColumnRole.Length) : []),
            ("weight", isMeasured ? shape.AllNamed(ColumnRole.Weight) : []),
            ("case details", CarcassRows.DetailColumns(shape))
        );
        var rows = new CarcassRows(sheet);
        List<CarcassSample> samples = isMeasured
            ? [.. sheet.Rows.Select(row => rows.Measured(row, numberMeasured)).OfType<CarcassSample>()]
            : [.. sheet.Rows.SelectMany(row => rows.Counted(row, columns))];
        rows.WarnOfUntimed();
        NoteRepeats(sheet, samples);
        return WithPlacing(WithPupariaSettled(sheet, samples));
    }

    /// <summary>A size beside a column for each stage belongs to none of them.</summary>
    private static bool IsOneInsectARow(SheetShape shape) =>
        SizeColumns.In(shape).Count > 0
        && (
            shape.Header.Has(ColumnRole.Stage)
            || (shape.StageColumns.Count == 0 && shape.CountColumn < 0 && !shape.Header.Has(ColumnRole.Trap))
        );

    /// <summary>Beside a size, "No." only numbers the larvae.</summary>
    private static int? NumberMeasured(SheetShape shape)
    {
        int column = shape.CountColumn;
        if (column < 0)
        {
            return null;
        }

        bool isPlainlyCount = shape.Header.RoleOf(column) == ColumnRole.Count || shape.Header[column].Key == "n";
        bool numbersLarvae = shape.Header[column].Key == "no" || shape.NumbersTheRows(column);
        return isPlainlyCount || !numbersLarvae ? column : null;
    }

    private static void NoteRepeats(Sheet sheet, List<CarcassSample> samples)
    {
        List<int> repeated =
        [
            .. samples
                .Where(sample => !sample.IsMeasured)
                .GroupBy(
                    sample => (sample.Case, sample.Site, sample.Time, sample.Species, sample.Stage),
                    sample => sample.Origin.Row
                )
                .Where(rows => rows.Distinct().Skip(1).Any())
                .SelectMany(rows => rows)
                .Distinct()
                .Order(),
        ];
        if (repeated.Count > 0)
        {
            sheet.Findings.Note(
                sheet.Origin,
                "Counts that share a case, a time, a species and a stage are added together: "
                    + $"{Findings.Rows(repeated)}.",
                "If a row was entered twice, remove it and save again."
            );
        }
    }

    /// <summary>Puparia are full, unless the sheet calls them empty or counts them apart from the pupae.</summary>
    private static List<CarcassSample> WithPupariaSettled(Sheet sheet, List<CarcassSample> samples)
    {
        bool hasPupaColumn = sheet.Shape.StageColumns.Exists(column =>
            InsectWords.Stage(sheet.Header[column]) == "pupa"
        );
        var stages = samples.ToLookup(sample => (sample.Case, sample.Species), sample => sample.Stage);
        var apart = stages
            .Where(listed => (hasPupaColumn || listed.Contains("pupa")) && !listed.Contains("empty puparium"))
            .Select(listed => listed.Key)
            .ToHashSet();
        bool IsEmpty(CarcassSample sample) =>
            sample.Stage == "puparium" && apart.Contains((sample.Case, sample.Species));
        if (samples.Exists(sample => IsEmpty(sample) && sample.Count > 0))
        {
            sheet.Findings.Warn(
                sheet.Origin,
                "The sheet counts puparia apart from pupae, so they were taken as empty.",
                "Write \"empty puparia\" if they are, and count them as pupae if they are not."
            );
        }

        return samples.ConvertAll(sample => IsEmpty(sample) ? sample with { Stage = "empty puparium" } : sample);
    }

    /// <summary>Stages under the user's own names: whole numbers under a heading that is nothing else.</summary>
    private static IEnumerable<int> OwnStages(SheetShape shape) =>
        shape
            .Free.Except(shape.StageColumns)
            .Except(CarcassRows.DetailColumns(shape))
            .Where(column =>
                shape.Header[column] is var heading
                && !InsectWords.IsNeverCounted(heading)
                && !InsectWords.IsPlainCount(heading)
                && !InsectWords.IsSex(heading)
                && !Vocabulary.IsSummary(heading.Text)
                && shape.HoldsCounts(column)
                && shape.HoldsWholeNumbers(column)
            );

    private static List<CountColumn> Columns(Sheet sheet)
    {
        var (shape, header) = (sheet.Shape, sheet.Header);
        if (header.Has(ColumnRole.Stage))
        {
            var species = header.Has(ColumnRole.Species)
                ? []
                : SpeciesColumns.Find(shape, sheet.File.Options, [shape.CountColumn]);
            if (!shape.HasDates || (shape.DateColumns.Count > 1 && shape.CountColumn < 0))
            {
                return shape.DateColumns.ConvertAll(column => new CountColumn(column, Date: header[column].Text));
            }

            if (shape.CountColumn < 0)
            {
                // With no counts, each row is one find.
                CarcassQuestions.AboutCounts(sheet, species.Count > 0 ? [] : [.. OwnStages(shape)]);
                return species.Count > 0 ? species : [new CountColumn(header.Find(ColumnRole.Species))];
            }

            bool isTotal = species.Count > 0 && Vocabulary.IsSummary(header[shape.CountColumn].Text);
            return isTotal ? species : [new CountColumn(shape.CountColumn)];
        }

        if (ListsTaxa(shape))
        {
            return
            [
                new CountColumn(
                    shape.CountColumn >= 0 ? shape.CountColumn : header.Find(ColumnRole.Species),
                    Stage: StageNames.Any
                ),
            ];
        }

        List<int> own = [.. OwnStages(shape)];
        if (own.Count > 0)
        {
            sheet.Findings.Note(
                sheet.Origin,
                $"{Wording.List(own.Select(header.Quoted))} "
                    + $"{(own.Count == 1 ? "was read as a stage" : "were read as stages")} too.",
                "List any that is not under columns: ignore in the pipeline file."
            );
        }

        bool bySpecies =
            shape.StageColumns.Select(column => shape.Groups[column]).Distinct().Count() > 1
            && shape.StageColumns.DistinctBy(column => header[column].Key).Count() < shape.StageColumns.Count;
        var sexes = shape.StageColumns.Exists(column => InsectWords.Stage(header[column]) == Species.Adult)
            ? []
            : shape.SexColumns;
        CountColumn Describe(int column)
        {
            string group = shape.Groups[column];
            bool soundsLikeOne = !header.Has(ColumnRole.Species) && InsectWords.NamesOneKind(group, []);
            bool isSpecies = group.Length > 0 && (bySpecies || soundsLikeOne);
            string stage = sexes.Contains(column) ? Species.Adult : InsectWords.StageName(header[column].Text);
            return new CountColumn(column, isSpecies ? group : null, stage);
        }

        return [.. shape.StageColumns.Concat(own).Concat(sexes).Order().Select(Describe)];
    }

    /// <summary>A carcass is placed once, so the time need stand on only one of its rows.</summary>
    private static List<CarcassSample> WithPlacing(List<CarcassSample> samples)
    {
        var placings = samples
            .Where(sample => sample.Placed is not null)
            .GroupBy(sample => (sample.Case, sample.Site))
            .ToDictionary(rows => rows.Key, rows => rows.First().Placed);
        return samples.ConvertAll(sample =>
            sample.Placed is null
                ? sample with
                {
                    Placed = placings.GetValueOrDefault((sample.Case, sample.Site)),
                }
                : sample
        );
    }
}
