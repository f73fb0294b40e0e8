using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Decides which columns of a trap sheet are the catch. Headings propose, structure rules out, and every column of
/// numbers ends as a count, as a stated omission, or as a question.
/// </summary>
internal sealed class CountRules
{
    private readonly TrapTable table;
    private readonly TrapKeys keys;
    private readonly CountChecks checks;

    /// <summary>The columns that may still be counts.</summary>
    private readonly SortedDictionary<int, CountMeaning> meanings = [];

    /// <summary>Unknown columns that a total vouches for, by being their sum.</summary>
    private readonly HashSet<int> summed = [];

    /// <summary>The columns that are headed as totals, or add up others.</summary>
    private readonly SortedSet<int> totals = [];

    private CountRules(TrapTable table, TrapKeys keys)
    {
        this.table = table;
        this.keys = keys;
        var traps = table.GroupedBy(KeyRules.PlaceColumns(keys));
        checks = new CountChecks(table, traps, Collisions.Groups(table, keys));
    }

    public static Catches Find(TrapTable table, TrapKeys keys)
    {
        var rules = new CountRules(table, keys);
        var catches = rules.Given() ?? rules.UnderDates() ?? rules.FromHeadingsAndStructure();
        foreach (int column in catches.Sexes)
        {
            table.Use(column, "count", "it stands in where the total is blank");
        }

        return catches;
    }

    private Catches? Given()
    {
        if (table.Options.Decision(Topics.Rows) == "insects")
        {
            return new Catches([]);
        }

        var given = table.Header.All(ColumnRole.Count).FindAll(table.Header.IsMapped);
        given.ForEach(column => table.Use(column, "count"));
        return given.Count == 0 ? null : new Catches(given.ConvertAll(column => Describe(column, CountMeaning.Catch)));
    }

    private Catches? UnderDates()
    {
        var columns = CollectionDates.Headings(table.Shape);
        if (columns.Count == 0)
        {
            return null;
        }

        // Numbers up to 53 could as well be weeks, days of a month or traps.
        bool areDays = CollectionDates.DaysOfTheYear(table.Shape).SequenceEqual(columns);
        bool titleSaysDays = new Heading(table.Shape.Above.Text).Has("day");
        bool isSaid = table.Options.Decision(Topics.NumberHeadings) is not null || titleSaysDays;
        if (areDays && !isSaid && int.Parse(table.Header[columns[^1]].Text) <= 53)
        {
            throw TrapQuestions.NumberHeadings(table, columns);
        }

        string because = areDays ? "its heading is a day of the row's year" : "its heading is a date";
        columns.ForEach(column => table.Use(column, "count", because));
        return new Catches(columns.ConvertAll(column => new CountColumn(column, Date: table.Header[column].Text)));
    }

    private Catches FromHeadingsAndStructure()
    {
        List<int> numeric = [.. TrapShapes.MayCount(table.Shape).Intersect(table.Open)];
        numeric = [.. numeric.Union(table.Header.All(ColumnRole.Count).Intersect(table.Open))];
        foreach (int column in numeric)
        {
            Propose(column);
        }

        Readmit(numeric);
        totals.UnionWith(Having(CountMeaning.Total).Where(column => !InsectWords.IsCatchSoFar(table.Header[column])));
        RemoveDerived();
        var catches = Choose();
        foreach (int column in meanings.Keys.Intersect(table.Open))
        {
            table.PassOver(column, "the catch is in another column");
        }

        return catches;
    }

    private void Propose(int column)
    {
        var meaning = CountHeadings.MeaningOf(table.Shape, column, table.Options);
        bool isUnsure = meaning is CountMeaning.Unknown or CountMeaning.Total;
        if (meaning == CountMeaning.NoCount)
        {
            table.PassOver(column, "its heading says that it is no catch");
        }
        else if (meaning == CountMeaning.Unknown && table[column].Numeric == 0)
        {
            table.PassOver(column, "it holds no numbers");
        }
        else if (isUnsure && checks.WhyNoCatch(column) is { } reason)
        {
            table.PassOver(column, reason);
        }
        else
        {
            meanings[column] = meaning;
        }
    }

