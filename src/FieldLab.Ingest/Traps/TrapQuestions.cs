using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;
using static FieldLab.Ingest.AnswerWords;

namespace FieldLab.Ingest.Traps;

/// <summary>The wording of every question about a trap sheet, and of its choices. No rule is decided here.</summary>
internal static class TrapQuestions
{
    private const int MostSingles = 5;

    public static DoubtException WhichDate(SheetShape shape, Origin table, List<int> dates)
    {
        var header = shape.Header;
        string Shown(int column) => $"{header.Quoted(column)} ({Findings.Quote(shape.Example(column))})";
        List<Choice> choices = [];
        foreach (int date in Enumerable.Reverse(dates).Take(MostSingles))
        {
            var others = dates.FindAll(other => other != date);
            if (others is [var other])
            {
                choices.Add(
                    new(
                        $"Set on {header.Quoted(other)} and emptied on {header.Quoted(date)}",
                        [.. Role(header, ColumnRole.Date, date), .. Role(header, ColumnRole.Placed, other)]
                    )
                );
            }

            choices.Add(
                new($"Emptied on {header.Quoted(date)}, and nothing says when set", Role(header, ColumnRole.Date, date))
            );
        }

        string text = $"Each row has several dates: {Wording.List(dates.Select(Shown))}. When was the trap emptied?";
        return new DoubtException(table, text, choices);
    }

    /// <param name="setting">The column of the days on which the traps were set, where that is the only date.</param>
    public static DoubtException HowLongOut(TrapTable table, int? setting)
    {
        List<Choice> choices = [];
        foreach (int days in (int[])[7, 1, 2, 3, 14])
        {
            choices.Add(new(Wording.Count(days, "day"), Choose(Topics.DaysOut, $"{days}")));
        }

        if (setting is not { } column)
        {
            return Ask(table, "Each row adds several traps together. How long was each of them out?", choices);
        }

        choices.Insert(0, new("Take that date as the date of the catch", Role(table.Header, ColumnRole.Date, column)));
        return Ask(
            table,
            $"The only date is when the trap was set: {table.Shown(column)}. How long was it out?",
            choices
        );
    }

    public static DoubtException DaysOut(TrapTable table, int column) =>
        Ask(
            table,
            $"Is {table.Shown(column)} how long the trap was out?",
            [
                new("Yes, in days", Role(table.Header, ColumnRole.Days, column)),
                new("No, it is something else", Role(table.Header, ColumnRole.Detail, column)),
            ]
        );

    public static DoubtException NameOrLineAbove(Origin table, string name, string above) =>
        new(
            table,
            $"This sheet is named {Findings.Quote(name)}, but {Findings.Quote(above)} stands above its table. "
                + "Which gives the day of the catch?",
            [
                new("The name of each sheet", Choose(Topics.SheetDate, "name")),
                new("The date above each table", Choose(Topics.SheetDate, "above")),
            ]
        );

    public static DoubtException CatchesOrLabels(TrapTable table, List<int> columns) =>
        Ask(
            table,
            $"What are the numbers under {Wording.List(columns.Select(table.Shown), 4)}?",
            [
                new("The insects caught there", Role(table.Header, ColumnRole.TrapCount, columns)),
                new("They say which place a row is of", Role(table.Header, ColumnRole.Site, columns)),
            ]
        );

    public static DoubtException NumberHeadings(TrapTable table, List<int> columns)
    {
        string headings = Wording.List(columns.Select(table.Header.Quoted), 3);
        return Ask(
            table,
            $"The columns are headed {headings}. What are these numbers?",
            [
                new("Weeks of the year, dated by their Mondays", Choose(Topics.NumberHeadings, "weeks")),
                new("Days of the year, with 1 January as 1", Choose(Topics.NumberHeadings, "days")),
            ]
        );
    }

