using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace QapSharp.Tests.Support;

/// <summary>Asks headless Chromium about a page.</summary>
internal static partial class Browser
{
    /// <summary>Gives the value of a JavaScript expression. The page's own policy forbids scripts, so a copy without it is loaded.</summary>
    public static JsonElement Evaluate(string pagePath, string expression)
    {
        string chromium = Places.Program("chromium", "chromium-browser", "google-chrome"), html = File.ReadAllText(pagePath);
        Assert.Contains("default-src 'none'", html);
        Assert.DoesNotMatch("<script|<link|<img|(src|href)=", html);
        using var scratch = new Scratch();
        string probe = $"<script>const all = s => [...document.querySelectorAll(s)]; document.title = JSON.stringify({expression});</script>";
        string copy = scratch.Write("page.html", Policy().Replace(html, "").Replace("</body>", probe + "</body>"));
        string[] flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--window-size=1280,900"];
        using var child = new Child(chromium, [.. flags, .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(), $"--user-data-dir={scratch["profile"]}", "--dump-dom", new Uri(copy).AbsoluteUri]);
        return JsonDocument.Parse(WebUtility.HtmlDecode(Title().Match(child.Finish().Succeeded().Out).Groups[1].Value)).RootElement;
    }

    [GeneratedRegex("<meta http-equiv[^>]*>")]
    private static partial Regex Policy();

    [GeneratedRegex("<title>(.*?)</title>")]
    private static partial Regex Title();
}
