using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Profiles;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Proposes the columns that name the site, the trap and the species. <see cref="Collisions"/> then tests them.
/// </summary>
internal static class KeyRules
{
    /// <summary>Where the columns are the places, none is looked for in the rows.</summary>
    public static TrapKeys Propose(TrapTable table)
    {
        var keys = WithTaxa(table, new TrapKeys());
        return table.Shape.Across is null ? WithPlaces(table, keys) : keys;
    }

    public static IEnumerable<int> PlaceColumns(TrapKeys keys) =>
        keys.Site is { } site ? [site, .. keys.Trap] : keys.Trap;

    /// <summary>Whether most of a column's cells sound like the names of insects.</summary>
    public static bool HoldsSpecies(TrapTable table, int column) =>
        !table[column].IsNumeric
        && table[column].Share(cell => InsectWords.IsSpecies(new Heading(cell), table.Options.KnownSpecies)) >= 0.7;

    public static bool HoldsSexes(ColumnProfile profile) =>
        profile.Distinct is > 0 and <= 6 && profile.Share(cell => InsectWords.IsSex(new Heading(cell))) >= 0.8;

    private static List<int> Hinted(TrapTable table, LabelHint hint) =>
        [.. table.Open.Where(column => TrapHeadings.HintOf(table.Header, column) == hint && table[column].Filled > 0)];

    private static TrapKeys WithTaxa(TrapTable table, TrapKeys keys)
    {
        List<int> Named(LabelHint hint) =>
            Hinted(table, hint)
                .FindAll(column => !table[column].IsNumeric && table.Header.RoleOf(column) != ColumnRole.Detail);

        var species = SpeciesColumns(table, Named(LabelHint.Species), Named(LabelHint.Genus), Named(LabelHint.Epithet));
        var higher = Named(LabelHint.Genus)
            .Concat(Named(LabelHint.HigherTaxon).OrderByDescending(column => table[column].Distinct));
        List<int> fallbacks = [.. higher.Except(species)];
        if (species.Count == 0 && fallbacks.Count > 0 && TrapShapes.MayCount(table.Shape).Count() <= 4)
        {
            species = [fallbacks[0]];
            fallbacks.RemoveAt(0);
        }

        species.ForEach(column => table.Use(column, "species"));
        if (species.Count == 0)
        {
            species = [.. Named(LabelHint.None).Where(column => HoldsSpecies(table, column)).Take(1)];
            species.ForEach(column => table.Use(column, "species", "it holds the names of insects"));
        }

        bool hasGaps = species.Count > 0 && !table[species[0]].IsComplete;
        fallbacks = hasGaps ? fallbacks : [];
        fallbacks.ForEach(column => table.Use(column, "species", "it names the insects of a row that has no species"));

        int? stage = table.Filled(ColumnRole.Stage).Cast<int?>().FirstOrDefault();
        int? sex = table.Open.Where(column => IsSexColumn(table, column)).Cast<int?>().FirstOrDefault();
        if (stage is not null)
        {
            table.Use(stage.Value, "stage");
        }

        if (sex is not null)
        {
            table.Use(sex.Value, "sex", "it says which sex a row counts; the sexes are added");
        }

        return keys with
        {
            Species = species,
            HigherTaxa = fallbacks,
            Stage = stage,
            Sex = sex,
        };
    }

    private static bool IsSexColumn(TrapTable table, int column)
    {
        var hint = TrapHeadings.HintOf(table.Header, column);
        bool saysSex = hint == LabelHint.Sex && table[column].Filled > 0 && !table[column].IsNumeric;
        return saysSex
            || (
                hint == LabelHint.None
                && table.Header.RoleOf(column) is null
                && table[column].Distinct > 1
                && HoldsSexes(table[column])
            );
    }

    /// <summary>One column of full names, or a genus with the column that holds only the rest of the name.</summary>
    private static List<int> SpeciesColumns(TrapTable table, List<int> hinted, List<int> genera, List<int> epithets)
    {
        var given = table.Filled(ColumnRole.Species).FindAll(table.Header.IsMapped);
        if (given.Count > 0)
        {
            return [.. given.Order()];
        }

        List<int> ranked = [.. table.Filled(ColumnRole.Species).Concat(hinted).Distinct()];
        if (genera is not [var genus, ..])
        {
            return [.. ranked.Concat(epithets).Take(1)];
        }

        bool LacksGenus(int column) => table[column].Share(cell => char.IsLower(cell[0])) > 0.5;
        if (epithets.Concat(ranked.Where(LacksGenus)).ToList() is [var epithet, ..])
        {
            return [genus, epithet];
        }

        return ranked.Count > 0 ? [ranked[0]] : [genus];
    }

