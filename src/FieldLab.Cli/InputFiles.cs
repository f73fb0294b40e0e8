using FieldLab.Domain;
using FieldLab.Ingest;
using FieldLab.Pipeline;
using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Ingesting;
using FieldLab.Pipeline.Merging;
using FieldLab.Pipeline.Models;

namespace FieldLab.Cli;

/// <summary>Files named on the command line, and the kinds of data wanted from them.</summary>
internal sealed record InputFiles(IReadOnlyList<string> Paths, params DataKind[] Kinds)
{
    /// <summary>Whether the command's <c>--species</c> names a model, and not the species of a sheet that names none.</summary>
    public bool SpeciesIsModel { get; init; }

    /// <summary>Changes how these files are read, after the command's options have had their say.</summary>
    public Func<ReadOptions, ReadOptions> Adjust { get; init; } = options => options;

    public static InputFiles Weather(IReadOnlyList<string> paths) =>
        new(paths, DataKind.Readings, DataKind.Daily) { SpeciesIsModel = true };

    /// <summary>
    /// Opens a file that another program may hold open too, or refuses with the reason. A pipe is read into memory.
    /// </summary>
    public static Stream Open(string path)
    {
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (file.CanSeek)
            {
                return file;
            }

            using (file)
            {
                var copy = new MemoryStream();
                file.CopyTo(copy);
                copy.Position = 0;
                return copy;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Directory.Exists(path) ? new RefusedException(path, "This is a folder.", "Name the files in it.")
            : File.Exists(path)
                ? new RefusedException(
                    path,
                    $"The file cannot be opened: {error.Message}",
                    "Close any program that holds it, and check its permissions."
                )
            : new RefusedException(path, "There is no such file.", "Check its name and its folder.");
        }
    }

    /// <summary>Reads the files as parts, numbered from <paramref name="firstId"/> so that a later file prevails. One refused file refuses the command.</summary>
    public List<HeldPart> Read(Invocation call, int firstId, List<Problem> problems)
    {
        var settings = IngestSettings.Read(
            SpeciesIsModel ? call.Options.Without("species") : call.Options,
            [],
            null,
            Kinds.Contains(DataKind.Daily) ? [] : SpeciesLibrary.BuiltInNames
        );
        var parts = new List<HeldPart>();
        foreach (var (index, path) in Paths.Distinct().Index())
        {
            call.Cancellation.ThrowIfCancellationRequested();
            string name = Path.GetFileName(path);
            using var content = Open(path);
            var result = FieldFile.Read(name, content, Adjust(Narrowed(settings.For(name), call)));
            if (result.Refusal is { } refusal)
            {
                call.Report(result.Problems.Where(problem => problem != refusal));
                throw new RefusedException(refusal);
            }

            if (!result.Data.Kinds().Intersect(Kinds).Any())
            {
                throw new RefusedException(
                    name,
                    $"This file holds {Wording.List(result.Data.Kinds().Select(Names.Of))}, where {string.Join(" or ", Kinds.Select(Names.Of))} data is needed.",
                    "Check that the right file follows each option."
                );
            }

            // Only a report needs the hash. Two files of one name in different folders are not versions of each other.
            content.Position = 0;
            var file = new FileVersion(
                firstId + index,
                Paths.Count(other => Path.GetFileName(other) == name) > 1 ? path : name,
                call.Options.Has("report") ? Hashes.Of(content) : "",
                DateTime.UnixEpoch.AddSeconds(firstId + index)
            );
            problems.AddRange(result.Problems);
            parts.AddRange(
                Part.Split(result.Data)
                    .Where(part => Kinds.Contains(part.Part.Kind))
                    .Select(part => new HeldPart(file, part.Part, () => part.Data))
            );
        }

        return parts;
    }

    private ReadOptions Narrowed(ReadOptions options, Invocation call) =>
        options with
        {
            Kind =
                options.Kind is { } kind && Kinds.Contains(kind) ? kind
                : Kinds is [var only] ? only
                : null,
            Unit = options.Unit ?? call.Options.Unit("unit"),
        };
}
