namespace QapSharp.Cluster;

/// <summary>How long each side waits. Each span must outlast those above it.</summary>
internal static class Timing
{
    /// <summary>An exchange returns after this, even if no job has finished.</summary>
    public static readonly TimeSpan LongPoll = TimeSpan.FromMilliseconds(400);

    /// <summary>How often Orleans probes a worker. Three misses mean that it is dead.</summary>
    public static readonly TimeSpan Probe = TimeSpan.FromSeconds(2);

    public static readonly TimeSpan Call = TimeSpan.FromSeconds(4);

    /// <summary>A client that finds no worker in this time gives up, unless one is joining.</summary>
    public static readonly TimeSpan FirstWorker = TimeSpan.FromSeconds(10);

    /// <summary>A worker drops the work of a client that is silent this long, and a client that of a silent worker.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(10);

    /// <summary>A worker may take this long to join, since it must first find out that killed ones are dead.</summary>
    public static readonly TimeSpan Join = TimeSpan.FromSeconds(30);

    /// <summary>A client that has lost all its workers waits this long for another.</summary>
    public static readonly TimeSpan NextWorker = TimeSpan.FromMinutes(2);
}
