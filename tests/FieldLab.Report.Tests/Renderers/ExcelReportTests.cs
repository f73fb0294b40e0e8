using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using FieldLab.Report.Documents;
using FieldLab.Report.Excel;
using Native = DocumentFormat.OpenXml.Drawing.Charts;

namespace FieldLab.Report.Tests.Renderers;

public class ExcelReportTests
{
    [Fact]
    public void The_workbook_is_valid_and_its_charts_draw_the_values_in_its_cells()
    {
        using MemoryStream stream = Render(Specimen.Everything());
        using var workbook = new XLWorkbook(new MemoryStream(stream.ToArray()));
        using SpreadsheetDocument package = SpreadsheetDocument.Open(stream, isEditable: false);

        List<ChartPart> charts =
        [
            .. package.WorkbookPart!.WorksheetParts.SelectMany(sheet => sheet.DrawingsPart?.ChartParts ?? []),
        ];
        string caught = charts
            .Single(chart => chart.ChartSpace.InnerText.StartsWith("Catch", StringComparison.Ordinal))
            .ChartSpace.Descendants<Native.YValues>()
            .First()
            .NumberReference!.Formula!.Text;

        Assert.Equal(4, charts.Count);
        Assert.Equal([3, 45, 700], workbook.Range(caught)!.Cells().Select(cell => cell.GetDouble()));
    }

    [Fact]
    public void A_sheet_is_tidy_with_real_numbers_and_dates()
    {
        using var workbook = new XLWorkbook(Render(Specimen.Everything()));
        IXLWorksheet sheet = workbook.Worksheet(2);

        Assert.Equal("Total (°C·days)", sheet.Cell("C1").GetText());
        Assert.Equal(new DateTime(2026, 4, 3), sheet.Cell("B4").GetDateTime());
        Assert.Equal(0.5 / 3, sheet.Cell("E4").GetDouble());
        Assert.Equal(
            ["2026-04-03", "24.7", "25%", "0.1667", "2026"],
            sheet.Range("B4:F4").Cells().Select(cell => cell.GetFormattedString())
        );
        Assert.True(sheet.Cell("D5").IsEmpty());
        Assert.Equal((1, "A1:F71"), (sheet.SheetView.SplitRow, sheet.AutoFilter.Range.RangeAddress.ToString()));
    }

    [Fact]
    public void A_number_is_written_in_its_shortest_exact_digits()
    {
        var random = new Random(3);
        double[] edges = [0.001, -0.001, 0.0005, 999_999.999, -999_999.999, 1_000_000.5, 3e9, 0.1 + 0.2, 1e-20];
        var drawn = Enumerable
            .Range(0, 5000)
            .Select(index => Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, index % 9), index % 5));
        double[] values = [.. edges, .. drawn.Where(value => value != 0)];
        using var output = new MemoryStream();

        using (var xml = new SheetBuffer(output))
        {
            foreach (double value in values)
            {
                xml.Write(value);
                xml.Write(" ");
            }

            xml.Flush();
        }

        string[] written = System.Text.Encoding.UTF8.GetString(output.ToArray()).TrimEnd().Split(' ');
        Assert.Equal(values.Select(value => value.ToString("R")), written);
    }

    [Fact]
    public void The_summary_comes_first_and_links_to_each_sheet()
    {
        using var workbook = new XLWorkbook(Render(Specimen.Everything()));

        Assert.Equal(["Summary", "Degree days", "Chart values"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Contains(workbook.Worksheet(1).CellsUsed(), cell => cell.GetText().Contains("9 days ahead"));
        Assert.Contains(workbook.Worksheet(1).Hyperlinks, link => link.InternalAddress == "'Degree days'!A1");
    }

    [Theory]
    [InlineData("=1+1", "=1+1")]
    [InlineData("'t Zand", "'t Zand")]
    [InlineData(" <x:a> & \"b\" ", " <x:a> & \"b\" ")]
    [InlineData("007", "007")]
    [InlineData("bell\a 🦟\nnext", "bell␇ 🦟\nnext")]
    public void Text_stays_text(string text, string expected)
    {
        using var workbook = new XLWorkbook(
            Render(
                Specimen.Of(
                    new Sheet(
                        text,
                        new Table(
                            [new(text)],
                            [
                                [text],
                            ]
                        )
                    )
                )
            )
        );

        Assert.All(workbook.Worksheet(2).Range("A1:A2").Cells(), cell =>
            Assert.Equal((false, expected), (cell.HasFormula, cell.GetText()))
        );
    }

    [Fact]
    public void Text_that_looks_like_an_escape_is_itself_escaped() =>
        Assert.Equal("trap_x005F_x0041_", SheetText.Xml("trap_x0041_"));

    [Fact]
    public void Sheet_names_are_made_safe_and_unique()
    {
        string[] names = ["summary", "a/b", "A:B", "", "History", new('x', 40), new('x', 41)];

        using var workbook = new XLWorkbook(
            Render(Specimen.Of([.. names.Select(name => new Sheet(name, Specimen.Days(0)))]))
        );

        Assert.Equal(
            [
                "Summary",
                "summary (2)",
                "a-b",
                "A-B (2)",
                "Sheet",
                "History (2)",
                new string('x', 30) + "…",
                new string('x', 26) + "… (2)",
            ],
            workbook.Worksheets.Select(sheet => sheet.Name)
        );
    }

    [Fact]
    public void Rows_beyond_the_limit_continue_on_further_sheets()
    {
        using var workbook = new XLWorkbook(
            Render(Specimen.Of(new Sheet("Days", Specimen.Days(25))) with { SummaryPage = false }, rowsPerTab: 10)
        );

        Assert.Equal(["Days", "Days (2)", "Days (3)"], workbook.Worksheets.Select(sheet => sheet.Name));
        Assert.Equal(
            Enumerable.Range(0, 25).Select(i => $"Marsh {i}"),
            workbook.Worksheets.SelectMany(sheet => sheet.Column(1).CellsUsed().Skip(1)).Select(cell => cell.GetText())
        );
    }

    [Fact]
    public void Workbooks_can_be_written_at_once() => Parallel.For(1, 5, rows =>
        {
            using var workbook = new XLWorkbook(Render(Specimen.Of(new Sheet("Days", Specimen.Days(rows)))));
            Assert.Equal(rows + 1, workbook.Worksheet("Days").RowsUsed().Count());
        });

    /// <summary>Every workbook of these tests must pass the Open XML validator.</summary>
    private static MemoryStream Render(Document document, int rowsPerTab = SheetPlan.MostRows)
    {
        var stream = new MemoryStream();
        ExcelReport.Write(document, stream, rowsPerTab);
        using SpreadsheetDocument package = SpreadsheetDocument.Open(stream, isEditable: false);
        Assert.Empty(
            new OpenXmlValidator().Validate(package).Select(error => $"{error.Path?.XPath}: {error.Description}")
        );
        return stream;
    }
}
