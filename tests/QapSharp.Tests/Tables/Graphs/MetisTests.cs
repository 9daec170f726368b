using QapSharp.Tables;

namespace QapSharp.Tests.Tables.Graphs;

public sealed class MetisTests
{
    private const string Ring = "3 3~2 3~1 3~1 2";

    [Theory]
    [InlineData("2 1 1 0~2 7~1 7")]
    [InlineData("2 1 0001~2 7 % a remark~% a comment~1 7~~")]
    [InlineData("2 1 101~9 2 7~9 1 7")]
    [InlineData("2 1 11 0~9 2 7~9 1 7")]
    [InlineData("2 1 111 2~9 8 8 2 7~9 8 8 1 7")]
    [InlineData("2 1 1~2 7~1 7~made on Monday")]
    public void TheHeaderSaysWhatALineHolds(string text) =>
        Assert.Equal("1>2=7 2>1=7", GraphFile.Of(text, "g.graph").Values);

    [Theory]
    [InlineData("4 1 10~1 2~1 1~", "g.graph, line 1: 4 nodes need a line each")]
    [InlineData("3 1 10~1 2~1 1~~", "line 4: a weight is missing")]
    [InlineData("2 1~2~~1", "more lines than the 2 nodes")]
    [InlineData("4 1~3~~~1~~", "do not list the same edges")]
    public void ALineTooFewOrTooManyIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => GraphFile.Of(text, "g.graph")));

    [Theory]
    [InlineData("3 2~2~1 3~2")]
    [InlineData("% c~3 2 1~2 7~1 7 3 2~2 2")]
    [InlineData("4 6~2 3 4~1 3 4~1 2 4~1 2 3")]
    public void AGraphIsKnownUnderAnyName(string text)
    {
        var file = GraphFile.Of(text);

        Assert.Equal(GraphFile.Of(text, "g.graph").Values, file.Values);
        Assert.Contains("read as a METIS graph", file.Notes);
    }

    [Theory]
    [InlineData(Ring)]
    [InlineData("2 1 11~1 2 5~1 1 5")]
    [InlineData("3 2~1 2 5~2 3 5")]
    [InlineData("4 2~2 3 4~1 3 4")]
    [InlineData("3 2 0~2 3~1")]
    [InlineData("3 2~2~1 3~1")]
    [InlineData("3 2 1~2 7~1 7 3 2~2 9")]
    [InlineData("3 2~2~1 3~2~1 2")]
    public void WhatMayBeATableStaysOne(string text) => Assert.Null(GraphFile.Of(text).Relation);

    [Theory]
    [InlineData("4 1 10~1 2~1 1~")]
    [InlineData("5 10~2 3 4 5~1 3 4 5~1 2 4 5~")]
    [InlineData("4 4~2 3~1 3~1 2 4~")]
    [InlineData("5 5 1~2 1 3 1~1 1 3 1~1 1 2 1 4 1~3 1 5")]
    public void AGraphThatIsCutShortIsRefusedUnderAnyName(string text)
    {
        string message = Refusal.Of(() => GraphFile.Of(text));

        Assert.All(["g.txt, line", "taken for a METIS graph"], part => Assert.Contains(part, message));
    }

    [Fact]
    public void WhatFitsBothIsNotedUnlessItsNameSettlesIt()
    {
        Assert.Contains("give --flows-form metis", GraphFile.Of(Ring).Notes);
        Assert.Equal(GraphFile.Of(Ring, "G.GRAPH").Values, GraphFile.Of(Ring, "g.graph.txt").Values);
    }

    [Fact]
    public void TheFormSettlesIt()
    {
        Assert.Equal("1>2=1 1>3=1 2>1=1 2>3=1 3>1=1 3>2=1", GraphFile.Of(Ring, form: TableForm.Metis).Values);
        Assert.Null(GraphFile.Of("3 2~2~1 3~2", form: TableForm.Matrix).Relation);
    }
}
