using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using QapSharp.Reports;

namespace QapSharp.Ui;

/// <summary>The files that are built into the assembly: the page's own, and the examples.</summary>
internal static class Assets
{
    private static readonly Dictionary<string, byte[]> OfThePage =
        new(In("page")) { ["report.css"] = Encoding.UTF8.GetBytes(LayoutDrawing.Style) };

    public static string Text(string name) => Encoding.UTF8.GetString(OfThePage[name]);

    public static Dictionary<string, byte[]> In(string folder) => typeof(Assets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith($"{folder}/", StringComparison.Ordinal))
        .ToDictionary(name => name[(folder.Length + 1)..], Read);

    public static void Map(IEndpointRouteBuilder routes, string token)
    {
        string page = Text("index.html").Replace("TOKEN", token, StringComparison.Ordinal);
        routes.MapGet("/", () => Results.Text(page, "text/html; charset=utf-8"));
        routes.MapGet("/page/{name}", (string name) =>
            OfThePage.TryGetValue(name, out byte[]? bytes) ? Results.Bytes(bytes, TypeOf(name)) : Results.NotFound());
    }

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".js" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "text/plain",
    };

    private static byte[] Read(string name)
    {
        using Stream stream = typeof(Assets).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
