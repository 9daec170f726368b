using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads a LEDA .gw file: a header, the nodes, and the edges between their numbers.</summary>
internal sealed partial class LedaGraph
{
    private const string Banner = "LEDA.GRAPH";
    private const string Directed = "-1", Undirected = "-2";

    private const int LinesToLookAt = 10;

    // The banner, and the types of the nodes' and the edges' labels.
    private const int LinesOfTheHeader = 3;

    private readonly GraphText file;
    private readonly NamedGraph graph;
    private readonly Queue<(int Number, string Text)> lines;
    private readonly List<Edge> edges = [];
    private int line;

    public LedaGraph(string text, string source)
    {
        file = new GraphText(source);
        graph = new NamedGraph(file);
        lines = new(GraphText.FilledLines(text, source).SkipWhile(each => !IsBanner(each.Text)).Skip(LinesOfTheHeader));
    }

    /// <summary>A title may come before the banner.</summary>
    public static bool IsOne(string text, string source) =>
        GraphText.FilledLines(text, source).Take(LinesToLookAt).Any(line => IsBanner(line.Text));

    public Relation Read()
    {
        ReadDirection();
        int nodes = file.Size(Next("the number of nodes"), line);
        while (graph.NodeCount < nodes)
        {
            ReadNode();
        }

        int count = file.Whole(Next("the number of edges"), line, "number of edges", 0, int.MaxValue);
        while (edges.Count < count)
        {
            ReadEdge();
        }

        // LEDA's editor adds its drawing of the graph.
        if (lines.TryPeek(out (int Number, string Text) extra)
            && !extra.Text.StartsWith("GraphWin", StringComparison.OrdinalIgnoreCase))
        {
            throw file.Error(extra.Number, $"the file goes on after its {Wording.Count(count, "edge")}.");
        }

        edges.ForEach(Add);
        return graph.ToRelation("LEDA graph");
    }

    private static bool IsBanner(string text) => text.StartsWith(Banner, StringComparison.OrdinalIgnoreCase);

    private void ReadDirection()
    {
        bool isStated = lines.FirstOrDefault().Text is Directed or Undirected;
        graph.IsDirected = !isStated || lines.Dequeue().Text == Directed;
        if (!isStated)
        {
            file.Note(
                $"the header has no {Directed} or {Undirected}, so the edges were taken to be directed.",
                new Remedy("If they hold both ways", "undirected"));
        }
    }

    private void ReadNode()
    {
        Match node = Next("a node such as |{name}|", NodeLine());
        graph.OfNodes.Named(NamedGraph.LabelAttribute).Set(graph.NodeCount, node.Groups["label"].Value);
        graph.AddNode(Wording.Number(graph.NodeCount + 1), line);
    }

    private void ReadEdge()
    {
        Match edge = Next("an edge such as 1 2 0 |{}|", EdgeLine());
        graph.OfEdges.Named(NamedGraph.LabelAttribute).Set(edges.Count, edge.Groups["label"].Value);
        int reversal = edge.Groups["reversal"] is { Success: true } given
            ? file.Whole(given.Value, line, "reversal", 0, int.MaxValue)
            : 0;
        edges.Add(new Edge(Node("source"), Node("target"), reversal, line));

        int Node(string end) => file.Whole(edge.Groups[end].Value, line, end, 1, graph.NodeCount);
    }

    /// <summary>An edge with a reversal holds one way. igraph may name a parallel edge, which is none.</summary>
    private void Add(Edge edge)
    {
        bool hasReversal = edges.ElementAtOrDefault(edge.Reversal - 1) is { } other
            && (other.Source, other.Target) == (edge.Target, edge.Source);
        graph.AddEdge(Wording.Number(edge.Source), Wording.Number(edge.Target), hasReversal ? true : null, edge.Line);
    }

    private string Next(string due)
    {
        (line, string text) = lines.Count > 0
            ? lines.Dequeue()
            : throw file.Sheet.Error($"the file ends where {due} is due.");
        return text;
    }

    private Match Next(string due, Regex shape) =>
        shape.Match(Next(due)) is { Success: true } match ? match : throw file.Error(line, $"{due} is due here.");

    [GeneratedRegex(@"^\|\{(?<label>.*)\}\|$")]
    private static partial Regex NodeLine();

    [GeneratedRegex(@"^(?<source>[0-9]+)\s+(?<target>[0-9]+)(?:\s+(?<reversal>[0-9]+))?\s*\|\{(?<label>.*)\}\|$")]
    private static partial Regex EdgeLine();

    /// <summary>Nodes and edges count from 1. The reversal is 0 if there is none.</summary>
    private sealed record Edge(int Source, int Target, int Reversal, int Line);
}
