using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Reads a METIS graph: a header, then a line of neighbours for each node. Each edge stands at both its ends.
/// </summary>
internal sealed class MetisGraph(string source)
{
    private const int MostWeightsOfANode = 1000;

    private readonly GraphText graph = new(source);
    private readonly List<Entry> entries = [];
    private int nodes, numbersOfANode;
    private bool hasEdgeWeights;

    public static bool IsOne(string path) => Path.GetExtension(path).ToLowerInvariant() is ".graph" or ".metis";

    public Relation Read(string text)
    {
        // A blank line is a node without neighbours, once the header has been.
        IEnumerable<(int Number, string Text)> lines = NumberedLines.Of(text, source)
            .Where(line => !Comments.IsMarked(line.Text))
            .SkipWhile(line => line.Text.Length == 0);
        (int header, string sizes) = lines.FirstOrDefault((1, ""));
        long edges = ReadHeader(header, GraphText.WordsOf(sizes));

        // A neighbour takes two characters at least, whatever the header claims.
        entries.Capacity = (int)Math.Min(2 * edges, text.Length / 2);
        foreach ((int node, (int line, string neighbours)) in lines.Skip(1).Index())
        {
            ReadNode(node, line, GraphText.WordsOf(neighbours));
        }

        if (entries.Count != 2 * edges)
        {
            throw graph.Error(
                header,
                $"{edges} edges need {2 * edges} neighbours, since each stands at both its ends, "
                + $"and the file has {entries.Count}.");
        }

        return graph.ToRelation("METIS graph", header, nodes, nodes, entries);
    }

    private int ReadHeader(int line, string[] words)
    {
        string format = words.Length > 2 ? words[2].PadLeft(3, '0') : "000";
        if (words.Length is < 2 or > 4 || format.Length != 3 || format.AsSpan().ContainsAnyExcept('0', '1'))
        {
            throw graph.Error(
                line, "the first line must give the nodes and the edges, and then any format, such as 1 or 011.");
        }

        nodes = graph.Size(words[0], line);
        int weights = words.Length > 3 ? graph.Whole(words[3], line, "number of weights", 1, MostWeightsOfANode) : 1;
        numbersOfANode = (format[0] == '1' ? 1 : 0) + (format[1] == '1' ? weights : 0);
        hasEdgeWeights = format[2] == '1';
        if (numbersOfANode > 0)
        {
            graph.Notes.Add(WholeFile.Say(source, $"{source}: the nodes' own weights are not used."));
        }

        return graph.Whole(words[1], line, "number of edges", 0, int.MaxValue);
    }

    private void ReadNode(int node, int line, string[] words)
    {
        if (words.Length == 0)
        {
            return;
        }

        int step = hasEdgeWeights ? 2 : 1;
        if (node >= nodes)
        {
            throw graph.Error(line, $"there are more lines than the {nodes} nodes. A blank line counts as a node.");
        }

        if (words.Length < numbersOfANode || (words.Length - numbersOfANode) % step != 0)
        {
            throw graph.Error(line, "a weight is missing, which the format on the first line calls for.");
        }

        for (int k = numbersOfANode; k < words.Length; k += step)
        {
            int neighbour = graph.Whole(words[k], line, "neighbour", 1, nodes) - 1;
            entries.Add(
                new Entry(node, neighbour, hasEdgeWeights ? graph.Value(words[k + 1], line) : 1, new Spot(line, 0)));
        }
    }
}
