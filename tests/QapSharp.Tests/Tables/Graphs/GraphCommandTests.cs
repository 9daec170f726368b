namespace QapSharp.Tests.Tables.Graphs;

public sealed class GraphCommandTests : IDisposable
{
    private const string Triangle = """
        graph [
          node [ id 1 ] node [ id 2 ] node [ id 3 ]
          edge [ source 1 target 2 weight 1 ]
          edge [ source 2 target 3 weight 2 ]
          edge [ source 1 target 3 weight 4 ]
        ]
        """;

    private const string Pair = """
        <graphml><graph edgedefault="undirected">
          <node id="a"/><node id="b"/><edge source="a" target="b"/>
        </graph></graphml>
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData]
    [InlineData("--undirected")]
    public void AMatchPutsThePairOnTheHeaviestEdgeBothWays(params string[] more)
    {
        string[] graphs = [scratch.Write("pair.graphml", Pair), scratch.Write("triangle.gml", Triangle)];

        Assert.Equal(2 * 4, Qap.Run(["match", .. graphs, "--json", .. more]).Succeeded().Cost);
    }

    [Fact]
    public void DistancesPutThePairOnTheShortestEdgeBothWays()
    {
        string flows = scratch.Write("pair.graphml", Pair);
        string distances = scratch.Write("triangle.gml", Triangle);

        Assert.Equal(2 * 1, Qap.Run("solve", "--flows", flows, "--distances", distances, "--json").Succeeded().Cost);
    }
}
