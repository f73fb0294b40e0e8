namespace FieldLab.Pipeline;

/// <summary>
/// The collector lets memory double before it looks at large arrays again, which matters after a file of millions of
/// readings.
/// </summary>
internal static class Garbage
{
    private const long MuchBytes = 256_000_000;

    /// <summary>
    /// Call it where such a file's columns have just been done with, and more memory is about to be needed.
    /// </summary>
    public static void CollectIfMuch()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) > MuchBytes)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
