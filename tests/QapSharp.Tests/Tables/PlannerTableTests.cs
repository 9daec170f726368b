using System.Globalization;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>
/// The folders in tests/plans, whose costs come from enumeration, and the tables that planners bring.
/// </summary>
public sealed class PlannerTableTests : IDisposable
{
    private const string Line = "name,x\nP,0\nQ,1\nR,3\nS,7\nT,12";

    private readonly Scratch scratch = new();

    public static TheoryData<string> Cases => [.. File.ReadLines(Places.InRepository("tests/plans/cases.csv")).Skip(1)];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void EachCaseGivesItsCostAndSurvivesAWorkbookAndEveryKindOfAnswer(string row)
    {
        string[] fields = row.Split(',');
        string[] words =
        [
            .. fields[1].Split(' ')[1..].Select(
                word => word.Contains('.') ? Places.InRepository($"tests/plans/{fields[0]}/{word}") : word),
        ];
        (string[] problem, string[] search) =
            Array.IndexOf(words, "--current") is >= 0 and int cut ? (words[..cut], words[cut..]) : (words, []);
        if (fields[2].Length == 0)
        {
            Qap.Run(["solve", .. words]).Refused(fields[3]);
            return;
        }

        decimal cost = decimal.Parse(fields[2], CultureInfo.InvariantCulture);
        Qap.Run(["check", .. problem, "--output", scratch["whole.xlsx"]]).Succeeded();
        foreach (string answer in new[] { "a.csv", "a.xlsx", "a.json", "a.sln" })
        {
            Outcome solved = Qap.Run(["solve", .. words, "--json", "--output", scratch[answer]]).Succeeded();
            Assert.Equal(
                (cost, "optimal"), (Math.Round(solved.Cost, 2), solved.Json.GetProperty("stopReason").GetString()));
            Assert.Equal(
                solved.Cost,
                Qap.Run("eval", scratch["whole.xlsx"], "--solution", scratch[answer], "--json").Succeeded().Cost);
        }

        Assert.Equal(
            cost, Math.Round(Qap.Run(["solve", scratch["whole.xlsx"], .. search, "--json"]).Succeeded().Cost, 2));
    }

    [Theory]
    [InlineData("from,to,rating\nA,E,A\nE,I,x\nI,A,O", "", "A>E 4, E>I -1, I>A 1")]
    [InlineData("Saw,Mill,E\nMill,Kiln,U", "--ratings E=8,U=0.5", "Saw>Mill 8, Mill>Kiln 0.5")]
    [InlineData("from,to,closeness,reason\nSaw,Mill,I,3\nMill,Kiln,A,1", "", "Saw>Mill 2, Mill>Kiln 4")]
    [InlineData(",Saw,Mill,Kiln\nSaw,X,A,X\nMill,,-,O\nKiln,,,", "", "Saw>Mill 4, Saw>Kiln -1, Mill>Kiln 1")]
    [InlineData("from,to,weight,rating\nSaw,Mill,7,A", "", "Saw>Mill 7")]
    [InlineData("from,to\nA,E\nE,I", "", "A>E 1, E>I 1")]
    [InlineData(
        "product,volume,stop 1,stop 2,stop 3\nmug,5,10,20,10\ncup,2,10,20",
        "--flows-form routes",
        "10>20 7, 20>10 5")]
    [InlineData(
        "mug,5,Saw,Mill\ncup,2,Mill > Kiln > Saw", "--flows-form routes", "Saw>Mill 5, Mill>Kiln 2, Kiln>Saw 2")]
    [InlineData("part,qty,Saw,Mill,Kiln\nmug,5,1 3,2,0", "--flows-form routes", "Saw>Mill 5, Mill>Saw 5")]
    [InlineData("pair,count\nab,7\nbA,2\n12,3", "--flows-form bigrams", "a>b 7, b>A 2, 1>2 3")]
    [InlineData("count,pair,note\n7,ab,seen\n2,ba,seen\n9,Total,", "--flows-form bigrams", "a>b 7, b>a 2")]
    [InlineData(
        "part,qty,Saw,Mill\nmug,5,1,2\ncup,2,2,1\nTotal,7,3,3", "--flows-form routes", "Saw>Mill 5, Mill>Saw 2")]
    [InlineData("part,qty,1,2\nmug,5,Saw,Mill", "--flows-form routes", "Saw>Mill 5")]
    public void EachFormGivesItsFlows(string table, string options, string expected)
    {
        string[] tables = ["--flows", scratch.Write("f.csv", table), "--locations", scratch.Write("l.csv", Line)];

        Qap.Run(
            [
                "check",
                .. tables,
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                "--output",
                scratch["p.xlsx"],
            ])
            .Succeeded();

        Problem read = TableReader.Read(new() { Workbook = scratch["p.xlsx"] });
        IEnumerable<string> flows = read.Flows.NonZeros()
            .Select(flow => $"{read.FacilityNames[flow.Row]}>{read.FacilityNames[flow.Column]} {flow.Value:0.##}");
        Assert.Equal(expected, string.Join(", ", flows));
    }

