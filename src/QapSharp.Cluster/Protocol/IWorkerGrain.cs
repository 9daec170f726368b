namespace QapSharp.Cluster;

/// <summary>
/// One worker, keyed by its silo's address. Every call may be repeated without harm. The alias and
/// <see cref="Describe"/> must never change, so that any two releases can find out that they differ.
/// </summary>
[Alias("QapSharp.Worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>A <see cref="WorkerInfo"/> as JSON.</summary>
    [Alias("Describe")]
    Task<string> Describe();

    /// <summary>Sends a piece of a problem, in order from offset 0.</summary>
    [Alias("Upload")]
    Task Upload(string session, string hash, int offset, int total, byte[] piece);

    /// <summary>Takes an <see cref="Ask"/> and gives a <see cref="Tell"/>, as JSON. It waits a little for a job to finish.</summary>
    [Alias("Exchange")]
    Task<string> Exchange(string session, string ask);

    /// <summary>Drops all of a client's work.</summary>
    [Alias("Leave")]
    Task Leave(string session);
}
