using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace QapSharp.Ui;

/// <summary>
/// Lets in only the page itself. Other users of the machine lack the token, and another site shows in Host or Origin.
/// </summary>
internal sealed class Gate
{
    private const int TokenLength = 32;

    // The report's pictures colour their parts by style attributes.
    private const string Policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; base-uri 'self'; "
        + "form-action 'none'; frame-ancestors 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(TokenLength, lowercase: true);

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = (Policy, "nosniff");
        (headers.CacheControl, headers["Referrer-Policy"]) = ("no-store", "same-origin");
        if (IsFromHere(context) && TakeToken(context.Request))
        {
            return next(context);
        }

        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        context.Response.ContentType = "text/plain";
        return context.Response.WriteAsync("Open the whole address that qap ui printed.");
    }

    private static bool IsFromHere(HttpContext context)
    {
        const int PortOfHttp = 80;
        HostString host = context.Request.Host;
        bool isOurHost =
            host.Host is "127.0.0.1" or "localhost" && (host.Port ?? PortOfHttp) == context.Connection.LocalPort;
        return isOurHost && context.Request.Headers.Origin.All(origin => origin == $"http://{host}");
    }

    /// <summary>
    /// The printed address has it as a query, and the page's own requests as a first folder. A cookie would also go to
    /// every other port.
    /// </summary>
    private bool TakeToken(HttpRequest request)
    {
        if (request.Path.Value?.Split('/', 3) is [_, string first, string rest] && IsToken(first))
        {
            request.Path = $"/{rest}";
            return true;
        }

        return IsToken(request.Query["token"].ToString());
    }

    private bool IsToken(string text) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(text), Encoding.UTF8.GetBytes(Token));
}
