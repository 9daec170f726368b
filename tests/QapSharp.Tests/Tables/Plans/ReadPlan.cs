using System.Text;
using QapSharp.Tables;

namespace QapSharp.Tests.Tables;

/// <summary>What the reader makes of a floor plan, with its notes.</summary>
internal sealed record ReadPlan(Problem Problem, string Notes)
{
    public static ReadPlan Of(string text, char? separator = null) => Of(Encoding.UTF8.GetBytes(text), separator);

    public static ReadPlan Of(TestXlsx book, string range = "") => Of(book.ToBytes(), range: range);

    public static ReadPlan Of(byte[] bytes, char? separator = null, string range = "")
    {
        List<string> notes = [];
        Dictionary<string, byte[]> contents = new() { ["floor"] = bytes, ["flows"] = [.. "from,to,weight\na,b,1"u8] };
        var options = new TableOptions { Contents = contents, Separator = separator, Note = notes.Add };
        Problem problem = TableReader.Read(new TableFiles { Flows = "flows", Plans = [$"floor{range}"] }, options);
        return new ReadPlan(problem, string.Join('\n', notes));
    }

    /// <summary>
    /// Asserts the names and walks of a plain plan, in which only # is a wall and every other text a name. The model
    /// gets its cells directly, so no reader has a part in what is expected.
    /// </summary>
    public ReadPlan Is(string plain, char separator = ',')
    {
        string[][] rows = [.. plain.Split('\n').Select(line => line.Split(separator))];
        string[,] cells =
            Sample.Table(rows.Length, rows.Max(row => row.Length), (y, x) => rows[y].ElementAtOrDefault(x));
        Problem expected = new ProblemBuilder().AddFacility("a").AddFloorPlan("floor", cells).Build();
        Assert.Equal(expected.LocationNames, Problem.LocationNames);
        Assert.Equal(Sample.Table(expected.Distances), Sample.Table(Problem.Distances));
        return this;
    }

    public void Says(string note) => Assert.Contains(note, Notes);

    public void SaysNothing() => Assert.Empty(Notes);
}
