using FieldLab.Domain;
using FieldLab.Pipeline.Stages;

namespace FieldLab.Pipeline.Merging;

/// <summary>
/// All the data in use, from the store or from a command's files. Records are loaded and merged one slice at a time.
/// </summary>
internal sealed class Holdings
{
    private readonly ILookup<Slice, HeldPart> parts;
    private readonly bool isFromStore;

    /// <param name="isFromStore">Whether doubts between the files have been put to people already.</param>
    public Holdings(IReadOnlyList<HeldPart> parts, IReadOnlyList<Site> sites, bool isFromStore = false)
    {
        this.isFromStore = isFromStore;
        Spellings = new NameBook(parts, sites);
        this.parts = parts
            .OrderBy(held => held.File.Saved)
            .ThenBy(held => held.File.Name, Names.Natural)
            .ThenBy(held => held.File.Id)
            .ToLookup(held => new Slice(held.Part.Kind, Spellings.Site(held.Part.Site)));
        Slices =
        [
            .. this
                .parts.Select(slice => slice.Key)
                .OrderBy(slice => slice.Kind)
                .ThenBy(slice => slice.Site, Names.Natural),
        ];
        Catalog = new Catalog(Slices, sites);
    }

    public NameBook Spellings { get; }

    public IReadOnlyList<Slice> Slices { get; }

    public Catalog Catalog { get; }

    public FieldData Load(Slice slice, MergeLog? log = null) =>
        new SliceMerge(slice.Site, [.. parts[slice]], Spellings, log ?? new MergeLog()).Apply(slice.Kind, isFromStore);

    public IEnumerable<HeldPart> PartsOf(Slice slice) => parts[slice];

    /// <summary>
    /// What merging a slice has to report. A lone series has nothing, and may be too large to load for that.
    /// </summary>
    public MergeLog Account(Slice slice)
    {
        var log = new MergeLog();
        List<Outline> outlines = [.. parts[slice].Select(held => held.Part.Outline)];
        if (outlines is [{ IsOneSeries: true, Span: { } span }])
        {
            log.Last = DateOnly.FromDateTime(span.To);
        }
        else
        {
            Load(slice, log);
        }

        return log;
    }

    public IEnumerable<FileVersion> FilesOf(IEnumerable<Slice> slices) =>
        slices.SelectMany(slice => parts[slice]).Select(held => held.File).Distinct();

    /// <summary>A hash of everything that decides the merged records of these slices.</summary>
    public string KeyOf(IEnumerable<Slice> slices) => Hashes.Of(slices.SelectMany(KeyParts));

    private IEnumerable<string> KeyParts(Slice slice) =>
        parts[slice]
            .SelectMany(held => held.Part.Species.Select(Spellings.Species).Append(held.Part.Identity))
            .Append($"{slice}");
}
