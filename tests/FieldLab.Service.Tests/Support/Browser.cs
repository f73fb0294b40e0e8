using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace FieldLab.Service.Tests.Support;

/// <summary>One page in Chromium. The test is skipped where there is no Chromium.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page) : IAsyncDisposable
{
    /// <summary>Names a folder for a picture of each page that is inspected.</summary>
    private const string PicturesVariable = "FIELDLAB_SCREENSHOTS";

    private static readonly string[] Programs = ["chromium", "chromium-browser", "google-chrome"];

    public static ViewportSize Desktop => new() { Width = 1280, Height = 800 };

    public static ViewportSize Phone => new() { Width = 375, Height = 700 };

    public IPage Page => page;

    /// <summary>What the console has shown, which includes whatever the content security policy blocked.</summary>
    public List<string> Errors { get; } = [];

    public static string Require()
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Programs.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(path is null, "Chromium is not on the PATH.");
        return path;
    }

    public static async Task<Browser> Open(Uri address, ViewportSize size)
    {
        string path = Require();
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--disable-gpu"] });
        var context = await chromium.NewContextAsync(
            new()
            {
                BaseURL = $"{address}",
                ViewportSize = size,
                HasTouch = true,
            }
        );
        context.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        var browser = new Browser(playwright, chromium, await context.NewPageAsync());
        browser.Page.Console += (_, message) => browser.Errors.AddRange(message.Type == "error" ? [message.Text] : []);
        browser.Page.PageError += (_, error) => browser.Errors.Add(error);
        return browser;
    }

    /// <summary>Waits, without reloading, until a part of the page shows a text.</summary>
    public Task Shows(string selector, string text) =>
        Assertions
            .Expect(page.Locator(selector))
            .ToContainTextAsync(text, new() { Timeout = (float)Eventually.Patience.TotalMilliseconds });

    public Task Press(string button) =>
        page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public async Task<byte[]> Download(string selector)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync(selector));
        return await File.ReadAllBytesAsync((await download.PathAsync())!, Eventually.Cancellation);
    }

    /// <summary>The open page's serious faults by axe, and any spill past the edge, on a desktop and a phone.</summary>
    public async Task<List<string>> Inspect(string name)
    {
        List<string> faults = [];
        foreach (var size in new[] { Phone, Desktop })
        {
            await page.SetViewportSizeAsync(size.Width, size.Height);
            await page.EvaluateAsync("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))");
            if (Environment.GetEnvironmentVariable(PicturesVariable) is { Length: > 0 } folder)
            {
                await page.ScreenshotAsync(
                    new() { Path = Path.Combine(folder, $"{name}-{size.Width}.png"), FullPage = true }
                );
            }

            // Axe is slow. Only the navigation differs on a desktop, so there it checks the week's pages alone.
            bool runsAxe = size.Width == Phone.Width || name.EndsWith("week", StringComparison.Ordinal);
            string[] violations = runsAxe ? await SeriousViolations() : [];
            faults.AddRange(violations.Select(violation => $"{name} at {size.Width}: {violation}"));
            int width = await page.EvaluateAsync<int>("document.documentElement.scrollWidth");
            faults.AddRange(width > size.Width ? [$"{name} is {width} wide in a window of {size.Width}"] : []);
        }

        return faults;
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }

    /// <summary>Axe's own driver describes and sends back every element that passes, at several times the cost.</summary>
    private async Task<string[]> SeriousViolations()
    {
        if (await page.EvaluateAsync<bool>("window.axe === undefined"))
        {
            await page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        }

        return await page.EvaluateAsync<string[]>(
            """
            async () => (await axe.run({ resultTypes: ["violations"] })).violations
              .filter(one => ["serious", "critical"].includes(one.impact))
              .map(one => `${one.id} in ${one.nodes[0].html}`)
            """
        );
    }
}
