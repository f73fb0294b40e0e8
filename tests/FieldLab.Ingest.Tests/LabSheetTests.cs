namespace FieldLab.Ingest.Tests;

/// <summary>Synthetic rearing, carcass and dispersal sheets with a cell or a column that is easily misread.</summary>
public sealed class LabSheetTests
{
    [Theory]
    [InlineData("1 d 4 h", 28)]
    [InlineData("1d4h", 28)]
    [InlineData("2 days, 3 hours", 51)]
    [InlineData("18h30min", 18.5)]
    [InlineData("1 d 2 h 15 min", 26.25)]
    public void A_duration_of_several_parts_is_their_sum(string cell, double hours)
    {
        var read = Reader.Text($"species;stage;temp;duration¶Fly;egg;20;{cell}¶Fly;egg;25;18 h");

        Assert.Equal([hours, 18], read.Data.Rearing.Select(record => record.MeanHours));
    }

    [Fact]
    public void So_is_the_time_that_a_trap_was_out()
    {
        var read = Reader.Text("trap,date,days,count¶1,2026-05-07,6 d 12 h,5¶1,2026-05-14,7,3");

        Assert.Equal([6.5, 7], read.Data.TrapCounts.Select(count => count.Days!.Value));
    }

    [Theory]
    [InlineData("1 h 30")]
    [InlineData("1 d to 2 d")]
    public void A_second_number_that_cannot_be_added_sets_the_row_aside(string cell)
    {
        var read = Reader.Text($"species,stage,temp,duration¶Fly,egg,20,{cell}¶Fly,egg,25,18 h¶Fly,egg,30,12 h");

        Assert.Equal([18, 12], read.Data.Rearing.Select(record => record.MeanHours));
        Assert.Contains(cell, read.Warnings());
    }

    [Fact]
    public void A_distance_of_two_parts_is_not_read_in_the_unit_of_its_last()
    {
        var read = Reader.Text("distance,count¶20 cm,40¶60 cm,20¶1 m 20 cm,8");

        Assert.Equal([40, 20], read.Data.Dispersal.Select(bin => bin.Count));
        Assert.Contains("1 m 20 cm", read.Warnings());
    }

    [Fact]
    public void A_spread_may_be_in_minutes()
    {
        var read = Reader.Text("species,stage,temp,duration (h),sd (min)¶Fly,egg,20,28,30¶Fly,egg,25,18,15");

        Assert.Equal([0.5, 0.25], read.Data.Rearing.Select(record => record.SdHours!.Value));
    }

    [Theory]
    [InlineData("collected,killed at", "2026-05-07 10:00,2026-05-08 09:00", "2026-05-08 09:00")]
    [InlineData("date,time,emerged", "2026-05-07,10:00,2026-05-18 09:00", "2026-05-18 09:00")]
    [InlineData("date preserved,date collected", "2026-05-07 16:00,2026-05-07 10:00", "2026-05-07 16:00")]
    public void A_later_time_of_killing_or_emerging_is_asked_about(string headings, string cells, string later)
    {
        string text = $"case,{headings},species,stage,count¶A,{cells},L. sericata,L3,5";

        var times = Choices(text).Select(data => data.CarcassSamples.Single().Time);

        Assert.Equal([new DateTime(2026, 5, 7, 10, 0, 0), DateTime.Parse(later)], times.Order());
    }

    [Fact]
    public void Insects_killed_as_they_were_collected_raise_no_question() =>
        Assert.Null(
            Reader.Text("case,collected,killed on,species,stage,count¶A,2026-05-07 10:00,2026-05-07,Fly,L3,5").Refusal
        );

    [Fact]
    public void Numbers_under_unknown_headings_are_not_passed_over_for_one_find_a_row()
    {
        const string Text = "case,time,species,stage,alive,dead¶A,2026-05-07 10:00,L. sericata,L3,5,2";

        var counts = Choices(Text).Select(data => data.CarcassSamples.Single().Count).ToList();

        Assert.Equal((5, 1), (counts[0], counts[^1]));
    }

    [Fact]
    public void Bins_of_distance_are_not_dates_that_lack_a_year()
    {
        var read = Reader.Text("distance (m),percent¶0-1,57.1¶1-2,28.6¶2-3,11.4¶3-4,2.9");

        Assert.DoesNotContain("year", read.Refusal!.Message);
    }

    private static IEnumerable<FieldData> Choices(string text) =>
        Assert
            .Single(Reader.Text(text).Interpretation.Questions)
            .Choices.Select(choice => Reader.Text(text, AnswerWords.Apply(new(), choice.Options)).Data);
}
