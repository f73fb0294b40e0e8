using System.Collections.Concurrent;
using System.Text.Json;

namespace FieldLab.Service.Tests.Support;

/// <summary>A command of the real program that has been started, with what it has printed so far.</summary>
internal abstract class RunningCommand : IDisposable
{
    public string Out => string.Join('\n', OutLines);

    public string Error => string.Join('\n', ErrorLines);

    protected ConcurrentQueue<string> OutLines { get; } = [];

    protected ConcurrentQueue<string> ErrorLines { get; } = [];

    /// <summary>The logged events of one name.</summary>
    public List<JsonElement> Events(string name) =>
        [
            .. ErrorLines
                .Where(line => line.StartsWith('{') && line.EndsWith('}'))
                .Select(line => JsonElement.Parse(line))
                .Where(entry => entry.GetProperty("event").GetString() == name),
        ];

    public Task Logs(string name, int times = 1) =>
        Eventually.True(() => Events(name).Count >= times, () => $"{name} is logged:\n{Error}");

    public async Task<Uri> Address()
    {
        await Eventually.True(() => Out.Contains("://"), () => $"the page is up:\n{Error}");
        return new Uri(Out.Split(' ').First(word => word.Contains("://")));
    }

    public async Task<HttpClient> Client() =>
        new(new HttpClientHandler { AllowAutoRedirect = false, UseProxy = false }) { BaseAddress = await Address() };

    public async Task<RunningCommand> Exits(int expected)
    {
        int status = await Status().WaitAsync(Eventually.Patience, Eventually.Cancellation);
        Assert.True(status == expected, $"Exit status {status}, not {expected}:\n{Error}");
        return this;
    }

    /// <summary>Ends the command, if it is still running.</summary>
    public abstract void Dispose();

    /// <summary>The exit status, once the command has ended and all that it printed has been taken.</summary>
    protected abstract Task<int> Status();
}
