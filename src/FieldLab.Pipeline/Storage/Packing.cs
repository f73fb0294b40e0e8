using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json;
using FieldLab.Domain;

namespace FieldLab.Pipeline.Storage;

/// <summary>The compressed forms in which files, records and results lie in the store.</summary>
internal static class Packing
{
    /// <summary>About what one reading takes once packed.</summary>
    private const long BytesPerReading = 3;

    public static byte[] Pack(Action<Stream> write) => Pack(expectedBytes: 0, write);

    private static byte[] Pack(long expectedBytes, Action<Stream> write)
    {
        using var packed = LargeStreams.Spool(expectedBytes);
        using (var brotli = Packer(packed))
        {
            write(brotli);
        }

        byte[] bytes = GC.AllocateUninitializedArray<byte>(checked((int)packed.Length));
        packed.Position = 0;
        packed.ReadExactly(bytes);
        return bytes;
    }

    public static Stream Packer(Stream packed) => new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true);

    public static Stream Unpack(byte[] packed) => Unpacker(new MemoryStream(packed));

    public static Stream Unpacker(Stream packed)
    {
        packed.Position = 0;
        return new BrotliStream(packed, CompressionMode.Decompress, leaveOpen: true);
    }

    /// <summary>Records as JSON, followed by the columns of each series of readings.</summary>
    public static byte[] PackRecords(FieldData data) =>
        Pack(BytesPerReading * data.Readings.Sum(series => (long)series.Count), stream =>
        {
            var head = data with
            {
                Readings =
                [
                    .. data.Readings.Select(series =>
                        series with
                        {
                            Times = default,
                            Celsius = default,
                            Flags = default,
                            Rows = default,
                        }
                    ),
                ],
            };
            PackedColumns.Write<byte>(stream, JsonSerializer.SerializeToUtf8Bytes(head, StoredJson.Options));
            foreach (var series in data.Readings)
            {
                PackedColumns.WriteSteps(stream, MemoryMarshal.Cast<DateTime, long>(series.Times.Span));
                PackedColumns.WriteCoded(stream, series.Celsius.Span);
                PackedColumns.WriteSteps(stream, MemoryMarshal.Cast<Quality, ushort>(series.Flags.Span));
                PackedColumns.WriteSteps(stream, series.Rows.Span);
            }
        });

    public static FieldData UnpackRecords(byte[] packed)
    {
        using var stream = Unpack(packed);
        var head = JsonSerializer.Deserialize<FieldData>(PackedColumns.Read<byte>(stream), StoredJson.Options)!;
        return head with
        {
            Readings =
            [
                .. head.Readings.Select(series =>
                    series with
                    {
                        Times = PackedColumns.ReadSteps<DateTime, long>(stream),
                        Celsius = PackedColumns.ReadCoded(stream),
                        Flags = PackedColumns.ReadSteps<Quality, ushort>(stream),
                        Rows = PackedColumns.ReadSteps<int, int>(stream),
                    }
                ),
            ],
        };
    }
}