    /// <summary>No column is plainly the catch, or several are.</summary>
    public static RefusedException WhichCounts(TrapTable table, List<int> columns, TrapKeys keys)
    {
        var header = table.Header;
        if (columns.Count == 0)
        {
            return OneInsectARow(table.Sheet.Origin);
        }

        if (table.Options.Decision(Topics.Columns) == "one-by-one" && columns.Count > 1)
        {
            return MoreCounts(table, columns, [], ColumnRole.SpeciesCount);
        }

        var likely = columns.FindAll(column => UnknownCounts.LooksLikeCatch(table[column]));
        var singles = columns
            .OrderBy(column => !InsectWords.SaysCounted(header[column]))
            .ThenBy(column => !likely.Contains(column))
            .Take(MostSingles);
        List<Choice> choices =
        [
            .. singles.Select(column => new Choice(
                $"Only {header.Quoted(column)}",
                Role(header, ColumnRole.Count, column)
            )),
        ];
        if (columns.Count > 1)
        {
            var shared = Sharing(table, columns, keys).ToList();

            // In an unbroken run of columns that all hold zeros, the commonest insects only look unlike the rest.
            bool isRun =
                columns[^1] - columns[0] < columns.Count && columns.TrueForAll(column => table[column].Zeros > 0);
            int place = isRun ? 1 : 0;
            if (likely.Count > 1 && likely.Count < columns.Count)
            {
                shared.Insert(place, Some(table, likely, columns, ColumnRole.SpeciesCount));
            }

            var whole = columns.FindAll(column => !table[column].HasFractionsOrNegatives);
            if (whole.Count > Math.Max(1, likely.Count) && whole.Count < columns.Count)
            {
                shared.Insert(place, Some(table, whole, columns, ColumnRole.SpeciesCount));
            }

            choices.InsertRange(columns.Count > 2 ? 0 : choices.Count, shared);
        }

        if (columns.Count > 2)
        {
            choices.Add(new("Only some of them; ask about each", Choose(Topics.Columns, "one-by-one")));
        }

        if (keys.Species.Count > 0)
        {
            bool areMeasures = columns.TrueForAll(column => table[column].HasFractionsOrNegatives);
            var none = new Choice("None: each row is one insect", Choose(Topics.Rows, "insects"));
            choices.Insert(areMeasures ? 0 : choices.Count, none);
        }

        string shown = Wording.List(columns.Select(table.Shown), 4);
        return Ask(table, $"Which of these numbers are the catch: {shown}?", choices);
    }

    /// <summary>Some columns are plainly counts, and others could be more of them.</summary>
    public static DoubtException MoreCounts(TrapTable table, List<int> unknown, List<int> known, ColumnRole role)
    {
        var header = table.Header;
        bool isOneByOne = table.Options.Decision(Topics.Columns) == "one-by-one";
        unknown = isOneByOne ? [unknown[0]] : unknown;
        var likely = unknown.FindAll(column => UnknownCounts.LooksLikeCatch(table[column]));

        // Columns that are added together are all named in the answer.
        Choice Taking(List<int> taken) =>
            Some(table, role == ColumnRole.Count ? [.. taken, .. known] : taken, unknown, role, taken);
        List<Choice> choices = [Taking(unknown)];
        choices.Insert(likely.Count > 0 ? 1 : 0, new("No, not insects", Role(header, ColumnRole.Detail, unknown)));
        if (unknown.Count is 2 or 3)
        {
            choices.AddRange(unknown.Select(column => Taking([column])));
        }
        else if (likely.Count > 0 && likely.Count < unknown.Count)
        {
            choices.Insert(0, Taking(likely));
        }

        if (unknown.Count > 2)
        {
            choices.Add(new("Ask about each", Choose(Topics.Columns, "one-by-one")));
        }

        string shown = Wording.List(unknown.Select(table.Shown), 4);
        string beside = known.Count == 0 ? "" : $", as {header.Quoted(known[0])} does";
        return Ask(table, $"{(unknown.Count == 1 ? "Does" : "Do")} {shown} count insects caught{beside}?", choices);
    }

    /// <param name="trap">The columns that name the trap without it.</param>
    /// <param name="ifSamples">Its role where it does not.</param>
    public static DoubtException NeverRevisited(TrapTable table, int column, List<int> trap, ColumnRole ifSamples) =>
        Ask(
            table,
            $"No value of {table.Shown(column)} comes again on a later date. Does it name traps?",
            [
                new("No, it numbers the samples", Role(table.Header, ifSamples, column)),
                new("Yes, and each trap was emptied once", Role(table.Header, ColumnRole.Trap, [.. trap, column])),
            ]
        );

