using FieldLab.Domain;
using FieldLab.Pipeline;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages.Outlook;
using FieldLab.Pipeline.Storage;

namespace FieldLab.Service.Mail;

/// <summary>The letter that says that sites have crossed their threshold. Crossings found together share one.</summary>
internal sealed class CrossingMail(Store store)
{
    private readonly Crossings crossings = new(store);

    /// <summary>The letter that is due, if any, with what to do once it is posted.</summary>
    public IEnumerable<(Letter, Action)> Due(PipelineFile pipeline)
    {
        var untold = pipeline.AlertsTo.Count > 0 ? crossings.Untold(pipeline) : [];
        if (untold.Count == 0)
        {
            yield break;
        }

        string sites = Wording.List(untold.Select(crossing => crossing.Site).Distinct(), 3);
        var letter = new Letter(
            Hashes.Of([
                pipeline.FilePath,
                .. untold.Select(crossing => $"{crossing.Key} {crossing.Week:O} {crossing.Over}"),
            ]),
            pipeline.AlertsTo,
            $"{Letters.NameOf(pipeline)}: over the threshold at {sites}",
            string.Join("\n\n", untold.Select(crossing => crossing.Text))
                + "\n\n"
                + "A site is mailed about again only if it passes a higher threshold, or falls below and crosses anew."
        );
        yield return (letter, () => crossings.NoteTold(untold));
    }
}
