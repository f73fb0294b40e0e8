using FieldLab.Ingest.QualityControl;

namespace FieldLab.Ingest.Tests;

public sealed class AsOfTests
{
    private static readonly DateOnly Day = new(2026, 5, 1);

    [Theory]
    [InlineData("1 2 23", "1 2 23")]
    [InlineData("1 23 24 25", "1 23")]
    [InlineData("30 24 23 1", "23 1")]
    [InlineData("1 2 40 3 4 50 5", "1 2 3 4 5")]
    [InlineData("24 25", "")]
    public void Later_readings_go_wherever_they_stand(string hours, string expected)
    {
        int[] written = [.. hours.Split(' ').Select(int.Parse)];
        var series = new ReadingSeries(
            "Oak",
            "T",
            Array.ConvertAll(written, hour => Day.ToDateTime(TimeOnly.MinValue).AddHours(hour)),
            Array.ConvertAll(written, hour => hour / 10.0),
            new Quality[written.Length]
        )
        {
            Rows = written,
        };

        var cut = AsOf.Through(Day, series, new QualityLimits());

        Assert.Equal(expected, string.Join(' ', cut.Times.ToArray().Select(time => time.Hour)));
        Assert.Equal(expected, string.Join(' ', cut.Celsius.ToArray().Select(celsius => Math.Round(celsius * 10))));
        Assert.Equal(expected, string.Join(' ', cut.Rows.ToArray()));
        Assert.Equal(cut.Count, cut.Flags.Length);
    }

    [Fact]
    public void A_spike_that_only_the_next_day_showed_is_withdrawn_from_the_cut_alone()
    {
        DateTime[] times =
        [
            .. Enumerable.Range(21, 5).Select(hour => Day.ToDateTime(TimeOnly.MinValue).AddHours(hour)),
        ];
        Quality[] flags = [Quality.Good, Quality.Good, Quality.Spike, Quality.Good, Quality.Good];
        var series = new ReadingSeries("Oak", "T", times, new double[] { 10, 10.5, 40, 10, 9 }, flags);

        var cut = AsOf.Through(Day, series, new QualityLimits());

        Assert.Equal([Quality.Good, Quality.Good, Quality.Good], cut.Flags.ToArray());
        Assert.Equal(Quality.Spike, series.Flags.Span[2]);
    }
}
