using FieldLab.Domain;
using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Sheets;

/// <summary>What a heading or a cell says about insects: a stage, a sex, a species, or none of these.</summary>
internal static class InsectWords
{
    private static readonly HashSet<string> Counting = Lexicon.Set("counting");
    private static readonly HashSet<string> Males = Lexicon.Set("males");
    private static readonly HashSet<string> Females = Lexicon.Set("females");
    private static readonly HashSet<string> Conditions = Lexicon.Set("conditions");
    private static readonly HashSet<string> Catches = Lexicon.Set("catches");
    private static readonly HashSet<string> Adults = Lexicon.Set("adults");
    private static readonly HashSet<string> Groups = Lexicon.Set("groups");
    private static readonly HashSet<string> Kinds = Lexicon.Set("kinds");
    private static readonly HashSet<string> Genera = Lexicon.Set("genera");
    private static readonly HashSet<string> NeverCounted = Lexicon.Set("never counted");
    private static readonly HashSet<string> RunningTotals = Lexicon.Set("running totals");
    private static readonly HashSet<string> Initials = Lexicon.Set("initials");
    private static readonly HashSet<string> GroupEndings = Lexicon.Set("group endings");
    private static readonly HashSet<string> EpithetEndings = Lexicon.Set("epithet endings");
    private static readonly HashSet<string> GenusEndings = Lexicon.Set("genus endings");
    private static readonly string[] Numerals = ["i", "ii", "iii", "iv", "v", "vi"];

    /// <summary>The usual name of a stage, or null where the text is not one of the usual ways to write it.</summary>
    public static string? Stage(Heading heading)
    {
        string[] words = Array.FindAll(heading.Words, word =>
            !Counting.Contains(word) && word is not ("stage" or "stadium" or "stade")
        );
        string key = string.Concat(words);
        return key switch
        {
            "" or { Length: > 40 } => null,
            "pupalcase"
            or "pupalcases"
            or "emptypupae"
            or "pupaempty"
            or "pupaeempty"
            or "emptypupalcases"
            or "pupariaempty"
            or "pupariumempty"
            or "exuviae"
            or "emptypupa"
            or "eclosedpuparia"
            or "hatchedpuparia"
            or "openpuparia"
            or "emptycases" => "empty puparium",
            "puparium" or "puparia" => "puparium",
            "fullpuparia" or "fullpuparium" or "intactpuparia" or "closedpuparia" or "pupariafull" => "pupa",
            "larva" or "larvae" or "larval" or "larvas" or "maggot" or "maggots" => string.Concat(words),
            "adultflies" or "imagines" or "imagos" or "adultos" or "adultes" or "adulti" => "adult",
            "eier" or "oeufs" or "huevos" or "uova" => "egg",
            "puppen" or "pupe" or "pupes" => "pupa",
            _ when Array.IndexOf(Numerals, key) is >= 0 and var numeral => $"L{numeral + 1}",
            _ => StageNames.Rank(key) switch
            {
                null => null,
                0 => "egg",
                10 => "postfeeding",
                11 => "pupa",
                12 => key.Contains("pupari", StringComparison.Ordinal) ? "empty puparium" : "adult",
                var instar => $"L{instar}",
            },
        };
    }

    /// <summary>Whether it can only be a stage. Alone, "pp" and "v" are more often rain and wind.</summary>
    public static bool IsPlainStage(Heading heading) =>
        Stage(heading) is not null && heading.Key is not ("pp" or "i" or "v");

    /// <summary>A cell of a stage column: the usual name where there is one, else the user's own.</summary>
    public static string StageName(string cell) =>
        cell is [>= '1' and <= '6'] ? $"L{cell}" : Stage(new Heading(cell)) ?? Naming.NameMatcher.Tidy(cell);

    public static bool IsSex(Heading heading) =>
        IsFemaleCondition(heading)
        || heading.Key is "m" or "f" or "unsexed" or "unknownsex" or "sexunknown"
        || (
            (heading.Has(Males) || heading.Has(Females))
            && Array.TrueForAll(heading.Words, word =>
                Males.Contains(word)
                || Females.Contains(word)
                || Counting.Contains(word)
                || Conditions.Contains(word)
                || Adults.Contains(word)
            )
        );

    public static (bool Male, bool Female) SexIn(Heading heading) =>
        (
            heading.Has(Males) || heading.Key == "m",
            heading.Has(Females) || heading.Key == "f" || IsFemaleCondition(heading)
        );

    public static bool IsPartOfSex(Heading heading) => heading.Has(Conditions);

    /// <summary>Whether a heading has a word such as "moths" or "thrips".</summary>
    public static bool NamesGroup(Heading heading) => heading.Has(Groups);

