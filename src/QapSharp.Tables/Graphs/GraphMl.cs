using System.Xml;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads GraphML, as networkx, igraph, Gephi, Cytoscape and yEd write it.</summary>
internal sealed class GraphMl
{
    private readonly GraphText file;
    private readonly NamedGraph graph;
    private readonly XmlCursor xml;

    /// <summary>Cytoscape gives one id to a key for nodes and to another for edges.</summary>
    private readonly Dictionary<(GraphAttributes Owner, string Id), GraphAttribute> keys = [];

    private GraphMl(GraphText file, XmlCursor xml) => (this.file, graph, this.xml) = (file, new NamedGraph(file), xml);

    public static bool IsOne(string text) => XmlCursor.RootOf(text) == "graphml";

    public static Relation Read(string text, string source)
    {
        var file = new GraphText(source);
        using var xml = new XmlCursor(text);
        try
        {
            return new GraphMl(file, xml).ReadDocument();
        }
        catch (XmlException fault)
        {
            throw file.Error(
                Math.Max(fault.LineNumber, xml.Line),
                "the XML is broken or cut short here, or uses an entity from a DTD. Save the graph again.");
        }
    }

    private Relation ReadDocument()
    {
        bool hasGraph = false;
        xml.MoveToRoot();
        foreach (string element in xml.Children())
        {
            if (element == "key")
            {
                ReadKey();
            }
            else if (element == "graph")
            {
                hasGraph = hasGraph ? throw graph.SecondGraph(xml.Line) : true;
                ReadGraph();
            }
        }

        xml.MoveToEnd();
        return graph.ToRelation("GraphML graph");
    }

    private void ReadKey()
    {
        string id = xml.Attribute("id") ?? "";
        string name = xml.Attribute("attr.name") ?? id;
        GraphAttributes[] owners = xml.Attribute("for")?.ToLowerInvariant() switch
        {
            "node" => [graph.OfNodes],
            "edge" => [graph.OfEdges],
            "all" or null => [graph.OfNodes, graph.OfEdges],
            _ => [],
        };
        string? byDefault = xml.Children().Where(child => child == "default").Select(_ => xml.Texts().Own)
            .LastOrDefault(text => text.Length > 0);
        foreach (GraphAttributes owner in owners)
        {
            GraphAttribute attribute = keys[(owner, id)] = owner.Named(name);
            attribute.Default ??= byDefault;
        }
    }

    private void ReadGraph()
    {
        bool? isDirected = Choice("edgedefault", "directed", "undirected");
        if (isDirected is null)
        {
            file.Note("the graph has no edgedefault, and was taken to be undirected.");
        }

        graph.IsDirected = isDirected ?? false;
        foreach (string element in xml.Children())
        {
            switch (element)
            {
                case "node":
                    graph.AddNode(xml.Attribute("id"), xml.Line);
                    ReadAttributes(graph.OfNodes, graph.NodeCount - 1);
                    break;
                case "edge":
                    ReadEdge();
                    break;
                case "hyperedge":
                    throw file.Error(xml.Line, "a hyperedge cannot be read. Give an edge for each pair of its nodes.");
                case "graph" or "locator":
                    throw graph.NestedGraph(xml.Line);
            }
        }
    }

    private void ReadEdge()
    {
        bool? isDirected = Choice("directed", "true", "false");
        graph.AddEdge(xml.Attribute("source"), xml.Attribute("target"), isDirected, xml.Line);
        ReadAttributes(graph.OfEdges, graph.EdgeCount - 1);
    }

    private void ReadAttributes(GraphAttributes owner, int item)
    {
        foreach (string element in xml.Children())
        {
            if (element is "graph" or "locator" or "node" or "edge")
            {
                throw graph.NestedGraph(xml.Line);
            }

            if (element == "data")
            {
                ReadData(owner, item);
            }
        }
    }

    private void ReadData(GraphAttributes owner, int item)
    {
        string key = xml.Attribute("key") ?? "";
        GraphAttribute attribute = keys.GetValueOrDefault((owner, key)) ?? owner.Named(key);

        // yEd keeps a label deep in the drawing of its node or edge.
        (string text, string? drawn) = xml.Texts("nodelabel", "edgelabel", "label.text");
        attribute.Set(item, text);
        if (drawn is not null)
        {
            owner.Named(NamedGraph.LabelAttribute).Set(item, drawn);
        }
    }

    private bool? Choice(string attribute, string yes, string no) =>
        xml.Attribute(attribute)?.Trim().ToLowerInvariant() switch
        {
            null => null,
            var word when word == yes || word == "1" => true,
            var word when word == no || word == "0" => false,
            var word => throw file.Error(xml.Line, $"{attribute} is {Wording.Quote(word)}, and must be {yes} or {no}."),
        };
}
