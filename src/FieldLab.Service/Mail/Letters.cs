using System.Net.Mail;
using FieldLab.Domain;
using FieldLab.Pipeline;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Reporting;
using FieldLab.Pipeline.Running;

namespace FieldLab.Service.Mail;

/// <summary>The wording of the service's mail.</summary>
internal static class Letters
{
    private const int MostRejectionsListed = 50;

    public static Letter Report(PipelineFile pipeline, ReportSettings report, Publication made, DateTime due)
    {
        var findings = made.Findings.ToLookup(finding => finding.NeedsAttention, finding => "- " + finding.Text);
        string Part(string heading, bool attention, string none) =>
            $"{heading}\n{string.Join('\n', findings[attention].DefaultIfEmpty(none))}\n\n";

        return new Letter(
            Hashes.Of([pipeline.FilePath, report.Name, $"{due:O}"]),
            report.MailTo,
            $"{NameOf(pipeline)}: {report.Name}, {Wording.Date(DateOnly.FromDateTime(made.Made))}",
            Part("What happened", false, "There are no results yet.")
                + Part("Needs attention", true, "Nothing needs attention.")
                + "The full report is attached."
        )
        {
            Series = $"report {report.Name}",
            Files =
            [
                .. made
                    .Files.Where(file => !file.Contains('/'))
                    .Select(file => Path.Combine(pipeline.Output, made.DatedFolder, file))
                    .Where(File.Exists),
            ],
        };
    }

    public static Letter Rejections(PipelineFile pipeline, MailSettings mail, IReadOnlyList<LedgerEntry> rejected) =>
        new(
            Hashes.Of([
                pipeline.FilePath,
                .. rejected.Select(entry => $"{entry.File.Version.Id} {entry.File.Version.Hash}"),
            ]),
            mail.RejectionsTo,
            $"{NameOf(pipeline)}: "
                + $"{(rejected is [var only] ? only.Name : Wording.Count(rejected.Count, "file"))} could not be used",
            string.Join(
                "\n----\n\n",
                rejected.Take(MostRejectionsListed).Select(entry => Receipts.Text(pipeline, entry))
            )
                + (
                    rejected.Count > MostRejectionsListed
                        ? $"\nAnd {rejected.Count - MostRejectionsListed:N0} more, "
                            + "whose receipts are on FieldLab's web page."
                        : ""
                )
        );

    public static Letter Test(PipelineFile pipeline, MailAddress to) =>
        new(
            $"{Guid.NewGuid():N}",
            [to],
            $"{NameOf(pipeline)}: test message",
            "This is the test message that was asked for in FieldLab's settings. Its mail works."
        );

    public static string NameOf(PipelineFile pipeline) => pipeline.Name.Length > 0 ? pipeline.Name : "FieldLab";
}
