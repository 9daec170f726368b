using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace QapSharp.Tests.Support;

/// <summary>A real qap ui, asked as its page asks it.</summary>
public sealed class Served : IDisposable
{
    private readonly Scratch own = new();
    private readonly Child child;

    public Served()
        : this(data: null)
    {
    }

    /// <summary>It keeps its projects in that folder, or else in one of its own. It has no temporary folder.</summary>
    internal Served(string data)
    {
        string[] command = [.. Child.QapCommand, "ui", "--no-browser"];
        child = new Child(command[0], command[1..], ("QAP_DATA", data ?? own["data"]), ("TMPDIR", own["absent"]));
        child.Until(() => child.Out.Contains('\n'));
        Address = new Uri(child.Out.Trim());
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(Address, $"/{Address.Query.Split('=')[1]}/"),
        };
    }

    public Uri Address { get; }

    public HttpClient Client { get; }

    public async Task<JsonNode> Post(string path, object body = null) =>
        await Read(await Client.PostAsJsonAsync(path, body ?? new { }));

    public async Task<JsonNode> Get(string path) => await Read(await Client.GetAsync(path));

    /// <summary>In place of any earlier files.</summary>
    public async Task<JsonNode> Open(params string[] paths)
    {
        await Post("clear");
        return await Add(paths);
    }

    public async Task<JsonNode> Add(params string[] paths)
    {
        using var form = new MultipartFormDataContent();
        Array.ForEach(paths, path => form.Add(new ByteArrayContent(File.ReadAllBytes(path)), "files", path));
        return await Read(await Client.PostAsync("files", form));
    }

    /// <summary>Until there is a first layout.</summary>
    public async Task<JsonNode> Solve()
    {
        JsonNode state = await Post("solve");
        for (; (bool)state["isSolving"] && !HasAnAnswer(state); state = await Get("state"))
        {
            await Task.Delay(20);
        }

        return await Post("stop");
    }

    /// <summary>Begins a search, and waits for it to end by itself.</summary>
    public async Task<JsonNode> Finish(string path)
    {
        JsonNode state = await Post(path);
        for (; (bool)state["isSolving"]; state = await Get("state"))
        {
            await Task.Delay(20);
        }

        return state;
    }

    /// <summary>By name, where each is. Null for those in the tray.</summary>
    public static Dictionary<string, string> Seats(JsonNode state) => state["problem"]["facilities"].AsArray()
        .Zip(state["layout"]["places"].AsArray().GetValues<int>())
        .ToDictionary(
            at => (string)at.First, at => at.Second < 0 ? null : (string)state["problem"]["locations"][at.Second]);

    /// <summary>It kills the server, which gets no time to save.</summary>
    public void Dispose()
    {
        Client.Dispose();
        child.Dispose();
        own.Dispose();
    }

    private static bool HasAnAnswer(JsonNode state) => (bool?)state["layout"]?["isToday"] == false
        && !state["layout"]["places"].AsArray().GetValues<int>().Contains(-1);

    private static async Task<JsonNode> Read(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync());
}
