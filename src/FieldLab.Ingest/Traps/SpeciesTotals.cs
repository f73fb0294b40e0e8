using FieldLab.Ingest.Profiles;

namespace FieldLab.Ingest.Traps;

/// <summary>
/// Finds the columns of species that a total adds up. A catch that is not yet sorted stands only in that total, and
/// would be lost with it.
/// </summary>
internal static class SpeciesTotals
{
    /// <summary>The totals that some row's species fall short of, each with its species.</summary>
    public static List<ColumnSum> Unsorted(TrapTable table, List<int> totals, List<int> species)
    {
        List<ColumnSum> sums = [];
        foreach (int total in totals.Where(column => table[column].Numeric > 0))
        {
            List<int> after = species.FindAll(column => column > total);
            List<int> before = [.. species.Where(column => column < total).Reverse()];
            var (agreeing, parts) = new[] { BestRun(table, total, after), BestRun(table, total, before) }.MaxBy(run =>
                run.Agreeing
            );

            double SumAt(int row) => parts.Sum(part => table[part].NumberOrZero(row));
            int exceeding = Enumerable.Range(0, table.Rows).Count(row => table[total].NumberAt(row) > SumAt(row));
            if (exceeding > 0 && agreeing >= Math.Max(2, exceeding))
            {
                sums.Add(new ColumnSum(total, parts, IsAverage: false));
            }
        }

        return sums;
    }

    /// <summary>Of the runs that start beside a total, the longest that adds up to it in the most rows.</summary>
    private static (int Agreeing, List<int> Parts) BestRun(TrapTable table, int total, List<int> columns)
    {
        double[] sums = new double[table.Rows];
        (int agreeing, int length) = (0, 0);
        for (int taken = 1; taken <= columns.Count; taken++)
        {
            var (part, whole) = (table[columns[taken - 1]], table[total]);
            int rows = 0;
            for (int row = 0; row < sums.Length; row++)
            {
                sums[row] += part.NumberOrZero(row);
                rows += sums[row] > 0 && sums[row] == whole.NumberAt(row) ? 1 : 0;
            }

            if (rows >= agreeing && taken > 1)
            {
                (agreeing, length) = (rows, taken);
            }
        }

        return (agreeing, columns[..length]);
    }
}