    private static TrapKeys WithPlaces(TrapTable table, TrapKeys keys)
    {
        var trap = TrapColumns(table);
        var named = table
            .Filled(ColumnRole.Site)
            .FindAll(column => table.Header.IsMapped(column) || !table[column].HasFractionsOrNegatives);
        if (named.Count > 1)
        {
            var positions = named.FindAll(column => !table.Header.IsMapped(column) && HoldsCoordinates(table[column]));
            foreach (int column in positions)
            {
                named.Remove(column);
                table.Header.Assign(
                    column,
                    ColumnRole.Detail,
                    "it holds coordinates, and another column names the site"
                );
            }
        }

        var finer = Hinted(table, LabelHint.Place)
            .FindAll(column => table.Header.RoleOf(column) is null && IsLabel(table, column));
        List<int> places = [.. named, .. finer];
        foreach (int column in places.FindAll(column => IsNoPlace(table, column, places, keys with { Trap = trap })))
        {
            places.Remove(column);
            table.Use(column, ColumnAccounts.NotUsed, "it changes from visit to visit while the trap stays");
        }

        PlaceRanks.QueryRenamed(table, places, trap);

        // A place that some rows lack gives way to one that all have.
        var sites = places.FindAll(named.Contains);
        int? site = sites
            .OrderBy(column => table[column].IsComplete || table.Header.IsMapped(column) ? 0 : 1)
            .Cast<int?>()
            .FirstOrDefault();
        if (site is { } numbered && PlaceRanks.SiteAround(table, numbered, places) is { } around)
        {
            site = around;
            table.Use(around, "site", $"it names the places in which {table.Header.Quoted(numbered)} is numbered");
            if (trap.Count == 0)
            {
                trap.Add(numbered);
                places.Remove(numbered);
            }
        }
        else if (site is not null)
        {
            table.Use(site.Value, "site");
        }

        trap.ForEach(column => table.Use(column, "trap"));
        keys = keys with { Site = site, Trap = trap };
        int before = 0;
        foreach (int column in places.Where(place => place != site).Concat(Hinted(table, LabelHint.TrapType)).ToList())
        {
            if (TellsTrapsApart(table, column, keys))
            {
                if (!table.Header.IsMapped(column) && MayNumberSamples(table, column))
                {
                    throw TrapQuestions.NeverRevisited(table, column, trap, ColumnRole.Ignore);
                }
                trap.Insert(before++, column);
                table.Use(column, "trap", "it tells apart traps that would otherwise share a name");
            }
        }

        return keys;
    }

    /// <summary>
    /// Trap 1 of one block is not trap 1 of another, even where they are emptied on different days. But where names
    /// are otherwise unique, the odd trap with a second address or type was moved or exchanged, and is still one trap.
    /// </summary>
    private static bool TellsTrapsApart(TrapTable table, int column, TrapKeys keys)
    {
        int[] codes = table[column].Codes;
        var traps = table.GroupedBy(PlaceColumns(keys));
        int shared = traps.SplitBy(codes, ColumnProfile.Blank);
        if (shared == 0)
        {
            return false;
        }

        bool runAtOnce = traps.By(table.Days.Codes).SplitBy(codes, ColumnProfile.Blank) > 0;
        if (runAtOnce || shared * 2 >= traps.Count)
        {
            return true;
        }

        bool isType = TrapHeadings.HintOf(table.Header, column) == LabelHint.TrapType;
        int sharingPlaces = traps.By(codes).Count - traps.Count + shared;
        return !isType && sharingPlaces * 2 >= table[column].Distinct;
    }

    /// <summary>
    /// A "Field tag" that is new at every visit, on a sheet of many visits, is more likely a sample's.
    /// </summary>
    private static bool MayNumberSamples(TrapTable table, int column) =>
        table[column].Distinct >= 8 && !IsRevisited(table, column);

    private static bool IsRevisited(TrapTable table, int column) =>
        table.Days.Count < 3
        || table[column].Distinct < 4
        || table.GroupedBy([column]).ShareRecurring(table.Days.Codes) > 0.2;

    /// <summary>"POINT (-113.78 53.56)" or "(41.9, -87.6)".</summary>
    private static bool HoldsCoordinates(ColumnProfile profile) =>
        profile.Share(cell => cell.Count(letter => letter == '.') == 2 && cell.Count(char.IsAsciiDigit) >= 10) > 0.5;

    /// <summary>
    /// Numbers under "Row" or "Tree" are labels only if they return, and are not the rows' own numbers.
    /// </summary>
    private static bool IsLabel(TrapTable table, int column)
    {
        var profile = table[column];
        if (!profile.IsNumeric)
        {
            return true;
        }

        bool isCounted = InsectWords.SaysCounted(table.Header[column]) && !table.Header[column].Has("no");
        bool returns = table.Days.Count == 1 || table.GroupedBy([column]).ShareRecurring(table.Days.Codes) >= 0.9;
        return !profile.HasFractionsOrNegatives
            && !isCounted
            && returns
            && !(table.Rows > 8 && profile.IsRunningNumber());
    }

    /// <summary>
    /// A "Location" that says where a sample is kept changes within a trap, and between neighbours on one day, while
    /// the other places tell every row apart without it.
    /// </summary>
    private static bool IsNoPlace(TrapTable table, int column, List<int> places, TrapKeys keys)
    {
        var others = places.FindAll(other => other != column);
        if (others.Count == 0 || table.Header.IsMapped(column))
        {
            return false;
        }

        int[] codes = table[column].Codes;
        var neighbours = table.Parted(table.Days, others);
        var traps = table.GroupedBy([.. others, .. keys.Trap]);
        bool isNeeded = traps.By(table.Days.Codes).SplitBy(codes) > 0;
        return !isNeeded && traps.SplitBy(codes) * 2 > traps.Count && neighbours.SplitBy(codes) * 4 > neighbours.Count;
    }

    /// <summary>A trap is visited again. A "trap number" that never returns numbers the samples.</summary>
    private static List<int> TrapColumns(TrapTable table)
    {
        var named = table.Filled(ColumnRole.Trap);
        if (named.Exists(table.Header.IsMapped))
        {
            return [.. named.Where(table.Header.IsMapped).Order()];
        }

        var revisited = named.FindAll(column => IsRevisited(table, column));
        if (named.Count > 0 && revisited.Count == 0)
        {
            throw TrapQuestions.NeverRevisited(table, named[0], [], ColumnRole.Detail);
        }

        foreach (int column in named.Except(revisited))
        {
            table.Use(column, ColumnAccounts.NotUsed, "its values never return, so it numbers samples and not traps");
        }

        return [.. revisited.Take(1)];
    }
}
