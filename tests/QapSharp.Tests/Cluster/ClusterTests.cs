namespace QapSharp.Tests.Cluster;

/// <summary>Two workers that watch each other. These run on their own, since a starved process looks dead.</summary>
[CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
[Collection(nameof(ClusterTests))]
public class ClusterTests
{
    /// <summary>One cluster serves both checks, because its workers take seconds to start.</summary>
    [Fact]
    public void TwoWorkersShareASolveAndABatchSurvivesTheLossOfOne()
    {
        using var cluster = new LoopbackCluster();
        Child[] workers = cluster.Workers(2);

        IslandsShareASwapLimitAndKeepTheRules(cluster);
        ABatchSurvivesAKilledClientAndWorkerAndEqualsALocalOne(cluster, doomed: workers[0], survivor: workers[1]);
    }

    private static void IslandsShareASwapLimitAndKeepTheRules(LoopbackCluster cluster)
    {
        Outcome shared = cluster.Run("solve", cluster.Problem, "--iterations", "100001", "--json").Succeeded();
        Assert.Equal(100001, shared.Json.GetProperty("iterations").GetInt32());
        Assert.Equal(2, shared.Json.GetProperty("threads").GetInt32());

        string[] names = ["flows", "locations", "costs", "rules"];
        string[] tables = [.. names.SelectMany(name => new[] { $"--{name}", $"{CaseFolder()}/{name}.csv" })];
        Outcome ruled = cluster.Run(["solve", .. tables, "--metric", "manhattan"]).Succeeded();
        Assert.StartsWith("Cost         677, proven optimal", ruled.Out);

        string[] wedding = ["--flows", Wedding("likes"), "--locations", Wedding("tables"), "--share", "--maximize"];
        Assert.StartsWith("Total        20, proven optimal", cluster.Run(["solve", .. wedding]).Succeeded().Out);

        static string Wedding(string table) => Places.InRepository($"tests/plans/wedding/{table}.csv");

        static string CaseFolder() => Places.InRepository("tests/cases/pins-and-rents");
    }

    private static void ABatchSurvivesAKilledClientAndWorkerAndEqualsALocalOne(
        LoopbackCluster cluster, Child doomed, Child survivor)
    {
        string folder = cluster.Scratch["out"];
        string[] bench = ["bench", cluster.Problem, "--runs", "60", "--iterations", "20000", "--seed", "1", "--out"];

        Child first = cluster.Start([.. bench, folder]);
        first.Until(() => RunRows.Count(folder) >= 5);
        first.Kill();
        int stored = RunRows.Count(folder);
        Child second = cluster.Start([.. bench, folder]);
        second.Until(() => RunRows.Count(folder) >= stored + 10);
        doomed.Kill();
        Assert.InRange(RunRows.Count(folder), 15, 119);
        Qap.Run([.. bench, cluster.Scratch["local"]]).Succeeded();
        Outcome outcome = second.Finish().Succeeded();

        Assert.Equal(RunRows.Of(cluster.Scratch["local"]), RunRows.Of(folder));
        string[] receipts = [.. survivor.Error.Split('\n').Where(line => line.Contains("Received problem"))];
        Assert.NotEmpty(receipts);
        Assert.Distinct(receipts);
        string saved = string.Concat(Directory.GetFiles(folder).Select(File.ReadAllText));
        Assert.DoesNotContain(LoopbackCluster.Password, outcome.Out + outcome.Error + survivor.Error + saved);
    }
}
