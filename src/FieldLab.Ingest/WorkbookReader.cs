using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Grids;

namespace FieldLab.Ingest;

/// <summary>Reads the sheets of a workbook. One that has dates and numbers is never passed over unasked.</summary>
internal static class WorkbookReader
{
    public static List<FieldData> Read(FileContext file, Stream content, bool zipped)
    {
        var sheets = Workbook
            .Read(file, content, zipped)
            .FindAll(sheet => sheet.Grid.Head.Exists(row => row.Any(cell => cell.Length > 0)));
        if (sheets.Count == 0)
        {
            throw new RefusedException(file.Name, "The workbook is empty.", "Fill it in and save again.");
        }

        // A workbook that lacks the chosen sheet is another one, which the answer does not fit.
        string? only = file.Options.Decision(Topics.OnlySheet);
        if (only is not null && sheets.Exists(sheet => sheet.Grid.Origin.Sheet == only))
        {
            var others = sheets.FindAll(sheet => sheet.Grid.Origin.Sheet != only);
            others.ForEach(sheet => PassOver(sheet.Grid, "is not the one that was chosen", file));
            sheets = [.. sheets.Except(others)];
        }

        List<FoundTable> tables = [];
        List<(Grid Grid, bool Hidden)> left = [];

        // A sheet of sums, or one whose dates are in doubt, is only looked at where no other holds a table.
        bool hasPlainTable = sheets.Exists(sheet =>
            !sheet.Hidden
            && !RepeatedSheets.SumsUp(sheet.Grid.Origin.Sheet)
            && Tables.Recognise(sheet.Grid, file.Options) is not null
        );
        foreach (var (grid, hidden) in sheets)
        {
            string? decision = file.Options.Decision(Topics.Sheet + grid.Origin.Sheet);
            bool isSkipped = decision == "skip" || (hidden && decision is null);
            var table = isSkipped ? null : Recognise(grid, file, decision, completesDates: !hasPlainTable);
            if (table is null)
            {
                left.Add((grid, hidden));
            }
            else
            {
                tables.Add(table);
            }
        }

        if (!tables.TrueForAll(HasNoRealRows))
        {
            tables.FindAll(HasNoRealRows).ForEach(table => PassOver(table.Grid, "holds no rows of data", file));
            tables.RemoveAll(HasNoRealRows);
        }
        if (tables.Count == 0)
        {
            var likeliest = left.Find(sheet => UnknownTable.In(sheet.Grid, file.Options) is not null).Grid
                ?? left[0].Grid;
            throw Unrecognised.Explain(likeliest, file);
        }

        foreach (var summary in tables.FindAll(table => IsSummaryOf(table, tables, file)))
        {
            tables.Remove(summary);
            file.Findings.Note(
                summary.Grid.Origin,
                "This sheet seems, by its name, to sum up the others, and was passed over.",
                "If it holds data of its own, rename it and save again."
            );
        }

        left.ForEach(sheet => Leave(sheet.Grid, sheet.Hidden, tables, file));
        file.Sites.TellApart(tables.Select(table => (table.Grid.Origin.Sheet ?? "", table.Kind)));
        return ReadTables(tables, file);
    }

    private static FoundTable? Recognise(Grid grid, FileContext file, string? decision, bool completesDates)
    {
        var options =
            decision == Names.Of(DataKind.TrapCounts) ? file.Options with { Kind = DataKind.TrapCounts } : file.Options;
        var table = Tables.Recognise(grid, options);
        return table is null && !completesDates && decision is null ? null : Tables.Recognise(grid, file, options);
    }

    /// <summary>A key to the columns can look like headings, but has no number under them.</summary>
    private static bool HasNoRealRows(FoundTable table) =>
        table.Grid.Head.Count > 2
        && !table.Grid.Examples.Any()
        && !table.Grid.Head.Exists(row => row.Any(cell => cell.Length is > 0 and < 30 && char.IsAsciiDigit(cell[0])));

    private static bool IsSummaryOf(FoundTable table, List<FoundTable> tables, FileContext file) =>
        RepeatedSheets.SumsUp(table.Grid.Origin.Sheet)
        && file.Options.Decision(Topics.Sheet + table.Grid.Origin.Sheet) is null
        && tables.Exists(other => other.Kind == table.Kind && !RepeatedSheets.SumsUp(other.Grid.Origin.Sheet));

