using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace QapSharp.Tests.Support;

/// <summary>A real qap ui, asked as its page asks it.</summary>
public sealed class Served : IDisposable
{
    private readonly Child child = Child.Qap("ui", "--no-browser");

    public Served()
    {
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
        using var form = new MultipartFormDataContent();
        Array.ForEach(paths, path => form.Add(new ByteArrayContent(File.ReadAllBytes(path)), "files", path));
        return await Read(await Client.PostAsync("files", form));
    }

    /// <summary>Until there is a first layout.</summary>
    public async Task<JsonNode> Solve()
    {
        JsonNode state = await Post("solve");
        for (; (bool)state["isSolving"] && (bool?)state["layout"]?["isToday"] != false; state = await Get("state"))
        {
            await Task.Delay(20);
        }

        return await Post("stop");
    }

    public void Dispose()
    {
        Client.Dispose();
        child.Dispose();
    }

    private static async Task<JsonNode> Read(HttpResponseMessage response) =>
        JsonNode.Parse(await response.Content.ReadAsStringAsync());
}
