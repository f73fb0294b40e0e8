namespace FieldLab.Ingest.Tests;

/// <summary>Synthetic spray logs.</summary>
public sealed class TreatmentLogTests
{
    [Theory]
    [InlineData("date ordered,date applied")]
    [InlineData("re-entry date,spray date")]
    [InlineData("next spray,date sprayed")]
    public void A_treatment_is_dated_by_its_application(string headings)
    {
        var read = Reader.Text($"site,{headings},product¶Oak,2026-05-01,2026-05-07,Invented");

        Assert.Equal(new DateOnly(2026, 5, 7), Assert.Single(read.Data.Treatments).Date);
    }

    [Fact]
    public void A_trial_s_catches_are_not_dated_by_its_spraying()
    {
        var read = Reader.Text(
            "trap,treatment,spray date,year,month,day,Aedes aegypti¶1,A,2026-05-01,2026,5,7,4¶1,A,2026-05-01,2026,5,14,9"
        );

        Assert.Equal([7, 14], read.Data.TrapCounts.Select(count => count.Date.Day));
    }

    [Fact]
    public void A_row_that_says_nothing_was_done_is_no_treatment()
    {
        var read = Reader.Text("site,date,action¶Oak,2026-05-07,spray¶Oak,2026-05-14,No spray¶Elm,2026-05-14,none");

        Assert.Equal("spray", Assert.Single(read.Data.Treatments).Action);
    }
}