    /// <summary>
    /// A trap called "Rural DD" has nothing to do with degree days. A heading does not rule a column out where it is
    /// one of a series, or where it stands among counts and looks like them.
    /// </summary>
    private void Readmit(List<int> numeric)
    {
        var header = table.Header;
        var others = Having(CountMeaning.Unknown, CountMeaning.Species, CountMeaning.Trap);
        bool areOfPlaces = keys.Species.Count > 0 && keys.Trap.Count == 0 && Having(CountMeaning.Catch).Count == 0;
        bool mayAllBePlaces = table.Shape.Across is not null && Having(CountMeaning.Total).Count == 0;
        string StemOf(int column) =>
            header[column].Words is [_, .., { Length: <= 2 }] ? string.Concat(header[column].Words[..^1]) : "";
        foreach (int column in numeric.Except(meanings.Keys).ToList())
        {
            bool isInSeries = StemOf(column).Length > 0 && others.Count(other => StemOf(other) == StemOf(column)) >= 2;
            int neighbours = others.Count(other => Math.Abs(other - column) == 1);
            bool isAmongCounts = neighbours >= (areOfPlaces ? 1 : 2) && UnknownCounts.LooksLikeCatch(table[column]);
            if (
                (isInSeries || isAmongCounts || mayAllBePlaces)
                && !Vocabulary.IsAverage(header[column])
                && checks.WhyNoCatch(column) is null
            )
            {
                meanings[column] = CountMeaning.Unknown;
            }
        }
    }

    /// <summary>Of a sum and its parts only one side may count: the one whose headings say more.</summary>
    private void RemoveDerived()
    {
        bool IsAnnounced(int column) => meanings[column] is CountMeaning.Total or CountMeaning.Catch;
        List<int> columns = [.. meanings.Keys.Where(column => table[column].Numeric > 0)];
        foreach (var sum in ColumnSums.Find(columns, column => table[column], IsAnnounced))
        {
            if (!meanings.TryGetValue(sum.Column, out var meaning) || table.Header.IsMapped(sum.Column))
            {
                continue;
            }

            List<int> parts = [.. sum.Parts.Where(meanings.ContainsKey)];
            bool partsSayMore = parts.Exists(part =>
                meanings[part] >= CountMeaning.Stage || table.Header.IsMapped(part)
            );
            bool areSexes = parts.TrueForAll(part => meanings[part] == CountMeaning.Sex);
            bool keepsSum = !sum.IsAverage && !partsSayMore && (CountHeadings.IsCounted(meaning) || areSexes);
            if (keepsSum && areSexes && meaning != CountMeaning.Species)
            {
                meanings[sum.Column] = meaning == CountMeaning.Unknown ? CountMeaning.Total : meaning;
            }
            else if (keepsSum)
            {
                parts.ForEach(part => Drop(part, $"it is a part of {table.Header.Quoted(sum.Column)}"));
            }
            else
            {
                string names = Wording.List(parts.Select(table.Header.Quoted), 3);
                Drop(sum.Column, $"it is the {(sum.IsAverage ? "average" : "sum")} of {names}");
                summed.UnionWith(parts);
                totals.UnionWith(sum.IsAverage ? [] : [sum.Column]);
            }
        }

        List<int> left = [.. meanings.Keys.Take(20)];
        foreach (int column in left.Where(column => !table.Header.IsMapped(column)))
        {
            if (left.Exists(other => other != column && checks.IsRunningTotal(column, other)))
            {
                Drop(column, "it is a running total of another column");
            }
        }
    }

