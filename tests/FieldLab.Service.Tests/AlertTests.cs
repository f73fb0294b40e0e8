namespace FieldLab.Service.Tests;

public class AlertTests
{
    [Fact]
    public async Task The_service_fetches_weather_and_mails_a_crossing_at_once_and_not_again_after_a_restart()
    {
        using var mail = new MailServer();
        using var weather = new WeatherStandIn();
        using var program = new FieldProgram(
            $$$"""
            sites: {Oak: {latitude: 50, longitude: 0}}
            weather: {source: open-meteo, from: {{{weather.Today.AddDays(-60):O}}}, url: '{{{weather.Url}}}'}
            mail: {host: 127.0.0.1, port: {{{mail.Port}}}, from: lab@example.org, alerts-to: boss@example.org}
            transform: {outlook: {threshold: 10, action: Empty the gutters.}}
            reports: {yearly: {formats: excel, schedule: '0 6 1 1 *'}}
            """
        );
        program.Drop("one.csv", $"site,date,count,days\nOak,{weather.Today.AddDays(-9):O},14,7\n");

        var service = program.SpawnService();
        await service.Logs("Mailed");
        await program.Until(() => program.Look(store => store.Files().Count) == 2, "the download is stored");
        service.Kill();
        program.Drop("two.csv", $"site,date,count,days\nOak,{weather.Today.AddDays(-2):O},16,7\n");
        await program.Serve().Logs("Computed");

        var letter = Assert.Single(mail.Messages);
        Assert.Equal("FieldLab: over the threshold at Oak", letter.Subject);
        Assert.Matches("14 per trap per week.*threshold of 10. Empty the gutters.", letter.TextBody);
    }
}
