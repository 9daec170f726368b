using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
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

    /// <summary>Those that a user would have made since the last files were given.</summary>
    public int Clicks { get; private set; }

    public static async Task<Visit> Begin(bool onATablet = false)
    {
        string chromium = Browser.Chromium;
        Assertions.SetDefaultExpectTimeout(PatienceInMilliseconds);
        var visit = new Visit { playwright = await Playwright.CreateAsync() };
        visit.served = new Served(visit.Scratch["data"]);
        visit.browser = await visit.playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        IBrowserContext context = await visit.browser.NewContextAsync(new()
        {
            ViewportSize = onATablet ? new() { Width = 820, Height = 1100 } : new() { Width = 1366, Height = 768 },
            HasTouch = onATablet,
            IsMobile = onATablet,
        });
        visit.Page = await context.NewPageAsync();
        visit.Page.SetDefaultTimeout(PatienceInMilliseconds);
        visit.Page.PageError += (_, error) => visit.faults.Add(error);
        visit.Page.Request += (_, request) =>
            visit.faults.AddRange(request.Url.Contains("//127.0.0.1:") ? [] : [request.Url]);
        await visit.Page.GotoAsync(visit.served.Address.AbsoluteUri);
        return visit;
    }

    public Task Click(string name) => ClickOn(Page.GetByRole(AriaRole.Button, new() { Name = name }));

    public Task ClickOn(ILocator what)
    {
        Clicks++;
        return what.First.ClickAsync();
    }

    public Task Type(string label, string text)
    {
        Clicks++;
        return Page.GetByLabel(label).Locator("visible=true").First.FillAsync(text);
    }

    public Task Choose(string label, string option)
    {
        Clicks += 2;
        return Page.GetByLabel(label).SelectOptionAsync(new SelectOptionValue { Label = option });
    }

    public Task Drop(params (string Name, string Text)[] files)
    {
        Clicks = 0;
        return Page.SetInputFilesAsync("#files", files.Select(file => Scratch.Write(file.Name, file.Text)));
    }

    public async Task Solve(string button = "Solve")
    {
        await Click(button);
        await Page.Locator("#picture [data-facility]").First.WaitForAsync();
        await Shows("#solve", "Solve again");
    }

    public async Task KillAndReopen(string project)
    {
        served.Dispose();
        served = new Served(Scratch["data"]);
        await Page.GotoAsync(served.Address.AbsoluteUri);
        await Shows("#projects", project);
        await Picture($"{project}-projects");
        await Click(project);
    }

    public async Task<IPage> Handout(string name)
    {
        await Click("Print and download");
        IPage handout = await Page.RunAndWaitForPopupAsync(() => Click(name));
        await handout.GetByRole(AriaRole.Button, new() { Name = "Print" }).WaitForAsync();
        await Audit(handout, await handout.TitleAsync());
        return handout;
    }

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
        await Click("Print and download");
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Click(button));
        await download.SaveAsAsync(Scratch[download.SuggestedFilename]);
        return Scratch[download.SuggestedFilename];
    }

    public Task Picture(string name) => Audit(Page, name);

    /// <summary>Fails on any serious fault of accessibility that axe finds.</summary>
    private static async Task Audit(IPage page, string name)
    {
        AxeResult result = await page.RunAxe();
        if (Environment.GetEnvironmentVariable("QAP_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Join(folder, $"{name.Replace(": ", "-")}.png") });
        }

        Assert.Empty(
            from fault in result.Violations
            where fault.Impact is "serious" or "critical"
            select $"{fault.Id} in {name}: {fault.Nodes[0].Html}");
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
