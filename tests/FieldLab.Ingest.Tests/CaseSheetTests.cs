using FieldLab.Domain;

namespace FieldLab.Ingest.Tests;

public sealed class CaseSheetTests
{
    [Theory]
    [InlineData("Length (mm),Weight (mg)", "11.2,40")]
    [InlineData("Body length in cm,Mass (g)", "1.12,0.04")]
    [InlineData("length_µm,weight_µg", "11200,40000")]
    [InlineData("Length,Weight", "11.2 mm,0.04 g")]
    public void A_row_with_a_size_is_one_insect_in_any_unit(string headings, string cells)
    {
        var read = Reader.Text(
            $"Exhibit,Collected,No.,Species,Instar,{headings}¶K-4,2026-07-14 11:00,7,Muscula ficta,3,{cells}"
        );

        var larva = Assert.Single(read.Accepted().CarcassSamples);
        Assert.Equal(
            ("K-4", "L3", 1, 11.2, 40),
            (larva.Case, larva.Stage, larva.Count, larva.LengthMm, larva.WeightMg)
        );
    }

    [Fact]
    public void A_size_with_no_unit_is_not_guessed() =>
        Assert.Contains("unit of \"Length\"", Reader.Text("time,stage,Length¶2026-07-14 11:00,L3,1.2").Refused());

    [Fact]
    public void Details_for_a_court_come_from_columns_or_from_above_the_table()
    {
        var read = Reader.Text(
            "Case no.:,26-114¶Analyst:,A. Name¶Killed: hot water, 30 s¶¶"
                + "time,exhibit,stage,count,length_mm,Collected by,Preservative¶"
                + "2026-07-14 11:00,K-1,L3,,12,B. Name,80% ethanol¶2026-07-14 11:00,K-2,L2,14,,,"
        );

        var samples = read.Accepted().CarcassSamples;
        Assert.Equal([("26-114", 1), ("26-114", 14)], samples.Select(sample => (sample.Case, sample.Count!.Value)));
        Assert.Equal(new Preparation("hot water, 30 s", "80% ethanol"), samples[0].Preparation);
        Assert.Equal(
            new Custody
            {
                CaseNumber = "26-114",
                Exhibit = "K-1",
                Analyst = "A. Name",
                CollectedBy = "B. Name",
            },
            samples[0].Custody
        );
    }

    [Theory]
    [InlineData("L3,puparia", "puparium")]
    [InlineData("L3,empty puparia", "empty puparium")]
    [InlineData("pupae,puparia", "empty puparium")]
    public void Puparia_are_full_unless_the_sheet_shows_that_they_are_empty(string headings, string stage) =>
        Assert.Equal(stage, Reader.Text($"time,{headings}¶2026-07-14 11:00,3,4").Accepted().CarcassSamples[1].Stage);

    [Fact]
    public void Puparia_beside_a_blank_column_of_pupae_are_still_the_empty_ones() =>
        Assert.Equal(
            "empty puparium",
            Reader.Text("time,L3,pupa,puparium¶2026-07-14 11:00,3,,4").Accepted().CarcassSamples[1].Stage
        );

    [Theory]
    [InlineData("case,time,species,count¶A,2026-07-14 11:00,Silpha ficta,1", "any")]
    [InlineData("case,time,species¶A,2026-07-14 11:00,Silpha ficta", "any")]
    [InlineData("case,time,species,stage¶A,2026-07-14 11:00,Silpha ficta,adult", "adult")]
    public void A_list_of_what_was_found_on_a_body_needs_neither_stages_nor_counts(string text, string stage)
    {
        var found = Assert.Single(Reader.Text(text).Accepted().CarcassSamples);

        Assert.Equal(("Silpha ficta", stage, 1), (found.Species, found.Stage, found.Count));
    }

    [Fact]
    public void Labels_written_once_serve_the_larvae_under_them()
    {
        var read = Reader.Text("Temp (°C),Age (days),Instar,Length (mm)¶25,1,2,6.5¶,,,6.9¶,,,7¶,2,3,15¶,,,15.5¶,,,16");

        Assert.Equal(
            ["24 L2 6.5", "24 L2 6.9", "24 L2 7", "48 L3 15", "48 L3 15.5", "48 L3 16"],
            read.Accepted().LarvalSizes.Select(larva => $"{larva.AgeHours} {larva.Stage} {larva.LengthMm}")
        );
    }

    [Fact]
    public void Every_larva_of_the_real_rearing_is_read()
    {
        var larvae = Reader.Shared("development/larval-sizes.csv").Accepted().LarvalSizes;

        Assert.Equal(350, larvae.Count);
        Assert.Equal([25, 20, 15], larvae.Select(larva => larva.TemperatureC).Distinct());
    }

    [Theory]
    [InlineData("carcass,day,species¶P1,1,Muscula ficta¶P1,2,Muscula ficta¶P1,2,Silpha ficta¶P1,3,Silpha ficta")]
    [InlineData("Pig,Days since exposure,Muscula ficta,Silpha ficta¶P1,1,x,¶P1,2,12,3¶P1,3,0,+")]
    [InlineData("Carcass,Taxon,Day 1,Day 2,Day 3¶P1,Muscula ficta,1,1,0¶P1,Silpha ficta,,x,x")]
    public void Succession_is_read_in_each_of_its_layouts(string text) =>
        Assert.Equal(
            ["P1 1 Muscula ficta", "P1 2 Muscula ficta", "P1 2 Silpha ficta", "P1 3 Silpha ficta"],
            Reader
                .Text(text)
                .Accepted()
                .Succession.Where(seen => seen.IsPresent)
                .Select(seen => $"{seen.Carcass} {seen.Day} {seen.Species}")
                .Order()
        );

    [Fact]
    public void A_stage_is_not_carried_down_to_another_species_or_to_a_day_when_nothing_was_seen() =>
        Assert.Equal(
            ["Muscula ficta|larvae", "|", "Silpha ficta|"],
            Reader
                .Text("carcass,day,species,stage¶P1,6,Muscula ficta,larvae¶P1,7,none,¶P1,8,Silpha ficta,")
                .Accepted()
                .Succession.Select(seen => $"{seen.Species}|{seen.Stage}")
        );

    [Fact]
    public void A_log_of_treatments_is_told_from_the_counts_of_a_trial()
    {
        var log = Reader.Text(
            "Site,Trap,Date,Treatment,Product,Dose,Notes¶Oak,,2026-06-01,spray,Bti,2,windy¶Oak,T1,2026-06-13,new "
                + "lure,,,"
        );
        var trial = Reader.Text("Site,Date,Treatment,Count¶Oak,2026-06-01,sprayed,4");

        Assert.Equal(
            [
                new Treatment("Oak", "", new(2026, 6, 1), "spray", "Bti", "windy"),
                new Treatment("Oak", "T1", new(2026, 6, 13), "new lure"),
            ],
            log.Accepted().Treatments.Select(done => done with { Origin = default })
        );
        Assert.Equal([DataKind.TrapCounts], trial.Accepted().Kinds());
    }
}
