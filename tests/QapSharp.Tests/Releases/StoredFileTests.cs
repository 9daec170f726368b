using System.Globalization;

namespace QapSharp.Tests.Releases;

/// <summary>What users stored with a release opens whole in every later one.</summary>
public sealed class StoredFileTests : IDisposable
{
    private const string Bench =
        "bench problems/decimals.dat problems/grid.dat --algorithms auto,gls,robust-tabu --runs 2 --iterations 200";

    private const string Office =
        "--flows problems/office/visits.csv --facilities problems/office/people.csv --group-flow 2 --floor-cost 10 "
        + "--plan problems/office/ground.csv --plan problems/office/first.csv --rules problems/office/rules.csv";

    private const string Wedding =
        "--flows problems/wedding/likes.csv --facilities problems/wedding/guests.csv --share --maximize "
        + "--locations problems/wedding/tables.csv --rules problems/wedding/rules.csv";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("f49dfc4", "solve problems/decimals.dat", "numbered")]
    [InlineData("f49dfc4", $"solve {Release.Tables}", "named")]
    [InlineData("b3312e6", $"solve {Office}", "office")]
    [InlineData("b3312e6", $"solve {Wedding}", "wedding")]
    [InlineData("b3312e6", "match problems/matching/design.csv problems/matching/traffic.csv", "matching")]
    public void ASolutionOfEachKindGivesItsLayoutAndItsCost(string commit, string command, string name)
    {
        var release = new Release(commit);
        string stored = File.ReadAllText(release.File($"solutions/{name}.sln"));
        foreach (string extension in new[] { "sln", "json", "csv", "xlsx" })
        {
            string[] resume = release.Arguments($"{command} --iterations 0 --start solutions/{name}.{extension}");

            Qap.Run([.. resume, "--output", scratch["again.sln"]]).Succeeded();

            Assert.Equal(stored, File.ReadAllText(scratch["again.sln"]));
        }
    }

    [Theory]
    [InlineData("problems/grid.dat", "solutions/unfinished.json", "3348")]
    [InlineData("problems/grid.dat", "solutions/unfinished.xlsx", "3348")]
    [InlineData("problems/template.xlsx", "problems/template.xlsx", "2500.905944811")]
    public void ALayoutCostsWhatItDid(string problem, string layout, string cost)
    {
        Outcome outcome = Qap.Run(Release.First.Arguments($"eval {problem} --solution {layout} --json")).Succeeded();

        Assert.Equal(decimal.Parse(cost, CultureInfo.InvariantCulture), outcome.Cost);
    }

    [Fact]
    public void AProblemWorkbookHasTheOptimumThatItHad()
    {
        Outcome outcome = Qap.Run(Release.First.Arguments("solve problems/template.xlsx --json")).Succeeded();

        Assert.Equal(1182.062484749m, outcome.Cost);
        Assert.Empty(outcome.Error);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(5)]
    public void ARunFolderKeepsItsRunsAndGetsTheMissingOnes(int runs)
    {
        string folder = CopyOf(Release.First.File("bench"));
        string[] lines = [.. File.ReadLines(Release.First.File("bench/runs.csv")).Take(1 + runs)];
        File.WriteAllText(Path.Join(folder, "runs.csv"), string.Concat(lines.Select(line => line + "\n")));

        Outcome outcome = Qap.Run([.. Release.First.Arguments(Bench), "--out", folder]).Succeeded();

        Assert.Contains($"{runs} were already in the folder", outcome.Out);
        Assert.Equal(lines, File.ReadLines(Path.Join(folder, "runs.csv")).Take(1 + runs));
        Assert.Equal(KeysAndSeeds(Release.First.File("bench")), KeysAndSeeds(folder));
    }

    [Fact]
    public void ARunFolderOfVersion2KeepsItsRunsAndGetsTheMissingOnes()
    {
        string stored = Release.Second.File("bench"), folder = CopyOf(stored);
        string[] lines = [.. File.ReadLines(Path.Join(stored, "runs.csv")).SkipLast(2)];
        File.WriteAllText(Path.Join(folder, "runs.csv"), string.Concat(lines.Select(line => line + "\n")));
        string bench = "bench problems/workshop.dat --algorithms auto,gls,elite-gls --runs 2 --iterations 200";

        Outcome outcome = Qap.Run([.. Release.Second.Arguments(bench), "--out", folder]).Succeeded();

        Assert.Contains("4 were already in the folder", outcome.Out);
        Assert.DoesNotContain("earlier GLS", outcome.Out);
        Assert.Equal(RunRows.Of(stored), RunRows.Of(folder));
    }

    [Fact]
    public void ARunFolderSaysWhichRunsCameFromTheEarlierGlsUntilTheyAreMadeAgain()
    {
        string folder = CopyOf(Release.First.File("bench"));
        string[] bench = [.. Release.First.Arguments(Bench), "--out", folder];

        DeleteRuns("grid,gls,2,");
        string resumed = Qap.Run(bench).Succeeded().Out, reopened = Qap.Run(bench).Succeeded().Out;

        Assert.All(
            [resumed, reopened],
            output => Assert.Matches(@"gls +\| 1–2 +\| decimals .*\s+\| gls +\| 1 +\| grid", output));
        Assert.Contains("Runs from the earlier GLS", File.ReadAllText(Path.Join(folder, "report.html")));

        DeleteRuns(",gls,");

        Assert.DoesNotContain("earlier GLS", Qap.Run(bench).Succeeded().Out);
        Assert.DoesNotContain("earlier GLS", File.ReadAllText(Path.Join(folder, "report.html")));

        void DeleteRuns(string part)
        {
            string path = Path.Join(folder, "runs.csv");
            File.WriteAllText(
                path,
                string.Concat(File.ReadAllLines(path).Where(line => !line.Contains(part)).Select(line => line + "\n")));
        }
    }

    [Fact]
    public void ARunFolderWithStatisticsOpensWhole()
    {
        string stored = Places.InRepository("tests/releases/1815bab/study");
        string folder = CopyOf(stored);
        string[] settings = ["--lambdas", "0.6", "--runs", "1", "--iterations", "50", "--out", folder];

        Outcome outcome = Qap.Run(["study", "random-moves", Path.Join(folder, "tiny.dat"), .. settings]).Succeeded();

        Assert.Contains("4 were already in the folder", outcome.Out);
        Assert.Equal(RunRows.Of(stored), RunRows.Of(folder));
    }

    private static IEnumerable<string[]> KeysAndSeeds(string folder) =>
        RunRows.Of(folder).Select(row => row.Split(',')[..4]);

    private string CopyOf(string stored)
    {
        string copy = Directory.CreateDirectory(scratch["out"]).FullName;
        foreach (string file in Directory.GetFiles(stored))
        {
            File.Copy(file, Path.Join(copy, Path.GetFileName(file)));
        }

        return copy;
    }
}
