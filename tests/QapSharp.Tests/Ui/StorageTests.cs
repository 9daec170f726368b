using System.Net;
using System.Text.Json.Nodes;

namespace QapSharp.Tests.Ui;

public sealed class StorageTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Json => Directory.GetFiles(scratch["data"], "project.json", SearchOption.AllDirectories).Single();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("office")]
    [InlineData("wedding")]
    [InlineData("keyboard")]
    public async Task AProjectOutlastsAKilledServer(string name)
    {
        JsonNode before;
        using (var first = new Served(scratch["data"]))
        {
            await first.Post("example", new { name });
            await first.Solve();
            await first.Post("scenario/add");
            await first.Post(
                "name", new { kind = "facility", name = Served.Seats(await first.Get("state")).First().Key, to = "ñ" });
            before = await first.Post("pin", new { facility = 3, isPinned = true });
        }

        using var second = new Served(scratch["data"]);
        JsonNode after = await OpenTheLatest(second);

        Assert.Equal(Served.Seats(before), Served.Seats(after));
        Assert.All(
            (string[])["title", "job", "scenarios", "scenario", "tables", "problem", "layout"],
            part => Assert.True(JsonNode.DeepEquals(before[part], after[part])));
    }

    [Fact]
    public async Task TwoServersKeepBothVersions()
    {
        using Served first = new(scratch["data"]), second = new(scratch["data"]);
        await first.Open(scratch.Write("guests.csv", "Name,Family\nAva,Alder"));
        await OpenTheLatest(second);

        await first.Post("newcomer", new Dictionary<string, string> { ["A"] = "Ben" });
        JsonNode copy = await second.Post("scenario/add");
        JsonNode other = await second.Post("open", new { name = (string)copy["keeping"]["rival"] });

        Assert.Equal(("guests (copy)", 1), ((string)copy["title"], (int)copy["list"]["count"]));
        Assert.Equal(("guests", 2), ((string)other["title"], (int)other["list"]["count"]));
        Assert.Equal(2, (await first.Post("clear"))["projects"].AsArray().Count);
    }

    [Fact]
    public async Task ATabCannotChangeWhatItHasNotSeen()
    {
        using var served = new Served(scratch["data"]);
        JsonNode seen = await served.Post("example", new { name = "clinic" });
        await served.Post("title", new { name = "From the other tab" });

        using var stale = new HttpRequestMessage(HttpMethod.Post, "undo");
        stale.Headers.Add("Qap-Edition", $"{seen["edition"]}");
        HttpResponseMessage response = await served.Client.SendAsync(stale);

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Equal("From the other tab", (string)(await served.Get("state"))["title"]);
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":2", "a later release")]
    [InlineData("\"scenarios\":[", "\"scenarios\":", "cannot be opened")]
    public async Task AProjectThatCannotBeReadSaysWhyAndStaysAsItIs(string part, string damage, string reason)
    {
        using var served = new Served(scratch["data"]);
        await served.Open(scratch.Write("guests.csv", "Name,Family\nAva,Alder"));
        await served.Post("clear");
        string damaged = File.ReadAllText(Json).Replace(part, damage);
        File.WriteAllText(Json, damaged);

        Assert.Contains(reason, (string)(await OpenTheLatest(served))["error"]);
        Assert.Equal(damaged, File.ReadAllText(Json));
    }

    [Fact]
    public async Task AnIdIsNeverAPath()
    {
        using var served = new Served(scratch["data"]);
        string bystander = scratch.Write("project.json", "{}");

        Assert.NotNull((await served.Post("delete", new { name = "../.." }))["error"]);
        Assert.True(File.Exists(bystander));
    }

    [Fact]
    public async Task AProjectOfVersionOneOpensWhole()
    {
        string stored = Places.InRepository("tests/files/project-1");
        string folder = Path.Join(scratch["data"], "projects", $"{Guid.Empty:N}");
        Directory.CreateDirectory(Path.Join(folder, "files"));
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, Path.Join(folder, Path.GetRelativePath(stored, file)));
        }

        using var served = new Served(scratch["data"]);
        JsonNode state = await OpenTheLatest(served);
        JsonNode hall = await served.Post("scenario/show", new { scenario = 1 });

        Assert.Equal(["Ava A1", "Ben A2", "Cleo A4", "Dev "], Served.Seats(state).Select(at => $"{at.Key} {at.Value}"));
        Assert.Equal("[0]", state["problem"]["pinned"].ToJsonString());
        Assert.Equal(2, (int)state["layout"]["wishes"]["holding"]);
        Assert.Equal("3 departments in a hall of 10 × 6", (string)hall["problem"]["summary"]);
        Assert.Equal("[1]", hall["problem"]["pinned"].ToJsonString());
    }

    private static async Task<JsonNode> OpenTheLatest(Served served) =>
        await served.Post("open", new { name = (string)(await served.Get("state"))["projects"][0]["id"] });
}