    public static DoubtException Renamed(TrapTable table, int changing, int lasting) =>
        Ask(
            table,
            $"{table.Shown(changing)} changes from one period to the next, while {table.Shown(lasting)} stays the "
                + "same. Are they the same places?",
            [
                new($"Yes; go by {table.Header.Quoted(lasting)}", Role(table.Header, ColumnRole.Ignore, changing)),
                new($"No; go by {table.Header.Quoted(changing)}", Role(table.Header, ColumnRole.Ignore, lasting)),
            ]
        );

    public static DoubtException FractionCounted(TrapTable table, int column) =>
        Ask(
            table,
            $"Is {table.Shown(column)} the share of each catch that was counted?",
            [
                new("Yes; work out the whole catch", Role(table.Header, ColumnRole.Fraction, column)),
                new("No, or the counts are already of the whole catch", Role(table.Header, ColumnRole.Detail, column)),
            ]
        );

    /// <param name="separators">The likeliest, and any more that it takes to tell all the rows apart.</param>
    public static DoubtException WhatSeparates(TrapTable table, TrapKeys keys, RowGroups groups, List<int> separators)
    {
        var header = table.Header;
        int column = separators[0];
        var rows = groups.Collisions().First(rows => rows.DistinctBy(row => table[column].Codes[row]).Count() > 1);
        List<Choice> choices = [.. Meanings(table, column, keys, keys.Site is null)];
        if (separators.Count > 1)
        {
            string names = Wording.List(separators.Select(header.Quoted));
            choices.Insert(
                0,
                new($"{names} together name the trap", Role(header, ColumnRole.Trap, [.. keys.Trap, .. separators]))
            );
        }

        choices.Add(new("Nothing that matters; add such rows together", Role(header, ColumnRole.Ignore, column)));
        string text =
            $"{Capital(RowsOf(table, rows))} have the same date and place, and differ in {table.Shown(column)}. "
            + "What does that column say?";
        return Ask(table, text, choices);
    }

    public static DoubtException WhatLabels(TrapTable table, int column, bool lacksSite, TrapKeys keys)
    {
        var nothing = new Choice("Nothing that matters", Role(table.Header, ColumnRole.Ignore, column));
        return Ask(
            table,
            $"What does {table.Shown(column)} say?",
            [.. Meanings(table, column, keys, lacksSite), nothing]
        );
    }

    public static DoubtException RepeatedRows(
        TrapTable table,
        List<List<int>> collisions,
        bool areCopies,
        bool namesTraps
    )
    {
        var once = new Choice("Entered twice; count each once", Choose(Topics.RepeatedRows, "once"));
        var add = new Choice("Parts of one trap's catch; add them", Choose(Topics.RepeatedRows, "add"));
        var separate = new Choice(
            "Separate traps; number them in their order",
            Choose(Topics.RepeatedRows, "separate")
        );
        List<Choice> choices = namesTraps ? [add, separate] : [separate, add];
        if (areCopies)
        {
            choices.Insert(0, once);
        }

        string more = collisions.Count > 1 ? $", as in {Wording.Count(collisions.Count - 1, "more set")} of rows" : "";
        string same = areCopies ? "date, place and counts" : "date and place, and nothing tells them apart";
        return Ask(
            table,
            $"{Capital(RowsOf(table, collisions[0]))} have the same {same}{more}. What are they?",
            choices
        );
    }

    public static DoubtException SumOrTrap(Origin table, string name, bool isSite) =>
        new(
            table,
            $"On every date, the count of {Findings.Quote(name)} equals that of the other "
                + $"{(isSite ? "sites" : "traps")} together. Is it their total?",
            [
                new("Yes; leave it out", Choose(Topics.Sums, "skip")),
                new("No, it has its own catch", Choose(Topics.Sums, "keep")),
            ]
        );

