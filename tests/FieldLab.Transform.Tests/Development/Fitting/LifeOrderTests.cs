using FieldLab.Transform.Development.Fitting;

namespace FieldLab.Transform.Tests.Development.Fitting;

public class LifeOrderTests
{
    [Fact]
    public void A_model_that_lacks_only_the_egg_is_said_to_date_hatching()
    {
        var warning = Assert.Single(LifeOrder.Gaps(["L1", "L2", "L3", "pupa"], ""));

        Assert.Equal("The model lacks egg, so it dates hatching, and not laying.", warning.Message);
    }

    [Theory]
    [InlineData("L1 L3 pupa", "lacks L2,", "from hatching straight through L1, L3 and pupa")]
    [InlineData("egg L1 L3 pupa", "lacks L2,", "from laying straight through egg, L1, L3 and pupa")]
    [InlineData("pupa", "lacks egg and larva,", "from laying straight through pupa")]
    public void A_skipped_stage_is_counted_from_the_moment_that_the_model_dates(string chain, string lacks, string goes)
    {
        string message = LifeOrder.Gaps(chain.Split(' '), "").Last().Message;

        Assert.Contains(lacks, message, StringComparison.Ordinal);
        Assert.Contains(goes, message, StringComparison.Ordinal);
    }
}
