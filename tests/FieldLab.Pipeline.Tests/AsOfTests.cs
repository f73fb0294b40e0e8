namespace FieldLab.Pipeline.Tests;

public class AsOfTests
{
    /// <summary>Twenty synthetic days, each of ten degree days.</summary>
    [Theory]
    [InlineData("{}", "Oak had 200 ")]
    [InlineData("{as-of: 2026-04-12}", "Oak had 120 ")]
    [InlineData("{as-of: 2026-04-12, enabled: false}", "Oak had 200 ")]
    [InlineData("{as-of: 2026-03-01}", null)]
    public void The_degree_days_that_a_report_tells_of_end_at_its_as_of_date(string outlook, string? told)
    {
        using var program = new TestProgram();
        program.Configure($"transform: {{degree-days: {{lower: 10}}, outlook: {outlook}}}");
        var days = Enumerable.Range(1, 20).Select(day => $"Oak,2026-04-{day:00},{12 + (day % 3)},{28 - (day % 3)}\n");

        var run = program.Drop("days.csv", $"site,date,tmin_c,tmax_c\n{string.Concat(days)}").Run();

        var findings = run.Reports[0].Report.Findings.Select(finding => finding.Text);
        string? heat = findings.SingleOrDefault(text => text.Contains("Oak had") || text.Contains("unbroken"));
        Assert.True(told is null ? heat is null : heat?.Contains(told) == true, heat);
    }
}
