using FieldLab.Domain;
using FieldLab.Report.Documents;
using FieldLab.Transform.Casework;

namespace FieldLab.Report.Sections.Casework;

/// <summary>What lets someone else make a case report again.</summary>
/// <param name="Version">The program's.</param>
/// <param name="Seed">Null where the analysis takes none.</param>
/// <param name="Files">The files that the result rests on, with their hashes.</param>
/// <param name="Warnings">The warnings raised in reading them.</param>
internal sealed record Provenance(
    string Version,
    int? Seed,
    IReadOnlyList<(string Name, string Hash)> Files,
    IReadOnlyList<Problem> Warnings
)
{
    public static Provenance Of(
        string version,
        int? seed,
        IReadOnlyList<(string Name, string Hash)> files,
        IEnumerable<Problem> reading
    )
    {
        bool IsOfFile(Problem problem) =>
            files.Any(file =>
                problem.Place == file.Name || problem.Place.StartsWith(file.Name + ",", StringComparison.Ordinal)
            );
        return new(
            version,
            seed,
            files,
            [.. reading.Distinct().Where(problem => problem.Severity == Severity.Warning && IsOfFile(problem))]
        );
    }
}

/// <summary>The parts that every report for a court has, whatever its method.</summary>
internal static class CourtBlocks
{
    public const string NotStated = "not stated";

    public const string MaggotPaper =
        "A paper on blow fly development that describes the \"maggot model\", a distributed delay. "
        + "The copy that the program was written from has no title or authors.";

    public static Facts Details(CaseDetails details) =>
        new([
            ("Case number", OrNotStated(details.Custody.CaseNumber)),
            ("Exhibits", OrNotStated(details.Custody.Exhibit)),
            ("Scene", OrNotStated(details.Scene)),
            ("Analyst", OrNotStated(details.Custody.Analyst)),
            ("Collected by", OrNotStated(details.Custody.CollectedBy)),
            ("How collected", OrNotStated(details.Custody.CollectionMethod)),
            ("How killed", OrNotStated(details.Preparation.Killed)),
            ("Kept in", OrNotStated(details.Preparation.Kept)),
            ("Identified by", OrNotStated(details.Custody.IdentifiedBy)),
            ("How identified", OrNotStated(details.Custody.IdentificationMethod)),
        ]);

    /// <summary>The line under a report's title.</summary>
    public static string Subtitle(string subject, CaseDetails details, Document blank) =>
        $"{subject} · Analyst: "
        + $"{OrNotStated(details.Custody.Analyst)} · Made {Wording.Date(DateOnly.FromDateTime(blank.Made))}";

    public static string OrNotStated(string text) => text.Length > 0 ? text : NotStated;

    public static IEnumerable<Block> Received(IReadOnlyList<ReceivedInsects> received)
    {
        yield return new Table(
            [
                new("exhibit", "Exhibit"),
                new("time", "Killed or staged"),
                new("species", "Species"),
                new("stage", "Stage"),
                new("count", "Number"),
                new("use", "Use"),
            ],
            received.Select(row =>
                new object?[]
                {
                    OrNotStated(row.Exhibit),
                    row.Time,
                    Wording.Species(row.Species),
                    row.Stage,
                    row.Count,
                    row.Use,
                }
            )
        )
        {
            PageLimit = int.MaxValue,
        };
        foreach (var row in received.Where(row => row.LengthsMm.Count + row.WeightsMg.Count > 0))
        {
            string which = $"{row.Exhibit} {Wording.Species(row.Species)}, {row.Stage}".Trim();
            yield return new Paragraph(
                $"{which}.{Sizes("Lengths (mm)", row.LengthsMm)}{Sizes("Weights (mg)", row.WeightsMg)}",
                Small: true
            );
        }
    }

    /// <summary>The warnings of the analysis, any further ones, and a pointer to those of the reading.</summary>
    public static IEnumerable<Block> Cautions(
        IEnumerable<Problem> problems,
        Provenance provenance,
        params IEnumerable<string> further
    )
    {
        List<string> warnings =
        [
            .. problems.Where(problem => problem.Severity == Severity.Warning).Select(problem => problem.Message),
            .. further,
        ];
        if (provenance.Warnings.Count > 0)
        {
            warnings.Add(
                $"Reading the source files raised {Wording.Count(provenance.Warnings.Count, "warning")}: see Sources."
            );
        }

        return warnings.Count > 0 ? [new Heading("Cautions"), new Bullets(warnings)] : [];
    }

    public static IEnumerable<Block> Sources(Provenance provenance)
    {
        const string NotRandom =
            "The calculation draws no random numbers, so the same files and settings give this result again.";
        return
        [
            new Table(
                [new("file", "File"), new("sha256", "Fingerprint of its contents (SHA-256)")],
                provenance.Files.Select(file => new object?[] { file.Name, file.Hash })
            )
            {
                PageLimit = int.MaxValue,
            },
            new Facts([
                (
                    "Program",
                    $"FieldLab, version {provenance.Version}. Its source code and tests are open to inspection."
                ),
                provenance.Seed is null ? ("Chance", NotRandom) : ("Seed", $"{provenance.Seed}. {NotRandom}"),
                .. provenance.Warnings.Select(problem => ("Warning", $"{problem.Place}: {problem.Message}")),
            ]),
            new Paragraph(
                "This report was made by a program from the files above. "
                    + "It is an expert's opinion only once the analyst has checked and signed it."
            ),
            new Facts([
                ("Signed", "____________________________________"),
                ("Date", "____________________________________"),
            ]),
        ];
    }

    private static string Sizes(string label, IReadOnlyList<double> sizes) =>
        sizes.Count == 0
            ? ""
            : $" {label}: {string.Join(", ", sizes.OrderDescending().Select(size => $"{size:0.###}"))}.";
}
