using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

public sealed class SolutionFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a.csv")]
    [InlineData("a.XLSX")]
    [InlineData("a.sln")]
    public void ALayoutReadsBackWithOrWithoutNames(string name)
    {
        ProblemTemplate.Write(scratch["plan.xlsx"]);
        Problem named = TableReader.Read(new() { Workbook = scratch["plan.xlsx"] });
        int[] layout = [7, 0, 3, 2, 5, 1];

        foreach (Problem problem in new[] { named, new(named.Flows, named.Distances) })
        {
            SolutionFile.Write(scratch[name], new LayoutSummary(problem, layout) { Before = [0, 1, 2, 3, 4, 5] });
            Assert.Equal(layout, SolutionFile.Read(scratch[name], problem).Permutation);
        }
    }

    [Theory]
    [InlineData("{\"permutation\": [1, 2]}", "s: the permutation has 2 entries")]
    [InlineData("{\"permutation\": [1, 2, 2]}", "s: the permutation repeats 2")]
    [InlineData("{\"assignment\": [{\"facility\": 1, \"location\": 3}]}", "s: No location is given for 2 and 3")]
    [InlineData("{\n\"permutation\": [1, 2", "s, line 2: the JSON is broken")]
    [InlineData("{\"cost\": 3}", "needs a \"permutation\"")]
    public void FaultyJsonIsRefusedWithItsCause(string text, string message)
    {
        var problem = new Problem(ProblemMatrix.Grid(3), ProblemMatrix.Grid(3));
        using var stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text));

        Assert.Contains(message, Refusal.Of(() => SolutionFile.Read(stream, "s", problem)));
    }

    [Fact]
    public void JsonMayStartWithAComment()
    {
        var problem = new Problem(ProblemMatrix.Grid(3), ProblemMatrix.Grid(3));
        string path = scratch.Write("a.json", "// Monday's layout\n{\"permutation\": [2, 3, 1]}");

        Assert.Equal([1, 2, 0], SolutionFile.Read(path, problem).Permutation);
    }

    [Fact]
    public void AnotherExtensionIsRefusedAndNothingIsWritten()
    {
        var layout = new LayoutSummary(new Problem(ProblemMatrix.Grid(2), ProblemMatrix.Grid(2)), [0, 1]);

        var refusal = Assert.Throws<InvalidInputException>(() => SolutionFile.Write(scratch["a.txt"], layout));

        Assert.Contains("must end in .csv, .xlsx or .sln", refusal.Message);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }
}
