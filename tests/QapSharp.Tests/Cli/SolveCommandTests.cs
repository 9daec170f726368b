using QapSharp.Generators;

namespace QapSharp.Tests.Cli;

public sealed class SolveCommandTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string problem;

    public SolveCommandTests() => problem = scratch.Write("p.dat", Generator.Uniform(50, 123456789));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void JsonHasTheKeysOfTheContract()
    {
        Outcome outcome = Qap.Run("solve", problem, "--algorithm", "gls", "--iterations", "500", "--seed", "7", "--threads", "1", "--kernel", "v128", "--json").Succeeded();
        string[] keys = ["algorithm", "kernel", "seed", "threads", "iterations", "stopReason", "instance"];
        Assert.Equal(["gls", "v128", "7", "1", "500", "iterations", "tai50a"], keys.Select(key => outcome.Json.GetProperty(key).ToString()));
        Assert.InRange(outcome.Json.GetProperty("secondsToBest").GetDouble(), 0, outcome.Json.GetProperty("seconds").GetDouble());
        Assert.Equal(outcome.Cost, Qaplib.ReadProblem(problem).Cost([.. outcome.Json.GetProperty("permutation").EnumerateArray().Select(entry => entry.GetInt32() - 1)]));
        Assert.Empty(outcome.Error);
    }

    [Theory]
    [InlineData("a.sln")]
    [InlineData("a.json")]
    public void WhatIsSavedReadsBack(string name)
    {
        decimal cost = Qap.Run("solve", problem, "--iterations", "500", "--output", scratch[name], "--json").Succeeded().Cost;
        Assert.Equal(cost, Qap.Run("eval", problem, "--solution", scratch[name], "--json").Succeeded().Cost);
        Assert.Equal(cost, Qap.Run("solve", problem, "--iterations", "0", "--start", scratch[name], "--output", scratch[name], "--json").Succeeded().Cost);
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void AGeneratedProblemPipesIntoSolve()
    {
        Outcome generated = Qap.Run("generate", "planted", "--size", "9", "--max-flow", "1", "--seed", "1").Succeeded();
        Assert.Contains("optimum 24", generated.Error);
        Assert.StartsWith("Cost         24", Qap.WithInput(generated.Out, "solve", "-").Succeeded().Out);
    }

    [Fact]
    public void EvalExitsWithOneForAWrongCostAndSaysWhatItFound()
    {
        string small = scratch.Write("s.dat", "3\n0 1 2\n3 0 4\n5 6 0\n0 7 8\n9 0 10\n11 13 0\n");
        Outcome wrong = Qap.Run("eval", small, "--solution", scratch.Write("w.sln", "3 190\n2 3 1"), "--json");
        Assert.Equal((1, 194), (wrong.Code, wrong.Cost));
        Assert.Matches("inverted.*\n.*counted from 0", Qap.Run("eval", small, "--solution", scratch.Write("i.sln", "3 194\n2 0 1")).Succeeded().Out);
    }

    [Theory]
    [InlineData("--time", "soon", "--time is 'soon'")]
    [InlineData("--time", "-1", "--time is '-1'")]
    [InlineData("--threads", "0", "from 1 to 1024")]
    [InlineData("--iterations", "1.5", "whole number")]
    [InlineData("--random-moves", "1.2", "from 0 to 1")]
    [InlineData("--lambda", "0,6", "a point before")]
    [InlineData("--algorithm", "best", "robust-tabu")]
    [InlineData("--colour", "red", "'--colour' is not a known")]
    [InlineData("--start", "missing.sln", "no such file")]
    [InlineData("--output", "a.txt", ".sln")]
    [InlineData("--output", "no/such/folder/a.sln", "its folder does not exist")]
    public void AnImpossibleOptionIsRefusedBeforeTheSearch(string option, string value, string message) =>
        Qap.Run("solve", problem, "--target", "0", option, value).Refused(message);

    [Fact]
    public void AnErrorCannotCarryEscapeCodes() =>
        Qap.Run("solve", scratch.Write("e.dat", "2\n0 1\n1 0\n0 1\n1 \u001B[31mred")).Refused("line 5", "\\u001B[31mred");

    [Fact]
    public void ShortMemoryMeansFewerThreadsAndANote()
    {
        string large = scratch.Write("l.dat", Generator.Uniform(1000, seed: 1));
        using var child = Child.QapWith(
            ("DOTNET_GCHeapHardLimit", "6000000"),
            ["solve", large, "--algorithm", "gls", "--threads", "32", "--iterations", "64", "--json"]);
        Outcome outcome = child.Finish().Succeeded();
        Assert.InRange(outcome.Json.GetProperty("threads").GetInt32(), 1, 6);
        Assert.Contains("Memory is short", outcome.Error);
    }

    /// <summary>In a process of its own, since the command has no ICU and the tests have.</summary>
    [Fact]
    public void ANameIsOneHoweverItsAccentsAreStored()
    {
        string flows = scratch.Write("f.csv", "from,to,flow\nJos\u00E9,Bo,1\nJose\u0301,Cy,2\n\uFF22o,Cy,3\n");
        string places = scratch.Write("l.csv", "name,x,y\nS\u00FCd,0,0\nNord,1,0\nOst,2,0\nWest,9,0\n");
        string rules = scratch.Write("r.csv", "facility,rule,location\nJOSE\u0301,pin,su\u0308d\n");

        using var child = Child.Qap("solve", "--flows", flows, "--locations", places, "--rules", rules, "--json");

        Assert.Equal(2 * (2 + 2 + 3), child.Finish().Succeeded().Cost);
    }

    [Fact]
    public void TheLocaleChangesNothing()
    {
        string decimals = scratch.Write("d.dat", "2\n0 1.5\n0 0\n0 1000.25\n2000 0\n");
        using var child = Child.QapWith(("LC_ALL", "de_DE.UTF-8"), "solve", decimals, "--time", "0.5");
        Assert.StartsWith("Cost         1500.375, ", child.Finish().Succeeded().Out);
    }
}
