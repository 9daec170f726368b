using QapSharp.Cluster;

namespace QapSharp.Tests.Cluster;

public class RefusalTests
{
    [Fact]
    public async Task NoWorkersOrOnlyOneOfAnotherVersionGivesAClearMessage()
    {
        using LoopbackCluster empty = new(), mixed = new();
        using var leave = new CancellationTokenSource();
        var ready = new TaskCompletionSource();
        var settings = new ClusterSettings(new RedisAddress(mixed.Address), null, _ => ready.TrySetResult());
        Task old = WorkerHost.Run(settings, WorkerPorts.Choose(null, hasTls: false), 1, "0.9.0", leave.Token);
        await await Task.WhenAny(ready.Task, old);

        Task<Outcome> alone = empty.RunAside("solve", empty.Problem);
        Task<Outcome> newer = mixed.RunAside("solve", mixed.Problem);
        string wrongPassword = empty.Address.Replace(LoopbackCluster.Password, "wrong");

        Qap.Run("solve", empty.Problem, "--cluster", wrongPassword).Refused("password");
        (await alone).Refused("no workers", "qap worker");
        (await newer).Refused("run version 0.9.0");
        await leave.CancelAsync();
        await old;
    }

    [Fact]
    public void ErrorsNeverShowThePassword()
    {
        string address = $"redis://user:hunter2@127.0.0.1:{LoopbackCluster.FreePort()}";
        string problem = Places.InRepository("examples/workshop.dat");

        Outcome[] outcomes =
        [
            Qap.Run("solve", problem, "--cluster", address),
            Qap.Run("solve", problem, address),
            Qap.Run("worker", "--cluster", address + "/x"),
            Qap.Run("solve", problem, "--time", address + new string('x', 60)),
        ];

        outcomes[0].Refused("Cannot reach Redis at redis://127.0.0.1");
        Assert.All(outcomes, outcome => Assert.Equal(2, outcome.Code));
        Assert.All(outcomes, outcome => Assert.DoesNotContain("hunter2", outcome.Error));
    }

    [Fact]
    public void AWrongAnswerIsCaught()
    {
        var sample = Sample.Of("huge", 5);
        Problem problem = PackedProblem.Of(sample.ToProblem()).Unpack();
        int[] layout = [4, 3, 0, 1, 2];

        Verification.Check(problem, layout, sample.Cost(layout));
        Assert.Throws<InvalidInputException>(() => Verification.Check(problem, layout, sample.Cost(layout) - 1));
    }
}
