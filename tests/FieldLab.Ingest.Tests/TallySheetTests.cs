namespace FieldLab.Ingest.Tests;

/// <summary>Sheets with places or weeks across the top, and lists of single captures. All are synthetic.</summary>
public class TallySheetTests
{
    private const string Tally =
        "Aedes vexans,3,,7,10,41¶A. aegypti,,2,,2,42¶Culex pipiens,12,4,1,17,43¶Totals,15,6,8,29";

    private const string Captures =
        "Sensor,Location,Insect Type,Timestamp,Temperature (C)¶S-1,Oak,CM,2024-06-03 04:10,17.2"
        + "¶S-1,Oak,CM,2024-06-03 04:52,16.9¶S-1,Oak,CM,2024-06-04 03:31,18.4¶S-2,Oak,CM,2024-06-03 05:07,16.1"
        + "¶S-2,Oak,CM,2024-06-04 02:44,19.0";

    [Theory]
    [InlineData("2024-06-03¶Site:,1,2,3,Totals,Code #")]
    [InlineData("Date: 2024-06-03¶Site,1,2,3,Totals,Code #")]
    [InlineData("County survey¶2024-06-03,,no catch¶,North Field,SE Road,Park¶Site:,1,2,3,Totals,Code #")]
    [InlineData("2024-06-03¶Site:,1,2,3,Totals,Code #,3 is the new sentinel site")]
    public void A_corner_that_says_site_makes_a_site_of_each_column(string top)
    {
        string[] expected =
        [
            "1||2024-06-03|Aedes vexans|3|",
            "3||2024-06-03|Aedes vexans|7|",
            "2||2024-06-03|A. aegypti|2|",
            "1||2024-06-03|Culex pipiens|12|",
            "2||2024-06-03|Culex pipiens|4|",
            "3||2024-06-03|Culex pipiens|1|",
        ];

        Assert.Equal(expected, Reader.Text($"{top}¶{Tally}").Lines());
    }

    [Fact]
    public void Tallies_one_under_another_keep_their_own_dates()
    {
        const string Headings = "Trap:,1,2,3,Totals,Code #";

        var counts = Reader.Text($"2024-06-03¶{Headings}¶{Tally}¶¶2024-06-10¶{Headings}¶{Tally}").Accepted().TrapCounts;

        Assert.Equal(
            [
                "2024-06-03 1 15",
                "2024-06-03 2 6",
                "2024-06-03 3 8",
                "2024-06-10 1 15",
                "2024-06-10 2 6",
                "2024-06-10 3 8",
            ],
            counts
                .GroupBy(count => $"{count.Date:O} {count.Trap}", count => count.Count)
                .Select(visit => $"{visit.Key} {visit.Sum()}")
                .Order()
        );
    }

    [Fact]
    public void A_blank_row_or_a_bad_cell_costs_a_tally_only_that_cell()
    {
        var result = Reader.Text(
            "2024-06-03¶Site:,Oak,Ash¶Aedes vexans,#REF!,2¶,,¶Culex pipiens,4,5¶¶Aedes aegypti,0,1"
        );

        Assert.Equal(12, result.Accepted().TrapCounts.Sum(count => count.Count));
    }

    [Fact]
    public void Places_over_repeated_headings_are_not_added_together()
    {
        var result = Reader.Text("Date: 2024-06-03¶Site:,Oak,,Ash,¶Species,M,F,M,F¶Aedes vexans,1,2,3,4");

        Assert.Equal(["Oak||2024-06-03|Aedes vexans|3|", "Ash||2024-06-03|Aedes vexans|7|"], result.Lines());
    }

