namespace FieldLab.EndToEnd.Tests;

public sealed class ReadCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        "Time,\"Soil, °F\",\"Air, °F\"\n2026-06-01 06:00,50,-999\n2026-06-01 07:00,51.3,60\n2026-06-01 07:00,50,61\n2026-06-01 08:00,50,400",
        "site,channel,time,temperature_c,flag"
    )]
    [InlineData(
        "Station,Date,Max °F,Min °F\n=1+1,2026-06-01,70,-999\n=1+1,2026-06-02,50,70\n=1+1,2026-06-03,71,50",
        "site,date,tmin_c,tmax_c,flag"
    )]
    [InlineData(
        "Trap,Date,Males,Females\n1,2026-06-01,1,2\n1,2026-06-08,lost,lost\n1,2026-06-15,0,0",
        "site,trap,date,species,count,days"
    )]
    [InlineData(
        "Time,Species,Eggs,III,Empty puparia\n2026-06-01 10:00,Muscula ficta,1,ns,0",
        "case,site,placed,time,species,stage,count"
    )]
    [InlineData("Stage,Temp (°F),Days\nEggs,70,1.3", "species,stage,temperature_c,mean_h,sd_h,n")]
    [InlineData("patch,females,males\n-1,1,2\n0,3,4", "species,replicate,from_m,to_m,count,unit")]
    public void The_output_is_the_tidy_table_and_reads_back_unchanged(string text, string header)
    {
        string first = Fieldlab.Run("read", scratch.Write("data.csv", text), "--format", "csv").Expect().Out;

        Assert.StartsWith(header + "\n", first);
        Assert.Equal(first, Fieldlab.Run("read", scratch.Write("printed.csv", first), "--format", "csv").Expect().Out);
    }

    [Fact]
    public void A_count_that_could_not_be_read_is_not_printed_as_a_stage_that_was_not_searched()
    {
        string sheet = scratch.Write(
            "case.csv",
            "Time,Species,L1,L2,L3,Pupae\n2026-06-01 10:00,Musca ficta,4,9,7,a few"
        );

        string printed = Fieldlab.Run("read", sheet, "--format", "csv").Expect().Out;

        Assert.Contains(",pupa,unreadable", printed);
        Assert.Equal(
            printed,
            Fieldlab.Run("read", scratch.Write("again.csv", printed), "--format", "csv").Expect().Out
        );
    }

    [Theory]
    [InlineData("2025-01-03", "7")]
    [InlineData("2025-05-02", "")]
    public void A_catch_after_a_lost_sample_keeps_its_days_over_new_year_but_not_over_winter(string next, string days)
    {
        string sheet = scratch.Write("Oak.csv", $"Trap,Date,Count\n1,2024-12-20,4\n1,2024-12-27,lost\n1,{next},9");

        Assert.EndsWith($"Oak,1,{next},,9,{days}\n", Fieldlab.Run("read", sheet, "--format", "csv").Expect().Out);
    }

    [Fact]
    public void Every_real_export_reads_back_unchanged()
    {
        foreach (
            var file in SharedData
                .Rows("temperature-files/expected.csv")
                .Where(file => file["n"] != "0" && file.Number("n") < 3000)
        )
        {
            string first = Fieldlab
                .Run(
                    "read",
                    SharedData.PathOf($"temperature-files/{file["file"]}"),
                    "--input-unit",
                    file["source_unit"],
                    "--format",
                    "csv"
                )
                .Expect()
                .Out;
            Assert.Equal(
                first,
                Fieldlab.Run("read", scratch.Write("printed.csv", first), "--format", "csv").Expect().Out
            );
        }
    }

    [Fact]
    public void Quality_control_fills_the_flag_column_unless_it_is_skipped()
    {
        string file = scratch.Write("a.csv", "time,temperature_c\n2026-06-01 06:00,10\n2026-06-01 07:00,-9999\n");

        Assert.Equal(
            ["", "sentinel"],
            Fieldlab.Run("read", file, "--format", "csv").Expect().Csv.Select(row => row["flag"])
        );
        Assert.Equal(
            [("10", ""), ("-9999", "")],
            Fieldlab
                .Run("read", file, "--raw", "--format", "csv")
                .Expect()
                .Csv.Select(row => (row["temperature_c"], row["flag"]))
        );
    }

    [Fact]
    public void Options_supply_what_a_file_does_not_say()
    {
        string file = scratch.Write("a.csv", "time,temperature\n03/04/2026 06:00Z,50\n");

        Assert.Contains("--date-order", Fieldlab.Run("read", file).Expect(1).Error);
        Assert.Contains("--input-unit", Fieldlab.Run("read", file, "--date-order", "dmy").Expect(1).Error);
        Assert.EndsWith(
            "\nOak,temperature,2026-04-03T08:00:00,10,\n",
            Fieldlab
                .Run(
                    "read",
                    file,
                    "--date-order",
                    "dmy",
                    "--input-unit",
                    "F",
                    "--zone",
                    "Europe/Rome",
                    "--site",
                    "Oak",
                    "--format",
                    "csv"
                )
                .Expect()
                .Out
        );
        Assert.Contains("Europe/Rome", Fieldlab.Run("read", file, "--zone", "Europe/Roma").Expect(2).Error);
    }

    [Fact]
    public void A_refused_file_fails_the_command_and_hides_no_other()
    {
        var outcome = Fieldlab
            .Run(
                "read",
                scratch.Write("bad.csv", "date,count\n"),
                scratch.Write("good.csv", "date,count\n2026-06-01,4\n"),
                "--format",
                "csv"
            )
            .Expect(1);

        Assert.Contains("bad.csv: There are headings but no rows.", outcome.Error);
        Assert.Equal("4", Assert.Single(outcome.Csv)["count"]);
    }
}
