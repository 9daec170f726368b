namespace QapSharp.Tests.Cluster;

public class RejoinTests
{
    [Fact]
    public void AWorkerRejoinsAfterRedisRestartsEmpty()
    {
        using var cluster = new LoopbackCluster();
        Child worker = cluster.Workers(1)[0];

        cluster.RestartRedis();

        worker.Until(() => worker.Error.Contains("Worker rejoined"));
        Assert.Contains("Redis no longer lists this worker", worker.Error);
        cluster.Run("solve", cluster.Problem, "--iterations", "1000").Succeeded();
    }
}

public class PausedWorkerTests
{
    [Fact]
    public void AWorkerThatWasTakenForDeadRejoinsAndAClientWaitsForIt()
    {
        using var cluster = new LoopbackCluster();
        Child[] workers = cluster.Workers(2);
        (Child paused, Child other) = (workers[0], workers[1]);

        paused.Signal("STOP");
        other.Until(() => Members().Contains("\"Status\":6"));
        other.Kill();
        paused.Signal("CONT");

        // It must now wait out the killed one, which takes longer than a client waits for no worker.
        paused.Until(() => Members().Contains("\"Status\":2") || paused.Error.Contains("Worker rejoined"));
        cluster.Run("solve", cluster.Problem, "--iterations", "1000").Succeeded();
        Assert.Matches("(?s)took this worker for dead.*Worker rejoined.*Received problem", paused.Error);

        string Members()
        {
            Thread.Sleep(200);
            return cluster.AskRedis("hvals", "qap/members/qap");
        }
    }
}
