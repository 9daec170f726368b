using System.Text.Json.Nodes;

namespace QapSharp.Tests.Ui;

public sealed class GuidedListTests(Served served) : IClassFixture<Served>, IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Ava Alder\nBen Alder\nCleo van Birch", "Ava Alder,Ben Alder,Cleo van Birch")]
    [InlineData("Wedding guests\nAva Alder\nBen Alder", "Ava Alder,Ben Alder")]
    [InlineData("Ava\nBen\nCleo", "Ava,Ben,Cleo")]
    [InlineData("Ava Alder,bride\nBen Birch,groom\nCleo Elm,bride", "Ava Alder,Ben Birch,Cleo Elm")]
    [InlineData("Name,Surname\nAva,Alder\nAva,Birch", "Ava Alder,Ava Birch")]
    [InlineData("Nombre;Apellidos\nAva;Alder\nAva;Birch", "Ava Alder,Ava Birch")]
    [InlineData("Name,RSVP,Not with\nAva,yes,Ben; Cleo\nBen,Not coming,\nCleo,,", "Ava,Cleo")]
    [InlineData("Name,Plus one\nAva,Yes\nBen,no\nCleo,Dev Elm\nEli,Ben", "Ava,Ben,Cleo,Eli,Guest of Ava,Dev Elm")]
    public async Task EveryoneWhoComesIsSeatedUnderTheirWholeName(string list, string names)
    {
        await Begin("seating", list);

        JsonNode state = await served.Post("add/tables", new { count = 3, each = 2 });

        Assert.Null((string)state["error"]?["message"]);
        Assert.Equal(names.Split(','), state["problem"]["facilities"].AsArray().GetValues<string>());
    }

    [Fact]
    public async Task ACompanionSitsWithTheHostAndCanBeNamed()
    {
        await Begin("seating", "Name,Plus one\nAva,Yes\nBen,\nCleo,");
        await served.Post("add/tables", new { count = 4, each = 2 });
        await served.Solve();

        Dictionary<string, string> seats =
            Served.Seats(await served.Post("name", new { kind = "facility", name = "Guest of Ava", to = "Dev" }));

        Assert.Equal(seats["Ava"], seats["Dev"]);
    }

    [Fact]
    public async Task AdultsAndChildrenAddUp()
    {
        JsonNode opened = await Begin("seating", "Name,Adults,Children\nAlders,2,3\nBirches,2,\nElms,,1");

        JsonNode state = await served.Post("add/tables", new { count = 1, each = 7 });

        Assert.Equal(8, (int)opened["list"]["count"]);
        Assert.Contains("add up to 8", (string)state["error"]["message"]);
    }

    [Fact]
    public async Task AFamilyThatGrowsStaysARule()
    {
        await Begin(
            "seating", $"Name,Family\n{string.Join('\n', Enumerable.Range(1, 8).Select(k => $"Kin {k},Alder"))}");

        JsonNode state =
            await served.Post("newcomer", new Dictionary<string, string> { ["A"] = "Ava", ["B"] = "Alder" });

        Assert.Equal("together", (string)state["list"]["columns"][1]["role"]);
    }

    [Fact]
    public async Task ASecondListIsOfferedAndAddedByItsTitles()
    {
        await Begin("seating", "Name,Family\nAva,Alder\nBen,Alder\nCleo,Birch\nDev,Birch");
        await served.Post("add/tables", new { count = 2, each = 3 });

        JsonNode offer = (await served.Add(scratch.Write("late.csv", "Family,Name\nBirch,Eli")))["offers"][0];
        await served.Post((string)offer["path"], offer["body"]);
        Dictionary<string, string> seats = Served.Seats(await served.Solve());

        Assert.Equal((5, seats["Dev"]), (seats.Count, seats["Eli"]));
    }

    [Fact]
    public async Task AClassIsMixedThoughDesksAreSpare()
    {
        IEnumerable<string> pupils = Enumerable.Range(0, 10).Select(k => $"Pupil {k},{(k < 5 ? "girl" : "boy")}");
        await Begin("classroom", $"Name,Gender\n{string.Join('\n', pupils)}");
        await served.Post("role", new { letter = "B", role = "mixed" });
        await served.Post("add/desks", new { count = 3, each = 4 });

        string[] desks = [.. Served.Seats(await served.Finish("solve")).Values];

        Assert.All(
            from half in desks.Chunk(5) from one in half from other in half select (one, other),
            pair => Assert.NotEqual(1, Math.Abs(pair.one[0] - pair.other[0]) + Math.Abs(pair.one[1] - pair.other[1])));
    }

    [Fact]
    public async Task AChartMayComeBeforeItsDepartments()
    {
        await Begin("workshop", ",Saw,Mill,Pack\nSaw,,1,1\nMill,,,1\nPack,,,");
        await served.Add(scratch.Write("machines.csv", "Machine,Length\nSaw,2\nMill,2\nPack,2"));
        await served.Post("settings", new { rows = "1" });

        JsonNode layout = (await served.Finish("solve"))["layout"];

        // Every order costs the same.
        Assert.Equal(("8 m", null), ((string)layout["figures"][0]["value"], (string)layout["verdict"]));
    }

    private async Task<JsonNode> Begin(string job, string list)
    {
        await served.Post("clear");
        await served.Post("job", new { job });
        return await served.Add(scratch.Write("list.txt", list));
    }
}
