using FieldLab.Domain;

namespace FieldLab.Ingest.Tests;

/// <summary>What the arrangement of a table shows where its headings do not. All the data is synthetic.</summary>
public class StructureTests
{
    [Fact]
    public void Downloads_pasted_under_each_other_stay_apart_though_their_times_never_meet()
    {
        List<string> lines = ["Location,Number,Type,Time,Temp (C)"];
        int logger = 0;
        foreach (int number in (int[])[1, 2, 3])
        {
            foreach (string type in (string[])["Ambient", "Tire"])
            {
                var start = new DateTime(2024, 5, 1, 8, 7 * logger++, 0);
                lines.AddRange(
                    Enumerable
                        .Range(0, 40)
                        .Select(i => $"Yard,{number},{type},{start.AddHours(3 * i):s},{10 + logger + (i % 8)}")
                );
            }
        }

        var readings = Reader.Text(string.Join('\n', lines)).Accepted().Readings;

        Assert.Equal(6, readings.Count);
        Assert.All(readings, series => Assert.Equal(40, series.Count));
    }

    [Fact]
    public void One_logger_sorted_by_day_and_night_stays_one()
    {
        var start = new DateTime(2024, 5, 1);
        var rows = Enumerable
            .Range(0, 80)
            .Select(i => (Light: i % 4 < 2 ? "dark" : "light", Time: start.AddHours(6 * i), Celsius: 10 + (i % 4)))
            .OrderBy(row => row.Light)
            .Select(row => $"{row.Light},{row.Time:s},{row.Celsius}");

        var readings = Reader.Text("Phase,Time,Temp (C)¶" + string.Join('¶', rows)).Accepted().Readings;

        Assert.Equal(80, Assert.Single(readings).Count);
    }

    [Fact]
    public void The_local_clock_comes_before_a_column_in_utc()
    {
        var result = Reader.Text(
            "unixtime,date_time_local,temperature_c¶1545174000,2018-12-18 16:00:00 MST,4.5¶"
                + "1545177600,2018-12-18 17:00:00 MST,3.5¶"
        );

        Assert.Equal(["|2018-12-18T16:00:00|4.5", "|2018-12-18T17:00:00|3.5"], result.Lines());
    }

    [Fact]
    public void A_trap_that_is_exchanged_for_another_type_is_still_one_trap()
    {
        var rows =
            from day in (int[])[3, 10, 17]
            from trap in (int[])[1, 2, 3, 4]
            select $"2024-06-{day:00},T{trap},{(trap == 2 && day == 17 ? "CDC" : "Gravid")},{trap + day}";

        var counts = Reader.Text("Date,Trap,Trap type,Count¶" + string.Join('¶', rows)).Accepted().TrapCounts;

        Assert.Equal(["T1", "T2", "T3", "T4"], counts.Select(count => count.Trap).Distinct());
    }

    [Fact]
    public void Trap_numbers_that_start_again_in_a_small_plot_are_other_traps()
    {
        var north =
            from day in (int[])[3, 10]
            from trap in Enumerable.Range(1, 9)
            select $"2024-06-{day:00},North,{trap},{day + trap}";
        var south =
            from day in (int[])[4, 11]
            from trap in Enumerable.Range(1, 2)
            select $"2024-06-{day:00},South,{trap},{day + trap}";

        var counts = Reader
            .Text("Date,Subplot,Trap,Count¶" + string.Join('¶', north.Concat(south)))
            .Accepted()
            .TrapCounts;

        Assert.Equal(11, counts.DistinctBy(count => (count.Site, count.Trap)).Count());
    }

    [Theory]
    [InlineData("Nights_Fished", "1,2,1", "1,2,1")]
    [InlineData("DaysOfCatch", "6,7,9", "6,7,9")]
    [InlineData("Elapsed days", "7,7,9", "7,7,9")]
    [InlineData("Days in crop", "20,27,36", ",,")]
    [InlineData("Rain days", "1,2,1", ",,")]
    public void A_column_of_days_is_the_exposure_where_its_heading_or_its_values_show_it(
        string heading,
        string values,
        string days
    )
    {
        var counts = Reader.Text(WithDays(heading, values)).Accepted().TrapCounts;

        Assert.Equal(days, string.Join(',', counts.Select(count => count.Days)));
    }

    [Fact]
    public void Any_other_column_of_days_is_asked_about()
    {
        string text = WithDays("Good nights", "1,2,1");

        var question = Reader.Text(text).Asked();

        Assert.Contains("how long the trap was out", question.Text, StringComparison.Ordinal);
        Assert.Equal(["--role", "Good nights=days"], question.Choices[0].Options);
        var answered = new ReadOptions { Columns = [new ColumnMapping(ColumnRole.Days, "Good nights")] };
        Assert.Equal([1, 2, 1], Reader.Text(text, answered).Accepted().TrapCounts.Select(count => count.Days));
    }

