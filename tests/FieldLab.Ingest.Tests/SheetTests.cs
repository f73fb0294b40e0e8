namespace FieldLab.Ingest.Tests;

/// <summary>In the tables here "¶" ends a line, and "; " parts the records expected.</summary>
public class SheetTests
{
    [Fact]
    public void Semicolons_in_the_notes_do_not_part_the_cells() =>
        Assert.Equal(
            ["Oak||2026-05-14||3|", "Oak||2026-05-21||4|"],
            Reader.Text("site,date,count,note¶Oak,2026-05-14,3,date of count;count¶Oak,2026-05-21,4,wet;windy").Lines()
        );

    [Theory]
    [InlineData("Ranch,Trap ID,Check Date,Week,Males,Females¶Oak,1,5/14/2026,20,3,2", "Oak|1|2026-05-14||5|")]
    [InlineData("Farm,Date,DOY,Latitude,Adults¶Oak,2026-05-14,134,44,3", "Oak||2026-05-14||3|")]
    [InlineData(
        "No.,Date,Species,NumMosquitos¶1,2026-05-14,Culex pipiens,50¶2,2026-05-14,CULEX PIPIENS,1",
        "||2026-05-14|Culex pipiens|51|"
    )]
    [InlineData("date,males,females,total¶2026-05-14,1,2,4¶2026-05-21,1,2,", "||2026-05-14||4|; ||2026-05-21||3|")]
    [InlineData(
        "ranch,block,trap,date,moths¶Oak,A,1,2026-05-14,1¶Oak,B,1,2026-05-14,2",
        "Oak|A 1|2026-05-14||1|; Oak|B 1|2026-05-14||2|"
    )]
    [InlineData(
        "Date,Week,Temp (C),Codling moth,OFM,Total¶2026-05-14,20,21,3,,3¶Total,,,3,0,3",
        "||2026-05-14|Codling moth|3|"
    )]
    [InlineData(
        "date,tmin_c,tmax_c,aedes_albopictus,Culex pipiens¶2026-05-14,9,20,3,0",
        "||2026-05-14|aedes albopictus|3|; ||2026-05-14|Culex pipiens|0|"
    )]
    [InlineData(
        "Site,Trap,14/05/2026,21/05/2026,Total¶Oak,1,3,lost,3¶,2,,5,5",
        "Oak|1|2026-05-14||3|; Oak|1|2026-05-21|||; Oak|2|2026-05-21||5|"
    )]
    [InlineData(
        "Date,Aedes aegypti,,Culex pipiens,¶,Males,Females,Males,Females¶2026-05-14,1,2,3,4",
        "||2026-05-14|Aedes aegypti|3|; ||2026-05-14|Culex pipiens|7|"
    )]
    [InlineData(
        ",Aedes aegypti,,Culex pipiens,¶Date,M,F,M,F¶2026-05-14,1,2,3,4",
        "||2026-05-14|Aedes aegypti|3|; ||2026-05-14|Culex pipiens|7|"
    )]
    [InlineData(
        "Site: Oak¶Date,Trap,Count¶2026-05-14,1,3¶¶Site: Elm¶Trap,Date,Count¶1,2026-05-14,4",
        "Oak|1|2026-05-14||3|; Elm|1|2026-05-14||4|"
    )]
    [InlineData(
        "Site:,Oak,,Date:,2026-05-14¶Trap,Species,Number¶1,L. sericata,3¶2,Lucilia sericata,4¶3,,0",
        "Oak|1|2026-05-14|Lucilia sericata|3|; Oak|2|2026-05-14|Lucilia sericata|4|; "
            + "Oak|3|2026-05-14|Lucilia sericata|0|"
    )]
    [InlineData(
        "set date,collection date,count¶2026-05-07,2026-05-14,3¶2026-05-14,2026-05-24,5",
        "||2026-05-14||3|7; ||2026-05-24||5|10"
    )]
    [InlineData(
        "set date,date,count¶2026-05-07,2026-05-14,3¶2026-05-07,2026-05-21,5",
        "||2026-05-14||3|7; ||2026-05-21||5|"
    )]
    [InlineData("date,sex,count,days¶2026-05-14,m,3,7¶2026-05-14,f,5,7", "||2026-05-14||8|7")]
    [InlineData("date,trap hours,count¶2026-05-14 07:00,15,3¶2026-05-14 18:00,9,5", "||2026-05-14||8|1")]
    [InlineData(
        "date,count,notes¶2026-05-14,0,trap stolen¶2026-05-21,,¶2026-05-28,0,",
        "||2026-05-14|||; ||2026-05-28||0|"
    )]
    [InlineData("trap,date,eggs,adults¶1,2026-05-14,30,2", "|1|2026-05-14|egg|30|; |1|2026-05-14|adult|2|")]
    [InlineData(
        "date,count¶2026-05-14,\"1,250\"¶2026-05-21,1 250¶2026-05-28,1.250",
        "||2026-05-14||1250|; ||2026-05-21||1250|; ||2026-05-28||1.25|"
    )]
    [InlineData(
        "site,date,count¶Total Farm,2026-05-14,3¶Oak,2026-05-14,1¶Oak total,2026-05-14,1",
        "Total Farm||2026-05-14||3|; Oak||2026-05-14||1|"
    )]
    [InlineData("site,date,count¶'=Oak,2026-05-14,3", "=Oak||2026-05-14||3|")]
    [InlineData("Date,Moths,Thrips,Week¶2026-05-14,3,4,20", "||2026-05-14|Moths|3|; ||2026-05-14|Thrips|4|")]
    [InlineData("date,males,females,gravid females¶2026-05-14,1,3,2", "||2026-05-14||4|")]
    [InlineData(
        "date,species,males,females - mixed,females - gravid,unknown sex¶2026-05-14,A b,1,20,3,1",
        "||2026-05-14|A b|25|"
    )]
    [InlineData("Date,Trap 1,Trap 2,Average¶2026-05-14,3,5,4", "|Trap 1|2026-05-14||3|; |Trap 2|2026-05-14||5|")]
    [InlineData("date,Lygus,Thrips¶2026-05-07,1,2", "||2026-05-07|Lygus|1|; ||2026-05-07|Thrips|2|")]
    [InlineData("trap,date,Zorbs,Week¶1,2026-05-07,1,19", "|1|2026-05-07|Zorbs|1|")]
    [InlineData("date;count¶2026-05-07;1.250", "||2026-05-07||1250|")]
    [InlineData("date,count,traps¶2026-05-07,9,3¶2026-05-14,8,2", "||2026-05-07||9|21; ||2026-05-14||8|14")]
    [InlineData("date,count¶24 June-1 July 2024,3¶\"July 8-11, 2024\",4", "||2024-07-01||3|7; ||2024-07-11||4|3")]
    [InlineData("date,count¶15.-18.05.2023,3¶2023-06-01/2023-06-08,4", "||2023-05-18||3|3; ||2023-06-08||4|7")]
    [InlineData("Moths in 2024¶date,count¶14 May,1¶21-May,2", "||2024-05-14||1|; ||2024-05-21||2|")]
    [InlineData("Year,Date,Count¶2023,5/14,1¶2024,5/21,2", "||2023-05-14||1|; ||2024-05-21||2|")]
    [InlineData("Traps 2024¶Trap,14-May,21-May¶A,1,2", "|A|2024-05-14||1|; |A|2024-05-21||2|")]
    public void Trap_sheets(string text, string expected) => AssertReads(text, expected);