    /// <summary>A count of no particular species: "NumMosquitos", "No. of moths", "Trap catch".</summary>
    public static bool IsPlainCount(Heading heading)
    {
        string[] words = heading.Words is [.., "this", "week"] ? heading.Words[..^2] : heading.Words;

        // "Count A" and "Count 2" are counts as plainly as "Count" is.
        words = words is [_, .., { Length: 1 }] && heading.Has(Catches) ? words[..^1] : words;
        return (heading.Has(Groups) || heading.Has(Catches)) && Array.TrueForAll(words, IsPlainWord);
    }

    /// <summary>Whether a heading or a title says "cumulative" or "to date".</summary>
    public static bool SaysSoFar(Heading text) =>
        text.Has(RunningTotals) || text.Words is [_, .., "to", "date"] or [.., "so", "far"];

    /// <summary>"Cumulative catch" or "Total to date", but not "Cumulative rain".</summary>
    public static bool IsCatchSoFar(Heading heading)
    {
        if (!SaysSoFar(heading))
        {
            return false;
        }

        var rest = heading.Words.Except(RunningTotals).Except(["to", "date", "so", "far"]).ToList();
        return rest.Count > 0 && rest.TrueForAll(IsPlainWord);
    }

    /// <summary>Whether a heading has a word such as "count" or "caught".</summary>
    public static bool SaysCounted(Heading heading) => heading.Has(Catches);

    public static bool NamesSex(Heading heading) => SexIn(heading) != (false, false);

    /// <summary>Whether any word of a text is the name of some insects.</summary>
    public static bool NamesInsects(Heading text) =>
        Array.Exists(text.Words, word => IsGroupName(word) || Genera.Contains(word));

    /// <summary>"Aedes aegypti (egg)", or whichever of the two there is.</summary>
    public static string WithStage(string species, string stage) =>
        species.Length > 0 && stage.Length > 0 ? $"{species} ({stage})" : species + stage;

    public static bool IsNeverCounted(Heading heading) =>
        (heading.Has(NeverCounted) && !IsCatchSoFar(heading) && heading.Key != "samplecount")
        || !heading.Text.Any(char.IsLetter)
        || heading.Key is "weeknumber" or "weekno" or "weeknum" or "dayofyear";

    /// <summary>
    /// Whether a heading plainly names a kind of insect: a binomial, a genus or family, a common name or a pest's
    /// initials.
    /// </summary>
    public static bool IsSpecies(Heading heading, IReadOnlyList<string> known)
    {
        string name = SpeciesIn(heading);
        string[] words = new Heading(name).Stem;
        if (Array.Exists(words, Genera.Contains) || known.Any(species => Names.Key(species) == Names.Key(name)))
        {
            return true;
        }

        return !IsNeverCounted(heading)
            && (
                Array.Exists(words, IsGroupName)
                || IsBinomial(words)
                || Initials.Contains(name)
                || words is ["species" or "taxon", { Length: <= 2 }]
            );
    }

    /// <summary>Whether a heading above several columns is their species, and not only "Moths caught".</summary>
    public static bool NamesOneKind(string group, IReadOnlyList<string> known)
    {
        var heading = new Heading(group);
        return group.Length > 0 && IsSpecies(heading, known) && !IsPlainCount(heading);
    }

    /// <summary>
    /// A heading less any word for a sex or a count: "Aedes albopictus" of "Aedes_albopictus females (n)".
    /// </summary>
    public static string SpeciesIn(Heading heading)
    {
        var words = heading.Text.Split([' ', '_'], StringSplitOptions.RemoveEmptyEntries).ToList();
        bool Extra(string word) =>
            new Heading(word) is var part
            && (IsSex(part) || part.Words.Length == 0 || Array.TrueForAll(part.Words, Counting.Contains));
        while (words.Count > 1 && Extra(words[^1]))
        {
            words.RemoveAt(words.Count - 1);
        }

        while (words.Count > 1 && words[0].TrimEnd('.').Length > 1 && Extra(words[0]))
        {
            words.RemoveAt(0);
        }

        return string.Join(' ', words);
    }

    private static bool IsPlainWord(string word) =>
        Counting.Contains(word) || Groups.Contains(word) || Catches.Contains(word);

    private static bool IsFemaleCondition(Heading heading) =>
        heading.Key is "gravid" or "fed" or "unfed" or "bloodfed" or "engorged";

    private static bool IsGroupName(string word) =>
        Groups.Contains(word) || Kinds.Contains(word) || EndsWith(word, GroupEndings);

    /// <summary>Two words with Latin endings, of which the first may be shortened to a letter or two.</summary>
    private static bool IsBinomial(string[] words) =>
        words is [var genus, { Length: >= 4 } epithet]
        && EndsWith(epithet, EpithetEndings)
        && (genus.Length <= 2 || EndsWith(genus, EpithetEndings) || EndsWith(genus, GenusEndings));

    private static bool EndsWith(string word, HashSet<string> endings) =>
        endings.Any(ending => word.EndsWith(ending, StringComparison.Ordinal));
}
