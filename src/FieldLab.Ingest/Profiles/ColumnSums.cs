namespace FieldLab.Ingest.Profiles;

/// <summary>A column that is worked out from others in its row.</summary>
internal sealed record ColumnSum(int Column, IReadOnlyList<int> Parts, bool IsAverage);

/// <summary>Finds the columns of numbers that are the sum or the average of others, whatever their headings.</summary>
internal static class ColumnSums
{
    private const int RowsTried = 400;

    /// <summary>
    /// Up to this many columns, any few of them are tried as parts; beyond it, only runs of neighbours.
    /// </summary>
    private const int MostCombined = 12;

    /// <param name="isAnnounced">Whether a column is said to be a total, so that less evidence will do.</param>
    public static List<ColumnSum> Find(
        List<int> columns,
        Func<int, ColumnProfile> profileOf,
        Func<int, bool> isAnnounced
    )
    {
        int all = columns.Count < 3 ? 0 : profileOf(columns[0]).Codes.Length;
        int[] rows = [.. Enumerable.Range(0, all).Where(row => row % (1 + (all / RowsTried)) == 0)];
        double[][] values = [.. columns.Select(column => Array.ConvertAll(rows, profileOf(column).NumberAt))];
        List<ColumnSum> sums = [];
        for (int target = 0; target < columns.Count && rows.Length > 0; target++)
        {
            int[] telling = [.. Enumerable.Range(0, rows.Length).Where(row => values[target][row] > 0)];
            int needed = isAnnounced(columns[target]) ? 1 : 4;
            if (telling.Length < needed)
            {
                continue;
            }

            foreach (int[] parts in PartsFor(target, columns.Count))
            {
                bool isSum = Holds(values, target, parts, telling, needed, isAverage: false);
                if (isSum || (parts.Length > 2 && Holds(values, target, parts, telling, 12, isAverage: true)))
                {
                    sums.Add(new ColumnSum(columns[target], Array.ConvertAll(parts, part => columns[part]), !isSum));
                    break;
                }
            }
        }

        return sums;
    }

    /// <summary>The likeliest first: all the others, then runs on either side, then any few.</summary>
    private static IEnumerable<int[]> PartsFor(int target, int count)
    {
        int[] others = [.. Enumerable.Range(0, count).Where(column => column != target)];
        yield return others;
        for (int length = Math.Min(target, 60); length >= 2; length--)
        {
            yield return others[(target - length)..target];
        }

        for (int length = Math.Min(others.Length - target, 60); length >= 2; length--)
        {
            yield return others[target..(target + length)];
        }

        int subsets = count <= MostCombined ? 1 << others.Length : 0;
        for (int subset = subsets - 1; subset >= 3; subset--)
        {
            int[] parts = [.. others.Where((_, place) => (subset & (1 << place)) != 0)];
            if (parts.Length >= 2)
            {
                yield return parts;
            }
        }
    }

    /// <summary>
    /// People slip, so one row in twenty may be out. Rows in which one part is the whole prove little.
    /// </summary>
    private static bool Holds(double[][] values, int target, int[] parts, int[] telling, int needed, bool isAverage)
    {
        int slipsLeft = telling.Length / 20;
        int proofs = 0;
        var zeros = Enumerable.Range(0, values[target].Length).Where(row => values[target][row] == 0);
        foreach (int row in telling.Concat(zeros))
        {
            var (sum, given, largest) = AddUp(values, parts, row);
            double miss = Math.Abs((isAverage ? sum / Math.Max(given, 1) : sum) - values[target][row]);
            bool fits = miss <= (isAverage ? 0.51 : 1e-6);
            if (!fits && --slipsLeft < 0)
            {
                return false;
            }

            bool isProof = isAverage ? values[target][row] >= 3 && largest >= values[target][row] + 2 : largest < sum;
            proofs += fits && isProof ? 1 : 0;
        }

        return proofs >= needed;
    }

    private static (double Sum, int Given, double Largest) AddUp(double[][] values, int[] parts, int row)
    {
        (double sum, int given, double largest) = (0, 0, 0);
        foreach (int part in parts)
        {
            double value = values[part][row];
            if (!double.IsNaN(value))
            {
                sum += value;
                given++;
                largest = Math.Max(largest, value);
            }
        }

        return (sum, given, largest);
    }
}
