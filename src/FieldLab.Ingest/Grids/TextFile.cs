using System.Text;
using System.Text.Unicode;
using FieldLab.Domain;

namespace FieldLab.Ingest.Grids;

/// <summary>A file of text, and the ways in which it might be cut into cells.</summary>
internal sealed class TextFile
{
    private const int SampleBytes = 32 * 1024;
    private static readonly (char Mark, string Name)[] Separators =
    [
        ('\t', "tab"),
        (';', "semicolon"),
        ('|', "bar"),
        (',', "comma"),
    ];
    private readonly Stream bytes;
    private readonly Encoding legacy;
    private readonly string encodingNote;

    public TextFile(Origin origin, Stream content)
    {
        Origin = origin;
        var wide = TextDecoding.Wide(ReadSample(content));
        bytes = wide is null ? content : ToUtf8(content, wide);
        byte[] sample = ReadSample(bytes);
        if (sample.AsSpan().TrimEnd((byte)0).Count((byte)0) > 2 + (sample.Length / 500))
        {
            throw new RefusedException(
                origin.ToString(),
                "This is not text or an Excel workbook.",
                "Export it from its own program as CSV or Excel, and use that file."
            );
        }

        legacy = TextDecoding.Legacy(sample);
        var whole = sample.AsSpan(
            0,
            sample.Length < SampleBytes ? sample.Length : sample.AsSpan().LastIndexOfAnyInRange((byte)0, (byte)127) + 1
        );
        encodingNote =
            wide is not null ? $" in {wide.WebName.ToUpperInvariant()}"
            : Utf8.IsValid(whole) ? ""
            : $" in the {legacy.WebName} code page";
        Sample = Encoding
            .UTF8.GetString(sample)
            .TrimStart('\uFEFF')
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    public Origin Origin { get; }

    /// <summary>The first lines that are not empty.</summary>
    public string[] Sample { get; }

    /// <summary>The likeliest way first. The caller takes the first in which it knows a table.</summary>
    public IEnumerable<Grid> Grids()
    {
        int[] lines = Array.ConvertAll(Separators, separator =>
            IsOnlyInNotes(separator.Mark) ? 1 : LinesWith(separator.Mark)
        );
        int most = lines.Max();

        // A comma is also a decimal mark and a part of sentences, so a rarer separator that is in half of the lines goes before it.
        foreach (bool common in (bool[])[true, false])
        {
            for (int i = 0; i < Separators.Length; i++)
            {
                if ((lines[i] > 0 || (most == 0 && Separators[i].Mark == ',')) && lines[i] * 2 >= most == common)
                {
                    yield return new Grid(
                        Origin,
                        $"{Separators[i].Name}-separated text{encodingNote}",
                        bytes,
                        Separators[i].Mark,
                        legacy
                    );
                }
            }
        }

        if (AlignedText.ToGrid(this) is { } aligned)
        {
            yield return aligned;
        }
    }

    /// <summary>Every line, empty ones included, with its leading spaces.</summary>
    public IEnumerable<string> Lines()
    {
        if (bytes.Length > InputLimits.RewrittenBytes)
        {
            throw InputLimits.Exceeded(
                Origin,
                $"{InputLimits.Megabytes(InputLimits.RewrittenBytes)} of text in a file of this kind"
            );
        }

        // Counting a grid's rows checks the limits on rows and line length.
        _ = new Grid(Origin, "", bytes, '\u001F', legacy).RowCount;
        bytes.Position = 0;
        using var reader = new StreamReader(
            bytes,
            Encoding.Latin1,
            detectEncodingFromByteOrderMarks: false,
            leaveOpen: true
        );
        while (reader.ReadLine() is { } line)
        {
            yield return TextDecoding.Decode(Encoding.Latin1.GetBytes(line), legacy).TrimStart('\uFEFF');
        }
    }

    private static byte[] ReadSample(Stream stream)
    {
        byte[] sample = new byte[Math.Min(SampleBytes, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(sample);
        return sample;
    }

    private int LinesWith(char mark) => Sample.Count(line => line.Contains(mark));

    /// <summary>
    /// Whether a mark is in the text but not in its first line, whose commas part nearly every line alike.
    /// </summary>
    private bool IsOnlyInNotes(char mark)
    {
        static int Commas(string line) =>
            line.Split('"').Where((_, part) => part % 2 == 0).Sum(outside => outside.AsSpan().Count(','));
        return mark != ','
            && Sample is [var first, _, _, ..]
            && !first.Contains(mark)
            && LinesWith(mark) > 0
            && Commas(first) is >= 2 and var commas
            && Sample.Count(line => Commas(line) == commas) >= Sample.Length * 0.9;
    }

    private MemoryStream ToUtf8(Stream content, Encoding wide)
    {
        if (content.Length > 2L * InputLimits.RewrittenBytes)
        {
            throw InputLimits.Exceeded(
                Origin,
                $"{InputLimits.Megabytes(2L * InputLimits.RewrittenBytes)} in a UTF-16 file"
            );
        }

        var converted = new MemoryStream((int)(content.Length / 2) + SampleBytes);
        content.Position = 0;
        using var transcoded = Encoding.CreateTranscodingStream(content, wide, Encoding.UTF8, leaveOpen: true);
        transcoded.CopyTo(converted);
        return converted;
    }
}
