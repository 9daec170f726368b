using System.Text;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

public sealed class TextTableTests : IDisposable
{
    private const string Flows = "from,to,weight\nSäge,B,1200.5\nB,C,3\n", Locations = "name,x,y\nR1,0,0\nR2,2,0\nR3,7,0\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Flows)]
    [InlineData("Säge,B,1200.5\nB,C,3")]
    [InlineData("sep=\r\n" + Flows)]
    [InlineData("sep=\"\n" + Flows)]
    [InlineData("\"sep=;\"\r\nSäge;B;1200,5\r\nB;C;3\r\n")]
    [InlineData("Von;Nach;Menge\r\nSäge;B;1.200,5\r\nB;C;3\r\n")]
    [InlineData("sep=|\nFROM | To | Weight (kg)\nSäge | B | 1 200,5\nB | C | 3\n")]
    [InlineData("Trips, per day\nExported,Monday\n\nfrom\tto\tweight\rSäge\tB\t1,200.5\r\t\t\rB\tC\t3\r")]
    [InlineData("note,weight,to,from\nx,\"1,200.50\",B,Säge\n,1,C,B\n,2,C,B\n")]
    [InlineData(",,\n,from,to,weight,,\n,Säge,B,1'200.5,,\n,B,C,3e0,,\n,Total,,1203.5\n")]
    [InlineData("from,to,weight\nSäge,B,1200\n# the rest\nSa\u0308ge,B,0.5\n B , C ,3\nC,C,\n")]
    [InlineData(",Säge,B,C\nSäge,-,1200.5,\nB,,-,3\nC,,,-\n")]
    [InlineData("Flows\nfrom/to,c,SÄGE,b,Total\nSäge,0,0,1200.5,1200.5\nB,3,0,0,3\nC\nTotal,3,0,1200.5\n")]
    [InlineData(",B,C\nSäge,1200.5,\nB,,3\n")]
    public void FlowsReadAlikeHoweverTheyWereSaved(string text)
    {
        foreach (Encoding encoding in new[] { new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 }.SkipLast(text.Contains('\u0308') ? 1 : 0))
        {
            Problem problem = TableReader.Read(new() { Flows = scratch.Write("f.csv", [.. encoding.GetPreamble(), .. encoding.GetBytes(text)]), Locations = scratch.Write("l.csv", Locations) });
            Assert.Equal(["Säge", "B", "C"], problem.FacilityNames);
            Assert.Equal((1200.5m * 2) + (3 * 5), problem.Cost([0, 1, 2]));
        }
    }

    [Theory]
    [InlineData("0,2,7\n2,0,5\n7,5,0\n", "1 2 3")]
    [InlineData("0 2 7\n2  0 5\n7 5 0\n", "1 2 3")]
    [InlineData(",2,7\n,,5\n,,0\n", "1 2 3")]
    [InlineData(",101,102,103\n101,,2,7\n102,,,5\n103,,,\n", "101 102 103")]
    [InlineData(",007,1.10,NA\n007,,2,7\n1.10,2,,5\nNA,7,5,\n", "007 1.10 NA")]
    [InlineData("from,to,distance\ntrue,12\" pipe,2\nfalse,true,7\nfalse,12\" pipe,5\n", "true 12\" pipe false")]
    [InlineData(",source,target,x\nsource,0,2,7\ntarget,2,0,5\nx,7,5,0\n", "source target x")]
    public void DistancesReadInEveryFormAndNamesStayAsTyped(string text, string names)
    {
        Problem problem = TableReader.Read(new() { Flows = scratch.Write("f.csv", Flows), Distances = scratch.Write("d.csv", text) });
        Assert.Equal(names, string.Join(' ', problem.LocationNames));
        Assert.Equal(((1200.5m * 2) + (3 * 5), (1200.5m * 7) + (3 * 2)), (problem.Cost([0, 1, 2]), problem.Cost([2, 0, 1])));
    }

