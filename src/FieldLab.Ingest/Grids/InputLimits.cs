using FieldLab.Domain;

namespace FieldLab.Ingest.Grids;

/// <summary>The most that one file may hold. Each limit is checked before the memory that it guards is taken.</summary>
internal static class InputLimits
{
    public const int Megabyte = 1 << 20;
    public const long FileBytes = 2000L * Megabyte;
    public const int LineBytes = Megabyte;
    public const int Rows = 30_000_000;
    public const int Columns = 4_000;
    public const long Readings = 100_000_000;

    /// <summary>Cells of a sheet of counts, samples, rearing or dispersal, which is held in memory as text.</summary>
    public const long SheetCells = 12_000_000;

    public const long UnzippedBytes = 600L * Megabyte;

    /// <summary>
    /// Any part of a workbook but its sheets, such as its table of texts: such parts are held in memory whole.
    /// </summary>
    public const long WorkbookPartBytes = 100L * Megabyte;

    /// <summary>Rows times columns of a workbook's used ranges, empty cells included.</summary>
    public const long WorkbookCells = 100_000_000;

    /// <summary>A workbook, UTF-16 or space-aligned file, once rewritten in memory as delimited UTF-8.</summary>
    public const int RewrittenBytes = 250 * Megabyte;

    public static RefusedException Exceeded(Origin origin, string what) =>
        new(
            origin.ToString(),
            $"This is past FieldLab's limit of {what}.",
            "Check that it is the file you meant; if so, split it into smaller files."
        );

    public static string Megabytes(long bytes) => $"{bytes / Megabyte:N0} MB";
}
