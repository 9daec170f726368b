using StackExchange.Redis;

namespace QapSharp.Cluster;

/// <summary>Where the cluster's membership is kept. As text it never shows a user or a password.</summary>
internal sealed class RedisAddress
{
    private const int DefaultPort = 6379, ConnectMilliseconds = 4000;

    private readonly Uri uri;
    private readonly int database;

    public RedisAddress(string text)
    {
        // The text is not quoted back, since a password could stand anywhere in a faulty one.
        uri = Uri.TryCreate(text, UriKind.Absolute, out Uri? parsed) && parsed is { Scheme: "redis" or "rediss", Host.Length: > 0, Query: "", Fragment: "" }
            && (parsed.AbsolutePath is "" or "/" || int.TryParse(parsed.AbsolutePath[1..], out database))
            ? parsed
            : throw new InvalidInputException("--cluster must have the form redis://HOST:PORT. A password goes in QAP_REDIS_PASSWORD or, percent-encoded, before the host.");
    }

    private int Port => uri.Port > 0 ? uri.Port : DefaultPort;

    public override string ToString() => $"{uri.Scheme}://{uri.Host}:{Port}{(database == 0 ? "" : $"/{database}")}";

    public ConfigurationOptions ToOptions()
    {
        string[] login = Array.ConvertAll(uri.UserInfo.Split(':', 2), Uri.UnescapeDataString);
        return new ConfigurationOptions
        {
            EndPoints = { { uri.DnsSafeHost, Port } },
            User = login is [{ Length: > 0 } user, _] ? user : null,
            Password = login[^1].Length > 0 ? login[^1] : Environment.GetEnvironmentVariable("QAP_REDIS_PASSWORD"),
            Ssl = uri.Scheme == "rediss",
            DefaultDatabase = database,
            ConnectTimeout = ConnectMilliseconds,
            AsyncTimeout = ConnectMilliseconds,
            ConnectRetry = 1,
        };
    }

    /// <summary>Orleans would retry for minutes, so Redis is tried on its own first.</summary>
    public async Task CheckReachable(CancellationToken cancellation)
    {
        try
        {
            await using ConnectionMultiplexer connection = await ConnectionMultiplexer.ConnectAsync(ToOptions()).WaitAsync(2 * Timing.Call, cancellation);
            await connection.GetDatabase().PingAsync().WaitAsync(cancellation);
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            bool refused = error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
                || error.ToString().Contains("NOAUTH", StringComparison.Ordinal) || error.ToString().Contains("WRONGPASS", StringComparison.Ordinal);
            throw new InvalidInputException(refused ? $"Redis at {this} refused the password. Give the right one in QAP_REDIS_PASSWORD." : $"Cannot reach Redis at {this}. Check that it runs there, and its password.");
        }
    }
}
