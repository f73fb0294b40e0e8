using FieldLab.Report.Documents;

namespace FieldLab.Report.Sections;

internal static class Narrowing
{
    /// <summary>A table less the columns that its heading already gives.</summary>
    public static Table Without(this Table table, params string[] keys)
    {
        int[] kept =
        [
            .. Enumerable.Range(0, table.Columns.Count).Where(index => !keys.Contains(table.Columns[index].Key)),
        ];
        return new Table(
            [.. kept.Select(index => table.Columns[index])],
            table.Rows.Select(row => Array.ConvertAll(kept, index => row[index]))
        );
    }
}
