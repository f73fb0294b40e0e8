using FieldLab.Ingest.Asking;

namespace FieldLab.Ingest.Tests;

/// <summary>Synthetic tables whose dates another program has misread and written out again.</summary>
public sealed class SwappedDateTests
{
    [Theory]
    [InlineData("2025-01-01", 365)]
    [InlineData("2025-05-20", 30)]
    [InlineData("2023-09-09", 1500)]
    public void Daily_weather_swapped_up_to_each_twelfth_is_asked_about_and_mended(string first, int count)
    {
        var days = Every(first, TimeSpan.FromDays(1), count);
        string text = Table("date,tmin_c,tmax_c", days.Select(day => $"{Misread(day):yyyy-MM-dd},8,21"));

        Assert.Equal(days.Select(DateOnly.FromDateTime), Answered(text, "yes").Daily.Select(day => day.Date));
    }

    [Theory]
    [InlineData("2026-06-03 12:00", 14, "yyyy-dd-MM HH:mm")]
    [InlineData("2019-11-25 14:00", 600, "yyyy-dd-MM HH:mm")]
    [InlineData("2026-05-03 09:00", 100, "yy-MMM-dd HH:mm")]
    [InlineData("2019-11-25 14:00", 600, "yy-MMM-dd HH:mm")]
    public void Readings_that_leap_at_midnight_are_asked_about_and_mended(string first, int count, string form)
    {
        var times = Every(first, TimeSpan.FromHours(1), count);
        string text = Table("time,temp_c", times.Select(time => $"{time.ToString(form)},{10 + (time.Hour * 0.5)}"));

        Assert.Equal(times, Answered(text, "yes").Readings[0].Times.ToArray());
    }

    [Theory]
    [InlineData(true, "yyyy-MM-dd")]
    [InlineData(false, "yy-MMM-dd")]
    public void Weekly_counts_are_asked_about_and_mended(bool isMisread, string form)
    {
        var visits = Every("2025-04-07", TimeSpan.FromDays(7), 12);
        var rows =
            from trap in (int[])[1, 2]
            from visit in visits
            select $"Oak,{trap},{(isMisread ? Misread(visit) : visit).ToString(form)},Fly,{(visit.Day * trap) % 11}";
        string text = Table("site,trap,date,species,count", rows);

        var dates = Answered(text, "yes").TrapCounts.Select(count => count.Date).Distinct().Order();

        Assert.Equal(visits.Select(DateOnly.FromDateTime), dates);
    }

    [Fact]
    public void A_day_of_readings_in_each_month_can_be_confirmed()
    {
        const string Text = "time,temp_c¶2026-03-06 12:00,1¶2026-03-06 23:00,1¶2026-04-06 00:00,1";

        Assert.Equal(new DateTime(2026, 4, 6), Answered(Text, "no").Readings[0][2].Time);
    }

    [Fact]
    public void An_answer_does_not_swap_a_later_file_that_is_right()
    {
        var days = Every("2025-05-01", TimeSpan.FromDays(1), 40);
        string text = Table("date,tmin_c,tmax_c", days.Select(day => $"{day:yyyy-MM-dd},8,21"));

        var read = Reader.Text(text, Saying("yes") with { IsRemembered = true });

        Assert.Equal(days.Select(DateOnly.FromDateTime), read.Data.Daily.Select(day => day.Date));
    }

    [Fact]
    public void Right_dates_in_sequence_raise_no_question_and_shuffled_ones_hardly_ever()
    {
        var random = new Random(8);
        int shuffledAsked = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            var first = new DateTime(2015, 1, 1).AddDays(random.Next(3000));
            int gap = random.GetItems([1, 3, 7, 14, 0], 1)[0];
            DateTime[] visits =
            [
                .. Enumerable
                    .Range(0, random.Next(2, 30))
                    .Select(visit =>
                        gap == 0 ? first.AddMonths(visit) : first.AddDays((visit * gap) + random.Next(gap))
                    ),
            ];
            Assert.False(Asks(visits), $"{first:yyyy-MM-dd}, every {gap}");
            random.Shuffle(visits);
            shuffledAsked += Asks(visits) ? 1 : 0;
        }

        Assert.InRange(shuffledAsked, 0, 4);

        static bool Asks(DateTime[] visits)
        {
            var rows = visits.Select((visit, row) => $"Oak,1,{visit:yyyy-MM-dd},Fly,{row * 7 % 5}");
            var questions = Reader.Text(Table("site,trap,date,species,count", rows)).Interpretation.Questions;
            return questions.Any(question => question.Text.Contains("swapped"));
        }
    }

    private static DateTime Misread(DateTime day) => day.Day <= 12 ? new DateTime(day.Year, day.Day, day.Month) : day;

    private static DateTime[] Every(string first, TimeSpan step, int count) =>
        [.. Enumerable.Range(0, count).Select(row => DateTime.Parse(first) + (row * step))];

    private static string Table(string headings, IEnumerable<string> rows) => $"{headings}¶{string.Join('¶', rows)}";

    private static ReadOptions Saying(string answer) =>
        AnswerWords.Apply(new ReadOptions(), AnswerWords.Choose(Topics.SwappedDates, answer));

    private static FieldData Answered(string text, string answer)
    {
        Assert.Contains("swapped", Assert.Single(Reader.Text(text).Interpretation.Questions).Text);
        var result = Reader.Text(text, Saying(answer));
        Assert.Null(result.Refusal);
        return result.Data;
    }
}
