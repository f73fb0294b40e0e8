using FieldLab.Domain;
using FieldLab.Pipeline.Merging;

namespace FieldLab.Pipeline.Storage;

/// <summary>The store's records, and beside them those of readings that are only being tried.</summary>
internal sealed class TrialRecords(Store store)
{
    private readonly Dictionary<string, byte[]> unstored = [];

    public void Hold(PackedReading read)
    {
        foreach (var (part, packed) in read.Reading.Parts.Zip(read.Records))
        {
            unstored[part.Identity] = packed;
        }
    }

    public FieldData Of(long fileId, Part part) =>
        Packing.UnpackRecords(unstored.GetValueOrDefault(part.Identity) ?? store.PackedRecords(fileId, part));
}
