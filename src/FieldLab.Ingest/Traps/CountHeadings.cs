using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;

namespace FieldLab.Ingest.Traps;

/// <summary>What a heading says of the numbers under it.</summary>
internal enum CountMeaning
{
    Unknown,

    /// <summary>They are something else: a week, a temperature, a number of plants.</summary>
    NoCount,

    /// <summary>"Total" or "N", which may be the catch, or the sum of other columns.</summary>
    Total,
    Catch,
    Sex,
    Stage,
    Species,
    Trap,
    Site,
}

/// <summary>Proposes from its heading what a column of numbers counts.</summary>
internal static class CountHeadings
{
    public static bool IsCounted(CountMeaning meaning) => meaning >= CountMeaning.Catch;

    /// <summary>The role under which a column of counts is listed.</summary>
    public static string RoleOf(CountMeaning meaning) =>
        meaning switch
        {
            CountMeaning.Species => Names.Of(ColumnRole.SpeciesCount),
            CountMeaning.Trap or CountMeaning.Site => Names.Of(ColumnRole.TrapCount),
            _ => Names.Of(ColumnRole.Count),
        };

    public static bool HasRoomForCounts(Header header, int column) =>
        header.RoleOf(column)
            is null
                or ColumnRole.Count
                or ColumnRole.N
                or ColumnRole.SpeciesCount
                or ColumnRole.TrapCount;

    public static CountMeaning MeaningOf(SheetShape shape, int column, ReadOptions options)
    {
        var heading = shape.Header[column];
        return shape.Header.RoleOf(column) switch
        {
            ColumnRole.Count => CountMeaning.Catch,
            ColumnRole.SpeciesCount => CountMeaning.Species,
            ColumnRole.TrapCount => shape.Across == ColumnRole.Site ? CountMeaning.Site : CountMeaning.Trap,

            // "No." before the other columns numbers the rows.
            ColumnRole.N when column == 0 && heading.Key is not ("n" or "total") => CountMeaning.NoCount,
            ColumnRole.N => CountMeaning.Total,
            _ when IsListedSite(shape, heading, options) => CountMeaning.Site,
            _ => MeaningOf(heading, shape.Header, options),
        };
    }

    /// <summary>A column of counts, with whatever its heading and the heading above it say.</summary>
    public static CountColumn Describe(SheetShape shape, int column, CountMeaning meaning, ReadOptions options)
    {
        var heading = shape.Header[column];
        string group = shape.Groups[column];
        string? date = StampParser.IsDate(group) ? group : null;
        if (shape.GroupsName is { } place && group.Length > 0)
        {
            var counts = new CountColumn(
                column,
                meaning == CountMeaning.Species ? InsectWords.SpeciesIn(heading) : null
            );
            return place == ColumnRole.Site ? counts with { Site = group } : counts with { Trap = group };
        }

        return meaning switch
        {
            CountMeaning.Species => new CountColumn(column, InsectWords.SpeciesIn(heading), Date: date),
            CountMeaning.Trap => new CountColumn(column, Date: date) { Trap = heading.Text },
            CountMeaning.Site => new CountColumn(column, Date: date) { Site = heading.Text },
            _ => new CountColumn(column, date is null ? SpeciesAbove(shape, column, options) : null, Date: date),
        };
    }

    private static CountMeaning MeaningOf(Heading heading, Header header, ReadOptions options) =>
        heading switch
        {
            _ when heading.Text.Length == 0 => CountMeaning.Unknown,
            _ when TrapHeadings.NamesOneTrap(heading) && !header.Has(ColumnRole.Trap) => CountMeaning.Trap,
            _ when InsectWords.IsSex(heading) => CountMeaning.Sex,
            _ when InsectWords.IsPlainStage(heading) => CountMeaning.Stage,
            _ when InsectWords.IsPlainCount(heading) => CountMeaning.Catch,
            _ when InsectWords.IsCatchSoFar(heading) => CountMeaning.Total,
            _ when heading.Key == "value" && header.Has(ColumnRole.Species) => CountMeaning.Catch,
            _ when Vocabulary.IsAverage(heading) => CountMeaning.NoCount,
            _ when Vocabulary.IsSummary(heading.Text) && !InsectWords.IsNeverCounted(heading) => CountMeaning.Total,
            _ when InsectWords.IsSpecies(heading, options.KnownSpecies) => CountMeaning.Species,
            _ when heading.Words is ["trap", { Length: > 2 }] => CountMeaning.NoCount,
            _ when InsectWords.IsNeverCounted(heading) && heading.Text.Any(char.IsLetter) => CountMeaning.NoCount,
            _ => CountMeaning.Unknown,
        };

    private static bool IsListedSite(SheetShape shape, Heading heading, ReadOptions options)
    {
        bool namesInsects =
            shape.Names(ColumnRole.Species) || options.Species is not null || options.Kind == DataKind.TrapCounts;
        var names = options.Sites.SelectMany(site => site.Aliases.Append(site.Name));
        return namesInsects
            && !shape.Header.Has(ColumnRole.Site)
            && names.Any(name => Names.Key(name) == Names.Key(heading.Text));
    }

    /// <summary>
    /// A heading above "Males" is their species if it sounds like one, or if "Males" stands under others too.
    /// </summary>
    private static string? SpeciesAbove(SheetShape shape, int column, ReadOptions options)
    {
        string group = shape.Groups[column];
        if (group.Length == 0)
        {
            return null;
        }

        var header = shape.Header;
        bool repeats = header.Columns.Any(other =>
            header[other].Key == header[column].Key && shape.Groups[other] != group
        );
        return repeats || InsectWords.NamesOneKind(group, options.KnownSpecies) ? group : null;
    }
}
