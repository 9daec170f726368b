namespace QapSharp.Tests.Cluster;

public class LostClientTests
{
    [Fact]
    public void AnIslandStopsWhenItsClientGoesAndTheBestSoFarIsKept()
    {
        using var cluster = new LoopbackCluster();
        Child worker = cluster.Workers(1)[0];
        string best = cluster.Scratch["best.sln"];

        Child client = cluster.Start("solve", cluster.Problem, "--time", "1h", "--output", best);
        client.Until(() => File.Exists(best));
        client.Kill();

        // The island searches on until its lease ends, which must not hold up the other tests.
        worker.Deprioritise("QapSharp worker");
        worker.Until(() => worker.Error.Contains("its work was stopped"));
        Qap.Run("eval", cluster.Problem, "--solution", best).Succeeded();
    }
}
