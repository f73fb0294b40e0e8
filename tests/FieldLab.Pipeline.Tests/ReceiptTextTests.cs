namespace FieldLab.Pipeline.Tests;

public sealed class ReceiptTextTests : IDisposable
{
    private readonly TestProgram program = new();

    public void Dispose() => program.Dispose();

    [Theory]
    [InlineData("date,tmin,tmax\n03/07/2025,58,81\n14/07/2025,60,85\n", "day-first", "°F", "from the file's name")]
    [InlineData("site,date,count,sky\nA,03/07/2025,58,wet\nA,14/07/2025,60,dry\n", "day-first", "sky", "count:")]
    [InlineData("date,tmin (F),tmax (F)\n2025-07-03,58,81\n2025-07-04,60,85\n", "Temperatures are in °F")]
    public void A_receipt_says_each_thing_once(string sheet, params string[] things)
    {
        string[] lines = program.Drop("Oak.csv", sheet).Ingest().ReceiptNow("Oak.csv").Split('\n');

        Assert.All(things, thing => Assert.Single(lines, line => line.Contains(thing)));
    }
}