    private Catches Choose()
    {
        if (Having(CountMeaning.Trap, CountMeaning.Site) is [_, ..] places && Having(CountMeaning.Catch).Count == 0)
        {
            QueryUnknown(places, ColumnRole.TrapCount);
            return Take(places);
        }

        var species =
            keys.Species.Count > 0
                ? Having(CountMeaning.Species).FindAll(table.Header.IsMapped)
                : Having(CountMeaning.Species);
        var plain = Having(CountMeaning.Catch);

        // "Moths" is the catch where it stands alone, but one kind among others beside "Beetles".
        bool hasCompany = species.Count + plain.Count + Having(CountMeaning.Unknown).Count > 1;
        if (
            keys.Species.Count == 0
            && hasCompany
            && plain.TrueForAll(column => InsectWords.NamesGroup(table.Header[column]))
        )
        {
            plain.ForEach(column => meanings[column] = CountMeaning.Species);
            species = Having(CountMeaning.Species);
            plain = [];
        }

        if (plain.Count > 0)
        {
            return Whole(plain, species);
        }

        if (species.Count > 0)
        {
            return OfSpecies(species);
        }

        var headed = Having(CountMeaning.Total);
        bool hasRivals =
            Having(CountMeaning.Unknown).Count > 0
            && !headed.Exists(column => table.Header.RoleOf(column) == ColumnRole.N);
        if (headed.Count > 0 && !hasRivals)
        {
            return Whole(headed, []);
        }

        return SexesAndStages() is [_, ..] parts ? OfSexesAndStages(parts) : OfUnknown();
    }

    /// <summary>One column holds the whole catch, unless it is left empty for its sexes or stages to fill in.</summary>
    private Catches Whole(List<int> columns, List<int> species)
    {
        var filled = columns.FindAll(column => table[column].Filled > 0);
        if (filled.Count == 0 && SexesAndStages() is [_, ..] parts)
        {
            return OfSexesAndStages(parts);
        }

        if (filled.Count == 0 && species.Count > 0)
        {
            return OfSpecies(species);
        }

        columns = filled.Count > 0 ? filled : [columns[0]];
        if (columns.Count > 1 && columns.DistinctBy(column => table.Shape.Groups[column]).Count() == columns.Count)
        {
            // The same heading stands once under each species or date.
            return Take(columns);
        }

        // A logger-like "Count" of the rows gives way to any other count.
        if (columns.Count > 1 && columns.FindAll(column => checks.WhyNoCatch(column) is null) is [var varying])
        {
            columns = [varying];
        }

        bool areCopies = columns.TrueForAll(column =>
            table[column].Codes.SequenceEqual(table[columns[0]].Codes)
            && table[column].Values.SequenceEqual(table[columns[0]].Values)
        );
        if (!areCopies || species.Exists(column => table[column].Numeric > 0))
        {
            throw TrapQuestions.WhichCounts(table, [.. columns, .. species], keys);
        }

        bool IsSuspect(int column) =>
            table.Rows >= 8 && table[column].Distinct > 2 && checks.WhyNoCatch(column) is not null;
        if (IsSuspect(columns[0]) && Having(CountMeaning.Unknown) is [_, ..] rivals)
        {
            throw TrapQuestions.WhichCounts(table, [.. rivals, columns[0]], keys);
        }

        var sexes = table.Shape.SexColumns.FindAll(meanings.ContainsKey);
        return Take([columns[0]]) with { Sexes = sexes.Count > 1 ? sexes : [] };
    }

    private Catches OfSpecies(List<int> species)
    {
        foreach (int column in UnknownCounts.AmongSpecies(table, Having(CountMeaning.Unknown), species, summed))
        {
            meanings[column] = CountMeaning.Species;
            table.Use(column, "species-count", "it stands among species, and its numbers look like theirs");
        }

        species = Having(CountMeaning.Species);
        QueryUnknown(species, ColumnRole.SpeciesCount);
        var underSpecies = WithStages(SexesAndStages()).Where(column => column.Species is not null).ToList();
        underSpecies.ForEach(column => table.Use(column.Column, "count", "it stands under the name of a species"));
        List<CountColumn> columns = [.. Take(species).Columns.Concat(underSpecies).OrderBy(column => column.Column)];
        var unsorted = SpeciesTotals.Unsorted(table, [.. totals], columns.ConvertAll(column => column.Column));
        return new Catches([.. columns, .. unsorted.Select(sum => Rest(sum.Column))]) { Totals = unsorted };
    }

