using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace QapSharp.BrowserTests;

/// <summary>Asks headless Chromium about a page.</summary>
internal static partial class Browser
{
    private static readonly string[] Flags =
    [
        "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--disable-quic", "--window-size=1280,900",
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
    ];

    public static string Chromium => Places.Program("chromium", "chromium-browser", "google-chrome");

    /// <summary>
    /// Gives the value of a JavaScript expression on each page. They load as frames of one, since a browser takes
    /// seconds to start.
    /// </summary>
    public static JsonElement[] Evaluate(IEnumerable<(string Html, string Expression)> questions)
    {
        using var scratch = new Scratch();
        string frames = string.Concat(questions.Select(question => Frame(question.Html, question.Expression)));
        const string Collect = "document.title = JSON.stringify(Array.from(frames, frame => frame.answer()))";
        string html = $"<meta charset=utf-8><title></title><body onload=\"{Collect}\">{frames}";
        string host = scratch.Write("host.html", html);
        string[] arguments =
            [.. Flags, $"--user-data-dir={scratch["profile"]}", "--dump-dom", new Uri(host).AbsoluteUri];
        using var child = new Child(Chromium, arguments);
        string title = Title().Match(child.Finish().Succeeded().Out).Groups[1].Value;
        return JsonSerializer.Deserialize<JsonElement[]>(WebUtility.HtmlDecode(title));
    }

    /// <summary>The page's own policy forbids scripts, so a copy without it is loaded.</summary>
    private static string Frame(string html, string expression)
    {
        Assert.Contains("default-src 'none'", html);
        Assert.DoesNotMatch("<script|<link|<img|(src|href)=", html);
        const string All = "const all = selector => [...document.querySelectorAll(selector)];";
        string probe = $"<script>{All} window.answer = () => {expression};</script>";
        string copy = Policy().Replace(html, "").Replace("</body>", probe + "</body>");
        return $"<iframe width=1280 height=900 srcdoc=\"{WebUtility.HtmlEncode(copy)}\"></iframe>";
    }

    [GeneratedRegex("<meta http-equiv[^>]*>")]
    private static partial Regex Policy();

    [GeneratedRegex("<title>(.*?)</title>")]
    private static partial Regex Title();
}
