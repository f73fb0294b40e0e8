namespace FieldLab.Ingest.Tests;

/// <summary>Synthetic sheets from web forms, and of catches that were only partly counted.</summary>
public sealed class FormAndShareTests
{
    [Theory]
    [InlineData("Timestamp,Date of check", "2026-06-01 10:0{0},2026-05-{1}")]
    [InlineData("Timestamp,Date", "2026-06-01 10:0{0},2026-05-{1}")]
    [InlineData("Start time,Completion time,Date", "2026-06-01 10:0{0},2026-06-01 10:1{0},2026-05-{1}")]
    [InlineData("start,end,visit_date,_submission_time", "2026-06-01 10:00,2026-06-01 10:1{0},2026-05-{1},2026-06-02")]
    [InlineData("Start time,Completion time", "2026-05-{1} 10:00,2026-05-{1} 10:05")]
    [InlineData("Timestamp", "2026-05-{1} 10:00")]
    public void A_form_s_own_times_date_a_catch_only_where_nothing_else_does(string headings, string cells)
    {
        var rows = Enumerable
            .Range(1, 3)
            .Select(week => $"{string.Format(cells, week, 7 + (7 * week))},Oak,1,Fly,{9 - week}");

        var counts = Reader.Text($"{headings},site,trap,species,count¶{string.Join('¶', rows)}").Data.TrapCounts;

        Assert.Equal(["05-14 8", "05-21 7", "05-28 6"], counts.Select(count => $"{count.Date:MM-dd} {count.Count}"));
        Assert.All(counts, count => Assert.Null(count.Days));
    }

    [Fact]
    public void A_date_that_never_changes_does_not_displace_the_stamps()
    {
        var rows = Enumerable.Range(2, 3).Select(week => $"2026-05-{7 * week} 10:00,2026-04-01,1,Fly,{week}");

        var read = Reader.Text($"Timestamp,Camera date,trap,species,count¶{string.Join('¶', rows)}");

        Assert.Contains("When was the trap emptied?", Assert.Single(read.Interpretation.Questions).Text);
    }

    [Fact]
    public void A_carcass_sample_is_not_dated_by_its_form()
    {
        var read = Reader.Text(
            "Timestamp,case,Date,Time,species,stage,count¶2026-06-01 16:00,A,2026-05-07,10:30,Fly,L3,5"
        );

        Assert.Equal(new DateTime(2026, 5, 7, 10, 30, 0), read.Data.CarcassSamples.Single().Time);
    }

    [Theory]
    [InlineData("subsample", "1/4", "1")]
    [InlineData("fraction", "25%", "100%")]
    [InlineData("% sorted", "25", "100")]
    [InlineData("multiplier", "4", "1")]
    public void A_share_that_was_counted_is_asked_about_in_any_form(string heading, string quarter, string whole)
    {
        string text = $"trap,date,species,count,{heading}¶1,2026-05-07,Fly,50,{quarter}¶1,2026-05-14,Fly,30,{whole}";

        var yes = Assert.Single(Reader.Text(text).Interpretation.Questions).Choices[0];

        var counts = Reader.Text(text, AnswerWords.Apply(new(), yes.Options)).Data.TrapCounts;
        Assert.Equal([200, 30], counts.Select(count => count.Count!.Value));
    }

    [Theory]
    [InlineData("notes", "trap blown down", "")]
    [InlineData("trap worked", "no", "yes")]
    public void A_zero_from_a_trap_that_did_not_work_is_no_catch(string heading, string failed, string worked)
    {
        var read = Reader.Text(
            $"trap,date,species,count,{heading}¶1,2026-05-07,Fly,0,{failed}¶1,2026-05-14,Fly,30,{worked}"
        );

        Assert.Equal([null, 30], read.Data.TrapCounts.Select(count => count.Count));
    }
}
