using System.Text.Json;

namespace QapSharp.Tests.Cli;

/// <summary>check, match, and the options that give a machine.</summary>
public sealed class TableCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void CheckShowsHowEachTableWasRead()
    {
        string flows = scratch.Write("f.csv", "Week 3\nid,To dept,From dept,Trips\n1,b,a,5\n2,c,b,6\n");

        string text = Qap.Run("check", "--flows", flows, "--grid", "2x2").Succeeded().Out;
        JsonElement json = Qap.Run("check", "--flows", flows, "--grid", "2x2", "--json").Succeeded().Json;

        string[] expected =
        [
            "A2:D4",
            "list; 3 facilities, 2 flows",
            "from = C 'From dept'",
            "a | b | 5",
            "'Week 3'",
            "'id'",
            "--flows-form list",
        ];
        Assert.All(expected, part => Assert.Contains(part, text));
        JsonElement table = json.GetProperty("tables")[0];
        Assert.Equal(
            ("A2:D4", "list"), (table.GetProperty("range").GetString(), table.GetProperty("form").GetString()));
        Assert.Equal((2, 4), (json.GetProperty("notes").GetArrayLength(), json.GetProperty("locations").GetInt32()));
    }

    [Fact]
    public void TheCleanWorkbookKeepsZonesRulesAndCosts()
    {
        Qap.Run("generate", "template", "--output", scratch["t.xlsx"]).Succeeded();
        Qap.Run("solve", scratch["t.xlsx"], "--output", scratch["t.sln"]).Succeeded();

        Qap.Run("check", scratch["t.xlsx"], "--output", scratch["clean.xlsx"]).Succeeded();

        Qap.Run("eval", scratch["clean.xlsx"], "--solution", scratch["t.sln"]).Succeeded();
        Assert.Contains("Lab | allow | garden", Qap.Run("check", scratch["clean.xlsx"]).Succeeded().Out);
        Qap.Run("check", "--flows", $"{scratch["t.xlsx"]}#Flows", "--grid", "9", "--output", scratch["t.xlsx"])
            .Refused("overwritten");
    }

    [Fact]
    public void SolveGivesALineForEachTableAndItsNotesInJson()
    {
        string[] command = ["solve", "--flows", scratch.Write("f.csv", "a,b\nb,c\n"), "--torus", "3"];

        Assert.Matches(@"Flows +.*f\.csv: list of pairs; 3 facilities, 2 flows", Qap.Run(command).Succeeded().Out);
        Assert.Contains("each weighs 1", Qap.Run([.. command, "--json"]).Json.GetProperty("notes")[0].GetString());
    }

    [Theory]
    [InlineData("--grid 3x2", "4", 2)]
    [InlineData("--grid 3x2", "2", 2)]
    [InlineData("--torus 3x2", "2", 1)]
    [InlineData("--hierarchy 2:3 --level-distances 1:7.5", "1", 1)]
    [InlineData("--hierarchy 2:3 --level-distances 1:7.5", "2", 7.5)]
    public void AMachineNamesItsLocationsFromZero(string machine, string place, double distance)
    {
        string[] tables =
            ["--flows", scratch.Write("f.csv", "a,b,1\n"), "--solution", scratch.Write("s.csv", $"a,0\nb,{place}\n")];

        Assert.Equal((decimal)distance, Qap.Run(["eval", .. tables, .. machine.Split(' '), "--json"]).Succeeded().Cost);
    }

    [Theory]
    [InlineData("--grid 3x0", "--grid is '3x0'")]
    [InlineData("--grid 3 --torus 3", "Keep one")]
    [InlineData("--hierarchy 2:2", "go together")]
    [InlineData("--hierarchy 2:2 --level-distances 1", "2 levels, and 1 distance")]
    [InlineData("--grid 9999x9999", "from 1 to")]
    [InlineData("--grid 1", "too few locations")]
    [InlineData("--grid 3 --distances d.csv", "Leave out the tables")]
    public void AFaultyMachineIsRefused(string machine, string message) =>
        Qap.Run(["solve", "--flows", scratch.Write("f.csv", "a,b,1\n"), .. machine.Split(' ')]).Refused(message);

    [Theory]
    [InlineData(4, 6, false)]
    [InlineData(6, 4, false)]
    [InlineData(5, 5, true)]
    [InlineData(6, 3, true)]
    public void MatchFindsWhatEnumerationDoes(int first, int second, bool undirected)
    {
        var random = new Random(first + (10 * second));
        (int[,] a, int[,] b) = (Graph(random, first, "a"), Graph(random, second, "b"));
        string[] command =
        [
            "match",
            scratch["a.csv"],
            scratch["b.csv"],
            .. undirected ? ["--undirected"] : Array.Empty<string>(),
            "--json",
        ];

        Outcome outcome = Qap.Run([.. command, "--output", scratch["m.json"]]).Succeeded();

        Assert.Equal(Orders(Math.Max(first, second)).Max(Total), outcome.Cost);
        JsonElement[] pairs = [.. outcome.Json.GetProperty("assignment").EnumerateArray()];
        Assert.Equal(Math.Min(first, second), pairs.Length);
        Assert.All(
            pairs,
            pair => Assert.Matches(@"^a\db\d$", $"{pair.GetProperty("facility")}{pair.GetProperty("location")}"));
        Assert.Equal(
            0, Qap.Run([.. command, "--start", scratch["m.json"]]).Succeeded().Json.GetProperty("saving").GetDecimal());

        int Weight(int[,] graph, int i, int j) =>
            Math.Max(i, j) >= graph.GetLength(0) ? 0 : graph[i, j] + (undirected ? graph[j, i] : 0);

        int Total(int[] p) =>
            p.Index().Sum(i => p.Index().Sum(j => Weight(a, i.Index, j.Index) * Weight(b, i.Item, j.Item)));
    }

    [Fact]
    public void APinIsAKnownPair()
    {
        string[] graphs = [scratch.Write("a.csv", "p,q,5\nq,r,1\n"), scratch.Write("b.csv", "x,y,5\ny,z,1\n")];

        Outcome pinned = Qap.Run(["match", .. graphs, "--rules", scratch.Write("r.csv", "p,pin,y\n"), "--json"]);

        Assert.Equal((26, 5), (Qap.Run(["match", .. graphs, "--json"]).Cost, pinned.Cost));
    }

    private static IEnumerable<int[]> Orders(int n) => n == 0
        ? [[]]
        : Orders(n - 1)
        .SelectMany(order => Enumerable.Range(0, n).Select(at => (int[])[.. order[..at], n - 1, .. order[at..]]));

    private int[,] Graph(Random random, int nodes, string name)
    {
        var weights = new int[nodes, nodes];
        string text = "from,to,weight\n";
        for (int i = 0; i < nodes; i++)
        {
            foreach (int j in Enumerable.Range(0, nodes).Where(j => j == i + 1 || (j != i && random.Next(3) == 0)))
            {
                weights[i, j] = random.Next(1, 9);
                text += $"{name}{i},{name}{j},{weights[i, j]}\n";
            }
        }

        scratch.Write($"{name}.csv", text);
        return weights;
    }
}
