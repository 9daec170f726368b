using System.Text.Json.Nodes;

namespace QapSharp.Tests.Ui;

public sealed class WorkspaceTests(Served served) : IClassFixture<Served>, IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("clinic", "current:today flows:flows locations:locations rules:rules")]
    [InlineData("office", "ground:plan current:today first:plan people:facilities rules:rules visits:flows")]
    [InlineData("wedding", "guests:facilities likes:flows rules:rules tables:locations")]
    [InlineData("keyboard", "keys:locations pairs:flows qwerty:today")]
    public async Task AnExampleIsRecognisedAndItsWorkbookOpensToTheSameLayout(string name, string uses)
    {
        JsonNode opened = await served.Post("example", new { name });
        await served.Solve();
        await served.Post("pin", new { facility = 3, isPinned = true });
        JsonNode saved = await served.Post("limit", new { moves = name == "wedding" ? (int?)null : 60 });
        string workbook = scratch.Write("plan.xlsx", await served.Client.GetByteArrayAsync("download/plan.xlsx"));

        JsonNode reopened = await ReopenAs(opened["job"], workbook);
        Outcome solved = Qap.Run("solve", workbook, "--iterations", "0", "--json").Succeeded();

        Assert.Equal(uses, UsesIn(opened).Replace(".csv", ""));
        Assert.Equal(saved["problem"].ToJsonString(), reopened["problem"].ToJsonString());
        Assert.Equal(saved["layout"].ToJsonString(), reopened["layout"].ToJsonString());
        Assert.Equal(
            Places(saved).Select(place => (string)saved["problem"]["locations"][place]),
            solved.Json.GetProperty("assignment").EnumerateArray().Select(row => $"{row.GetProperty("location")}"));
        Assert.Empty(solved.Error);
    }

    [Fact]
    public async Task ATrialGivesTheChangeInCostOrTheRuleAgainstIt()
    {
        await served.Open(
            scratch.Write("flows.csv", "from,to,weight\nA,B,10\nB,C,1"),
            scratch.Write("locations.csv", "name,x,zone\np,0,\nq,1,\nr,3,\ns,7,far"),
            scratch.Write("rules.csv", "facility,rule,location,other,distance\nA,forbid,far,,\nB,within,,C,4"),
            scratch.Write("current.csv", "facility,location\nA,p\nB,q\nC,r"));

        Assert.Equal("+9, worse", (string)(await Trial(facility: 2, location: 0))["change"]);
        Assert.Equal("A may not be in s.", (string)(await Trial(facility: 0, location: 3))["obstacle"]);
        Assert.Matches("B.*within 4.*C", (string)(await Trial(facility: 2, location: 3))["obstacle"]);
        Assert.NotNull((await served.Post("move", new { facility = 0, location = 3 }))["error"]);
        JsonNode unchanged = await served.Get("state");
        Assert.Equal([0, 1, 2], Places(unchanged));

        Task<JsonNode> Trial(int facility, int location) => served.Post("trial", new { facility, location });
    }

    [Fact]
    public async Task TheWorkOutlastsAChangeOfSettingsAndUndoWalksBackThroughAll()
    {
        int[] today = Places(await served.Post("example", new { name = "clinic" }));
        int[] solved = Places(await served.Solve());
        await served.Post("pin", new { facility = 2, isPinned = true });

        Assert.NotNull((await served.Post("settings", new { grid = "oops" }))["error"]);
        JsonNode mended = await served.Post("settings", new { metric = "euclidean" });

        Assert.Equal(solved, Places(mended));
        Assert.Equal("[0,2]", mended["problem"]["pinned"].ToJsonString());
        for (int step = 0; step < 3; step++)
        {
            await served.Post("undo");
        }

        Assert.Equal(today, Places(await served.Post("undo")));
        Assert.Equal(solved, Places(await served.Post("redo")));
    }

    [Fact]
    public async Task ARangeForOneOfAWorkbooksFloorsKeepsTheOthers()
    {
        JsonNode office = await served.Post("example", new { name = "office" });
        byte[] workbook = await served.Client.GetByteArrayAsync("download/plan.xlsx");
        await ReopenAs(office["job"], scratch.Write("plan.xlsx", workbook));

        JsonNode ranged = await served.Post("table", new { table = "plan.xlsx#first", use = "plan", range = "A1:Z20" });

        Assert.Equal(office["layout"].ToJsonString(), ranged["layout"].ToJsonString());
    }

    [Fact]
    public async Task OneSheetCanHoldTwoTables()
    {
        await served.Open(scratch.Write("both.csv", ",A,B\nA,0,3\nB,4,0\n\n,p,q\np,0,5\nq,5,0"));

        await served.Post("table", new { table = "both.csv", use = "flows", range = "A1:C3" });
        JsonNode error = (await served.Post("table", new { table = "both.csv", part = 1, use = "distances" }))["error"];
        await served.Post("table", error["remedies"].AsArray()[^1]["body"]);

        Assert.Equal(["Use A1:C3", "Use A5:C7"], error["remedies"].AsArray().Select(each => (string)each["label"]));
        JsonNode layout = (await served.Solve())["layout"];
        Assert.Equal("35", (string)layout["figures"][0]["value"]);

        // Both layouts cost the same, so none is to be praised.
        Assert.Null(layout["verdict"]);
    }

    [Fact]
    public async Task OnlyUploadsAreRead()
    {
        string onDisk = scratch.Write("secret.csv", "name,x\nhidden,1\nother,2");
        await served.Open(scratch.Write("flows.csv", "from,to,weight\nA,B,1"));

        JsonNode refused = await served.Post("table", new { table = onDisk, use = "locations" });

        Assert.Equal("There is no such table.", (string)refused["error"]);
        Assert.DoesNotContain("hidden", await served.Client.GetStringAsync($"cells?table={onDisk}"));
    }

    [Theory]
    [InlineData("plan.pdf", "%PDF-1.7\n\0\0", "PDF")]
    [InlineData("plan.gif", "GIF89a\0\0\0\0", "picture")]
    public async Task APdfOrAPictureIsCalledOne(string name, string content, string kind)
    {
        await served.Open(scratch.Write(name, content));

        string message = (string)(await served.Post("settings", new { grid = "3" }))["error"]["message"];

        Assert.Contains(kind, message);
        Assert.DoesNotContain("unpack", message, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The server has no temporary folder, where a large upload would go by default.</summary>
    [Fact]
    public async Task ALargeUploadIsRead()
    {
        string flows = "from,to,weight\n" + string.Concat(Enumerable.Range(0, 200 * 200)
            .Select(k => $"item {k / 200},item {k % 200},1\n"));
        await served.Open(scratch.Write("flows.csv", flows));

        JsonNode state = await served.Post("settings", new { grid = "20x10" });

        Assert.Equal("200 facilities and 200 locations", (string)state["problem"]["summary"]);
    }

    [Fact]
    public async Task AFileThatCannotBeOpenedLeavesTheWorkAsItWas()
    {
        JsonNode refused = await served.Open(scratch.Write("broken.xlsx", "PK\u0003\u0004 and no more"));

        Assert.Contains("broken.xlsx is not a readable", (string)refused["error"]);
        Assert.Empty((await served.Get("state"))["tables"].AsArray());
    }

    private static int[] Places(JsonNode state) => [.. state["layout"]["places"].AsArray().GetValues<int>()];

    private static string UsesIn(JsonNode state) =>
        string.Join(' ', state["tables"].AsArray().Select(table => $"{table["title"]}:{table["choice"]["use"]}"));

    private async Task<JsonNode> ReopenAs(JsonNode job, string workbook)
    {
        await served.Post("clear");
        await served.Post("job", new { job = (string)job });
        return await served.Add(workbook);
    }
}
