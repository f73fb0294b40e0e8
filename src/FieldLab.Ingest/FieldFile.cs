using FieldLab.Domain;
using FieldLab.Ingest.Asking;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.QualityControl;
using FieldLab.Ingest.Temperatures;

namespace FieldLab.Ingest;

/// <summary>
/// Reads a file: bytes to grids, grids to an interpretation, and that to records. Its content decides how, never its
/// extension. A doubt that could change a number ends the reading with a question.
/// </summary>
public static class FieldFile
{
    internal const string Fault = "FieldLab failed on this file, through a fault of its own:";

    /// <summary>Never throws on bad bytes: a refusal is an error among the problems, with no data.</summary>
    /// <param name="name">The path inside the inbox, with forward slashes, or a bare file name.</param>
    /// <param name="content">A seekable stream, which is left open.</param>
    /// <param name="options">What the user says about the file.</param>
    public static ReadResult Read(string name, Stream content, ReadOptions options)
    {
        var result = ReadOnce(name, content, options);
        bool isRefused = result.Refusal is not null && result.Interpretation.Questions.Count == 0;
        if (!options.IsRemembered || !isRefused)
        {
            return result;
        }

        // The answer that served another file makes nonsense of this one, so this one asks for itself.
        var unaided = ReadOnce(name, content, options.WithoutAnswers());
        return unaided.Interpretation.Questions.Count > 0 ? unaided : result;
    }

    private static ReadResult ReadOnce(string name, Stream content, ReadOptions options)
    {
        var file = new FileContext(name, options);
        var findings = file.Findings;
        try
        {
            var data = Records(file, content);
            return new ReadResult(data, findings.Understood, findings.Problems)
            {
                Interpretation = findings.Interpretation with { Glance = Glances.Of(data) },
            };
        }
        catch (DoubtException doubt)
        {
            string Glance(ReadOptions answered) => Glances.Of(Records(new FileContext(name, answered), content));
            var question = Previews.Of(doubt, content.Length, options, Glance);
            return new ReadResult(
                new FieldData(),
                findings.Understood,
                [doubt.Problem with { Remedy = Previews.Remedy(question) }]
            )
            {
                Interpretation = findings.Interpretation with { Questions = [question] },
            };
        }
        catch (RefusedException refusal)
        {
            var problem = refusal.Problem.Place.Length == 0 ? refusal.Problem with { Place = name } : refusal.Problem;
            return new ReadResult(new FieldData(), findings.Understood, [problem, .. findings.Problems])
            {
                Interpretation = findings.Interpretation,
            };
        }
    }

    private static FieldData Records(FileContext file, Stream content)
    {
        try
        {
            return Finish(ReadTables(file, content), file);
        }
        catch (Exception fault) when (IsFault(fault))
        {
            // No file is known to get here. If one does, it must not stop the reading of a whole inbox.
            const string Remedy = "Save it as CSV from a spreadsheet, and report the fault with a copy of the file.";
            throw new RefusedException(file.Name, $"{Fault} {fault.Message}", Remedy);
        }
    }

    private static bool IsFault(Exception error) =>
        error
            is ArgumentException
                or InvalidOperationException
                or IndexOutOfRangeException
                or KeyNotFoundException
                or FormatException
                or OverflowException
                or CsvHelper.CsvFormatException;

    private static List<FieldData> ReadTables(FileContext file, Stream content)
    {
        var form = FileForms.Of(file.Origin, content);
        return form == FileForm.Text
            ? [ReadText(file, content)]
            : WorkbookReader.Read(file, content, zipped: form == FileForm.ZippedWorkbook);
    }

    private static FieldData ReadText(FileContext file, Stream content)
    {
        Grid? likeliest = null;
        foreach (var grid in FileForms.GridsOfText(file.Origin, content))
        {
            if (Tables.Recognise(grid, file, file.Options) is { } table)
            {
                return table.Read(file);
            }

            if (likeliest is null || likeliest.Head.TrueForAll(row => row.Length < 2))
            {
                likeliest = grid;
            }
        }

        throw Unrecognised.Explain(likeliest!, file);
    }

    /// <summary>The steps that need all of a file's sheets together.</summary>
    private static FieldData Finish(List<FieldData> parts, FileContext file)
    {
        file.QueryLookAlikes();
        var data = Tables.Join(parts, file);
        return data with
        {
            Readings = data.Readings.Count == 0 ? [] : Channels.Finish(data.Readings, file),
            Daily = data.Daily.Count == 0 || file.Options.Raw ? data.Daily : DailyChecks.Run(data.Daily, file),
        };
    }
}