    private static void Leave(Grid grid, bool hidden, List<FoundTable> tables, FileContext file)
    {
        string topic = Topics.Sheet + grid.Origin.Sheet;
        bool isAnswered = file.Options.Decision(topic) is not null;
        bool isOwnPlan = grid.Head.Take(10).Any(row => row.Contains("target_dd"));
        bool isOtherKind =
            file.Options.Kind is not null
            && Tables.Recognise(grid, file.Options with { Kind = null }) is { } other
            && other.Kind != file.Options.Kind;
        bool isAccountedFor = isAnswered || isOwnPlan || isOtherKind || RepeatedSheets.SumsUp(grid.Origin.Sheet);
        if (!isAccountedFor && UnknownTable.In(grid, file.Options) is { } unknown)
        {
            List<Choice> choices = [new("Nothing that is needed; pass it over", AnswerWords.Choose(topic, "skip"))];
            if (hidden && Tables.Recognise(grid, file.Options) is not null)
            {
                choices.Add(new("Data to be read", AnswerWords.Choose(topic, "read")));
            }
            else
            {
                choices.AddRange(unknown.Choices().Select(found => ForSheet(topic, found.Kind, found.Choice)));
            }

            file.Findings.Kind ??= tables[0].Kind;
            file.Findings.Columns.Open(unknown.Header);
            string name = $"{(hidden ? "hidden " : "")}sheet {Findings.Quote(grid.Origin.Sheet ?? "")}";
            string headings = Wording.List(unknown.Numbers.Select(unknown.Header.Quoted), 3);
            throw new DoubtException(
                grid.Origin,
                $"The {name} has dates, and numbers under {headings}. What does it hold?",
                choices
            );
        }

        PassOver(
            grid,
            hidden ? "is hidden" : "holds no table of temperatures, counts, samples, rearing or dispersal",
            file
        );
    }

    /// <summary>A choice about what a file holds, made to speak of one sheet only.</summary>
    private static Choice ForSheet(string topic, DataKind kind, Choice choice)
    {
        string[] options =
            kind == DataKind.TrapCounts
                ? AnswerWords.Choose(topic, Names.Of(kind))
                : [.. AnswerWords.Choose(topic, "read"), .. choice.Options];
        return choice with { Options = options };
    }

    private static void PassOver(Grid grid, string reason, FileContext file)
    {
        file.Findings.Note(grid.Origin, $"This sheet {reason}, and was passed over.");
        file.Sites.AlsoSearch(grid.Head);
    }

    /// <summary>
    /// A sheet that is still blank does not hold up the others. Any other refusal is the whole file's.
    /// </summary>
    private static List<FieldData> ReadTables(List<FoundTable> tables, FileContext file)
    {
        List<(Origin, FieldData)> parts = [];
        List<NoRowsException> blank = [];
        foreach (var table in tables)
        {
            try
            {
                parts.Add((table.Grid.Origin, table.Read(file)));
            }
            catch (NoRowsException refusal)
            {
                blank.Add(refusal);
            }
            catch (RefusedException refusal) when (tables.Count > 1)
            {
                throw OrPassOver(refusal, table.Grid.Origin, tables);
            }
        }

        if (parts.Count == 0)
        {
            throw blank[0];
        }

        foreach (var problem in blank.Select(refusal => refusal.Problem))
        {
            string message = $"{problem.Message} The sheet was passed over.";
            file.Findings.Problems.Add(new Problem(Severity.Note, problem.Place, message));
        }

        return RepeatedSheets.WithoutCopies(parts, file);
    }

    /// <summary>
    /// Whatever is wrong with one sheet of several, one answer is that it is not needed. Of many, it may be that only
    /// the first is.
    /// </summary>
    private static DoubtException OrPassOver(RefusedException refusal, Origin sheet, List<FoundTable> tables)
    {
        List<Choice> leaving =
        [
            new(
                $"Pass over the sheet {Findings.Quote(sheet.Sheet ?? "")}",
                AnswerWords.Choose(Topics.Sheet + sheet.Sheet, "skip")
            ),
        ];
        if (tables.Count > 2 && tables[0].Grid.Origin.Sheet is { } first && first != sheet.Sheet)
        {
            leaving.Add(
                new($"Read only the sheet {Findings.Quote(first)}", AnswerWords.Choose(Topics.OnlySheet, first))
            );
        }

        var problem = refusal.Problem;
        return refusal is DoubtException doubt
            ? new DoubtException(problem.Place, problem.Message, [.. doubt.Choices, .. leaving])
            : new DoubtException(
                problem.Place,
                $"{problem.Message} {problem.Remedy} Or can that sheet be left out?",
                leaving
            );
    }
}
