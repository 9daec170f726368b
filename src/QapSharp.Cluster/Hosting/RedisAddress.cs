using System.Globalization;
using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using StackExchange.Redis;

namespace QapSharp.Cluster;

/// <summary>
/// Where the cluster's membership is kept, and how to log in. As text it never shows a user or a password.
/// </summary>
internal sealed record RedisAddress
{
    public const string PasswordVariable = "QAP_REDIS_PASSWORD";

    private const int DefaultPort = 6379, ConnectMilliseconds = 4000;

    private readonly Uri uri;

    public RedisAddress(string text)
    {
        // The text is not quoted back, since a password could stand anywhere in a faulty one.
        uri = Uri.TryCreate(text, UriKind.Absolute, out Uri? parsed)
            && parsed is { Scheme: "redis" or "rediss", Host.Length: > 0, Query: "", Fragment: "" }
                ? parsed
                : throw Malformed();
        Database = uri.AbsolutePath is "" or "/" ? 0 : ParseDatabase(uri.AbsolutePath[1..]);

        string[] login = Array.ConvertAll(uri.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        User = login[0].Length > 0 ? login[0] : null;
        Password =
            login is [_, { Length: > 0 } password] ? password : Environment.GetEnvironmentVariable(PasswordVariable);
    }

    public int Database { get; }

    public string? User { get; private init; }

    public string? Password { get; private init; }

    public bool UsesTls => uri.Scheme == "rediss";

    /// <summary>Is trusted for <c>rediss://</c>, beside the system's authorities.</summary>
    public Authority? Authority { get; init; }

    /// <summary>Is shown to a Redis that asks for a certificate.</summary>
    public SslStreamCertificateContext? Certificate { get; init; }

    private int Port => uri.Port > 0 ? uri.Port : DefaultPort;

    /// <summary>
    /// To redis-cli, a lone word before the host is the password. Null unless there is only such a word.
    /// </summary>
    public RedisAddress? WithUserAsPassword() =>
        User is not null && !uri.UserInfo.Contains(':') ? this with { User = null, Password = User } : null;

    public override string ToString() => $"{uri.Scheme}://{uri.Host}:{Port}{(Database == 0 ? "" : $"/{Database}")}";

    public ConfigurationOptions ToOptions() => new()
    {
        EndPoints = { { uri.DnsSafeHost, Port } },
        User = User,
        Password = Password,
        Ssl = UsesTls,
        SslClientAuthenticationOptions = _ => new SslClientAuthenticationOptions
        {
            TargetHost = uri.DnsSafeHost,
            ClientCertificateContext = Certificate,
            RemoteCertificateValidationCallback = (_, remote, chain, faults) =>
                faults == SslPolicyErrors.None || IsOurs(remote, chain),
        },
        DefaultDatabase = Database,
        ConnectTimeout = ConnectMilliseconds,
        AsyncTimeout = ConnectMilliseconds,
        ConnectRetry = 1,
        ReconnectRetryPolicy = new LinearRetry((int)Timing.Probe.TotalMilliseconds),
    };

    private static InvalidInputException Malformed() => new(
        "--cluster must have the form redis://HOST:PORT, with any database after it as /0, /1 and so on. "
        + $"A password goes in {PasswordVariable} or, percent-encoded, before the host.");

    private static int ParseDatabase(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw Malformed();

    private bool IsOurs(X509Certificate? remote, X509Chain? chain) =>
        remote is X509Certificate2 certificate && Authority?.Trusts(certificate, chain?.ChainPolicy.ExtraStore) == true;
}
