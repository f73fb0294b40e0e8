using FieldLab.Ingest.Cells;
using FieldLab.Ingest.Sheets;
using FieldLab.Ingest.Words;

namespace FieldLab.Ingest.Traps;

/// <summary>What a heading suggests of a column of labels that has no role.</summary>
internal enum LabelHint
{
    None,

    /// <summary>A part of a site, such as a plot or a vine.</summary>
    Place,
    TrapType,

    /// <summary>A treatment, a lure or a replicate.</summary>
    Design,
    Species,
    Genus,
    Epithet,
    HigherTaxon,
    Sex,

    /// <summary>Night or day.</summary>
    Period,
    Lot,
    Position,

    /// <summary>It says nothing of which catch a row is.</summary>
    Remark,
}

/// <summary>What the headings of a trap sheet suggest. These are proposals: the values have the last word.</summary>
internal static class TrapHeadings
{
    private static readonly HashSet<string> Places = Lexicon.Set("places");
    private static readonly HashSet<string> Design = Lexicon.Set("design");
    private static readonly HashSet<string> TrapTypes = Lexicon.Set("trap types");
    private static readonly HashSet<string> Remarks = Lexicon.Set("remarks");
    private static readonly HashSet<string> Lots = Lexicon.Set("lots");
    private static readonly HashSet<string> Periods = Lexicon.Set("periods");
    private static readonly HashSet<string> Calendar = Lexicon.Set("calendar");
    private static readonly HashSet<string> Latitudes = Lexicon.Set("latitudes");
    private static readonly HashSet<string> Longitudes = Lexicon.Set("longitudes");
    private static readonly HashSet<string> Sampled = Lexicon.Set("sampled");
    private static readonly HashSet<string> Efforts = Lexicon.Set("effort");
    private static readonly HashSet<string> HigherTaxa = Lexicon.Set("higher taxa");
    private static readonly HashSet<string> Genus = Lexicon.Set("genus headings");
    private static readonly HashSet<string> Epithet = Lexicon.Set("epithet headings");
    private static readonly HashSet<string> Sexes = Lexicon.Set("sex headings");
    private static readonly HashSet<string> Trapping = Lexicon.Set("trapping");
    private static readonly HashSet<string> Species = Lexicon.Set("role species");

    public static LabelHint HintOf(Header header, int column)
    {
        var heading = header[column];
        return header.RoleOf(column) switch
        {
            ColumnRole.Site => LabelHint.Place,
            ColumnRole.Trap or ColumnRole.Replicate or ColumnRole.Position or ColumnRole.Distance => LabelHint.Design,

            // An automatic trap goes by the name of its device.
            ColumnRole.Logger => LabelHint.Design,
            ColumnRole.Species => LabelHint.Species,
            ColumnRole.N when column == 0 => LabelHint.Lot,
            ColumnRole.Year or ColumnRole.Month or ColumnRole.Day or ColumnRole.DayOfYear => LabelHint.Remark,
            ColumnRole.Date or ColumnRole.Time or ColumnRole.Placed => LabelHint.Remark,
            ColumnRole.Hour or ColumnRole.Minute or ColumnRole.Flag or ColumnRole.Note => LabelHint.Remark,
            _ => HintOf(heading),
        };
    }

    public static bool IsLatitude(Heading heading) => Latitudes.Contains(string.Concat(heading.Stem));

    public static bool IsLongitude(Heading heading) => Longitudes.Contains(string.Concat(heading.Stem));

    public static bool AsksIfSampled(Heading heading) => Sampled.Contains(heading.Key);

    /// <summary>Whether an exposure is of all a row's traps together.</summary>
    public static bool IsEffort(Heading heading) => Efforts.Contains(heading.Key);

    public static bool IsNumberOfTraps(Heading heading) =>
        !heading.Has("per")
        && heading.Words is [.., "traps"] or ["traps", ..] or ["num" or "number" or "n", .., "trap"];

    public static bool IsNote(Heading heading) =>
        heading.Words is [.., "note" or "notes" or "comment" or "comments" or "remark" or "remarks"]
        || heading.Key is "status" or "condition" or "trapstatus" or "trapcondition";

    /// <summary>"Trap 1" or "Ovitrap B".</summary>
    public static bool NamesOneTrap(Heading heading)
    {
        bool isLabelled = heading.Words.Length is 2 or 3 && heading.Words[1].Length <= 2;
        return isLabelled && heading.Words[0] is "trap" or "ovitrap" or "falle" or "piege" or "trampa";
    }

    /// <summary>Whether a title or a file's name speaks of traps or insects.</summary>
    public static bool SpeaksOfTrapping(string text)
    {
        var words = new Heading(text);
        return words.Has(Trapping) || InsectWords.NamesInsects(words);
    }

    private static LabelHint HintOf(Heading heading)
    {
        if (Periods.Contains(heading.Key))
        {
            return LabelHint.Period;
        }

        if (
            AsksIfSampled(heading)
            || heading.Has(Remarks)
            || heading.Has(Calendar)
            || Vocabulary.IsAboutOtherTime(heading) && heading.Has("date")
        )
        {
            return LabelHint.Remark;
        }

        if (IsLatitude(heading) || IsLongitude(heading))
        {
            return LabelHint.Position;
        }

        if (TrapTypes.Contains(heading.Key))
        {
            return LabelHint.TrapType;
        }

        return TaxonHint(heading)
            ?? heading switch
            {
                _ when heading.Has(Sexes) => LabelHint.Sex,
                _ when heading.Has(Design) => LabelHint.Design,
                _ when heading.Has(Places) => LabelHint.Place,
                _ when heading.Has(Lots) && !heading.Has("type") && !heading.Has("method") => LabelHint.Lot,
                _ => LabelHint.None,
            };
    }

    private static LabelHint? TaxonHint(Heading heading)
    {
        bool hasSpeciesWord = Array.Exists(heading.Words, word => word != "target" && Species.Contains(word));
        return heading switch
        {
            _ when Epithet.Contains(heading.Key) => LabelHint.Epithet,
            _ when Genus.Contains(heading.Key) => LabelHint.Genus,
            _ when HigherTaxa.Contains(heading.Key) => LabelHint.HigherTaxon,
            _ when hasSpeciesWord || heading.Has("morphospecies") => LabelHint.Species,
            _ => null,
        };
    }
}
