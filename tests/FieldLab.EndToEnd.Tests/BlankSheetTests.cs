using ClosedXML.Excel;

namespace FieldLab.EndToEnd.Tests;

public sealed class BlankSheetTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("trap-counts", "Mine,T1,2026-07-31,Stomoxys calcitrans,12,7")]
    [InlineData("daily-temperatures", "Mine,2026-07-31,14.5,27.5,")]
    [InlineData("temperature-readings", "Mine,temperature_c,2026-07-31T14:30:00,24.5,")]
    [InlineData("carcass-samples", "Mine,North Farm,2026-07-26T08:00:00,2026-07-31T14:30:00,Lucilia sericata,L2,16")]
    [InlineData("case-larvae", "Mine,North Farm,,2026-07-31T14:30:00,Lucilia sericata,L3,1,12.5,41,hot water")]
    [InlineData("larval-sizes", "Mine,25,48,1,L3,12.5,41,hot water,80% ethanol,Author 2026")]
    [InlineData("succession", "Mine,6,Lucilia sericata,L3,40,North Farm,2026-07-26T08:00:00,Author 2026")]
    [InlineData("treatments", "Mine,,2026-07-31,spray,My product,")]
    [InlineData("rearing", "Mine,L1,25,20,2.5,30")]
    [InlineData("dispersal", "Mine,1,0.2,0.4,35")]
    public void A_blank_sheet_has_drop_downs_and_only_its_own_rows_are_read(string name, string expected)
    {
        Fieldlab.Run("init", scratch.Root).Expect();
        string path = scratch.PathOf($"blank-sheets/{name}.xlsx");
        Assert.Contains("There are headings but no rows", Fieldlab.Run("read", path).Expect(1).Error);

        using var book = new XLWorkbook(path);
        var sheet = book.Worksheet("Data");
        Assert.Contains(sheet.DataValidations, rule => rule.AllowedValues == XLAllowedValues.List);
        sheet.Row(2).CopyTo(sheet.Row(3));
        sheet.Cell(3, 1).Value = "Mine";
        book.Save();

        string[] rows = Fieldlab.Run("read", path, "--format", "csv").Expect().Out.TrimEnd().Split('\n')[1..];
        Assert.Contains(rows, row => row.StartsWith(expected, StringComparison.Ordinal));
        Assert.All(rows, row => Assert.StartsWith("Mine,", row));
    }

    [Fact]
    public void A_day_when_nothing_was_seen_on_a_carcass_is_printed_as_it_is_read()
    {
        const string Rows =
            "carcass,day,species,stage,count\nP1,6,Muscula ficta,L3,\nP1,7,none,,\nP1,8,Silpha ficta,adult,\n";

        Assert.Equal(Rows, Fieldlab.Run("read", scratch.Write("seen.csv", Rows), "--format", "csv").Expect().Out);
    }

    [Theory]
    [InlineData("site,date,count\r\n(example) A,2026-07-31,12\r\nB,2026-08-01,3\r\n\"(example) A\",2026-08-02,5")]
    [InlineData("site;date;tmin_c;tmax_c\n(example) A;2026-07-31;1;2\nB;2026-08-01;3;9\n(example) A;2026-08-02;1;2\n")]
    public void Examples_saved_as_text_are_passed_over_and_a_copied_one_is_a_warning(string text)
    {
        var read = Fieldlab.Run("read", scratch.Write("sheet.csv", text), "--format", "csv").Expect();

        Assert.Equal("B", Assert.Single(read.Csv)["site"]);
        Assert.Contains(
            "warning: sheet.csv: Rows that start with \"(example)\" were passed over (rows 2 and 4)",
            read.Error
        );
    }
}
