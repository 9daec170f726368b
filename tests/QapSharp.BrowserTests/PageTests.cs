using Microsoft.Playwright;

namespace QapSharp.BrowserTests;

/// <summary>Each goes from an empty page to a file, which the command then judges.</summary>
public class PageTests
{
    private const string Cost = "#figures dd >> nth=0";

    [Fact]
    public async Task TheClinicIsSolvedChangedByHandAndSolvedAgain()
    {
        await using Visit visit = await Visit.Begin();
        await visit.Picture("welcome");
        await visit.Click("Clinic");
        await visit.Shows("#verdict", "13 facilities and 16 locations");
        await visit.Picture("clinic-tables");
        await visit.Click("Solve");
        await visit.Shows("#proof", "No layout is better");
        await visit.Shows(Cost, "5,769");

        await visit.Carry(Spot("X-ray"), Spot("Pharmacy"));
        await visit.Shows("#tip", "X-ray may only be in the zone back.");
        await visit.Picture("clinic-forbidden");
        await visit.Press("Escape");
        await visit.Page.Mouse.UpAsync();
        await visit.Carry(Spot("Triage"), Spot("B1 is empty"));
        await visit.Shows("#tip", "Triage to B1");
        await visit.Picture("clinic-drag");
        await visit.Page.Mouse.UpAsync();
        await visit.Shows("#selected-place", "at B1");
        await visit.Click("Pin");
        await visit.Shows("#pin", "Unpin");
        await visit.Click("Solve again");
        await visit.Shows("#proof", "No layout is better");
        string cost = await visit.Page.TextContentAsync(Cost);
        await visit.Page.ReloadAsync();
        await visit.Shows(Cost, cost);
        await visit.Page.CheckAsync("#show-today");
        await visit.Shows("#picture", "Triage at C4");
        await visit.Picture("clinic-today");

        string[] clinic = ["--flows", Example("clinic/flows.csv"), "--locations", Example("clinic/locations.csv")];
        string answer = await visit.Download("The answer");
        Outcome judged = Qap.Run(["eval", .. clinic, "--metric", "manhattan", "--solution", answer, "--json"]);
        Outcome whole = Qap.Run("solve", await visit.Download("The whole problem"), "--json").Succeeded();
        Assert.Equal(cost.Replace(",", ""), $"{judged.Succeeded().Cost}");
        Assert.Equal(judged.Cost, whole.Cost);
        Assert.Contains("\"facility\":\"Triage\",\"location\":\"B1\"", whole.Out);
        Assert.Contains(cost, File.ReadAllText(await visit.Download("A technical report")));
    }

    [Fact]
    public async Task TheWeddingImprovesLiveAndStoppingKeepsTheBest()
    {
        await using Visit visit = await Visit.Begin();
        await visit.Page.SetInputFilesAsync("#files", Directory.GetFiles(Example("wedding")));
        await visit.Page.GetByLabel("Seek the highest total").CheckAsync();
        await visit.Shows("#verdict", "64 facilities and 8 locations");
        await visit.Picture("wedding-tables");
        await visit.Page.ClickAsync("#to-layout");
        await visit.Page.SelectOptionAsync("#seconds", "until I stop it");
        await visit.Click("Solve");
        await visit.Shows("#picture", "Top table");
        await visit.Shows("#solve", "Stop");
        int live = int.Parse(await visit.Page.TextContentAsync(Cost), provider: null);
        await visit.Picture("wedding-solving");
        await visit.Click("Stop");
        await visit.Shows("#solve", "Solve again");

        await visit.Carry("li[title^=Omar]", ".card:has-text('Rose') h4");
        await visit.Shows("#tip", "Omar is pinned to Top table.");
        await visit.Picture("wedding-forbidden");
        await visit.Page.Mouse.UpAsync();

        string answer = await visit.Download("The answer");
        Outcome judged = Qap.Run("eval", await visit.Download("The whole problem"), "--solution", answer, "--json");
        await visit.Shows(Cost, $"{judged.Succeeded().Cost}");
        Assert.True(judged.Cost >= live);
    }

    [Fact]
    public async Task AFileThatNeedsAChoiceSaysSoAndNamesStayText()
    {
        const string Odd = "<img src=x onerror=alert(1)>";
        await using Visit visit = await Visit.Begin();
        string flows = $"from,to,spring,autumn\nMill,Lathe,12,1\nLathe,{Odd},lots,50\nMill,Paint,3,2\n";
        await visit.Page.SetInputFilesAsync("#files", visit.Scratch.Write("shop.csv", flows));
        await visit.Shows("#verdict", "needs a table of locations");
        await visit.Click("Paste cells");
        await visit.Page.FillAsync("#paste textarea", "name\tx\nBay 1\t0\nBay 2\t1.500\nBay 3\t2.500\nBay 4\t4\n");
        await visit.Picture("choice-paste");
        await visit.Click("Add table");

        await visit.Shows("#grid .fault", "1.500");
        await visit.Picture("choice-decimal");
        await visit.Click("Decimal point");
        await visit.Shows("#table-title", "shop.csv");
        await visit.Picture("choice-columns");
        await visit.Page.GetByLabel("Columns").FillAsync("from, to, spring");
        await visit.Press("Enter");
        await visit.Shows("#grid .fault", "lots");
        await visit.Picture("choice-error");
        await visit.Page.GetByLabel("Columns").FillAsync("A, B, D");
        await visit.Press("Enter");
        await visit.Shows("#verdict", "4 facilities and 4 locations");
        await visit.Carry("#grid td:text-is('from')", "#grid td:text-is('50')");
        await visit.Page.Mouse.UpAsync();
        await visit.Shows("#verdict", "3 facilities and 4 locations");
        await visit.Picture("choice-range");
        await visit.Click("Solve");
        await visit.Shows("#proof", "No layout is better");

        await visit.Shows(Cost, "51.5");
        await visit.Shows("#picture", Odd);
        await Assertions.Expect(visit.Page.Locator("main img")).ToHaveCountAsync(0);
        string answer = await visit.Download("The answer");
        string whole = await visit.Download("The whole problem");
        Assert.Equal(51.5m, Qap.Run("eval", whole, "--solution", answer, "--json").Cost);
    }

    [Fact]
    public async Task TheKeyboardAloneFindsMovesPinsAndUndoes()
    {
        await using Visit visit = await Visit.Begin();
        await visit.Page.Locator("[data-example=clinic]").PressAsync("Enter");
        await Assertions.Expect(visit.Page.Locator("#verdict button")).ToBeFocusedAsync();
        await visit.Press("Enter");
        await visit.Shows("#proof", "No layout is better");

        await visit.Press("/", "t", "r", "i", "Enter");
        await visit.Shows("#selection", "Triage");
        await visit.Shows("#flows", "Waiting70");
        await visit.Press("Enter", "ArrowLeft");
        await visit.Shows("#tip", "Triage to C1");
        await visit.Press("Enter");
        await visit.Shows("#selected-place", "at C1");
        await visit.Press("p");
        await visit.Shows("#pin", "Unpin");
        await visit.Press("Control+z", "Control+z");
        await visit.Shows(Cost, "5,769");

        await visit.Page.Locator("#limit").FillAsync("2");
        await visit.Press("Enter");
        await visit.Shows("#breaches", "at most 2 may");
        await visit.Page.Locator("#solve").PressAsync("Enter");
        await visit.Shows("#figures", "2 of 13");
    }

    private static string Example(string path) => Places.InRepository($"examples/{path}");

    private static string Spot(string title) => $"#picture g:has(title:text-matches('^{title}'))";
}
