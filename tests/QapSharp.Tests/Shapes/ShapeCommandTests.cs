using System.Text.Json;
using System.Xml.Linq;

namespace QapSharp.Tests.Shapes;

public sealed class ShapeCommandTests : IDisposable
{
    private const string Odd = "<Säge & co>^%";
    private const string Flows = $"from,to,trips\n{Odd},Mill,5\nMill,Paint,2\nPaint,Dock,4";
    private const string Lengths = $"Machine,Length (m)\n{Odd},2\nMill,3.5\nPaint,1\nDock,4";
    private const string Areas = "Department,Area (m²),Max ratio,x,y,Width,Height\n"
        + $"{Odd},12,,,,,\nMill,8,2,,,,\nPaint,6,,,,,\nDock,,,0,1,,\nYard,,,5,4,3,2\nTotal,26,,,,,";

    private static readonly string[] Search = ["--iterations", "20000", "--seed", "1", "--threads", "1"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(
        Lengths, "facility,rule,location,other\nDock,pin,last,\nMill,together,,Paint", "--rows 2 --clearance 0.5")]
    [InlineData(
        Areas, "facility,rule,other,distance\nMill,wall,,\nMill,beyond,Dock,300 cm", "--hall 8x6 --max-ratio 3")]
    public void EveryKindOfAnswerAndASavedWorkbookReadBack(string facilities, string rules, string site)
    {
        string[] problem = [.. Problem(facilities, site), "--rules", scratch.Write("rules.csv", rules)];
        Qap.Run(["check", .. problem, "--output", scratch["all.xlsx"]]).Succeeded();
        foreach (string answer in new[] { scratch["a.json"], scratch["a.csv"], scratch["a.xlsx"] })
        {
            decimal cost = Qap.Run(["solve", .. problem, .. Search, "--output", answer, "--json"]).Succeeded().Cost;

            Outcome again = Qap.Run(["solve", .. problem, .. Search, "--start", answer, "--output", answer, "--json"]);

            Assert.Equal(cost, again.Succeeded().Json.GetProperty("startCost").GetDecimal());
            Assert.Equal(
                again.Cost, Qap.Run("eval", scratch["all.xlsx"], "--solution", answer, "--json").Succeeded().Cost);
            Assert.Equal(cost, Qap.Run(["solve", scratch["all.xlsx"], .. Search, "--json"]).Succeeded().Cost);
        }
    }

    [Theory]
    [InlineData(
        "--hall 9x9",
        "Area (m²)",
        "No,Room,X (mm),Y (mm),Width (mm),Depth (mm)\n1,A,0,0,2000,2000\n2,B,3000,0,2000,2000")]
    [InlineData("--hall 9x9", "Area sq.ft.", "facility,x,y,width,height\nA,0,0,2,2\nB,3,0,2,2")]
    [InlineData("--rows 1", "Length (m)", "Machine,x (cm)\nA,0\nB,300")]
    public void TodaysPlacementIsReadInTheUnitOfTheSizes(string site, string title, string today)
    {
        string[] solve =
        [
            "solve", "--flows", scratch.Write("flows.csv", "from,to,trips\nA,B,5"),
            "--facilities", scratch.Write("sizes.csv", $"Room,{title}\nA,4\nB,4"),
            "--current", scratch.Write("today.csv", today), .. site.Split(' '), .. Search, "--json",
        ];

        Assert.Equal(15, Qap.Run(solve).Succeeded().Json.GetProperty("startCost").GetDecimal());
    }

    [Theory]
    [InlineData(Lengths, "--rows 1", "facility row x width")]
    [InlineData(Areas, "--hall 8x6", "facility x y width height")]
    public void TheJsonHasAPlacement(string facilities, string site, string keys)
    {
        JsonElement json = Qap.Run(["solve", .. Problem(facilities, site), .. Search, "--json"]).Succeeded().Json;

        Assert.False(json.TryGetProperty("assignment", out _));
        Assert.All(
            json.GetProperty("placement").EnumerateArray(),
            box => Assert.Equal(keys.Split(' '), box.EnumerateObject().Select(key => key.Name)));
    }

    [Theory]
    [InlineData(Lengths, "--rows 2", 4)]
    [InlineData(Areas, "--hall 8x6 --max-ratio 3", 5)]
    public void DrawingsHaveEachFacilityAndNamesStayText(string facilities, string site, int outlines)
    {
        string[] solve = ["solve", .. Problem(facilities, site), .. Search];
        Qap.Run([.. solve, "--output", scratch["a.svg"], "--report", scratch["a.html"]]).Succeeded();
        Qap.Run([.. solve, "--output", scratch["a.dxf"]]).Succeeded();
        string[] dxf = File.ReadAllLines(scratch["a.dxf"]);

        Assert.Contains(
            XDocument.Load(scratch["a.svg"]).Descendants(),
            mark => mark.Value.StartsWith($"{Odd}:", StringComparison.Ordinal));
        Assert.DoesNotContain("<Säge", File.ReadAllText(scratch["a.html"]));
        Assert.Equal((outlines, 4 * outlines), (dxf.Count("POLYLINE"), dxf.Count("VERTEX")));
        Assert.Contains(@"<S\U+00E4ge & co>\U+005E\U+0025", dxf);
    }

    [Theory]
    [InlineData(Areas, "--hall 5x5", "fixed outside")]
    [InlineData(Areas, "--hall 8x6 --aisle 2", "shortfall")]
    [InlineData(Areas, "--hall 8", "a width and a height")]
    [InlineData(Areas, "--hall 8x6 --rows 2", "Keep one")]
    [InlineData(Areas, "--hall 8x6 --clearance 1", "is for rows")]
    [InlineData(Areas, "--hall 8x6 --grid 3x3", "does not go with rows or a hall")]
    [InlineData(Areas, "--hall 8x6 --algorithm gls", "Use auto")]
    [InlineData(Lengths, "--hall 8x6", "name and area")]
    [InlineData(Lengths, "--rows 1 --output a.sln", "no locations to list")]
    [InlineData(Lengths, "--grid 4 --aisle 1", "is for a hall")]
    [InlineData("name,length\nMill,3\nPaint,0", "--rows 1", "cell B3: the length must be more than 0")]
    [InlineData($"name,length\n{Odd},1\nMill,3\nPaint,1\nDocks,1", "--rows 1", "Did you mean 'Docks'")]
    [InlineData("name,area (m²),min side (cm)\nMill,3,50", "--hall 8x6", "Use one unit")]
    [InlineData("name,area,x,y\nMill,3,1,1", "--hall 8x6", "To let it move")]
    public void AFaultIsRefusedWithItsCause(string facilities, string site, string cause) =>
        Qap.Run(["solve", .. Problem(facilities, site)]).Refused(cause);

    [Fact]
    public void ShapesThatCannotBePackedExitWithThree()
    {
        string[] problem = Problem($"name,area\n{Odd},4\nMill,4\nPaint,4\nDock,0.1", "--hall 3.5x3.5 --max-ratio 1");

        Outcome outcome = Qap.Run(["solve", .. problem, .. Search]);

        Assert.Equal((3, ""), (outcome.Code, outcome.Out));
        Assert.Contains("found no layout", outcome.Error);
    }

    private string[] Problem(string facilities, string site) =>
    [
        "--flows", scratch.Write("flows.csv", Flows),
        "--facilities", scratch.Write("sizes.csv", facilities),
        .. site.Split(' '),
    ];
}
