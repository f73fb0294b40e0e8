namespace FieldLab.Ingest.Tests;

/// <summary>Synthetic loggers whose times are single numbers.</summary>
public sealed class NumberTimeTests
{
    [Theory]
    [InlineData(1_800_000_000, 3600)]
    [InlineData(1_801_010_100, 600)]
    [InlineData(1_801_010_100, 1)]
    [InlineData(1_901_010_100, 900)]
    [InlineData(2_001_010_100, 60)]
    [InlineData(1_201_010_400, 1800)]
    public void Unix_times_that_look_like_dates_are_still_unix_times(long first, int step)
    {
        DateTime[] times =
        [
            .. Enumerable.Range(0, 960).Select(row => DateTime.UnixEpoch.AddSeconds(first + (row * step))),
        ];

        Assert.Equal(times, TimesRead(times, time => $"{(time - DateTime.UnixEpoch).TotalSeconds}"));
    }

    [Fact]
    public void Unix_times_from_any_start_are_read_as_such()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            int step = random.GetItems([60, 300, 600, 900, 3600], 1)[0];
            var first = DateTime.UnixEpoch.AddSeconds(random.NextInt64(1_100_000_000, 2_000_000_000) / step * step);
            DateTime[] times = [.. Enumerable.Range(0, 48).Select(row => first.AddSeconds(row * step))];

            Assert.Equal(times, TimesRead(times, time => $"{(time - DateTime.UnixEpoch).TotalSeconds}"));
        }
    }

    [Theory]
    [InlineData("yyyyMMddHH", "1893-01-01", 60)]
    [InlineData("yyyyMMddHH", "2012-01-01", 60)]
    [InlineData("yyyyMMddHH", "2026-05-01", 60)]
    [InlineData("yyMMddHHmm", "2016-05-20", 30)]
    [InlineData("yyMMddHHmm", "2026-05-20", 60)]
    [InlineData("ddMMyyHHmm", "2026-05-20", 60)]
    public void Dates_written_as_one_number_are_not_unix_times(string form, string first, int minutes)
    {
        DateTime[] times = [.. Enumerable.Range(0, 200).Select(row => DateTime.Parse(first).AddMinutes(row * minutes))];

        Assert.Equal(times, TimesRead(times, time => time.ToString(form)));
    }

    [Fact]
    public void A_date_that_does_not_exist_is_set_aside_and_not_taken_for_a_unix_time()
    {
        var result = Reader.Text("time,temperature_c¶2026022821,5¶2026022822,4¶2026023023,3¶2026030100,2");

        Assert.Equal([5, 4, 2], result.Data.Readings[0].Celsius.ToArray());
        Assert.Contains(result.Problems, problem => problem.Place.EndsWith("row 4", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("timestamp,temperature_c¶3860647200,5¶3860650800,6")]
    [InlineData("date,time,temperature_c¶030526,10:00,5¶030526,11:00,6")]
    [InlineData("date,tmin_c,tmax_c¶20576,5,15¶20577,6,16")]
    public void Numbers_that_count_from_another_start_are_refused(string text) =>
        Assert.NotNull(Reader.Text(text).Refusal);

    [Theory]
    [InlineData("time,temp_c¶2026-05-03 900,5¶2026-05-03 930,6¶2026-05-03 1000,7", "09:00 09:30 10:00")]
    [InlineData(
        "date,time,temp_c¶2026-05-03,60,5¶2026-05-03,90,6¶2026-05-03,180,7¶2026-05-03,600,7",
        "01:00 01:30 03:00 10:00"
    )]
    public void A_time_of_day_may_be_one_number(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(' ', Reader.Text(text).Data.Readings[0].Times.ToArray().Select(time => $"{time:HH:mm}"))
        );

    private static DateTime[] TimesRead(DateTime[] times, Func<DateTime, string> write)
    {
        var rows = times.Select((time, row) => $"{write(time)},{10 + (row % 24 * 0.5)}");
        var result = Reader.Text($"timestamp,temperature_c¶{string.Join('¶', rows)}");
        Assert.Null(result.Refusal);
        return result.Data.Readings[0].Times.ToArray();
    }
}
