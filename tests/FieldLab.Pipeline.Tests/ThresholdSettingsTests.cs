using FieldLab.Pipeline.Configuration;
using FieldLab.Pipeline.Stages;
using FieldLab.Pipeline.Stages.Outlook;

namespace FieldLab.Pipeline.Tests;

public sealed class ThresholdSettingsTests
{
    [Theory]
    [InlineData(0.7, 4.9)]
    [InlineData(0.1, 0.7)]
    [InlineData(2, 14)]
    public void A_nightly_threshold_is_exactly_its_weekly_one(double nightly, double weekly)
    {
        var settings = Settings.FromYaml($"thresholds: [{{over: {nightly}, per: night}}]", "pipeline.yaml");

        var threshold = Assert.Single(ThresholdSettings.Read(settings, new StageContext(default)));

        Assert.Equal(weekly, threshold.Over);
    }
}
