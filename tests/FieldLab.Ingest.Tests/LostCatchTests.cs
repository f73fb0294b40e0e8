namespace FieldLab.Ingest.Tests;

/// <summary>Sheets on which a catch could be dropped, or a trap invented, unnoticed. All are synthetic.</summary>
public class LostCatchTests
{
    [Fact]
    public void A_rare_species_counts_where_its_zeros_are_left_blank()
    {
        var rows = Visits(6, 3, (trap, week) =>
            $"{trap + week + 2},{((trap + week) % 2 == 0 ? "1" : "")},{(trap == week ? "1" : "")}"
        );

        var result = Reader.Text($"Date,Trap,Carabus_goryi,Dicaelus_teter,Platynus_hypolithos¶{rows}");

        Assert.Equal(9, Total(result, "Dicaelus teter"));
        Assert.Equal(3, Total(result, "Platynus hypolithos"));
    }

    [Fact]
    public void A_catch_that_stands_only_in_its_total_counts_as_unsorted()
    {
        var result = Reader.Text(
            "Date,Trap,Total,Aedes vexans,Culex pipiens¶2024-06-03,1,7,3,4¶2024-06-10,1,9,8,1¶2024-06-17,1,5,2,3"
                + "¶2024-06-24,1,6,5,1¶2024-07-01,1,40,,¶2024-07-08,1,12,2,¶2024-07-15,1,30,1,2"
        );

        Assert.Equal(50, Total(result, "Unsorted"));
        Assert.Equal(21, Total(result, "Aedes vexans"));
        Assert.Contains("rows 6 and 7, where some are blank", result.Warnings(), StringComparison.Ordinal);
        Assert.Contains("row 8. The species were used", result.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void What_a_subtotal_leaves_unsorted_is_not_counted_again_in_the_total()
    {
        var result = Reader.Text(
            "Date,Trap,Total,Culex pipiens,Total Aedes,Aedes vexans,Aedes dorsalis¶2024-06-03,1,9,2,7,3,4"
                + "¶2024-06-10,1,12,3,9,8,1¶2024-06-17,1,9,4,5,2,3¶2024-06-24,1,25,5,20,,"
        );

        Assert.Equal(20, Total(result, "Unsorted Aedes"));
        Assert.Equal(55, result.Data.TrapCounts.Sum(count => count.Count));
    }

    [Fact]
    public void Rows_that_close_a_table_under_its_total_are_no_sites()
    {
        const string Table = "Site,Code,2024-06-03,2024-06-10¶Oak,S1,4,0¶Ash,S2,3,8¶Elm,S3,0,2¶Total,,7,10";

        Assert.Equal(17, Reader.Text($"{Table}¶N>0,,2,2").Accepted().TrapCounts.Sum(count => count.Count));
        Assert.Equal(21, Reader.Text($"{Table}¶Yew,S4,2,2").Accepted().TrapCounts.Sum(count => count.Count));
    }

    [Fact]
    public void A_label_that_is_new_at_every_visit_is_asked_about_before_it_makes_traps()
    {
        var rows = Visits(3, 4, (trap, week) => $"tag {(10 * week) + trap},{trap * week % 5}");

        var question = Reader.Text($"Date,Site,Field tag,Count¶{rows}").Asked();

        Assert.StartsWith(
            "No, it numbers the samples: 3 traps at 3 sites, 12 visits",
            question.Choices[0].Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Minutes_spent_collecting_are_no_time_of_day() =>
        Assert.Equal(
            ["||2024-06-03||4|", "||2024-06-10||7|"],
            Reader.Text("Date,Collection time minutes,Count¶2024-06-03,13,4¶2024-06-10,25,7").Lines()
        );

    [Fact]
    public void Two_methods_at_one_place_are_two_traps() =>
        Assert.Equal(
            ["Oak|Pitfall|2024-06-03||4|", "Oak|Sifting|2024-06-03||7|"],
            Reader.Text("Date,Site,Sampling method,Count¶2024-06-03,Oak,Pitfall,4¶2024-06-03,Oak,Sifting,7").Lines()
        );

    [Fact]
    public void A_duration_without_a_unit_is_offered_as_the_days_out()
    {
        const string Text = "trap,date_set,duration,count¶A,2024-05-20,34,4¶B,2024-05-20,30,9";

        var yes = Reader.Text(Text).Asked().Choices[0];

        Assert.Equal(
            ["|A|2024-06-23||4|34", "|B|2024-06-19||9|30"],
            Reader.Text(Text, AnswerWords.Apply(new ReadOptions(), yes.Options)).Lines()
        );
    }

    [Fact]
    public void A_row_with_two_dates_is_never_taken_for_headings_of_dates()
    {
        var rows = Enumerable
            .Range(0, 6)
            .Select(row => $"2024-06-{row + 1:00},2024-06-{row + 2:00},LIGHT_TRAP,Aedes vexans,{row * 7 % 5}");

        var result = Reader.Text(
            $"collection_start_date,collection_end_date,trap_type,species,sample_count¶{string.Join('¶', rows)}"
        );

        Assert.Equal([0, 2, 4, 1, 3, 0], result.Accepted().TrapCounts.Select(count => count.Count));
    }

    [Fact]
    public void Whole_numbers_are_offered_as_the_species_without_the_measurements_beside_them()
    {
        var rows = Visits(2, 4, (trap, week) =>
            $"{20 + (trap * week)},{9 + trap + (week * week)},{(7 * trap) + week + 1}.5"
        );

        var question = Reader.Text($"Date,Trap,Qx,Aeae,NDVI¶{rows}").Asked();

        Assert.Contains(question.Choices, choice =>
            choice.Text.StartsWith("Only \"Qx\" and \"Aeae\": 2 traps", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_one_trap_that_is_listed_at_two_sites_is_told_of()
    {
        var rows = Visits(12, 2, (trap, week) => $"{(trap == 3 && week == 1 ? "Ash" : $"Site {trap}")},{trap + week}");

        Assert.Contains(
            "\"T3\" is listed at \"Site 3\" and \"Ash\"",
            Reader.Text($"Date,Trap,Site,Count¶{rows}").Warnings(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_sheet_with_the_catches_of_another_under_other_dates_is_asked_about()
    {
        static object[][] Rows(int year) =>
            [
                ["Date", "Site", "Count"],
                .. Enumerable
                    .Range(1, 12)
                    .Select(day => new object[] { $"{year}-06-{day:00}", "Oak", 1 + (day * 5 % 7) }),
            ];

        var question = Workbook(("A", Rows(2024)), ("B", Rows(1931))).Asked();

        Assert.Contains("pass it over: 1 trap, 12 visits", question.Choices[0].Text, StringComparison.Ordinal);
        Assert.Contains("read both: 1 trap, 24 visits", question.Choices[2].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_sheet_with_the_catches_of_another_under_codes_for_its_species_is_asked_about()
    {
        static object[][] Rows(string species) =>
            [
                ["Date", "Site", "Species", "Count"],
                .. Enumerable.Range(1, 12).Select(day => new object[] { $"2024-06-{day:00}", "Oak", species, day % 7 }),
            ];

        object[][] design =
        [
            ["Treatment", "Site", "Time", "Trapdays"],
            ["Mown", "Oak", "June", 28],
            ["Mown", "Oak", "July", 21],
        ];

        var question = Workbook(("Design", design), ("Names", Rows("Aedes vexans")), ("Codes", Rows("aeve"))).Asked();

        Assert.Contains(
            "pass it over: 1 trap, 12 visits, 36 insects,",
            question.Choices[0].Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_list_of_specimens_with_no_number_in_it_asks_whether_each_row_is_one_insect()
    {
        var question = Reader
            .Text(
                "Site,Date,Species¶Oak,2024-06-03,Aedes vexans¶Oak,2024-06-03,Aedes vexans¶Oak,2024-06-10,Culex pipiens"
            )
            .Asked();

        Assert.StartsWith(
            "Yes: 1 trap, 2 visits, 3 insects",
            Assert.Single(question.Choices).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Days_of_the_year_as_headings_take_the_year_of_the_file()
    {
        string days = string.Join(',', Enumerable.Range(150, 12));

        var result = Reader.Text(
            $"Species,{days}¶Ghost Moth,3,,,,,,,,,,,1¶Orange Swift,,2,,,,,,,,,,",
            name: "2014.csv"
        );

        Assert.Equal(
            ["||2014-05-30|Ghost Moth|3|", "||2014-06-10|Ghost Moth|1|", "||2014-05-31|Orange Swift|2|"],
            result.Lines()
        );
    }

    [Fact]
    public void A_sheet_with_the_temperatures_of_another_in_other_units_is_asked_about()
    {
        static object[][] Rows(string unit, Func<int, double> value) =>
            [
                ["Date", $"Min {unit}", $"Max {unit}"],
                .. Enumerable
                    .Range(1, 12)
                    .Select(day => new object[] { $"2024-06-{day:00}", value(day), value(day + 12) }),
            ];

        var question = Workbook(
                ("Oak", Rows("C", degrees => degrees)),
                ("Ash", Rows("F", degrees => (degrees * 1.8) + 32))
            )
            .Asked();

        Assert.Contains("pass it over: 1 series, 12 days", question.Choices[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Of_many_sheets_in_doubt_the_first_can_be_read_alone()
    {
        object[][] plain =
        [
            ["Date", "Trap", "Count"],
            ["2024-06-03", "A", 4],
            ["2024-06-10", "A", 7],
        ];
        object[][] unclear =
        [
            ["Date", "Trap", "Qx", "Zy"],
            ["2024-06-03", "A", 0.5, 1.5],
            ["2024-06-10", "A", 2.5, 3.5],
        ];

        var question = Workbook(("Raw", plain), ("Per day", unclear), ("Per week", unclear)).Asked();

        Assert.StartsWith(
            "Read only the sheet \"Raw\": 1 trap, 2 visits, 11 insects",
            question.Choices[^1].Text,
            StringComparison.Ordinal
        );
    }

    private static ReadResult Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        static Action<ClosedXML.Excel.IXLWorksheet> Filling(object[][] rows) =>
            sheet => sheet.Cell(1, 1).InsertData(rows);

        return Reader.Bytes(Workbooks.Of([.. sheets.Select(sheet => (sheet.Name, Filling(sheet.Rows)))]));
    }

    private static double? Total(ReadResult result, string species) =>
        result.Accepted().TrapCounts.Where(count => count.Species == species).Sum(count => count.Count);

    /// <summary>Rows of a date, a trap and whatever else is given.</summary>
    private static string Visits(int traps, int weeks, Func<int, int, string> rest) =>
        string.Join(
            '¶',
            from week in Enumerable.Range(0, weeks)
            from trap in Enumerable.Range(0, traps)
            select $"{new DateOnly(2024, 6, 3).AddDays(7 * week):O},T{trap},{rest(trap, week)}"
        );
}
