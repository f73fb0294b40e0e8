using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FieldLab.Pipeline.Storage;

/// <summary>
/// Columns of numbers in a stream: a length, and then the values as they lie in memory. A negative length marks a form
/// that compresses better and sooner, which version 1.0 never wrote: steps for times and rows, codes for temperatures.
/// Steps that seldom change are kept as runs, after a mark of their own.
/// </summary>
internal static class PackedColumns
{
    private const int RunsMark = int.MinValue;
    private const int ShortestMeanRun = 8;
    private const int StepsAtOnce = 1 << 16;
    private const int CodesAtOnce = 1 << 14;
    private const int MostCodes = ushort.MaxValue + 1;

    public static void Write<T>(Stream stream, ReadOnlySpan<T> column)
        where T : unmanaged
    {
        stream.Write(BitConverter.GetBytes(column.Length));
        stream.Write(MemoryMarshal.AsBytes(column));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteSteps<T>(Stream stream, ReadOnlySpan<T> column)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (TryWriteRuns(stream, column))
        {
            return;
        }

        stream.Write(BitConverter.GetBytes(-column.Length));
        T[] steps = ArrayPool<T>.Shared.Rent(StepsAtOnce);
        T previous = T.Zero;
        for (int start = 0; start < column.Length; start += StepsAtOnce)
        {
            var values = column.Slice(start, Math.Min(StepsAtOnce, column.Length - start));
            for (int index = 0; index < values.Length; index++)
            {
                steps[index] = values[index] - previous;
                previous = values[index];
            }

            stream.Write(MemoryMarshal.AsBytes(steps.AsSpan(0, values.Length)));
        }

        ArrayPool<T>.Shared.Return(steps);
    }

    /// <summary>
    /// A thermometer gives few different values. Each block lists those that are new, and then each value's place among
    /// all so far. The list starts afresh before it could outgrow the codes.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void WriteCoded(Stream stream, ReadOnlySpan<double> column)
    {
        stream.Write(BitConverter.GetBytes(-column.Length));
        Dictionary<long, ushort> known = [];
        List<double> added = [];
        ushort[] codes = new ushort[Math.Min(CodesAtOnce, column.Length)];
        for (int start = 0; start < column.Length; start += CodesAtOnce)
        {
            if (known.Count + CodesAtOnce > MostCodes)
            {
                known.Clear();
            }

            added.Clear();
            var values = column.Slice(start, Math.Min(CodesAtOnce, column.Length - start));
            for (int index = 0; index < values.Length; index++)
            {
                long bits = BitConverter.DoubleToInt64Bits(values[index]);
                if (!known.TryGetValue(bits, out codes[index]))
                {
                    codes[index] = (ushort)known.Count;
                    known.Add(bits, codes[index]);
                    added.Add(values[index]);
                }
            }

            Write<double>(stream, CollectionsMarshal.AsSpan(added));
            stream.Write(MemoryMarshal.AsBytes(codes.AsSpan(0, values.Length)));
        }
    }

    /// <summary>Reads codes, or plain values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] ReadCoded(Stream stream)
    {
        int length = Length(stream);
        if (length >= 0)
        {
            return Values<double>(stream, length);
        }

        double[] column = GC.AllocateUninitializedArray<double>(-length);
        double[] known = ArrayPool<double>.Shared.Rent(MostCodes);
        ushort[] codes = ArrayPool<ushort>.Shared.Rent(CodesAtOnce);
        int count = 0;
        for (int start = 0; start < column.Length; start += CodesAtOnce)
        {
            if (count + CodesAtOnce > MostCodes)
            {
                count = 0;
            }

            var added = known.AsSpan(count, Length(stream));
            stream.ReadExactly(MemoryMarshal.AsBytes(added));
            count += added.Length;

            var values = column.AsSpan(start, Math.Min(CodesAtOnce, column.Length - start));
            stream.ReadExactly(MemoryMarshal.AsBytes(codes.AsSpan(0, values.Length)));
            for (int index = 0; index < values.Length; index++)
            {
                values[index] = known[codes[index]];
            }
        }

        ArrayPool<double>.Shared.Return(known);
        ArrayPool<ushort>.Shared.Return(codes);
        return column;
    }

    public static T[] Read<T>(Stream stream)
        where T : unmanaged => Values<T>(stream, Length(stream));

    /// <summary>Reads runs, steps or plain values.</summary>
    /// <typeparam name="TBits">The whole number of the same size, as which the column was written.</typeparam>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T[] ReadSteps<T, TBits>(Stream stream)
        where T : unmanaged
        where TBits : unmanaged, IBinaryInteger<TBits>
    {
        int length = Length(stream);
        if (length == RunsMark)
        {
            T[] filled = GC.AllocateUninitializedArray<T>(Length(stream));
            ReadRuns(stream, MemoryMarshal.Cast<T, TBits>(filled.AsSpan()));
            return filled;
        }

        T[] column = Values<T>(stream, Math.Abs(length));
        if (length < 0)
        {
            TBits total = TBits.Zero;
            foreach (ref TBits step in MemoryMarshal.Cast<T, TBits>(column.AsSpan()))
            {
                total += step;
                step = total;
            }
        }

        return column;
    }

    /// <summary>Writes the column's length, the runs' steps and the runs' lengths, unless runs are short.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryWriteRuns<T>(Stream stream, ReadOnlySpan<T> column)
        where T : unmanaged, IBinaryInteger<T>
    {
        List<T> steps = [];
        List<int> lengths = [];
        T previous = T.Zero;
        for (int index = 0; index < column.Length; )
        {
            if (steps.Count >= column.Length / ShortestMeanRun)
            {
                return false;
            }

            int start = index;
            T step = column[index] - previous;
            while (index < column.Length && column[index] - previous == step)
            {
                previous = column[index++];
            }

            steps.Add(step);
            lengths.Add(index - start);
        }

        stream.Write(BitConverter.GetBytes(RunsMark));
        stream.Write(BitConverter.GetBytes(column.Length));
        Write<T>(stream, CollectionsMarshal.AsSpan(steps));
        Write<int>(stream, CollectionsMarshal.AsSpan(lengths));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadRuns<T>(Stream stream, Span<T> column)
        where T : unmanaged, IBinaryInteger<T>
    {
        T[] steps = Read<T>(stream);
        int[] lengths = Read<int>(stream);
        T total = T.Zero;
        for (int run = 0; run < steps.Length; run++)
        {
            T step = steps[run];
            foreach (ref T value in column[..lengths[run]])
            {
                total += step;
                value = total;
            }

            column = column[lengths[run]..];
        }
    }

    private static int Length(Stream stream)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        stream.ReadExactly(length);
        return BitConverter.ToInt32(length);
    }

    private static T[] Values<T>(Stream stream, int length)
        where T : unmanaged
    {
        var column = GC.AllocateUninitializedArray<T>(length);
        stream.ReadExactly(MemoryMarshal.AsBytes(column.AsSpan()));
        return column;
    }
}
