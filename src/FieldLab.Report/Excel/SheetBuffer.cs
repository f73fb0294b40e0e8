using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;

namespace FieldLab.Report.Excel;

/// <summary>
/// Gathers a worksheet's XML as UTF-8. Another thread compresses each full buffer while the next one fills, since the
/// two take about as long.
/// </summary>
internal sealed class SheetBuffer(Stream output) : IDisposable
{
    private const int Size = 1 << 20;
    private const int LongestNumber = 32;
    private const int LargestShort = 1_000_000;

    private byte[] _filling = ArrayPool<byte>.Shared.Rent(Size);
    private byte[] _spare = ArrayPool<byte>.Shared.Rent(Size);
    private int _length;
    private Task _writing = Task.CompletedTask;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length > Size - _length)
        {
            int room = Size - _length;
            bytes[..room].CopyTo(_filling.AsSpan(_length));
            bytes = bytes[room..];
            _length = Size;
            HandOver();
        }

        bytes.CopyTo(_filling.AsSpan(_length));
        _length += bytes.Length;
    }

    /// <summary>The shortest digits that give the same number back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(double value)
    {
        if (Size - _length < LongestNumber)
        {
            HandOver();
        }

        int written;
        double thousandths = Math.Round(value * 1000);
        if (value == (int)value)
        {
            Utf8Formatter.TryFormat((int)value, _filling.AsSpan(_length), out written);
        }
        else if (Math.Abs(value) < LargestShort && thousandths / 1000 == value)
        {
            written = WriteThousandths((int)thousandths, _filling.AsSpan(_length));
        }
        else
        {
            Utf8Formatter.TryFormat(value, _filling.AsSpan(_length), out written);
        }

        _length += written;
    }

    public void Flush()
    {
        HandOver();
        _writing.GetAwaiter().GetResult();
    }

    /// <summary>Waits for the other thread, so that the output can be closed after a failure too.</summary>
    public void Dispose()
    {
        _writing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        ArrayPool<byte>.Shared.Return(_filling);
        ArrayPool<byte>.Shared.Return(_spare);
    }

    /// <summary>Most measurements have few decimals, which need no search for the shortest digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WriteThousandths(int thousandths, Span<byte> text)
    {
        int length = 0;
        if (thousandths < 0)
        {
            text[length++] = (byte)'-';
        }

        var (whole, rest) = Math.DivRem(Math.Abs(thousandths), 1000);
        Utf8Formatter.TryFormat(whole, text[length..], out int digits);
        length += digits;
        text[length++] = (byte)'.';
        for (int place = 100; rest > 0; place /= 10)
        {
            text[length++] = (byte)('0' + (rest / place));
            rest %= place;
        }

        return length;
    }

    private void HandOver()
    {
        _writing.GetAwaiter().GetResult();
        var (full, length) = (_filling, _length);
        (_filling, _spare, _length) = (_spare, full, 0);
        _writing = Task.Run(() => output.Write(full, 0, length));
    }
}
