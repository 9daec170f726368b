using System.Text;

namespace QapSharp.Tests.Tables.Graphs;

public sealed class RandomGraphTests
{
    private const int Graphs = 40, MutantsOfAGraph = 30;

    private static readonly string[] Splinters =
        ["-", "0", "99999999999999999999", "1e999", "\n", " ", "[", "]", "\"", "<", "&#0;", "&#xD800;", "%", "\uFFFE"];

    [Theory]
    [MemberData(nameof(RandomGraph.Formats), MemberType = typeof(RandomGraph))]
    public void AGraphIsReadAsItWasWritten(string format)
    {
        for (int seed = 0; seed < Graphs; seed++)
        {
            var graph = new RandomGraph(seed, format);

            var read = GraphFile.Of(graph.Bytes, NameFor(format));

            Assert.Equal((graph.Names, graph.Values), (read.Names, read.Values));
        }
    }

    [Theory]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\n")]
    [InlineData("latin1", "\r")]
    public void EncodingLineEndsAndCapitalsInTheNameChangeNothing(string encodingName, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        foreach ((int seed, string format) in RandomGraph.TextFormats.Index())
        {
            var graph = new RandomGraph(seed, format);
            string text = Encoding.UTF8.GetString(graph.Bytes).ReplaceLineEndings(lineEnd);
            byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text)];

            var read = GraphFile.Of(bytes, NameFor(format).ToUpperInvariant());

            Assert.Equal((graph.Names, graph.Values), (read.Names, read.Values));
        }
    }

    [Theory]
    [MemberData(nameof(RandomGraph.Formats), MemberType = typeof(RandomGraph))]
    public void ADamagedFileIsReadOrRefused(string format)
    {
        var random = new Random(1);
        for (int seed = 0; seed < Graphs * MutantsOfAGraph; seed++)
        {
            byte[] bytes = Mutated(new RandomGraph(seed % Graphs, format).Bytes, random);

            Exception? fault = Record.Exception(() => GraphFile.Of(bytes, seed % 2 == 0 ? NameFor(format) : "g"));

            Assert.True(fault is null or InvalidInputException, $"{Encoding.Latin1.GetString(bytes)}\n{fault}");
        }
    }

    private static string NameFor(string format) => format == "metis" ? "g.graph" : "g.txt";

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        int start = random.Next(bytes.Length + 1);
        int end = Math.Min(bytes.Length, start + random.Next(1, 20));
        byte[] mutant = random.Next(5) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start], (byte)random.Next(256), .. bytes.Skip(start + 1)],
            _ => [.. bytes[..start], .. Encoding.UTF8.GetBytes(random.GetItems(Splinters, 1)[0]), .. bytes[start..]],
        };
        return random.Next(3) == 0 ? Mutated(mutant, random) : mutant;
    }
}
