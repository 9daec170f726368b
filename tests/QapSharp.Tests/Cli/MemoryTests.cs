namespace QapSharp.Tests.Cli;

public class MemoryTests
{
    [Theory]
    [InlineData("robust-tabu", true)]
    [InlineData("auto", false)]
    public void WideLanesCountAndSparseAnnealingNeedsNoField(string algorithm, bool isShort)
    {
        const int N = 1500;
        using var scratch = new Scratch();
        string flows = scratch.Write(
            "f.csv", string.Concat(Enumerable.Range(1, N - 1).Select(k => $"p{k - 1},p{k},{k % 7 + 1}\n")));
        string places = scratch.Write(
            "l.csv", "name,x,y\n" + string.Concat(Enumerable.Range(0, N).Select(k => $"d{k},{k % 41},{k / 41}\n")));
        string[] command =
            ["solve", "--flows", flows, "--locations", places, "--algorithm", algorithm, "--threads", "16"];

        // In hex. The native runtime takes no prefix.
        (string, string) heapOf256Megabytes = ("DOTNET_GCHeapHardLimit", "10000000");

        using var child = Child.QapWith(heapOf256Megabytes, [.. command, "--iterations", "32", "--json"]);
        Outcome outcome = child.Finish().Succeeded();

        Assert.Equal(isShort, outcome.Json.GetProperty("threads").GetInt32() < 16);
        Assert.Equal(isShort, outcome.Error.Contains("Memory is short"));
    }
}
