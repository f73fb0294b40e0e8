using FieldLab.Ingest.Asking;

namespace FieldLab.Ingest.Tests;

/// <summary>Synthetic tables of temperatures, as people put them together in a spreadsheet.</summary>
public sealed class PastedTemperatureTests
{
    private static readonly DateTime Start = new(2025, 6, 1);

    [Theory]
    [InlineData("temp", 120, 240, 18)]
    [InlineData("temp_c", 200, 240, 18)]
    [InlineData("temp_f", 0, 200, 18)]
    [InlineData("temp_c", 50, 101, 3)]
    public void A_change_of_unit_is_asked_about_and_mended(string heading, int from, int to, double mean)
    {
        double[] celsius = [.. Enumerable.Range(0, 240).Select(hour => Air(hour, mean))];
        string text = Hourly(heading, celsius.Select((value, hour) => hour >= from && hour < to ? InF(value) : value));

        var read = Answered(text, "yes").Readings[0];

        Assert.Equal(celsius, read.Celsius.ToArray(), (one, other) => Math.Abs(one - other) < 1e-9);
    }

    [Fact]
    public void A_day_s_minimum_and_maximum_change_their_unit_together()
    {
        var days = Enumerable
            .Range(0, 60)
            .Select(day => (Low: 10.0 + (day * 7 % 5), High: 22.0 + (day * 3 % 5)))
            .ToList();
        string text = Daily("tmin_f,tmax_f", days.Select((day, i) => i < 41 ? (InF(day.Low), InF(day.High)) : day));

        var read = Answered(text, "yes").Daily;

        Assert.Equal(days, read.Select(day => (Math.Round(day.MinC, 6), Math.Round(day.MaxC, 6))));
    }

    [Fact]
    public void A_real_leap_of_just_that_size_can_be_confirmed()
    {
        string text = Hourly("temp_c", Enumerable.Range(0, 96).Select(hour => hour < 48 ? Air(hour, 8) : 48));

        Assert.Equal(48, Answered(text, "no").Readings[0][95].Celsius);
    }

    [Theory]
    [InlineData(25, 4)]
    [InlineData(22, -20)]
    [InlineData(15, 38)]
    public void A_cooler_a_freezer_or_a_maggot_mass_is_no_change_of_unit(double before, double after)
    {
        var celsius = Enumerable.Range(0, 96).Select(hour => (hour < 48 ? before : after) + (hour % 3 * 0.1));

        Assert.Null(Reader.Text(Hourly("temp_c", celsius)).Refusal);
    }

    [Theory]
    [InlineData("temp_c", 18, 4)]
    [InlineData("temp_f", 64, 4)]
    [InlineData("temp_c", 1, 0)]
    public void Zeros_are_no_value_only_between_far_warmer_readings(string heading, double mean, int expected)
    {
        var written = Enumerable.Range(0, 96).Select(hour => hour is >= 50 and < 54 ? 0 : Air(hour, mean));

        var flags = Reader.Text(Hourly(heading, written)).Data.Readings[0].Flags.ToArray();

        Assert.Equal(expected, flags.Count(flag => !flag.IsUsable()));
    }

    [Fact]
    public void A_day_of_two_zeros_is_no_value_in_summer_but_a_frost_or_a_thaw_is()
    {
        (double, double)[] days =
        [
            (12, 24),
            (0, 0),
            (0, 0),
            (11, 25),
            (0, 19),
            (9, 22),
            (-3, 2),
            (0, 0),
            (9, 20),
            (0, 0),
        ];

        var read = Reader.Text(Daily("tmin_c,tmax_c", days)).Data.Daily;

        Assert.Equal([2, 3, 10], read.Where(day => !day.Quality.IsUsable()).Select(day => day.Date.Day));
    }

    [Theory]
    [InlineData("Set temp (C)")]
    [InlineData("Sky temp (C)")]
    [InlineData("Frost point (C)")]
    [InlineData("Température ressentie (C)")]
    public void The_plain_temperature_goes_before_one_with_an_unknown_word(string other)
    {
        var read = Reader.Text($"time,{other},Temperature (C)¶2025-06-01 10:00,5,18¶2025-06-01 11:00,5,19");

        Assert.Equal([18, 19], read.Data.Readings.Single(series => series.IsPrimary).Celsius.ToArray());
    }

    [Fact]
    public void A_corrected_temperature_goes_before_the_raw_one()
    {
        var read = Reader.Text("time,raw temp (C),corrected temp (C)¶2025-06-01 10:00,20,18¶2025-06-01 11:00,21,19");

        Assert.Equal([18, 19], read.Data.Readings.Single(series => series.IsPrimary).Celsius.ToArray());
    }

    [Theory]
    [InlineData("valid", "TRUE", "FALSE", 1)]
    [InlineData("flag", "", "bad", 1)]
    [InlineData("QC", "pass", "Fail", 1)]
    [InlineData("QC", "0", "1", 0)]
    public void A_reading_that_the_file_calls_bad_is_not_used(string heading, string good, string bad, int unusable)
    {
        var read = Reader.Text($"time,temp_c,{heading}¶2025-06-01 10:00,18,{good}¶2025-06-01 11:00,24,{bad}");

        Assert.Equal(unusable, read.Data.Readings[0].Flags.ToArray().Count(flag => !flag.IsUsable()));
    }

    [Fact]
    public void The_day_of_a_download_does_not_date_its_days()
    {
        var rows = Enumerable.Range(0, 21).Select(day => $"2025-06-{8 + (day / 7 * 7):00},2025-06-{day + 1:00},11,24");

        var read = Reader.Text($"sample date,date,tmin_c,tmax_c¶{string.Join('¶', rows)}");

        Assert.Equal(Enumerable.Range(1, 21), read.Data.Daily.Select(day => day.Date.Day));
    }

    [Fact]
    public void The_plain_minimum_and_maximum_go_before_others()
    {
        const string Headings = "date,Forecast min temp (C),Forecast max temp (C),Min temp (C),Max temp (C)";

        var day = Reader.Text($"{Headings}¶2025-06-01,9,20,11,23¶2025-06-02,9,20,12,22").Data.Daily[0];

        Assert.Equal((11, 23), (day.MinC, day.MaxC));
    }

    private static double Air(int hour, double mean) => Math.Round(mean + (6 * Math.Sin((hour - 9) * Math.PI / 12)), 1);

    private static double InF(double celsius) => Math.Round((celsius * 1.8) + 32, 2);

    private static string Hourly(string heading, IEnumerable<double> values) =>
        $"time,{heading}¶" + string.Join('¶', values.Select((value, hour) => $"{Start.AddHours(hour):s},{value}"));

    private static string Daily(string headings, IEnumerable<(double Low, double High)> days) =>
        $"date,{headings}¶"
        + string.Join('¶', days.Select((day, i) => $"{Start.AddDays(i):yyyy-MM-dd},{day.Low},{day.High}"));

    private static FieldData Answered(string text, string answer)
    {
        Assert.Contains("Does the unit change?", Assert.Single(Reader.Text(text).Interpretation.Questions).Text);
        var result = Reader.Text(text, AnswerWords.Apply(new(), AnswerWords.Choose(Topics.UnitChanges, answer)));
        Assert.Null(result.Refusal);
        return result.Data;
    }
}