    [Fact]
    public void Shares_and_weather_in_a_tally_are_no_catches()
    {
        const string Table =
            "2024-06-03¶Site:,Oak,Ash,% of catch¶Aedes vexans,1,2,23¶Culex pipiens,4,5,69¶Aedes aegypti,0,1,8"
            + "¶Temperature,21,22,";

        var result = Reader.Text(Table, AnswerWords.Apply(new(), ["--role", "% of catch=detail"]));

        Assert.Contains("% of catch", Reader.Text(Table).Asked().Text, StringComparison.Ordinal);
        Assert.Equal(13, result.Accepted().TrapCounts.Sum(count => count.Count));
        Assert.Contains("names no insect", result.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_bare_date_above_a_list_may_be_that_of_printing_and_dates_nothing()
    {
        var result = Reader.Text("2024-09-30¶Site,Trap,Month,Count¶Oak,1,May,4¶Ash,1,June,5");

        Assert.Contains("No table that FieldLab knows", result.Refused(), StringComparison.Ordinal);
    }

    [Fact]
    public void Sites_that_are_named_after_insects_stay_sites()
    {
        var result = Reader.Text("Date: 2024-06-03¶Site,Males,Females¶Bee Meadow,1,2¶Moth Lane,3,4¶Beetle Bank,0,5");

        Assert.Equal(
            ["Bee Meadow||2024-06-03||3|", "Moth Lane||2024-06-03||7|", "Beetle Bank||2024-06-03||5|"],
            result.Lines()
        );
    }

    [Theory]
    [InlineData("name", "2024-06-17")]
    [InlineData("above", "2024-06-10")]
    public void A_sheet_whose_name_and_date_disagree_is_asked_about(string answer, string date)
    {
        byte[] workbook = Dated("6-17-24", "2024-06-10");

        Assert.Contains("is named \"6-17-24\"", Reader.Bytes(workbook).Asked().Text, StringComparison.Ordinal);
        var answered = Reader.Bytes(workbook, new ReadOptions().Deciding("sheet-date", answer));
        Assert.Equal([$"Oak|1|{date}||4|", $"Oak|2|{date}||9|"], answered.Lines());
    }

    [Fact]
    public void A_date_above_the_table_settles_the_order_of_the_sheets_name()
    {
        var result = Reader.Bytes(Dated("6-3-24", "2024-06-03"));

        Assert.Equal(["Oak|1|2024-06-03||4|", "Oak|2|2024-06-03||9|"], result.Lines());
    }

    [Theory]
    [InlineData("Date: 2024-06-03¶Species,North Field,Pond,Old Barn,SE Road", "")]
    [InlineData("Date,Species,North Field,Park,Pond,SE Road", "2024-06-03,")]
    public void Counts_under_the_name_of_a_place_are_not_taken_for_its_labels(string top, string date)
    {
        string[] rows =
        [
            "Aedes vexans,3,0,7,1",
            "Culex pipiens,12,4,0,9",
            "Aedes aegypti,0,2,5,0",
            "Culex restuans,1,1,2,30",
        ];

        var counts = WithFirstAnswers($"{top}¶{string.Join('¶', rows.Select(row => date + row))}").Data.TrapCounts;

        Assert.Equal(77, counts.Sum(count => count.Count));
        Assert.Equal(4, counts.DistinctBy(count => (count.Site, count.Trap)).Count());
    }

    [Theory]
    [InlineData("Site,Week 22,Week 23¶Oak,4,9", "2024-05-27", "2024-06-03")]
    [InlineData("Site,Wk52,Wk1¶Oak,4,9", "2024-12-23", "2024-12-30")]
    [InlineData("Site,Moths this week,Week¶Oak,4,22¶Oak,9,23", "2024-05-27", "2024-06-03")]
    [InlineData("Site,Week,Count¶Oak,Week 22,4¶Oak,Week 23,9", "2024-05-27", "2024-06-03")]
    public void Weeks_date_the_counts_and_counts_are_never_weeks(string table, string first, string second)
    {
        var result = Reader.Text(table, new ReadOptions().Deciding("week-day", "monday"), "moths 2024.csv");

        Assert.Equal([$"Oak||{first}||4|", $"Oak||{second}||9|"], result.Lines());
    }

    [Theory]
    [InlineData("Treatment,Week 1,Week 2,Week 3¶Sprayed,4,9,2¶Control,31,23,6")]
    [InlineData("Site,Week,Count¶Oak,1,4¶Oak,2,9¶Oak,3,2")]
    public void Weeks_that_start_at_one_are_not_put_in_january_unasked(string table)
    {
        var result = Reader.Text(table, new ReadOptions().Deciding("week-day", "monday"), "moths 2024.csv");

        Assert.StartsWith("The weeks run from 1 to 3.", result.Asked().Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_list_of_captures_with_their_temperatures_is_no_logger_and_each_device_is_a_trap()
    {
        Assert.Contains("names an insect", Reader.Text(Captures).Asked().Text, StringComparison.Ordinal);
        Assert.Equal(
            [
                "Oak|S-1|2024-06-03|CM|2|",
                "Oak|S-1|2024-06-04|CM|1|",
                "Oak|S-2|2024-06-03|CM|1|",
                "Oak|S-2|2024-06-04|CM|1|",
            ],
            WithFirstAnswers(Captures).Lines()
        );
        Assert.NotEmpty(Reader.Text(Captures, new ReadOptions { Kind = DataKind.Readings }).Accepted().Readings);
    }

    private static ReadResult WithFirstAnswers(string text)
    {
        var options = new ReadOptions();
        var result = Reader.Text(text, options);
        for (int asked = 0; asked < 3 && result.Interpretation.Questions is [var question]; asked++)
        {
            options = AnswerWords.Apply(options, question.Choices[0].Options);
            result = Reader.Text(text, options);
        }

        return result;
    }

    private static byte[] Dated(string name, string above)
    {
        object[][] rows =
        [
            [above],
            ["Site", "Trap", "Count"],
            ["Oak", 1, 4],
            ["Oak", 2, 9],
        ];
        return Workbooks.Of([(name, sheet => sheet.Cell(1, 1).InsertData(rows))]);
    }
}
