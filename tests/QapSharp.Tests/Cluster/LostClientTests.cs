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

        worker.Until(() => worker.Error.Contains("its work was stopped"));
        Qap.Run("eval", cluster.Problem, "--solution", best).Succeeded();
    }
}
