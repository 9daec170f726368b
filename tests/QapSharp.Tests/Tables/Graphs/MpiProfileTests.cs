namespace QapSharp.Tests.Tables.Graphs;

public sealed class MpiProfileTests
{
    private const string Sent = "E\t3\t1\t64 bytes\t3 msgs sent~";

    [Fact]
    public void SilentRanksAreKeptAndOtherLinesNoted()
    {
        var file = GraphFile.Of("==> run.3.prof <==~" + Sent + "I 3 1 6 bytes 1 msgs sent~C 3 4 9 bytes 1 msgs sent");

        Assert.Equal(("0 1 2 3 4", "3>1=70"), (file.Names, file.Values));
        Assert.All(["Passed over: C.", "passed over: 1.", "only rank 3"], note => Assert.Contains(note, file.Notes));
    }

    [Theory]
    [InlineData(Sent + "E\t3\t2\t6", "line 2")]
    [InlineData(Sent + "E\t3\t6 bytes\t1 msgs sent", "needs two ranks")]
    [InlineData(Sent + "E\t3\t2000000\t6 bytes\t1 msgs sent", "the rank is '2000000'")]
    [InlineData("C\t0\t1\t6 bytes\t1 msgs sent", "no line E or I")]
    public void ABrokenProfileIsRefused(string text, string cause) =>
        Assert.Contains(cause, Refusal.Of(() => GraphFile.Of(text)));
}