    /// <summary>"Unsorted", or "Unsorted Diptera" under "Total Diptera".</summary>
    private CountColumn Rest(int total)
    {
        table.Use(total, "count", "it gives what the species leave of it unsorted");
        var heading = table.Header[total];
        bool namesKind = heading.Words.Length > 1 && !InsectWords.IsPlainCount(heading);
        return Describe(total, CountMeaning.Species) with
        {
            Species = namesKind ? $"Unsorted {InsectWords.SpeciesIn(heading)}" : "Unsorted",
        };
    }

    private Catches OfSexesAndStages(List<int> parts)
    {
        // Males beside a column of unknown numbers may be half of the catch.
        QueryUnknown(parts, ColumnRole.Count);
        parts.ForEach(column => table.Use(column, "count", "its heading is a sex or a stage"));
        return new Catches(WithStages(parts));
    }

    private Catches OfUnknown()
    {
        var unknown = Having(CountMeaning.Unknown, CountMeaning.Total);
        if (UnknownCounts.Settle(table, keys, unknown, summed) is { } catches)
        {
            return catches;
        }

        List<int> offered =
            unknown.Count > 0
                ? unknown
                : [.. TrapShapes.MayCount(table.Shape).Where(column => table[column].Numeric > 0)];
        throw TrapQuestions.WhichCounts(table, offered, keys);
    }

    /// <summary>
    /// Beside columns that share the catch among them, any other that could be one more is a question.
    /// </summary>
    private void QueryUnknown(List<int> known, ColumnRole role)
    {
        bool areWhole = known.TrueForAll(column => !table[column].HasFractionsOrNegatives);
        var unknown = Having(CountMeaning.Unknown)
            .FindAll(column => !areWhole || !table[column].HasFractionsOrNegatives);
        if (unknown.Count > 0)
        {
            throw TrapQuestions.MoreCounts(table, unknown, known, role);
        }
    }

    private List<int> SexesAndStages()
    {
        var sexes = table.Shape.SexColumns.FindAll(meanings.ContainsKey);
        bool IsSumOfSexes(int column) => sexes.Count > 1 && InsectWords.Stage(table.Header[column]) == Species.Adult;
        return [.. sexes.Concat(Having(CountMeaning.Stage).Where(column => !IsSumOfSexes(column))).Order()];
    }

    /// <summary>Eggs and adults cannot be added, so where there are several stages each keeps its name.</summary>
    private List<CountColumn> WithStages(List<int> parts)
    {
        string StageOf(int column) => InsectWords.Stage(table.Header[column]) ?? Species.Adult;
        bool several = parts.DistinctBy(StageOf).Count() > 1;
        return parts.ConvertAll(column =>
            Describe(column, meanings[column]) with
            {
                Stage = several ? StageOf(column) : null,
            }
        );
    }

    private Catches Take(List<int> columns)
    {
        foreach (int column in columns.Intersect(table.Open).ToList())
        {
            table.Use(column, CountHeadings.RoleOf(meanings[column]));
        }

        var described = columns.ConvertAll(column => Describe(column, meanings[column]));
        return new Catches(UnknownCounts.WithSites(described, keys));
    }

    private CountColumn Describe(int column, CountMeaning meaning) =>
        CountHeadings.Describe(table.Shape, column, meaning, table.Options);

    private List<int> Having(params CountMeaning[] wanted) =>
        [.. meanings.Where(entry => wanted.Contains(entry.Value)).Select(entry => entry.Key)];

    private void Drop(int column, string because)
    {
        meanings.Remove(column);
        table.Use(column, ColumnAccounts.NotUsed, because);
    }
}
