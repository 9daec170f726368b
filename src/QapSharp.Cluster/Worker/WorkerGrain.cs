using System.Text.Json;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace QapSharp.Cluster;

/// <summary>The door to a silo's workshop. It only hands messages over, so no search runs on Orleans' threads.</summary>
[Reentrant]
[AtKeyedSilo]
[GrainType("qap-worker")]
internal sealed class WorkerGrain(Workshop workshop) : Grain, IWorkerGrain
{
    public Task<string> Describe() => Task.FromResult(JsonSerializer.Serialize(workshop.Info, Wire.Default.WorkerInfo));

    public Task Upload(string session, string hash, int offset, int total, byte[] piece)
    {
        workshop.Upload(session, hash, offset, total, piece);
        return Task.CompletedTask;
    }

    public async Task<string> Exchange(string session, string ask) =>
        JsonSerializer.Serialize(await workshop.Exchange(session, JsonSerializer.Deserialize(ask, Wire.Default.Ask)!), Wire.Default.Tell);

    public Task Leave(string session)
    {
        workshop.Leave(session);
        return Task.CompletedTask;
    }
}

/// <summary>Places a grain on the silo that its key names, and nowhere else.</summary>
[GenerateSerializer]
[Immutable]
internal sealed class AtKeyedSilo : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class AtKeyedSiloAttribute() : PlacementAttribute(new AtKeyedSilo());

internal sealed class AtKeyedSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var silo = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString());
        return context.GetCompatibleSilos(target).Contains(silo) ? Task.FromResult(silo) : throw new OrleansException($"The worker {silo} is not in the cluster.");
    }
}