    [Theory]
    [InlineData("--flows", "from,to,rating\nSaw,Mill,A\nMill,Kiln,Q", "line 3")]
    [InlineData("--facilities", "name,size\nSaw,-1", "cell B2: The size is -1")]
    [InlineData("--facilities", "name,size\nSaw,1\nsaw,2", "listed twice")]
    [InlineData("--rules", "facility,rule,other\nSaw,within,Mill", "needs a number in the column distance")]
    [InlineData("--rules", "facility,rule,other\nSaw,apart,Mil", "Did you mean 'Mill'")]
    [InlineData("--rules", "facility,rule,other,distance\nSaw,beyond,Mill,12", "Saw beyond 12 of Mill")]
    [InlineData("--locations", "name,lat,lon\nP,95,0\nQ,0,0", "latitude 95")]
    [InlineData("--plan", "P,#,Q\nR,#,P", "line 2, cell C2")]
    [InlineData("--plan", "P,#,Q\nR,#,S", "No walk leads from P to Q")]
    public void AFaultNamesItsPlaceAndCause(string option, string table, string expected)
    {
        Dictionary<string, string> tables =
            new() { ["--flows"] = "from,to,weight\nSaw,Mill,1", [option == "--plan" ? option : "--locations"] = Line };
        tables[option] = table;

        Qap.Run(
            [
                "solve",
                .. tables.SelectMany(entry => new[] { entry.Key, scratch.Write($"{entry.Key[2..]}.csv", entry.Value) }),
            ])
            .Refused(expected);
    }

    [Fact]
    public void AFaultyFirstRowIsNotTakenForTitles()
    {
        string flows = scratch.Write("f.csv", "pair,count\nab,many\nba,2\nbc,3");

        Qap.Run("check", "--flows", flows, "--flows-form", "bigrams", "--grid", "4")
            .Refused("line 2", "'many' is not a number");
    }

    [Fact]
    public void APlanKeepsItsWallsAtTheStartOfALineAndItsBlankLines()
    {
        Problem problem = TableReader.Read(new()
        {
            Flows = scratch.Write("f.csv", "from,to,weight\nSaw,Mill,1"),
            Plans = [scratch.Write("hall.csv", "#;P;#\n\n#;#;\n;;\nQ;;\n#;;\n")],
        });

        Assert.Equal(
            (7, "hall", 5), (problem.Distances[0, 1], problem.Floors.Single().Name, problem.Floors[0].Walls.Count));
    }

    [Fact]
    public void NewColumnsAndSheetsCountOnlyUnderANewOption()
    {
        string book = Book();

        Assert.Equal(3, Qap.Run("solve", book, "--json").Succeeded().Cost);
        Assert.Equal(3 * (1 + 10), Qap.Run("solve", book, "--floor-cost", "10", "--json").Succeeded().Cost);
        Assert.Equal(3 * 19, Qap.Run("solve", book, "--facilities", $"{book}#Facilities", "--json").Succeeded().Cost);
    }

    [Fact]
    public void SettingsFillInWhatTheCommandLineLeavesOut()
    {
        string book = Book(["--floor-cost", 2], ["Seed", 77], ["current", "today"], ["max-moves", 1], ["time", ""]);

        Outcome asSet = Qap.Run("solve", book, "--json").Succeeded();
        Outcome overridden = Qap.Run("solve", book, "--json", "--seed", "5", "--floor-cost", "0").Succeeded();

        Assert.Equal(
            (3 * (19 + 2), 77, 3 * (20 + 4)),
            (asSet.Cost, asSet.Json.GetProperty("seed").GetInt32(), asSet.Json.GetProperty("startCost").GetInt32()));
        Assert.Equal((3 * 19, 5), (overridden.Cost, overridden.Json.GetProperty("seed").GetInt32()));
        Assert.Equal(19 + 2, TableReader.Read(new() { Workbook = book }).Distances[1, 2]);
    }

    [Theory]
    [InlineData("flows", "other.csv", "can name no other file")]
    [InlineData("start", "../b.xlsx#Today", "can name no other file")]
    [InlineData("output", "answer.csv", "cannot be set in a workbook")]
    [InlineData("report", "page.html", "cannot be set in a workbook")]
    [InlineData("cluster", "none", "cannot be set in a workbook")]
    [InlineData("time", "soon", "time is 'soon'")]
    [InlineData("seed", "1 --output a.csv", "seed is")]
    [InlineData("share", "perhaps", "yes or no")]
    public void ASettingThatReachesOutsideOrIsWrongIsRefusedAtItsCell(string name, string value, string expected) =>
        Qap.Run("solve", Book([name, value])).Refused("cell A2", expected);

    [Fact]
    public void ASearchThatFindsNoLegalLayoutExitsWith3()
    {
        string teams =
            scratch.Write("t.csv", "name,size\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"T{i},2\n")));
        string rooms = scratch.Write(
            "r.csv", "name,x,capacity\n" + string.Concat(Enumerable.Range(0, 27).Select(k => $"R{k},{k},3\n")));

        Outcome outcome = Qap.Run(
            "solve",
            "--facilities",
            teams,
            "--locations",
            rooms,
            "--share",
            "--iterations",
            "3000",
            "--output",
            scratch["a.csv"]);

        Assert.Equal((3, "", false), (outcome.Code, outcome.Out, File.Exists(scratch["a.csv"])));
        Assert.Contains("has a capacity of 3 and holds", outcome.Error);
    }

    private string Book(params object[][] settings)
    {
        (string, IReadOnlyList<object[]>)[] sheets =
        [
            ("Flows", [["from", "to", "weight"], ["Saw", "Mill", 3]]),
            ("Locations", [["name", "x", "capacity", "floor"], ["P", 0, 1, 0], ["Q", 1, 5, 1], ["R", 20, 5, 2]]),
            ("Facilities", [["name", "size"], ["Saw", 4], ["Mill", 4]]),
            ("Today", [["facility", "location"], ["Saw", "P"], ["Mill", "R"]]),
            ("QAP settings", [["name", "value"], .. settings]),
        ];
        TableWriter.WriteWorkbook(scratch["b.xlsx"], settings.Length > 0 ? sheets : sheets[..^1]);
        return scratch["b.xlsx"];
    }
}