    [Fact]
    public void Coordinates_are_never_offered_as_temperatures()
    {
        var rows = Enumerable
            .Range(1, 12)
            .Select(i => $"2024-06-{i:00},{49.1 + (i % 4)},{-124.2 - (i % 4)},{(i % 2 == 0 ? 0 : i * 1.5)}");

        var question = Reader.Text("Date,lat,lon,Zoea¶" + string.Join('¶', rows)).Asked();

        Assert.Equal(["--as", "trap-counts"], Assert.Single(question.Choices).Options);
    }

    [Fact]
    public void A_number_of_days_under_a_heading_about_dates_is_no_time_of_day()
    {
        var counts = Reader
            .Text("Date,Trap,Count,numericDate¶2024-06-03,A,4,10¶2024-07-30,A,7,67¶")
            .Accepted()
            .TrapCounts;

        Assert.Equal([4, 7], counts.Select(count => count.Count));
    }

    [Fact]
    public void Many_unreadable_rows_are_a_question_and_a_few_are_a_warning()
    {
        static string Sheet(int bad) =>
            "Date,Trap,Count¶"
            + string.Join(
                '¶',
                Enumerable.Range(0, 40).Select(i => $"2024-06-{(i < bad ? 31 : 10 + (i / 4))},T{i % 4},{i % 7}")
            );

        Assert.Equal(["--choose", "bad-rows=skip"], Assert.Single(Reader.Text(Sheet(12)).Asked().Choices).Options);
        Assert.Equal(38, Reader.Text(Sheet(2)).Accepted().TrapCounts.Count);
    }