    public static DoubtException RunningTotals(List<TrapCount> season)
    {
        var shown = season.SkipWhile(count => count.Count == 0).Take(6).Select(count => $"{count.Count:0.##}");
        return new DoubtException(
            season[0].Origin with
            {
                Row = 0,
            },
            $"The counts do not fall from one visit to the next ({string.Join(", ", shown)}…). What is each number?",
            [
                new("The trap's total so far that season", Choose(Topics.RunningTotals, "yes")),
                new("That visit's own catch", Choose(Topics.RunningTotals, "no")),
            ]
        );
    }

    public static DoubtException RepeatedTables(TrapCount first, TrapCount second) =>
        new(
            second.Origin,
            $"This row and {first.Origin} both give a catch for the same place on "
                + $"{Wording.Date(first.Date)}: {second.Count} and {first.Count}. What are the two tables?",
            [
                new("Separate traps", Choose(Topics.RepeatedTables, "separate")),
                new("Parts of the same catches; add them", Choose(Topics.RepeatedTables, "add")),
                new("Versions; use the later table", Choose(Topics.RepeatedTables, "last")),
                new("Versions; use the earlier table", Choose(Topics.RepeatedTables, "first")),
            ]
        );

    public static DoubtException TablesTakeTurns(TrapCount first, TrapCount second) =>
        new(
            second.Origin,
            $"This table and the one at {first.Origin} give catches for the same place over the same weeks, "
                + "on different dates. Are they of the same traps?",
            [
                new("No, they are separate traps", Choose(Topics.RepeatedTables, "separate")),
                new("Yes, they are different visits to the same traps", Choose(Topics.RepeatedTables, "add")),
            ]
        );

    public static DoubtException ManyBadRows(Origin file, int count, Problem first) =>
        new(
            file,
            $"{count:N0} entries cannot be read, starting with {first.Place}: {first.Message} "
                + "Correct them and save again, or shall the rest be used without them?",
            [new("Use the rest", Choose(Topics.BadRows, "skip"))]
        );

    public static DoubtException OneInsectARow(Origin table) =>
        new(table, "No column holds a count. Is each row one insect?", [new("Yes", Choose(Topics.Rows, "insects"))]);

    /// <summary>The ways in which several columns can share a catch.</summary>
    private static IEnumerable<Choice> Sharing(TrapTable table, List<int> columns, TrapKeys keys)
    {
        var header = table.Header;
        if (keys.Species.Count == 0)
        {
            yield return new("All: each is a species", Role(header, ColumnRole.SpeciesCount, columns));
        }

        yield return new("All: each is a trap", Role(header, ColumnRole.TrapCount, columns));
        yield return new("All: they are parts of one catch, to be added", Role(header, ColumnRole.Count, columns));
    }

    private static Choice Some(
        TrapTable table,
        List<int> taken,
        List<int> all,
        ColumnRole role,
        List<int>? named = null
    )
    {
        var header = table.Header;
        string names = Wording.List((named ?? taken).Select(header.Quoted), 3);
        var left = all.Except(taken).ToList();
        string text = left.Count == 0 ? "Yes" : $"Only {names}";
        return new Choice(text, [.. Role(header, role, taken), .. Role(header, ColumnRole.Detail, left)]);
    }

    private static List<Choice> Meanings(TrapTable table, int column, TrapKeys keys, bool mayBeSite)
    {
        var header = table.Header;
        var trap = new Choice("Which trap it is", Role(header, ColumnRole.Trap, [.. keys.Trap, column]));
        var site = new Choice("Which site it is", Role(header, ColumnRole.Site, column));
        var species = new Choice("Which insect it is", Role(header, ColumnRole.Species, [.. keys.Species, column]));
        bool isSiteLikelier = mayBeSite && keys.Trap.Count > 0;
        return isSiteLikelier ? [site, trap, species] : [trap, site, species];
    }

    private static string RowsOf(TrapTable table, List<int> rows) =>
        $"rows {Wording.List(rows.Select(row => $"{table.Sheet.Rows[row].Origin.Row}"), 3)}";

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private static DoubtException Ask(TrapTable table, string text, IEnumerable<Choice> choices) =>
        new(table.Sheet.Origin, text, choices);
}