    [Theory]
    [InlineData(
        "Case,Date,Time,Eggs,1st instar,III,Prepupae,Empty puparia,Ambient "
            + "temp,Total¶A,13/06/2026,14:30,0,,3,ns,6,21,9",
        "egg|0; L3|3; postfeeding|; empty puparium|6"
    )]
    [InlineData(
        "time,Life stage,N¶2026-06-03 10:00,3rd instar,12¶2026-06-03 10:00,Wandering "
            + "L3,not searched¶2026-06-03 10:00,2,1¶2026-06-03 10:00,teneral,1",
        "L3|12; postfeeding|; L2|1; teneral|1"
    )]
    [InlineData("time,egg,young,larvae,pupa¶2026-06-03 10:00,1,2,3,NA", "egg|1; young|2; larvae|3; pupa|")]
    [InlineData("stage,2026-06-03 10:00,2026-06-04 10:00¶L1,5,0", "L1|5; L1|0")]
    [InlineData("time,L3,pupae,males,females,vials¶2026-06-03 10:00,1,2,3,4,2", "L3|1; pupa|2; adult|3; adult|4")]
    public void Stages_of_carcass_sheets(string text, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                Reader.Text(text).Accepted().CarcassSamples.Select(sample => $"{sample.Stage}|{sample.Count}")
            )
        );

    [Fact]
    public void An_unreadable_count_of_a_stage_is_unknown_and_not_zero()
    {
        var result = Reader.Text("time,egg,L1,L2¶2026-06-03 10:00,1,many,2", name: "Pig 7.csv");
        Assert.Equal("Pig 7|Pig 7||2026-06-03T10:00:00||L1|", result.Lines()[1]);
        Assert.Contains("L1 \"many\" is not a number", result.Warnings());
    }

    [Fact]
    public void A_carcass_is_placed_once() =>
        AssertReads(
            "Carcass,Date placed,Time placed,Date collected,Time "
                + "collected,Stage,N¶P1,2026-06-01,07:00,2026-06-03,10:00,L2,1¶P1,,,2026-06-04,9:00,L3,2",
            "P1||2026-06-01T07:00:00|2026-06-03T10:00:00||L2|1; P1||2026-06-01T07:00:00|2026-06-04T09:00:00||L3|2"
        );

    [Theory]
    [InlineData("Stage,Temp,Duration (days),SD,N¶Eggs,20,2.5,0.5,30", "|egg|20|60|12|30")]
    [InlineData("Stage,Temperature (C),Mean (h),SE,n¶egg,20,30,0.5,16", "|egg|20|30|2|16")]
    [InlineData("stage,temp_c,id,hours¶egg,20,1,30¶egg,20,2,31", "|egg|20|30||1; |egg|20|31||1")]
    [InlineData("Temperature (°F),Egg (h),Pupae (days)¶68,30,7.5", "|egg|20|30||; |pupa|20|180||")]
    [InlineData("Development in days¶Stage,15 °C,25 °C¶Egg,3,1", "|egg|15|72||; |egg|25|24||")]
    [InlineData("stage,temperature_c,start,end¶egg,20,2026-06-01 08:00,2026-06-02 14:00", "|egg|20|30||1")]
    [InlineData("stage,temperature_c,day,completed¶egg,20,2,0¶egg,20,4,1¶egg,20,5,1", "|egg|20|90|25.456|2")]
    [InlineData("Temp (C),Egg duration (days),Pupal period (days)¶20,1,7", "|egg|20|24||; |pupa|20|168||")]
    [InlineData("stage,temp_c,No.,Days to hatch¶egg,20,7,2", "|egg|20|48||1")]
    public void Rearing_sheets(string text, string expected) => AssertReads(text, expected);

    [Theory]
    [InlineData("Species,Box,0-20 cm,20–40 cm,Total¶A b,1,10,5,15", "A b|1|0|0.2|10|m; A b|1|0.2|0.4|5|m")]
    [InlineData("Distance (cm),Pupae¶10,5¶30,3¶70,1", "||0|0.2|5|m; ||0.2|0.4|3|m; ||0.6|0.8|1|m")]
    [InlineData(
        "Distance (m),Chrysomya putoria,C. macellaria¶-0.4 to -0.2,5,6",
        "Chrysomya putoria||-0.4|-0.2|5|m; C. macellaria||-0.4|-0.2|6|m"
    )]
    [InlineData("Rep;From (cm);To (cm);Number of pupae¶2;0;20;5", "|2|0|0.2|5|m")]
    [InlineData("midpoint_m,rep1,rep2¶0.1,5,4¶0.3,2,", "|rep1|0|0.2|5|m; |rep2|0|0.2|4|m; |rep1|0.2|0.4|2|m")]
    [InlineData("from_m,to_m,count,unit¶-0.5,0.5,3,patch", "||-0.5|0.5|3|patch")]
    public void Dispersal_sheets(string text, string expected) => AssertReads(text, expected);

    [Theory]
    [InlineData("site,date,week,doy,latitude,battery¶Oak,2026-05-14,20,134,44,3", "No table")]
    [InlineData(
        "stage,temperature_c,day,cohort_size,completed¶egg,20,2,100,60¶egg,20,3,100,95¶egg,20,4,100,100",
        "running total"
    )]
    [InlineData("from,to,count¶0,20,5", "metres or centimetres")]
    [InlineData("stage,temperature_c,duration¶egg,20,30", "hours or days")]
    [InlineData("date,count¶2026-05-14,x¶2026-05-21,y¶2026-05-28,1", "row 2: count \"x\" is not a number")]
    public void What_cannot_be_known_is_refused(string text, string cause) =>
        Assert.Contains(cause, Reader.Text(text).Refused());

    [Theory]
    [InlineData("Oak,2026-05-28,-1", "is negative")]
    [InlineData("Oak,2026-05-28,>100", "is not a number")]
    [InlineData("Oak,2026-02-30,1", "is not a date")]
    [InlineData("Oak,,1", "has no date")]
    [InlineData(",2026-05-28,1", "has no site")]
    [InlineData("Oak,2026-05-28,1,250", "more cells")]
    [InlineData(",,99", "has no site")]
    public void A_bad_row_is_set_aside_with_its_reason(string row, string reason)
    {
        var result = Reader.Text($"site,date,count¶Oak,2026-05-07,1¶Oak,2026-05-14,2¶Oak,2026-05-21,3¶{row}");
        Assert.Equal(
            [1, 2, 3],
            result.Accepted().TrapCounts.Where(count => !count.Unreadable).Select(count => count.Count ?? 0)
        );
        Assert.StartsWith("data.csv, row 5: ", result.Warnings());
        Assert.Contains(reason, result.Warnings());
    }

    [Theory]
    [InlineData("03/04/2026 13/04/2026", null, "2026-04-03")]
    [InlineData("03/04/2026 04/13/2026", null, "2026-03-04")]
    [InlineData("03/04/2026 04/05/2026", DateOrder.Mdy, "2026-03-04")]
    [InlineData("14/05/26 21/05/26", null, "2026-05-14")]
    [InlineData("26-05-14 26-05-21", null, "2026-05-14")]
    [InlineData("05/06/2026 12/06/2026 03/07/2026 10/07/2026", null, "2026-06-05")]
    [InlineData("03/04/2026 04/05/2026", null, null)]
    [InlineData("01/05/2026 01/06/2026 01/07/2026", null, null)]
    [InlineData("03/04/2026 13/04/2026 04/14/2026", null, null)]
    [InlineData("2026-03-06 2026-10-06 17/06/2026 24/06/2026 2026-01-07", null, null)]
    public void Date_order_is_settled_by_the_whole_column_or_not_at_all(
        string dates,
        DateOrder? given,
        string? first
    ) =>
        Assert.Equal(
            first,
            Reader
                .Text(
                    $"date,count\n{string.Concat(dates.Split(' ').Select(date => $"{date},1\n"))}",
                    new() { DateOrder = given }
                )
                .Data.TrapCounts
                is [var count, ..]
                ? count.Date.ToString("O")
                : null
        );

    [Theory]
    [InlineData(
        "date,count¶2026-05-07,1¶2026-05-14,1¶2062-05-21,1¶2026-05-28,1¶2026-06-04,1",
        "row 4: 21 May 2062 is far"
    )]
    [InlineData("trap,date,count¶1,2026-05-07,1¶1,2026-05-14,1¶,2026-05-14,1", "No trap is named in row 4")]
    [InlineData("date,males,females,total¶2026-05-07,2,2,3", "less than the males and females")]
    [InlineData("distance_cm,count¶20,5¶40,3", "If they are edges")]
    [InlineData("case,date,L1¶A,2026-05-07,1", "no time of day")]
    public void What_is_doubtful_is_read_with_a_warning(string text, string warning)
    {
        var result = Reader.Text(text);
        Assert.NotEmpty(result.Lines());
        Assert.Contains(warning, result.Warnings());
    }

    [Fact]
    public void A_column_may_be_one_of_the_pipeline_s_sites() =>
        Assert.Equal(
            ["Oak||2026-05-14|A b|3|", "Elm||2026-05-14|A b|4|"],
            Reader.Text("Date,Species,oak,Elm\n2026-05-14,A b,3,4", new() { Sites = [new("Oak"), new("Elm")] }).Lines()
        );

    [Fact]
    public void A_column_mapping_names_what_is_not_known() =>
        Assert.Equal(
            ["Oak||2026-05-14||3|"],
            Reader
                .Text(
                    "Hof,Leerung,Total,Fang\nOak,2026-05-14,9,3",
                    new()
                    {
                        Columns =
                        [
                            new(ColumnRole.Site, "hof"),
                            new(ColumnRole.Date, "Leerung"),
                            new(ColumnRole.Count, "Fang"),
                        ],
                    }
                )
                .Lines()
        );

    [Fact]
    public void A_planner_s_count_sheet_reads_once_partly_filled_in()
    {
        var result = Reader.Bytes(
            Workbooks.Of(
                (
                    "Counts",
                    "site,trap,date,species,count,notes,visit,target_dd,earliest¶Oak,1,2026-05-14,Cydia "
                        + "pomonella,4,,1,100,2026-05-12¶Oak,1,2026-05-28,Cydia pomonella,,,2,200,2026-05-25"
                ),
                (
                    "Plan",
                    "site,visit,target_dd,date,earliest,latest,basis¶Oak,1,100,2026-05-14,2026-05-12,2026-05-16,climate"
                ),
                ("Weather", "date,tmin_c,tmax_c")
            )
        );
        Assert.Equal(["Oak|1|2026-05-14|Cydia pomonella|4|"], result.Lines());
        Assert.Equal("", result.Warnings());
        Assert.Contains("sheet Plan: This sheet holds no table", result.Notes());
    }

    [Theory]
    [InlineData("Oak", "Elm", "Oak||2026-05-14||1|; Elm||2026-06-14||2|")]
    [InlineData("May", "June", "||2026-05-14||1|; ||2026-06-14||2|")]
    [InlineData("Trap 1", "Trap 2", "|Trap 1|2026-05-14||1|; |Trap 2|2026-06-14||2|")]
    [InlineData("Aedes aegypti", "Culex pipiens", "||2026-05-14|Aedes aegypti|1|; ||2026-06-14|Culex pipiens|2|")]
    public void Sheets_are_told_apart_by_their_names(string first, string second, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                "; ",
                Reader
                    .Bytes(Workbooks.Of((first, "date,count¶2026-05-14,1"), (second, "date,count¶2026-06-14,2")))
                    .Lines()
            )
        );

    [Fact]
    public void A_workbook_may_hold_several_kinds_and_one_channel_over_several_sheets()
    {
        var data = Reader
            .Bytes(
                Workbooks.Of(
                    ("May", "Date,Time,Temp (°C)¶2026-05-31,23:30,10"),
                    ("June", "Date,Time,Temp (°C)¶2026-06-01,00:30,11"),
                    ("Traps", "date,count¶2026-06-01,2")
                )
            )
            .Accepted();
        Assert.Equal(
            [new DateTime(2026, 5, 31, 23, 30, 0), new DateTime(2026, 6, 1, 0, 30, 0)],
            Assert.Single(data.Readings).Times.ToArray()
        );
        Assert.Single(data.TrapCounts);
    }

    [Fact]
    public void A_count_merged_over_two_rows_counts_once() =>
        Assert.Equal(
            ["|1|2026-05-14||5|", "|2|2026-05-21||1|"],
            Reader
                .Bytes(Workbooks.Of(("Counts", sheet =>
                        {
                            Workbooks.Fill(sheet, "trap,date,count\n1,2026-05-14,5\n2,2026-05-14,\n,2026-05-21,1", 1);
                            sheet.Range("C2:C3").Merge();
                            sheet.Range("A3:A4").Merge();
                        })))
                .Lines()
        );

    private static void AssertReads(string text, string expected)
    {
        var result = Reader.Text(text);
        Assert.Equal(expected, string.Join("; ", result.Lines()));
        Assert.Equal("", result.Warnings());
    }
}
