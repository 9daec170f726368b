using QapSharp.Cluster;

namespace QapSharp.Tests.Cluster;

public class LostClientTests
{
    [Fact]
    public void EveryIslandStopsWhenItsClientGoesAndTheBestSoFarIsKept()
    {
        using var cluster = new LoopbackCluster();
        Child[] workers = cluster.Workers(2);
        string best = cluster.Scratch["best.sln"];

        Child client = cluster.Start("solve", cluster.Problem, "--time", "1h", "--output", best);
        client.Until(() => workers.All(worker => worker.Error.Contains("Received problem")));
        client.Until(() => File.Exists(best));

        // A job follows its problem in the next exchange.
        Thread.Sleep(Timing.LongPoll);
        client.Kill();

        // The islands search on until their leases end, which must not hold up the other tests.
        Array.ForEach(workers, worker => worker.Deprioritise("QapSharp worker"));
        Assert.All(workers, worker => worker.Until(() => worker.Error.Contains("its work was stopped")));
        Qap.Run("eval", cluster.Problem, "--solution", best).Succeeded();
    }
}
