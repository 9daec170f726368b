using Microsoft.Playwright;

namespace QapSharp.BrowserTests;

/// <summary>
/// The page in Chromium, at a laptop's size. It fails on a script's error, and on any request that leaves the server.
/// With QAP_SCREENSHOTS naming a folder, it keeps a picture of each step there.
/// </summary>
internal sealed class Visit : IAsyncDisposable
{
    private const float PatienceInMilliseconds = 60_000;

    private readonly List<string> faults = [];
    private IPlaywright playwright;
    private IBrowser browser;
    private Served served;

    public IPage Page { get; private set; }

    public Scratch Scratch { get; } = new();

    public static async Task<Visit> Begin()
    {
        string chromium = Browser.Chromium;
        Assertions.SetDefaultExpectTimeout(PatienceInMilliseconds);
        var visit = new Visit { served = new Served(), playwright = await Playwright.CreateAsync() };
        visit.browser = await visit.playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        visit.Page = await visit.browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 } });
        visit.Page.SetDefaultTimeout(PatienceInMilliseconds);
        visit.Page.PageError += (_, error) => visit.faults.Add(error);
        visit.Page.Request += (_, request) =>
            visit.faults.AddRange(request.Url.Contains(visit.served.Address.Authority) ? [] : [request.Url]);
        await visit.Page.GotoAsync(visit.served.Address.AbsoluteUri);
        return visit;
    }

    public Task Click(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name }).First.ClickAsync();

    public Task Shows(string selector, string text) =>
        Assertions.Expect(Page.Locator(selector)).ToContainTextAsync(text);

    public async Task Press(params string[] keys)
    {
        foreach (string key in keys)
        {
            await Page.Keyboard.PressAsync(key);
        }
    }

    /// <summary>Holds one over the other, without letting go.</summary>
    public async Task Carry(string from, string to)
    {
        await Page.Locator(from).First.HoverAsync();
        await Page.Mouse.DownAsync();
        await Page.Locator(to).First.HoverAsync();
    }

    public async Task<string> Download(string button)
    {
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Click(button));
        await download.SaveAsAsync(Scratch[download.SuggestedFilename]);
        return Scratch[download.SuggestedFilename];
    }

    public async Task Picture(string name)
    {
        if (Environment.GetEnvironmentVariable("QAP_SCREENSHOTS") is { } folder)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.3));
            await Page.ScreenshotAsync(new() { Path = Path.Join(folder, $"{name}.png") });
        }
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
        served.Dispose();
        Scratch.Dispose();
        Assert.Empty(faults);
    }
}
