using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>Each kind of evidence for a form, and what is said when it is lacking. A slash ends a line.</summary>
public sealed class FormTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a,b/b,c/a,b", "a>b=2 b>c=1", "each weighs 1")]
    [InlineData("Person,Friend/1,2/2,3", "1>2=1 2>3=1", "'Person' and 'Friend' were read as from and to")]
    [InlineData("no,from,to/1,a,b/2,b,c", "a>b=1 b>c=1", "not used: 'no'")]
    [InlineData("Receiver,Sender,kg/a,b,3/b,c,4", "b>a=3 c>b=4", "")]
    [InlineData("from,to,distance,Fahrten/a,b,9,3/b,c,9,4", "a>b=3 b>c=4", "not used: 'distance'")]
    [InlineData("12,a,b/7,b,c", "a>b=12 b>c=7", "")]
    [InlineData("4 3/1 2 5/2 3 6/3 4 7", "1>2=5 2>3=6 3>4=7", "'4 3' was taken for a title")]
    [InlineData("#,a,5/a,%,2/%,#,1", "#>a=5 %>#=1 a>%=2", "")]
    [InlineData("from,to,weight/a,b,2/b,c,3/Celkem,,5", "a>b=2 b>c=3", "left out as a total")]
    [InlineData("from,to,weight/a,b,2/b,a,3/Sum,a,5", "Sum>a=5 a>b=2 b>a=3", "")]
    [InlineData("from,to,weight/a,b,12 kg/b,c,-/c,a,3kg", "a>b=12 c>a=3", "all in 'kg'")]
    [InlineData("from;to;weight/a;b;1.200,50 €/b;c;-3 €", "a>b=1200.5 b>c=-3", "all in '€'")]
    [InlineData("from,to,weight/a,b,0/b,a,", "", "all flows are 0")]
    [InlineData("from,to,weight/a,x,1/b,y,2", "a>x=1 b>y=2", "no name stands in both columns")]
    [InlineData("from,to,weight/1,2.0,1/2,1,2", "1>2.0=1 2>1=2", "'2.0' and '2' are taken as different")]
    [InlineData(",a,b,c/a,0,1,0/b,1,0,0/c,1,1,0", "a>b=1 b>a=1 c>a=1 c>b=1", "")]
    [InlineData(",a,b,Σ/a,0,0.33,0.33/b,0.67,0,0.67/Σ,0.67,0.33,1", "a>b=0.33 b>a=0.67", "left out as a total")]
    [InlineData(",a,b,Notes/a,0,1,busy/b,2,0,", "a>b=1 b>a=2", "'Notes' is not used")]
    [InlineData("to\\from,a,b/a,0,1/b,2,0", "a>b=2 b>a=1", "marked as destinations")]
    [InlineData(",,1,2/1,Mill,0,4/2,Saw,5,0", "1>2=4 2>1=5", "the column of 'Mill' is not used")]
    [InlineData(",x,y/a,1,2/b,3,4", "a>x=1 a>y=2 b>x=3 b>y=4", "no name stands on both edges")]
    [InlineData("|from|to|weight|/|---|---|--:|/|a|b|2|/|b|c|3|", "a>b=2 b>c=3", "")]
    [InlineData("Bay 1,Bay 2,7/Bay 2,Bay 3,8", "Bay 1>Bay 2=7 Bay 2>Bay 3=8", "")]
    [InlineData("a b 1,5/b c 2", "a>b=1.5 b>c=2", "")]
    [InlineData(",,/5,,/6,7,", "2>1=5 3>1=6 3>2=7", "blank cells were counted")]
    [InlineData(",5,6/,,7", "1>2=5 1>3=6 2>3=7", "blank cells were counted")]
    [InlineData(",,/,0,5/,6,0", "1>2=5 2>1=6", "")]
    public void FlowsReadByTheirEvidence(string text, string flows, string note)
    {
        List<string> notes = [];

        Problem problem = ReadFlows(text, new() { Note = notes.Add });

        Assert.Equal(flows, Describe(problem));
        Assert.Contains(note, string.Concat(notes));
        Assert.Equal(note.Length == 0, notes.Count == 0);
    }

    [Theory]
    [InlineData("1,2,5/2,3,6/1,3,7", "--flows-form list", "--flows-form matrix")]
    [InlineData("a,b,2026/c,d,1/d,e,2", "--flows-columns a,b,2026", "--flows-columns A,B,C")]
    [InlineData("Who,Whom/a,b/b,c/c,a", "--flows-columns Who,Whom", "--flows-columns A,B")]
    [InlineData(",x,y/a,0,2/b,3,0", "f.csv#A2:C3", "--flows-form matrix")]
    [InlineData("from,to,n/a,b,1/b,c,2/c,d,3/d,a,4/a,c,5/b,d,6", "--flows-form list", "--flows-form pairs")]
    public void TwoFormsThatFitAreBothNamedWithWhatSettlesThem(string text, string one, string other)
    {
        string message = Refusal.Of(() => ReadFlows(text, new()));

        Assert.All(["two forms fit", one, other], part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("1,2,5/2,3,6/1,3,7", TableForm.List, "", "1>2=5 1>3=7 2>3=6")]
    [InlineData("1,2/2,3", TableForm.Matrix, "", "1>1=1 1>2=2 2>1=2 2>2=3")]
    [InlineData(",x,y/a,0,2/b,3,0", TableForm.Matrix, "", "a>y=2 b>x=3")]
    [InlineData("from,to,n/a,b,5", TableForm.Pairs, "", "a>b=1")]
    [InlineData("a,b,2026/c,d,1/d,e,2", null, "A,B,C", "a>b=2026 c>d=1 d>e=2")]
    [InlineData("a,b,2026/c,d,1/d,e,2", null, "a,b,2026", "c>d=1 d>e=2")]
    [InlineData("from,to,May,June/a,b,5,6", null, "to,FROM,june", "b>a=6")]
    [InlineData("from,to,May,June/a,b,5,6", null, "A,B,D", "a>b=6")]
    public void AnOptionSettlesTheReading(string text, TableForm? form, string columns, string flows)
    {
        var options = new TableOptions
        {
            Forms = form is { } chosen ? new Dictionary<TableRole, TableForm> { [TableRole.Flows] = chosen } : null,
            Columns = columns.Length == 0
                ? null
                : new Dictionary<TableRole, IReadOnlyList<string>> { [TableRole.Flows] = columns.Split(',') },
        };

        Assert.Equal(flows, Describe(ReadFlows(text, options)));
    }

    [Theory]
    [InlineData("0,1,2,9/1,0,4,5/2,4,0,6", "cell A3", "must be square", "bare matrix")]
    [InlineData("from,to,May,June/a,b,5,6", "cell D1", "--flows-columns A,B,C", "list")]
    [InlineData("from,to,rating/a,b,high", "cell C2", "not a number", "list")]
    [InlineData("from,to,weight/a,b,5 km/b,c,300 m", "cell C3", "differ in unit", "list")]
    [InlineData("from,to,weight/a,b,1e30", "cell C2", "past the limit", "list")]
    [InlineData("th,120/he,90", "cell A1", "do not look like names", "list")]
    [InlineData("name,x,y,z/a,1,2,3/b,4,5,6", "cell A1", "edges have different names", "matrix with names")]
    [InlineData(",a,b/a,0,1/b,2,0//,p,q/p,0,1/q,1,0", "cell A5", "f.csv#A1:C3", "matrix with names")]
    public void WhereNoneFitsTheNearestIsNamedWithItsCell(string text, string cell, string cause, string form)
    {
        string message = Refusal.Of(() => ReadFlows(text, new()));

        Assert.All([cell, cause, $"The nearest form is a {form}."], part => Assert.Contains(part, message));
    }

    [Fact]
    public void ASumPastTheLimitIsBlamedOnTheFileThatHoldsIt() => Assert.Matches(
        @"f\.csv, line 3, cell C3: .*past the limit", Refusal.Of(
            () => ReadFlows("from,to,weight/a,b,9e17/a,b,9e17", new())));

    [Theory]
    [InlineData("from,to,weight/b,a,1/c,a,1", "b a c")]
    [InlineData("to,from,weight/b,a,1/c,a,1", "a b c")]
    [InlineData("To dept,From dept,weight/b,a,1/c,a,1", "b a c")]
    public void FacilitiesKeepTheOrderThatAStoredSolutionCountsIn(string text, string names) =>
        Assert.Equal(names.Split(' '), ReadFlows(text, new()).FacilityNames);

    [Fact]
    public void ATriangleOfZerosIsKeptOnlyIfAskedFor()
    {
        var files = new TableFiles { Flows = Write("f.csv", "a,b,1"), Distances = Write("d.csv", "0,0,0/4,0,0/5,6,0") };
        Dictionary<TableRole, TableForm> forms = new() { [TableRole.Distances] = TableForm.Matrix };
        var asItIs = new TableOptions { Forms = forms };

        Assert.Equal((4, 0), (TableReader.Read(files).Cost([0, 1]), TableReader.Read(files, asItIs).Cost([0, 1])));
    }

    [Theory]
    [InlineData("name,pos_x,Y coord/p,0,0/q,3,4", "p q", "")]
    [InlineData("p,0,0/q,3,4", "p q", "no titles")]
    [InlineData("0 0/3 4", "1 2", "no names")]
    [InlineData(",desk,x,y/0,p,0,0/1,q,3,4", "p q", "not used: column A")]
    [InlineData("name,x,y/p,0,0/q,3,4/Sum,1,1", "p q Sum", "")]
    [InlineData("name,x,y/p,0,0/q,3,4/r,3,4", "p q r", "'q' and 'r' are at one point")]
    public void LocationsReadByTheirEvidence(string text, string names, string note)
    {
        List<string> notes = [];

        Problem problem = TableReader.Read(
            new() { Flows = Write("f.csv", "a,b,1/b,a,1"), Locations = Write("l.csv", text) },
            new() { Note = notes.Add });

        Assert.Equal(names.Split(' '), problem.LocationNames);
        Assert.Equal(10, problem.Cost([0, 1]));
        Assert.Contains(note, string.Concat(notes));
    }

    [Fact]
    public void EachTableKeepsItsOwnSeparator()
    {
        string locations = Write("l.csv", "name,x,y/p,0,0/q,3,4");
        var files = new TableFiles { Flows = Write("f.csv", "a~b~2/b~a~1"), Locations = locations };

        Assert.Equal(15, TableReader.Read(files, new() { Separator = '~' }).Cost([0, 1]));
    }

    [Theory]
    [InlineData("g.graph", "3 2/2/1 3/2", "1>2=1 2>1=1 2>3=1 3>2=1")]
    [InlineData("g.graph", "% c/3 1 011/7 3 5/9/8 1 5", "1>3=5 3>1=5")]
    [InlineData("g.mtx", "%%MatrixMarket matrix coordinate pattern symmetric/3 3 1/3 1", "1>3=1 3>1=1")]
    [InlineData("g.mtx", "%%MatrixMarket matrix array real skew-symmetric/2 2/1.5", "1>2=-1.5 2>1=1.5")]
    [InlineData("g.json", "```json/[[0, 2], [3, 0]]/```", "1>2=2 2>1=3")]
    [InlineData("g.edgelist", "a b {}/b c {'weight': 2.5, 'kind': 'road, new'}", "a>b=1 b>c=2.5")]
    public void GraphFormatsRead(string name, string text, string flows) =>
        Assert.Equal(flows, Describe(ReadFlows(text, new(), name)));

    [Theory]
    [InlineData("g.graph", "3 2/2/1", "line 1: 2 edges need 4 neighbours")]
    [InlineData("g.graph", "2 1/0/1", "line 2: the neighbour is '0'")]
    [InlineData("g.graph", "9999999 1", "past the limit")]
    [
        InlineData(
            "g.mtx",
            "%%MatrixMarket matrix coordinate real general/2 2 2/1 2 3",
            "has 1 entries, and line 2 calls for 2"),
    ]
    [
        InlineData(
            "g.mtx",
            "%%MatrixMarket matrix coordinate real general/2 2 1/1 2 1e30",
            "line 3: '1e30' is past the limit"),
    ]
    [
        InlineData(
            "g.json", "[{\"from\": \"a\", \"to\": [1], \"weight\": 1}]", "record 1, field 2: the field holds a list"),
    ]
    [InlineData("g.json", "{\"a\": {\"b\": 1}}", "a list of records or a list of rows")]
    [InlineData("g.xls", "<html><table>", "is a page")]
    public void AFaultyGraphIsRefusedWithItsPlace(string name, string text, string message) =>
        Assert.Contains(message, Refusal.Of(() => ReadFlows(text, new(), name)));

    [Fact]
    public void ARangeIsCutOutUnlessAFileHasThatVeryName()
    {
        string path = Write("f.csv", "x,a,b,1/x,b,c,2/x,c,a,3");
        var files = new TableFiles { Flows = $"{path}#b1:D2", Machine = ProblemMatrix.Grid(3) };
        Assert.Equal("a>b=1 b>c=2", Describe(TableReader.Read(files)));

        Write("f.csv#b1:D2", "p,q,9");

        Assert.Equal("p>q=9", Describe(TableReader.Read(files)));
        Assert.Contains(
            "no part 'Sheet1'", Refusal.Of(() => TableReader.Read(files with { Flows = $"{path}#Sheet1" })));
    }

    private static string Describe(Problem problem)
    {
        IReadOnlyList<string> names = problem.FacilityNames;
        IEnumerable<string> flows = problem.Flows.NonZeros()
            .Select(flow => FormattableString.Invariant($"{names[flow.Row]}>{names[flow.Column]}={flow.Value:0.###}"));
        return string.Join(' ', flows.Order(StringComparer.Ordinal));
    }

    private string Write(string name, string text) => scratch.Write(name, text.Replace('/', '\n') + "\n");

    private Problem ReadFlows(string text, TableOptions options, string name = "f.csv") =>
        TableReader.Read(new() { Flows = Write(name, text), Machine = ProblemMatrix.Grid(20) }, options);
}
