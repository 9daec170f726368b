using StackExchange.Redis;

namespace QapSharp.Cluster;

/// <summary>Tries Redis on its own, since Orleans would retry for minutes and then hide the cause.</summary>
internal static class RedisProbe
{
    // Orleans keeps the members in this hash. Deleting a field that it lacks needs the right to write, and changes
    // nothing.
    private const string MembersKey = "qap/members/qap", AbsentField = "probe";

    /// <summary>Gives the address that works, or throws with the cause.</summary>
    public static async Task<RedisAddress> Check(RedisAddress address, CancellationToken cancellation)
    {
        if (await Attempt(address, cancellation) is not { } evidence)
        {
            return address;
        }

        bool mayBeAPassword = IsALoginFault(evidence) && address.WithUserAsPassword() is not null;
        return mayBeAPassword && await Attempt(address.WithUserAsPassword()!, cancellation) is null
            ? address.WithUserAsPassword()!
            : throw new InvalidInputException(Cause(address, evidence));
    }

    public static async Task<bool> Answers(RedisAddress address, CancellationToken cancellation) =>
        await Attempt(address, cancellation) is null;

    /// <summary>Null if all is well, and else all that the library said, which is never shown.</summary>
    private static async Task<string?> Attempt(RedisAddress address, CancellationToken cancellation)
    {
        var log = new StringWriter();
        TextWriter shared = TextWriter.Synchronized(log);
        try
        {
            await using ConnectionMultiplexer connection =
                await ConnectionMultiplexer.ConnectAsync(address.ToOptions(), shared)
                    .WaitAsync(2 * Timing.Call, cancellation);
            await connection.GetDatabase().HashDeleteAsync(MembersKey, AbsentField).WaitAsync(cancellation);
            await connection.GetDatabase().HashExistsAsync(MembersKey, AbsentField).WaitAsync(cancellation);
            return null;
        }
        catch (Exception error) when (error is RedisException or RedisCommandException or TimeoutException)
        {
            lock (shared)
            {
                return $"{error}\n{log}";
            }
        }
    }

    private static bool Mentions(string evidence, params string[] signs) =>
        Array.Exists(signs, sign => evidence.Contains(sign, StringComparison.Ordinal));

    private static bool IsALoginFault(string evidence) => Mentions(evidence, "NOAUTH", "WRONGPASS");

    private static string Cause(RedisAddress address, string evidence)
    {
        if (IsALoginFault(evidence))
        {
            string login = address.User is null ? "the password" : "the user and the password";
            return $"Redis at {address} refused {login}. Give the right password in {RedisAddress.PasswordVariable}.";
        }

        if (Mentions(evidence, "DB index is out of range", "database does not exist", "SELECT is not allowed"))
        {
            return $"Redis at {address} has no database {address.Database}. By default it has 0 to 15.";
        }

        if (Mentions(evidence, "NOPERM", "READONLY", "issued to a replica", "requires writable"))
        {
            return $"Redis at {address} denies permission to write: it or its user is read-only. "
                + "Workers and clients both need to write to the keys qap/*.";
        }

        if (address.UsesTls && Mentions(evidence, "remote certificate"))
        {
            return $"The TLS certificate of Redis at {address} is not trusted. Name its authority with --tls-ca.";
        }

        string hint = !address.UsesTls ? "and whether it needs rediss://"
            : address.Certificate is null
            ? "that it speaks TLS, and whether it wants a client certificate in --tls-cert"
            : "that it speaks TLS, and that it trusts the certificate in --tls-cert";
        return $"Cannot reach Redis at {address}. Check that it runs there, {hint}.";
    }
}
