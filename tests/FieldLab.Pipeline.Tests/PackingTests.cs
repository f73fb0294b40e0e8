using FieldLab.Pipeline.Storage;

namespace FieldLab.Pipeline.Tests;

public sealed class PackingTests
{
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(16_384, 50)]
    [InlineData(200_001, 60_000)]
    [InlineData(200_001, int.MaxValue)]
    public void Readings_come_back_bit_for_bit(int count, int differentValues)
    {
        var random = new Random(count);
        double[] odd = [double.NaN, -0.0, 0.0, double.NegativeInfinity];
        T[] Column<T>(Func<int, T> value) => [.. Enumerable.Range(0, count).Select(value)];
        var series = new ReadingSeries(
            "Oak",
            "T",
            Column(_ => new DateTime(random.NextInt64(DateTime.MaxValue.Ticks))),
            Column(index => index < odd.Length ? odd[index] : random.Next(differentValues) / 1.8),
            Column(index => index % 7 == 0 ? Quality.Spike : Quality.Good)
        )
        {
            Rows = Column(_ => random.Next()),
        };

        var data = Packing.UnpackRecords(Packing.PackRecords(new FieldData { Readings = [series, series] }));

        var back = data.Readings[1];
        Assert.Equal(series.Times.Span, back.Times.Span);
        Assert.Equal(Bits(series), Bits(back));
        Assert.Equal(series.Flags.ToArray(), back.Flags.ToArray());
        Assert.Equal(series.Rows.Span, back.Rows.Span);

        static long[] Bits(ReadingSeries one) =>
            Array.ConvertAll(one.Celsius.ToArray(), BitConverter.DoubleToInt64Bits);
    }

    [Theory]
    [InlineData(9, 1000)]
    [InlineData(5000, 7)]
    [InlineData(5000, 9)]
    [InlineData(100_000, 500)]
    public void Columns_that_keep_a_pace_with_breaks_come_back_whole(int count, int meanRun)
    {
        var random = new Random(count + meanRun);
        var (times, flags, rows) = (new DateTime[count], new Quality[count], new int[count]);
        var (time, minutes, flag, row) = (new DateTime(2026, 5, 1), 60, Quality.Good, 2);
        for (int index = 0; index < count; index++)
        {
            if (random.Next(meanRun) == 0)
            {
                minutes = random.Next(-30, 90);
                flag = random.GetItems(Enum.GetValues<Quality>(), 1)[0];
                row += random.Next(3);
            }

            time = time.AddMinutes(minutes);
            (times[index], flags[index], rows[index]) = (time, flag, row++);
        }

        var series = new ReadingSeries("Oak", "T", times, new double[count], flags) { Rows = rows };

        var back = Packing.UnpackRecords(Packing.PackRecords(new FieldData { Readings = [series, series] })).Readings[
            1
        ];

        Assert.Equal(times, back.Times.ToArray());
        Assert.Equal(flags, back.Flags.ToArray());
        Assert.Equal(rows, back.Rows.ToArray());
    }
}