    [Theory]
    [InlineData("flows", "from,to,weight\nA,B,\"1,234\"\n", "line 2, cell C2", "--decimal")]
    [InlineData("flows", "from;to;weight\nA;B;1.234\n", "cell C2", "--decimal")]
    [InlineData("flows", "from;to;weight\nA;B;1.5\nB;C;2,5\n", "cell C3", "'1.5' in cell C2")]
    [InlineData("flows", "from,to,weight\nA,B,1,5\n", "cell D2", "no title")]
    [InlineData("flows", "from,to,weight\n\nA,B,NaN\n", "line 3, cell C3", "not a number")]
    [InlineData("flows", "A,B,lots\nB,C,1\n", "cell C1", "not a number")]
    [InlineData("flows", ",A,B\nA,,many\nB,1,\n", "cell C2", "not a number")]
    [InlineData("flows", "from,to,weight\nA,,1\n", "cell B2", "missing")]
    [InlineData("flows", "from,to,weight\nA,\"B,1\nB,C,2\n", "line 2", "not closed")]
    [InlineData("flows", ",Sales,Support,C\nSales,,1\nSuport,1\nC\n", "cell C1", "'Suport'")]
    [InlineData("flows", ",A,B\nA,,1\nA,2,\n", "cell A3", "repeated")]
    [InlineData("flows", ",5,3\n5,,4\n3,4,\n", "cell A1", "names or values")]
    [InlineData("flows", "from,to,weight\nA,B,1\nC,D,1\n", "cell B3", "too few locations")]
    [InlineData("flows", "", "flows.csv", "empty")]
    [InlineData("locations", "name,x,y\nR1,0,0\nR2,1,0\nR1,2,0\n", "cell A4", "repeated")]
    [InlineData("locations", "name,x,y\nR1,0,0\nR2,1,\nR3,2,0\n", "cell C3", "missing")]
    [InlineData("distances", ",R1,R2,R3\nR1,,1,\nR2,,,1\n", "cell D2", "R1 and R3")]
    [InlineData("distances", "from,to,distance\nR1,R2,1\nR1,R2,2\n", "cell C3", "twice")]
    [InlineData("costs", "facility,location,cost\nB,R4,1\n", "cell B2", "not a known location")]
    [InlineData("rules", "facility,rule,location\nB,avoid,R1\n", "cell B2", "pin, allow, forbid")]
    [InlineData("rules", "Bx,pin,R1\nC,pin,R2\n", "cell A1", "Did you mean 'B'")]
    [InlineData("start", "facility,location\nB,R1\nC,R1\n", "cell B3", "both B and C")]
    [InlineData("start", "facility,location\nB,R1\nC,R2\n", "start.csv", "Säge")]
    public void AFaultIsRefusedWithItsCell(string option, string text, string place, string cause)
    {
        var tables = new Dictionary<string, string> { ["flows"] = Flows, ["locations"] = Locations, [option] = text };
        Qap.Run(["solve", .. tables.SelectMany(table => new[] { $"--{table.Key}", scratch.Write($"{table.Key}.csv", table.Value) })]).Refused($"{option}.csv", place, cause);
    }

    [Theory]
    [InlineData("point", 2468)]
    [InlineData("comma", 2.468)]
    public void TheOptionSettlesAnAmbiguousNumber(string mark, double cost) => Assert.Equal(
        (decimal)cost, Qap.Run("solve", "--flows", scratch.Write("f.csv", "from;to;weight\nA;B;1,234\n"), "--locations", scratch.Write("l.csv", Locations), "--decimal", mark, "--json").Succeeded().Cost);

    [Fact]
    public void ASumIsNoLocationAndAStrayByteGarblesNoName()
    {
        string locations = scratch.Write("l.csv", Locations + "Total,9,0\n");
        Assert.Equal(3, TableReader.Read(new() { Flows = scratch.Write("f.csv", Flows), Locations = locations }).LocationCount);
        Qap.Run("solve", "--flows", scratch.Write("f.csv", [.. Encoding.UTF8.GetBytes(Flows), .. Encoding.Latin1.GetBytes("Säge,C,1")]), "--locations", locations).Refused("line 4", "not UTF-8");
    }

    [Fact]
    public void AStartThatBreaksARuleIsOnlyComparedWith()
    {
        string[] problem = ["--flows", scratch.Write("f.csv", Flows), "--locations", scratch.Write("l.csv", Locations), "--rules", scratch.Write("r.csv", "B,forbid,R2\n")];
        string layout = scratch.Write("now.csv", "Säge,R1\nB,R2\nC,R3\n");
        Qap.Run(["solve", .. problem, "--start", layout]).Refused("B at R2", "--current");
        Qap.Run(["eval", .. problem, "--solution", layout]).Refused("B at R2", "2416");
        Assert.Equal(-6, Qap.Run(["solve", .. problem, "--current", layout, "--json"]).Succeeded().Json.GetProperty("saving").GetDecimal());
    }

    [Fact]
    public void NamesStayTextWhereverTheyGo()
    {
        string[] problem = ["--flows", scratch.Write("f.csv", "from,to,weight\n=1+1,[red]x,1\n[red]x,\"-a_x0041_\u001B[0m\n<b>\",1\n"), "--locations", scratch.Write("l.csv", Locations)];
        string shown = Qap.Run(["solve", .. problem, "--output", scratch["a.csv"]]).Succeeded().Out;
        Assert.Contains("| [red]x ", shown);
        Assert.DoesNotContain('\u001B', shown);
        Assert.Contains("\n'=1+1,", File.ReadAllText(scratch["a.csv"]));
        Qap.Run(["solve", .. problem, "--start", scratch["a.csv"], "--output", scratch["a.xlsx"]]).Succeeded();
        Assert.Equal(7, Qap.Run(["eval", .. problem, "--solution", scratch["a.xlsx"], "--json"]).Succeeded().Cost);
        using var book = System.IO.Compression.ZipFile.OpenRead(scratch["a.xlsx"]);
        Assert.Matches("<is><t[^>]*>=1\\+1<", new StreamReader(book.GetEntry("xl/worksheets/sheet1.xml").Open()).ReadToEnd());
    }
}
