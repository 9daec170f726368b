using System.Globalization;
using QapSharp.Generators;

namespace QapSharp.Tests.Studies;

public sealed class BatchTests : IDisposable
{
    private readonly Scratch scratch = new();

    public BatchTests()
    {
        Directory.CreateDirectory(scratch["in"]);
        scratch.Write("in/u.dat", Generator.Uniform(24, seed: 1));
        scratch.Write("in/g.dat", Generator.Grid(20, 0.3, seed: 1));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ResultsDependOnTheSeedAloneAndEachRunRepeatsUnderSolve()
    {
        Qap.Run(Bench("one", "--seed", "5", "--threads", "1")).Succeeded();
        Qap.Run(Bench("three", "--seed", "5", "--threads", "3")).Succeeded();
        string[][] rows = [.. RunRows.Of(scratch["one"]).Select(row => row.Split(','))];
        Assert.Equal(RunRows.Of(scratch["one"]), RunRows.Of(scratch["three"]));
        Assert.Equal(12, rows.Select(row => row[3]).Distinct().Count());
        Assert.Equal(rows[^1][4], $"{Qap.Run("solve", scratch["in/u.dat"], "--algorithm", rows[^1][1], "--seed", rows[^1][3], "--iterations", "480", "--threads", "1", "--json").Cost}");
    }

    [Fact]
    public void EachAlgorithmHasItsOwnSettingsOverThoseOfTheOptions()
    {
        string[] common = ["--iterations", "300", "--threads", "1", "--random-moves", "0.3"];
        (string Name, string Solve)[] variants =
        [
            ("gls:lambda=0.1", "gls --lambda 0.1"),
            ("gls:lambda=4:no-aspiration", "gls --lambda 4 --no-aspiration"),
            ("elite-gls", "elite-gls"),
            ("elite-gls:elite-bias=6", "elite-gls --elite-bias 6"),
        ];
        string names = string.Join(',', variants.Select(variant => variant.Name));

        Qap.Run(
            ["bench", scratch["in/u.dat"], "--algorithms", names, "--runs", "1", .. common, "--out", scratch["out"]])
            .Succeeded();

        string[][] rows = [.. RunRows.Of(scratch["out"]).Select(row => row.Split(','))];
        Assert.Equal(variants.Select(variant => variant.Name), rows.Select(row => row[1]));
        foreach ((string[] row, string solve) in rows.Zip(variants.Select(variant => variant.Solve)))
        {
            Outcome alone = Qap.Run(
                [
                    "solve",
                    scratch["in/u.dat"],
                    "--algorithm",
                    .. solve.Split(' '),
                    "--seed",
                    row[3],
                    .. common,
                    "--json",
                ]);
            Assert.Equal(row[4], $"{alone.Cost}");
        }
    }

    [Theory]
    [InlineData("gls:lambda=-1", "lambda in --algorithms is '-1'")]
    [InlineData("gls:lamda=2", "'lamda=2' in --algorithms is not a setting")]
    [InlineData("gls:", "is not a setting")]
    [InlineData("robust-tabu:lambda=2", "only gls and elite-gls take settings")]
    public void AWrongSettingIsRefused(string algorithms, string message) =>
        Qap.Run("bench", scratch["in"], "--algorithms", algorithms, "--out", scratch["out"]).Refused(message);

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.005)]
    [InlineData(0.5)]
    [InlineData(0.9995)]
    public void AJournalTornAnywhereIsFinishedAlike(double share)
    {
        Qap.Run(Bench("out")).Succeeded();
        string[] whole = RunRows.Of(scratch["out"]);
        byte[] bytes = File.ReadAllBytes(scratch["out/runs.csv"]);
        scratch.Write("out/runs.csv", bytes[..(int)(share * bytes.Length)]);
        Qap.Run(Bench("out")).Succeeded();
        Assert.Equal(whole, RunRows.Of(scratch["out"]));
    }

    [Fact]
    public void AKilledBatchHoldsItsFolderAndThenResumes()
    {
        string[] settings = ["--runs", "40", "--seed", "1", "--threads", "1", "--iterations-per-n", "300"];
        string[] Long(string folder) => ["bench", scratch["in"], .. settings, "--out", scratch[folder]];
        using (var child = Child.Qap(Long("out")))
        {
            child.Until(() => RunRows.Count(scratch["out"]) >= 3);
            child.Signal("STOP");
            Qap.Run(Long("out")).Refused("another process");
        }

        Assert.InRange(RunRows.Count(scratch["out"]), 3, 159);
        Assert.Contains("were already in the folder", Qap.Run(Long("out")).Succeeded().Out);
        Qap.Run(Long("calm")).Succeeded();
        Assert.Equal(RunRows.Of(scratch["calm"]), RunRows.Of(scratch["out"]));
    }

    [Fact]
    public void AFolderFromAnythingElseIsRefusedAndLeftAlone()
    {
        Qap.Run(Bench("out", "--seed", "1")).Succeeded();
        string before = File.ReadAllText(scratch["out/runs.csv"]);
        Qap.Run(Bench("out", "--seed", "2")).Refused("--seed was 1");
        Qap.Run(Bench("out", "--lambda", "2")).Refused("lambda 2");
        Qap.Run(Bench("out", "--max-size", "20")).Refused("with the instance u");
        scratch.Write("in/u.dat", Generator.Uniform(24, seed: 2));
        Qap.Run(Bench("out")).Refused("u has changed");
        scratch.Write("out/batch.json", "{\"formatVersion\": 99}");
        Qap.Run(Bench("out")).Refused("format version 99");
        File.Delete(scratch["out/batch.json"]);
        Qap.Run(Bench("out")).Refused("no batch.json");
        Assert.Equal(before, File.ReadAllText(scratch["out/runs.csv"]));
    }

    [Fact]
    public void AnUnreadableInstanceStopsTheBatchBeforeItStarts()
    {
        scratch.Write("in/z.dat", "3\n1 2 three");
        Qap.Run(Bench("out")).Refused("z.dat, line 2");
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public void TheSummarySaysWhatItComparesWithAndSavesRecords()
    {
        scratch.Write("in/=zero.dat", new Problem(new int[5, 5], new int[5, 5]));
        string output = Qap.Run(Bench("out", "--best-known", scratch.Write("best.csv", "Name;Best_Known\nu;2000000\n=zero;0\n"))).Succeeded().Out;
        Assert.Contains("g: no best-known cost, so compared with the best in this batch", output);
        Assert.Contains("=zero: the best known is 0", output);
        Assert.Contains("New record", output);
        Assert.All(Directory.GetFiles(scratch["out"], "u-*.sln").DefaultIfEmpty("none"), file => Qap.Run("eval", scratch["in/u.dat"], "--solution", file).Succeeded());

        string[] summary = File.ReadAllLines(scratch["out/summary.csv"]);
        double mean = RunRows.Of(scratch["out"]).Where(row => row.StartsWith("u,gls,", StringComparison.Ordinal)).Average(row => Number(row, 4));
        Assert.Equal((mean / 20_000) - 100, Number(summary.Single(row => row.StartsWith("instance,u,gls,", StringComparison.Ordinal)), 5), 6);
        Assert.Contains(summary, row => row.StartsWith("instance,'=zero,", StringComparison.Ordinal));

        static double Number(string row, int column) => double.Parse(row.Split(',')[column], CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("comparison", 3, "Robust tabu beats GLS")]
    [InlineData("lambda", 32, "Aspiration helps at large λ")]
    [InlineData("aspiration", 10, "Ignoring penalties 20%")]
    [InlineData("elite-bias", 40, "It lowers entropy")]
    [InlineData("random-moves", 8, "random-alone-0.2 is worse")]
    public void EachStudyRunsItsVariantsAndTestsItsFindings(string name, int variants, string finding)
    {
        Assert.Contains(finding, Qap.Run("study", name, scratch["in"], "--runs", "2", "--iterations-per-n", "20", "--seed", "1", "--out", scratch["out"]).Succeeded().Out);
        Assert.Equal(variants * 4, RunRows.Count(scratch["out"]));
        Assert.DoesNotContain("NaN", File.ReadAllText(scratch["out/report.html"]));
    }

    private string[] Bench(string folder, params string[] more) => ["bench", scratch["in"], "--runs", "3", "--iterations-per-n", "20", "--out", scratch[folder], .. more];
}
