using System.Text.Json;

namespace QapSharp.Tests.Cli;

public sealed class LayersTests : IDisposable
{
    private static readonly string[] Brief = ["--iterations", "2000", "--seed", "1", "--json"];

    private readonly Scratch scratch = new();

    private string[] Walks =>
    [
        "--flows", scratch.Write("people.csv", "from,to,weight\nA,B,10"),
        "--distances", scratch.Write("walks.csv", ",p,q,r\np,0,1,5\nq,1,0,2\nr,5,2,0"),
    ];

    // Its tables have another facility, and the locations in another order.
    private string[] Pipes =>
    [
        "--flows", scratch.Write("water.csv", "from,to,weight\nC,A,0.5"),
        "--distances", scratch.Write("pipes.csv", "from,to,distance\nr,q,30\nr,p,40\nq,p,1"),
    ];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RepeatedTablesPairUpAsTermsByTheirNames()
    {
        // A at q, B at r and C at p cost 10 × 2 + 0.5 × 1. The walk of 1 would put 30 or 40 on the pipe.
        Assert.Equal(20.5m, Qap.Run(["solve", .. Walks, .. Pipes, .. Brief]).Succeeded().Cost);
        Assert.Equal(11, Qap.Run(["solve", .. Walks, .. Pipes[..2], .. Brief]).Succeeded().Cost);
        Assert.Equal(20, Qap.Run(["solve", .. Walks, .. Pipes[2..], .. Brief]).Succeeded().Cost);
    }

    [Fact]
    public void WhatCannotTakeThemSaysSo()
    {
        Qap.Run(["solve", .. Walks, .. Pipes, .. Pipes[..2]]).Refused("3 tables of flows and 2 of distances");
        Qap.Run(["solve", .. Walks, .. Pipes, "--share"]).Refused("several terms");
        Qap.Run(["check", .. Walks, .. Pipes, "--output", scratch["whole.xlsx"]]).Refused("several terms");
    }

    [Fact]
    public void ASecondLayerSettlesWhatTheFirstLeavesOpenAndTheRunsSaySo()
    {
        string[] first = ["match", Graph("a1", "a,b\na,c\nd,e"), Graph("b1", "x,y\nx,z"), "--runs", "30", .. Brief];
        string[] second = ["--flows", Graph("a2", "b,a"), "--second", Graph("b2", "z,x")];

        Dictionary<string, double> open = Agreement(Qap.Run(first));
        Dictionary<string, double> settled =
            Agreement(Qap.Run([.. first, .. second, "--output", scratch["pairs.csv"]]));

        Assert.Equal(1, open["a"]);
        Assert.InRange(open["b"], 0.2, 0.8);
        Assert.Equal([1, 1, 1], settled.Values);
        Assert.Matches(@"(?s)^\W?facility,location,agreement.*b,z,1.00.*d,\(unmatched .\),1.00", File.ReadAllText(
            scratch["pairs.csv"]));
        Assert.Equal(3, Qap.Run([.. first, .. second, "--start", scratch["pairs.csv"]]).Succeeded().Cost);
    }

    private static Dictionary<string, double> Agreement(Outcome outcome) =>
        outcome.Succeeded().Json.GetProperty("assignment").EnumerateArray().ToDictionary(
            (JsonElement pair) =>
                pair.GetProperty("facility").GetString(), pair => pair.GetProperty("agreement").GetDouble());

    private string Graph(string name, string edges) => scratch.Write($"{name}.csv", $"from,to\n{edges}");
}
