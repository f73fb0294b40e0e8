using FieldLab.Domain;
using FieldLab.Ingest.Grids;
using FieldLab.Ingest.Temperatures;

namespace FieldLab.Ingest;

internal enum FileForm
{
    Text,
    ZippedWorkbook,
    BinaryWorkbook,
}

/// <summary>Tells from a file's content how it is to be cut into cells.</summary>
internal static class FileForms
{
    /// <exception cref="RefusedException">The file is too large, empty, or of a form that has no cells.</exception>
    public static FileForm Of(Origin file, Stream content)
    {
        if (content.Length > InputLimits.FileBytes)
        {
            throw InputLimits.Exceeded(file, $"{InputLimits.Megabytes(InputLimits.FileBytes)} in a file");
        }

        RefusedException Refusal(string message, string remedy) => new(file.File, message, remedy);

        Span<byte> start = new byte[4];
        content.Position = 0;
        int length = content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length] switch
        {
            [] => throw Refusal("The file is empty.", "Save or copy it again."),
            [(byte)'P', (byte)'K', 3, 4] => FileForm.ZippedWorkbook,
            [0xD0, 0xCF, 0x11, 0xE0] => FileForm.BinaryWorkbook,
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F'] => throw Refusal(
                "This is a PDF, which holds a picture of the data.",
                "Export the data as CSV or Excel."
            ),
            [0x1F, 0x8B, ..] => throw Refusal("This is a compressed file.", "Unpack it, and use the file inside."),
            _ => FileForm.Text,
        };
    }

    /// <summary>The ways in which a text might be cut, the likeliest first. A fixed layout has only one.</summary>
    public static IEnumerable<Grid> GridsOfText(Origin file, Stream content)
    {
        var text = new TextFile(file, content);
        var fixedLayout = GhcnDaily.Matches(text) ? GhcnDaily.ToGrid(text) : FixedLayouts.ToGrid(text);
        return fixedLayout is null ? text.Grids() : [fixedLayout];
    }
}