    [Fact]
    public void Tables_whose_dates_take_turns_are_not_taken_for_one_trap()
    {
        const string Text =
            "Date,Site,Count¶2024-06-03,Oak,4¶2024-06-10,Oak,7¶2024-06-17,Oak,2¶¶"
            + "Date,Site,Count¶2024-06-05,Oak,40¶2024-06-12,Oak,71¶2024-06-19,Oak,23¶";

        var separate = Reader.Text(Text).Asked().Choices[0];

        Assert.Equal(["--choose", "repeated-tables=separate"], separate.Options);
        Assert.Contains("2 traps, 6 visits", separate.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Two_tables_on_one_sheet_of_a_workbook_both_count_as_separate_traps()
    {
        object[][] rows =
        [
            ["Date", "Site", "Count"],
            ["2024-06-03", "Oak", 4],
            ["2024-06-10", "Oak", 7],
            ["Date", "Site", "Count"],
            ["2024-06-03", "Oak", 40],
            ["2024-06-10", "Oak", 71],
        ];

        var separate = Reader.Bytes(Workbooks.Of(("June", sheet => sheet.Cell(1, 1).InsertData(rows)))).Asked().Choices[
            0
        ];

        Assert.Contains("2 traps, 4 visits, 122 insects", separate.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("add", 4, 47, 9)]
    [InlineData("first", 4, 7, 9)]
    [InlineData("last", 4, 40, 9)]
    public void Tables_that_share_a_visit_are_joined_as_answered(string answer, params int[] counts)
    {
        const string Text = "Date,Count¶2024-06-03,4¶2024-06-10,7¶¶Date,Count¶2024-06-10,40¶2024-06-17,9";

        var joined = Reader.Text(Text, new ReadOptions().Deciding("repeated-tables", answer)).Accepted().TrapCounts;

        Assert.Equal(counts, joined.Select(count => (int)count.Count!.Value));
    }

    [Fact]
    public void Every_date_without_a_year_goes_into_the_next_after_December()
    {
        var result = Reader.Text("Date,Count¶11/24,3¶12/8,9¶1/5,4¶1/19,2", name: "counts 2022.csv");

        Assert.Equal(
            ["2022-11-24", "2022-12-08", "2023-01-05", "2023-01-19"],
            result.Accepted().TrapCounts.Select(count => $"{count.Date:O}")
        );
    }

    [Fact]
    public void A_range_of_dates_may_span_the_new_year() =>
        Assert.Equal(
            ["||2023-12-28||3|7", "||2024-01-04||5|7"],
            Reader.Text("Date,Count¶21 - 28 Dec 2023,3¶28 Dec - 4 Jan 2024,5").Lines()
        );

    [Fact]
    public void A_row_of_no_traps_is_no_catch_of_nothing() =>
        Assert.Equal(
            [12, null, 5],
            Reader
                .Text("Date,No. of traps,Count¶2024-06-03,4,12¶2024-06-10,0,0¶2024-06-17,3,5")
                .Accepted()
                .TrapCounts.Select(count => count.Count)
        );

    [Fact]
    public void The_males_alone_are_not_the_catch_where_the_females_were_lost()
    {
        var males = new TrapCount("Oak", "1", new DateOnly(2024, 6, 3), "", 6) { Portion = "males" };

        var whole = SplitRecords.AddPortions([males, males with { Count = null, Portion = "females" }]);

        Assert.Null(Assert.Single(whole).Count);
    }

    [Fact]
    public void Habitat_scores_that_stand_apart_from_the_species_are_not_taken_for_more_of_them()
    {
        var random = new Random(4);
        string Zeros(int columns) =>
            string.Join(',', Enumerable.Range(0, columns).Select(_ => random.Next(2) * random.Next(2, 30)));
        var rows = Enumerable
            .Range(0, 24)
            .Select(i => $"2024-06-{10 + (i / 4)},T{i % 4},{Zeros(2)},{20 + (i % 5)},{i % 9}.5,{Zeros(5)}");

        var result = Reader.Text("Date,Trap,bare,roots,temp,rainfall,sp1,sp2,sp3,sp4,sp5¶" + string.Join('¶', rows));

        Assert.Contains("\"bare\"", result.Asked().Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_trial_with_a_treatment_column_stays_a_trap_sheet_once_its_counts_are_named()
    {
        const string Text = "Date,Trap,Treatment,qa,qb¶2024-06-03,A,ctrl,4,0¶2024-06-10,A,ctrl,7,2¶";
        var answered = new ReadOptions
        {
            Columns = [new(ColumnRole.SpeciesCount, "qa"), new(ColumnRole.SpeciesCount, "qb")],
        };

        Assert.Equal(13, Reader.Text(Text, answered).Accepted().TrapCounts.Sum(count => count.Count));
    }

    [Fact]
    public void A_row_of_units_serves_weights_too()
    {
        var larvae = Reader
            .Text("species,temperature_c,age,length,weight¶,,h,mm,g¶Fly,25,53,16.2,0.057¶")
            .Accepted()
            .LarvalSizes;

        Assert.Equal(57, Assert.Single(larvae).WeightMg);
    }

    [Theory]
    [InlineData("Site,Trap,Date 1,Count 1,Date 2,Count 2¶Oak,1,2024-05-14,3,2024-05-21,30¶Oak,2,2024-05-14,4,,")]
    [InlineData(
        "Site,Trap,Date,Count,,Site,Trap,Date,Count¶Oak,1,2024-05-14,3,,Oak,1,2024-05-21,30¶Oak,2,2024-05-14,4"
    )]
    public void Each_of_several_visits_in_a_row_is_read_and_keeps_its_row(string text)
    {
        var result = Reader.Text(text);

        Assert.Equal(["Oak|1|2024-05-14||3|", "Oak|2|2024-05-14||4|", "Oak|1|2024-05-21||30|"], result.Lines());
        Assert.Equal([2, 3, 2], result.Data.TrapCounts.Select(count => count.Origin.Row));
    }

    [Theory]
    [InlineData("Elm,,,Oak¶")]
    [InlineData("")]
    public void Tables_side_by_side_are_never_taken_for_one_trap(string titles)
    {
        var result = Reader.Text(
            titles + "Date,Count,,Date,Count¶2024-05-14,3,,2024-05-15,30¶2024-05-21,4,,2024-05-22,41"
        );

        Assert.Contains("2 traps, 4 visits, 78 insects", result.Asked().Choices[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_label_for_each_part_of_the_season_is_not_asked_about()
    {
        var rows =
            from week in Enumerable.Range(0, 4)
            from site in (string[])["Oak", "Elm"]
            select $"2024-06-{3 + (7 * week):00},{site},{(week < 2 ? "a" : "b")},{week + site[0] - 60}";

        Assert.Equal(8, Reader.Text("Date,Site,Draw,Count¶" + string.Join('¶', rows)).Accepted().TrapCounts.Count);
    }

    [Fact]
    public void A_list_of_specimens_from_a_trial_is_no_log_of_treatments()
    {
        var rows = Enumerable
            .Range(0, 24)
            .Select(i => $"2024-06-{10 + (i / 12)},Oak,{(i % 2 == 0 ? "mown" : "uncut")},Bombus sp{i % 3}");

        var result = Reader.Text("Date,Site,Treatment,Species¶" + string.Join('¶', rows));

        Assert.Empty(result.Data.Treatments);
        Assert.NotNull(result.Refusal);
    }

    private static string WithDays(string heading, string values)
    {
        string[] days = values.Split(',');
        return $"Date,Trap,Count,{heading}¶2024-06-03,A,14,{days[0]}¶2024-06-10,A,9,{days[1]}¶2024-06-19,A,31,{days[2]}¶";
    }
}
