using FieldLab.Report.Sections.Growth;
using FieldLab.Transform.DegreeDays;
using FieldLab.Transform.Growth;

namespace FieldLab.Report.Tests.Sections;

public class GrowthFindingsTests
{
    [Fact]
    public void A_peak_of_less_than_one_insect_a_trap_is_not_called_nothing()
    {
        Catch[] catches = [new(new DateOnly(2024, 6, 3), 3, 70), new(new DateOnly(2024, 6, 10), 1, 70)];

        var findings = GrowthFindings.Of([new("Oak", "Musca ficta", 2024, catches)], new DegreeDayModel(), new());

        Assert.Contains("The highest catch was 0.3 per trap", findings.First().Text, StringComparison.Ordinal);
    }
}
