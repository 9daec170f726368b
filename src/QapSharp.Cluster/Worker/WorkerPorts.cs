using System.Net;
using System.Net.Sockets;

namespace QapSharp.Cluster;

/// <summary>Where a worker listens: on one port for other workers, and on a second for clients.</summary>
internal sealed record WorkerPorts(IPAddress Address, int ForWorkers, int ForClients)
{
    private const int ClientOffset = 10_000;

    /// <summary>Reads ADDRESS:PORT. A port of 0, or none, takes free ones.</summary>
    public static WorkerPorts Choose(
        string? listen, bool hasTls, Action<string>? note = null, Func<string, IPAddress[]>? lookUp = null)
    {
        IPEndPoint endPoint = Parse(listen ?? "127.0.0.1:0", lookUp ?? Dns.GetHostAddresses);
        if (!IPAddress.IsLoopback(endPoint.Address) && !hasTls)
        {
            throw new InvalidInputException($"--listen {listen} is open to other machines, so it needs mutual TLS. Give --tls-cert and --tls-key.");
        }

        if (endPoint.Address.Equals(IPAddress.Any) || endPoint.Address.Equals(IPAddress.IPv6Any))
        {
            throw new InvalidInputException("--listen must be the one address at which the others reach this machine.");
        }

        if (IPAddress.IsLoopback(endPoint.Address) && NamesAHost(listen))
        {
            note?.Invoke(
                $"--listen {listen} is {endPoint.Address} here, which is loopback, "
                + "so no other machine can reach this worker. "
                + "Give the machine's own address, as hostname -I shows it.");
        }

        int second = endPoint.Port == 0 ? 0 : endPoint.Port + (endPoint.Port + ClientOffset <= IPEndPoint.MaxPort ? ClientOffset : -ClientOffset);
        using Socket forWorkers = Bind(endPoint), forClients = Bind(new IPEndPoint(endPoint.Address, second));
        return new WorkerPorts(endPoint.Address, ((IPEndPoint)forWorkers.LocalEndPoint!).Port, ((IPEndPoint)forClients.LocalEndPoint!).Port);
    }

    public override string ToString() => $"{new IPEndPoint(Address, ForWorkers)} (clients: port {ForClients})";

    /// <summary>Debian gives a host's own name the address 127.0.1.1.</summary>
    private static bool NamesAHost(string? listen) =>
        listen is not null
            && !IPEndPoint.TryParse(listen, out _)
            && !listen.StartsWith("localhost", StringComparison.OrdinalIgnoreCase);

    private static IPAddress Best(IPAddress[] addresses) =>
        addresses.OrderBy(address => (address.AddressFamily, IPAddress.IsLoopback(address))).First();

    private static IPEndPoint Parse(string text, Func<string, IPAddress[]> lookUp)
    {
        if (IPEndPoint.TryParse(text, out IPEndPoint? literal) && text.AsSpan().ContainsAny('.', ':'))
        {
            return literal;
        }

        try
        {
            return text.Split(':') is [{ Length: > 0 } host, .. { Length: < 2 } port] && char.IsLetter(host[0])
                ? new IPEndPoint(Best(lookUp(host)), port.Length == 0 ? 0 : ushort.Parse(port[0], null))
                : throw new FormatException();
        }
        catch (Exception error) when (error is SocketException or FormatException or OverflowException or ArgumentException or InvalidOperationException)
        {
            throw new InvalidInputException($"--listen is '{text}', and must be an address of this machine and a port, such as 127.0.0.1:11111.", error);
        }
    }

    private static Socket Bind(IPEndPoint endPoint)
    {
        var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(endPoint);
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new InvalidInputException($"Cannot listen on {endPoint}: {error.Message}. Choose another --listen.", error);
        }
    }
}
