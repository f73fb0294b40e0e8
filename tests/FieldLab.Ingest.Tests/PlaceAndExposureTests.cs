namespace FieldLab.Ingest.Tests;

/// <summary>Sheets whose sites, traps, dates or days out could be mistaken. All are synthetic.</summary>
public class PlaceAndExposureTests
{
    [Theory]
    [InlineData("150")]
    [InlineData("-3")]
    [InlineData("about 2")]
    public void One_odd_exposure_leaves_the_others_in_use(string odd)
    {
        string rows = Rows(1, 12, (_, week) => $"Oak,{(week == 5 ? odd : "2")},{week * 3 % 7}");

        var counts = Reader.Text($"Date,Site,Days of catch,Moths¶{rows}").Accepted().TrapCounts;

        Assert.Equal(11, counts.Count(count => count.Days == 2));
    }

    [Fact]
    public void Stations_that_start_again_in_each_field_are_its_traps()
    {
        string rows = Rows(6, 4, (trap, week) => $"{(trap < 3 ? "Oak" : "Ash")},{(trap % 3) + 1},{trap * week}");

        var result = Reader.Text($"Date,Field,STATION,Moths¶{rows}");

        Assert.Equal(["Ash 1", "Ash 2", "Ash 3", "Oak 1", "Oak 2", "Oak 3"], Traps(result));
    }

    [Theory]
    [InlineData("Sub_site", "Ash 4|Ash 5|Ash 6|Oak 1|Oak 2|Oak 3")]
    [InlineData("Region", "1|2|3|4|5|6")]
    public void Plots_that_are_numbered_throughout_give_way_only_to_a_site(string heading, string traps)
    {
        string rows = Rows(6, 4, (trap, week) => $"{(trap < 3 ? "Oak" : "Ash")},{trap + 1},{trap * week}");

        var result = Reader.Text($"Date,{heading},Station,Moths¶{rows}");

        Assert.Equal(traps.Split('|'), Traps(result));
    }

    [Theory]
    [InlineData("Plot", 4)]
    [InlineData("Plot_no", 8)]
    public void Plots_whose_names_change_while_their_numbers_stay_are_a_question(string ignored, int traps)
    {
        string rows = Rows(4, 6, (trap, week) =>
            $"Oak,{(week < 3 ? "North" : "N")}{trap},{trap + 41},{(trap + week) % 5}"
        );
        string sheet = $"Date,Site,Plot,Plot_no,Moths¶{rows}";

        Assert.Contains("Are they the same places?", Reader.Text(sheet).Asked().Text, StringComparison.Ordinal);
        Assert.Equal(traps, Traps(Reader.Text(sheet, new() { Columns = [new(ColumnRole.Ignore, ignored)] })).Length);
    }

    [Fact]
    public void Plots_that_are_visited_in_turn_are_not_renamed()
    {
        string rows = Rows(4, 6, (trap, week) => $"Oak,B{trap},P{trap}{week % 2},{trap * week}");

        Assert.Equal(8, Traps(Reader.Text($"Date,Site,Block,Plot,Moths¶{rows}")).Length);
    }

    [Fact]
    public void A_run_of_unknown_counts_is_offered_whole_before_its_rarest()
    {
        string rows = Rows(3, 4, (trap, week) =>
            $"{trap + 1},{(trap * 4) + week},{week * trap % 2 * 3},{trap * week % 3}"
        );

        var question = Reader.Text($"Date,Trap,Zorva,Quilla,Brenta¶{rows}").Asked();

        Assert.StartsWith("All: each is a species", question.Choices[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Dated_counts_of_each_sex_are_no_larval_sizes()
    {
        string rows = Rows(2, 4, (trap, week) => $"{trap + 1},{trap + week},{week % 2},21.5,{trap + 30},4.5");

        var result = Reader.Text($"Date,Trap,Females,Males,Temperature,Age,Length (mm)¶{rows}");

        Assert.Equal(20, result.Accepted().TrapCounts.Sum(count => count.Count));
    }

    [Theory]
    [InlineData("No trap set", null)]
    [InlineData("no trap", null)]
    [InlineData("Trap not found", null)]
    [InlineData("No", 0.0)]
    [InlineData("not found", 0.0)]
    public void A_zero_beside_a_trap_that_was_not_there_is_no_catch(string note, double? count)
    {
        var result = Reader.Text($"Date,Trap,Moths,Comments¶2024-06-03,1,4,¶2024-06-10,1,0,{note}¶2024-06-17,1,2,");

        Assert.Equal([4, count, 2], result.Accepted().TrapCounts.Select(visit => visit.Count));
    }

    [Theory]
    [InlineData("first", 2014)]
    [InlineData("written", 2017)]
    public void Years_that_were_dragged_down_are_a_question(string answer, int lastYear)
    {
        var rows = Enumerable
            .Range(0, 12)
            .Select(row => $"{(row < 4 ? $"17-18 May {2014 + row}" : $"{row / 4} June 2014")},{(row % 4) + 1},{row}");
        string sheet = $"Date,Trap,Moths¶{string.Join('¶', rows)}";
        var answered = new ReadOptions { Decisions = new Dictionary<string, string> { ["dragged-years"] = answer } };

        Assert.Contains("dragged down", Reader.Text(sheet).Asked().Text, StringComparison.Ordinal);
        Assert.Equal(lastYear, Reader.Text(sheet, answered).Accepted().TrapCounts.Max(count => count.Date.Year));
    }

    [Fact]
    public void Yearly_visits_are_read_as_written()
    {
        var rows = Enumerable.Range(0, 5).Select(row => $"1 July {2014 + row},Oak,{row * 7 % 5}");

        var counts = Reader.Text($"Date,Site,Moths¶{string.Join('¶', rows)}").Accepted().TrapCounts;

        Assert.Equal(2018, counts.Max(count => count.Date.Year));
    }

    private static string[] Traps(ReadResult result) =>
        [.. result.Accepted().TrapCounts.Select(count => $"{count.Site} {count.Trap}".Trim()).Distinct().Order()];

    private static string Rows(int traps, int weeks, Func<int, int, string> cells) =>
        string.Join(
            '¶',
            from week in Enumerable.Range(0, weeks)
            from trap in Enumerable.Range(0, traps)
            select $"{new DateOnly(2024, 6, 3).AddDays(7 * week):O},{cells(trap, week)}"
        );
}
