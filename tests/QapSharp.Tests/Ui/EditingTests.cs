using System.Text.Json.Nodes;

namespace QapSharp.Tests.Ui;

public sealed class EditingTests(Served served) : IClassFixture<Served>, IDisposable
{
    private const string Guests = """
        Our guests,,
        Name,Household,Not with
        Ava,Alder,Eli; Dev
        Ben,Alder,
        Cleo,Birch,
        Dev,Birch,
        Eli,Cedar,
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task ANewNameKeepsThePlaceThePinAndTheWishes()
    {
        Dictionary<string, string> before = Served.Seats(await Wedding());
        await served.Post("pin", new { facility = 4, isPinned = true });

        JsonNode state = await served.Post("cell", new { table = "guests.csv", row = 7, column = 0, text = "Elias" });

        Assert.Equal(before.Values, Served.Seats(state).Values);
        Assert.Equal(["Ava not with Elias", $"Elias pinned to {before["Eli"]}"], await RulesOf(facility: 4));
    }

    [Fact]
    public async Task OneWhoLeavesTakesTheWishesAlongAndMovesNobody()
    {
        Dictionary<string, string> before = Served.Seats(await Wedding());

        JsonNode state = await served.Post("name", new { kind = "facility", name = "Dev" });

        Assert.Equal(before.Where(seat => seat.Key != "Dev"), Served.Seats(state));
        Assert.Equal(["Ava not with Eli", "Ava with Ben"], await RulesOf(facility: 0));
    }

    [Fact]
    public async Task ThoseOfARemovedTableWaitAndAreFittedInAroundTheOthers()
    {
        Dictionary<string, string> before = Served.Seats(await Wedding());

        JsonNode state = await served.Post("name", new { kind = "location", name = before["Ava"] });
        Dictionary<string, string> after = Served.Seats(await served.Finish("fit"));

        Assert.Equal(["Ava", "Ben"], Served.Seats(state).Where(seat => seat.Value is null).Select(seat => seat.Key));
        Assert.Equal(["Ava", "Ben"], after.Except(before).Select(seat => seat.Key));
        Assert.Equal(after["Ava"], after["Ben"]);
        Assert.DoesNotContain(after["Ava"], (string[])[null, after["Eli"], after["Dev"]]);
    }

    [Fact]
    public async Task TablesOfRulesAddUp()
    {
        await Wedding();
        await served.Add(
            scratch.Write("rules.csv", "name,rule,location\nCleo,forbid,Table 1"),
            scratch.Write("more rules.csv", "name,rule,location\nCleo,forbid,Table 2"));

        await served.Post("rule", new { facility = 2, key = "apart", target = "eli" });

        Assert.Equal(
            ["Cleo not at Table 1", "Cleo not at Table 2", "Cleo not with Eli", "Cleo with Dev"],
            await RulesOf(facility: 2));
    }

    [Theory]
    [InlineData("name", """{"kind":"facility","name":"Ava","to":"ben"}""", "ben is there already")]
    [InlineData("cell", """{"table":"guests.csv","row":3,"column":0,"text":""}""", "cannot be empty")]
    [InlineData("newcomer", """{"A":"AVA"}""", "AVA is in the list already")]
    [InlineData("rule", """{"facility":0,"key":"apart","target":"Ben"}""", "Ben")]
    [InlineData("rule", """{"facility":0,"key":"apart","target":"Kleo"}""", "Did you mean 'Cleo'?")]
    [InlineData("cell", """{"table":"guests.csv","row":3,"column":1,"text":"Oak","was":"Elm"}""", "Another tab")]
    public async Task AChangeThatCannotBeIsRefusedAndLeavesAllAsItWas(string path, string body, string reason)
    {
        JsonNode before = await Wedding();

        JsonNode refusal = await served.Post(path, JsonNode.Parse(body));

        Assert.Contains(reason, (string)refusal["error"]);
        Assert.Equal(before.ToJsonString(), (await served.Get("state")).ToJsonString());
    }

    [Fact]
    public async Task AWallOverADeskSendsItsHolderToTheTray()
    {
        await served.Open(scratch.Write("staff.csv", "Name,Team\nAva,x\nBen,x\nCleo,y"));
        await served.Post("add/desks", new { count = 3, each = 3 });
        Dictionary<string, string> before = Served.Seats(await served.Solve());
        int[][] cells = [[3 + before["Cleo"][0] - 'A', before["Cleo"][1] - '0']];

        JsonNode state = await served.Post("paint", new { table = "Floor", brush = "wall", cells });

        Assert.Equal([before["Ava"], before["Ben"], null], Served.Seats(state).Values);
    }

    [Fact]
    public async Task AnErasedLandmarkAndANewFloorLeaveAWholeProblem()
    {
        await served.Open(scratch.Write("staff.csv", "Name,Team\nAva,x\nBen,x\nCleo,y"));
        await served.Post("add/desks", new { count = 1, each = 2 });
        int[][] cells = [[1, 2]];
        await served.Post("paint", new { table = "Floor", brush = "landmark", name = "Door", cells });
        await served.Post("paint", new { table = "Floor", brush = "open", cells });

        JsonNode state = await served.Post("add/desks", new { count = 1, each = 2, isNew = true });

        Assert.Equal("3 people and 4 desks", (string)state["problem"]?["summary"] ?? (string)state["error"]["message"]);
    }

    [Fact]
    public async Task AListOfNamesAloneIsNotCalledOptimal()
    {
        await served.Open(scratch.Write("guests.csv", "Name\nAva\nBen\nCleo"));
        await served.Post("add/tables", new { count = 2, each = 2 });

        Assert.Contains("any layout will do", (string)(await served.Solve())["layout"]["verdict"]);
    }

    [Fact]
    public async Task NamesStayTextInEveryHandout()
    {
        await Wedding();
        await served.Post("name", new { kind = "facility", name = "Ben", to = "<u>Ben" });
        await served.Post("title", new { name = "<u>June" });

        foreach (string handout in (string[])["plan", "names", "place-cards"])
        {
            string html = await served.Client.GetStringAsync($"handout/{handout}");
            Assert.DoesNotContain("<u>", html);
            Assert.Contains("&lt;u&gt;Ben", html);
        }
    }

    private async Task<JsonNode> Wedding()
    {
        await served.Open(scratch.Write("guests.csv", Guests));
        await served.Post("add/tables", new { count = 4, each = 4 });
        return await served.Solve();
    }

    private async Task<string[]> RulesOf(int facility) =>
    [
        .. (await served.Get($"rules?facility={facility}")).AsArray()
            .Select(rule => (string)rule["text"])
            .Order(StringComparer.Ordinal),
    ];
}
