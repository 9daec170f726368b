using System.Text;

namespace QapSharp.Tests.Tables.Graphs;

/// <summary>A graph that writes itself in each format, without the help of the readers.</summary>
internal sealed class RandomGraph
{
    private readonly int nodes;
    private readonly bool isDirected;
    private readonly (int From, int To, int Weight)[] edges;

    /// <summary>It may have loops, repeated edges and nodes without any.</summary>
    public RandomGraph(int seed, string format)
    {
        var random = new Random(seed);
        Format = format;
        nodes = random.Next(2, 9);
        isDirected = format != "metis" && random.Next(2) == 0;
        edges = [.. Enumerable.Range(0, random.Next(1, 12)).Select(_ => Edge())];

        (int, int, int) Edge()
        {
            int from = random.Next(nodes);
            return (from, (from + random.Next(format == "metis" ? 1 : 0, nodes)) % nodes, random.Next(1, 100));
        }
    }

    public static string[] TextFormats => ["graphml", "gml", "gw", "prof", "metis", "mtx"];

    public static TheoryData<string> Formats => [.. TextFormats, "npy"];

    public string Format { get; }

    public string Names => string.Join(' ', Nodes.Select(Name));

    public string Values => GraphFile.Describe(Arcs.Select(arc => (Name(arc.From), Name(arc.To), (decimal)arc.Weight)));

    public byte[] Bytes => Format == "npy" ? NumPy() : Encoding.UTF8.GetBytes(string.Join('\n', Lines()) + "\n");

    private IEnumerable<int> Nodes => Enumerable.Range(0, nodes);

    private IEnumerable<(int From, int To, int Weight)> Arcs => edges.Concat(
        edges.Where(edge => !isDirected && edge.From != edge.To).Select(edge => (edge.To, edge.From, edge.Weight)));

    private string Name(int node) => Format switch
    {
        "graphml" or "gml" or "gw" => $"Zoë{node}",
        "prof" => $"{node}",
        _ => $"{node + 1}",
    };

    private string[] Lines() => Format switch
    {
        "graphml" =>
        [
            "<?xml version='1.0'?>",
            "<graphml><key id='w' for='edge' attr.name='weight'/><key id='n' for='node' attr.name='name'/>",
            $"<graph edgedefault='{(isDirected ? "" : "un")}directed'>",
            .. edges.Select(e => $"<edge source='n{e.From}' target='n{e.To}'><data key='w'>{e.Weight}</data></edge>"),
            .. Nodes.Select(node => $"<node id='n{node}'><data key='n'>{Name(node)}</data></node>"),
            "</graph></graphml>",
        ],
        "gml" =>
        [
            "graph [",
            .. Nodes.Select(node => $"node [ id {node} label \"{Name(node)}\" graphics [ x 1 ] ]"),
            .. edges.Select(edge => $"edge [ source {edge.From} target {edge.To} value {edge.Weight} ]"),
            $"directed {(isDirected ? 1 : 0)} ]",
        ],
        "gw" =>
        [
            "LEDA.GRAPH", "string", "int", isDirected ? "-1" : "-2", $"{nodes}",
            .. Nodes.Select(node => $"|{{{Name(node)}}}|"),
            $"{edges.Length}",
            .. edges.Select(edge => $"{edge.From + 1} {edge.To + 1} 0 |{{{edge.Weight}}}|"),
        ],
        "prof" => [.. Nodes.SelectMany(ProfileOf)],
        "metis" =>
        [
            $"{nodes} {edges.Length} 1",
            .. Nodes.Select(node => string.Join(' ', ArcsFrom(node).Select(arc => $"{arc.To + 1} {arc.Weight}"))),
        ],
        _ =>
        [
            "%%MatrixMarket matrix coordinate integer general",
            $"{nodes} {nodes} {Arcs.Count()}",
            .. Arcs.Select(arc => $"{arc.From + 1} {arc.To + 1} {arc.Weight}"),
        ],
    };

    private IEnumerable<(int From, int To, int Weight)> ArcsFrom(int node) => Arcs.Where(arc => arc.From == node);

    private IEnumerable<string> ProfileOf(int rank) =>
    [
        "# POINT TO POINT",
        .. ArcsFrom(rank).Select(a => $"{"EI"[a.Weight % 2]}\t{rank}\t{a.To}\t{a.Weight} bytes\t2 msgs sent\t0,2,0"),
        "# OSC",
        $"S\t{rank}\t0\t8 bytes\t1 msgs sent",
        "# COLLECTIVES",
        $"D\tMPI_COMM_WORLD\tprocs: {string.Join(',', Nodes)}",
        $"A2A\t{rank}\t40 bytes\t5 msgs sent",
    ];

    private byte[] NumPy()
    {
        IEnumerable<byte> values =
            from row in Nodes
            from column in Nodes
            from part in BitConverter.GetBytes(ArcsFrom(row).Sum(arc => arc.To == column ? arc.Weight : 0.0))
            select part;
        return NumPyTests.File("'<f8'", $"{nodes}, {nodes}", [.. values]);
    }
}
