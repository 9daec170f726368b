using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Gathers nodes and edges with attributes, as GraphML, GML and LEDA have them, into a relation.</summary>
internal sealed class NamedGraph(GraphText graph)
{
    public const string LabelAttribute = "label";

    private static readonly string[] NamingAttributes = [LabelAttribute, "name", "shared name"];

    private readonly List<Label> ids = [];
    private readonly Dictionary<string, int> nodeOfId = [];
    private readonly List<Edge> edges = [];

    public GraphAttributes OfNodes { get; } = new();

    public GraphAttributes OfEdges { get; } = new();

    /// <summary>The number of nodes so far, and so the index of the next.</summary>
    public int NodeCount => ids.Count;

    public int EdgeCount => edges.Count;

    /// <summary>Holds for the edges that do not say.</summary>
    public bool IsDirected { get; set; }

    public void AddNode(string? id, int line)
    {
        if (string.IsNullOrWhiteSpace(id))
        {
            throw graph.Error(line, "the node has no id.");
        }

        if (ids.Count == Problem.MaxFormulaSize)
        {
            throw graph.Error(line, $"this node is past the limit of {Problem.MaxFormulaSize}.");
        }

        if (!nodeOfId.TryAdd(id, ids.Count))
        {
            throw graph.Error(line, $"the id {Wording.Quote(id)} is repeated. Give each node its own.");
        }

        ids.Add(new Label(id, new Spot(line, 0)));
    }

    /// <summary>Its nodes may be added later.</summary>
    public void AddEdge(string? source, string? target, bool? isDirected, int line) => edges.Add(
        source is null || target is null
            ? throw graph.Error(line, "the edge needs a source and a target.")
            : new Edge(source, target, isDirected, line));

    public InvalidInputException SecondGraph(int line) =>
        graph.Error(line, "a second graph starts here. Save each graph in a file of its own.");

    public InvalidInputException NestedGraph(int line) =>
        graph.Error(line, "a group or a nested graph cannot be read. Ungroup its nodes, and save the graph again.");

    public Relation ToRelation(string description)
    {
        if (ids.Count == 0)
        {
            throw graph.Sheet.Error("the graph has no nodes.");
        }

        List<Label> names = Names();
        return new Relation(graph.ReadAs(description), names, names, Entries());
    }

    private List<Label> Names()
    {
        GraphAttribute[] naming = [.. OfNodes.Among(NamingAttributes)];
        List<Label>? unique = naming.Select(NamesFrom).FirstOrDefault(AreUnique);
        if (unique is null && naming.Length > 0)
        {
            graph.Note("some nodes share a label, so all are named by their ids.");
        }

        return unique ?? ids;
    }

    /// <summary>A label in a drawing may run over several lines.</summary>
    private List<Label> NamesFrom(GraphAttribute labels) =>
        [.. ids.Select((id, node) => id with { Text = labels.Of(node)?.ReplaceLineEndings(" ") ?? id.Text })];

    private static bool AreUnique(List<Label> names) =>
        NameIndex.Of("node", names.Select(name => name.Text)).Count == names.Count;

    private List<Entry> Entries()
    {
        GraphAttribute? weights = EdgeWeights.Choose(OfEdges, edges.Count, graph);
        List<Entry> entries = [];
        foreach ((int index, Edge edge) in edges.Index())
        {
            (int from, int to) = (Node(edge.Source, edge.Line), Node(edge.Target, edge.Line));
            decimal weight = weights?.Of(index) is { } text ? graph.Value(text, edge.Line) : 1;
            entries.Add(new Entry(from, to, weight, new Spot(edge.Line, 0)));
            if (!(edge.IsDirected ?? IsDirected) && from != to)
            {
                entries.Add(new Entry(to, from, weight, new Spot(edge.Line, 0)));
            }
        }

        return entries;
    }

    private int Node(string id, int line) => nodeOfId.TryGetValue(id, out int node)
        ? node
        : throw graph.Error(line, $"the edge ends at {Wording.Quote(id)}, and no node has that id.");

    private readonly record struct Edge(string Source, string Target, bool? IsDirected, int Line);
}
