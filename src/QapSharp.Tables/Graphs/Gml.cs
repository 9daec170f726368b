using System.Net;
using QapSharp.Common;
using static QapSharp.Tables.GmlTokens;

namespace QapSharp.Tables;

/// <summary>Reads GML: lists of keys with values, where a value may be another list in brackets.</summary>
internal sealed class Gml
{
    private const int MostTokensBeforeTheGraph = 40;

    private readonly GraphText file;
    private readonly NamedGraph graph;
    private readonly GmlTokens tokens;

    public Gml(string text, string source)
    {
        file = new GraphText(source);
        graph = new NamedGraph(file);
        tokens = new GmlTokens(text);
    }

    /// <summary>Keys such as Creator may come first. So may a table's title, as in "Flow graph [kg]".</summary>
    public static bool IsOne(string text)
    {
        var tokens = new GmlTokens(text);
        int? before = tokens.SkipToList("graph", MostTokensBeforeTheGraph);
        return before == 0 || (before is not null && tokens.SkipToList("node", int.MaxValue) is not null);
    }

    public Relation Read()
    {
        bool hasGraph = false;
        foreach ((string key, string value) in Pairs(until: End))
        {
            if (key == "graph" && value == Open)
            {
                hasGraph = hasGraph ? throw graph.SecondGraph(tokens.Line) : true;
                ReadGraph();
            }
            else if (key is "node" or "edge")
            {
                throw file.Error(tokens.Line, $"this {key} stands outside the graph. Check the brackets.");
            }
            else
            {
                Skip(value);
            }
        }

        return graph.ToRelation("GML graph");
    }

    private void ReadGraph()
    {
        foreach ((string key, string value) in Pairs(until: Close))
        {
            switch (key, value)
            {
                case ("node", Open):
                    ReadNode();
                    break;
                case ("edge", Open):
                    ReadEdge();
                    break;
                case ("directed", _):
                    graph.IsDirected = IsSet(key, value);
                    break;
                case ("graph", Open):
                    throw graph.NestedGraph(tokens.Line);
                default:
                    Skip(value);
                    break;
            }
        }
    }

    private void ReadNode()
    {
        int line = tokens.Line;
        Dictionary<string, string> own = ReadItem(graph.OfNodes, graph.NodeCount, "id", "isgroup");
        if (own.TryGetValue("isgroup", out string? isGroup) && IsSet("isGroup", isGroup))
        {
            throw graph.NestedGraph(line);
        }

        graph.AddNode(own.GetValueOrDefault("id"), line);
    }

    private void ReadEdge()
    {
        int line = tokens.Line;
        Dictionary<string, string> own = ReadItem(graph.OfEdges, graph.EdgeCount, "source", "target", "directed");
        bool? isDirected = own.TryGetValue("directed", out string? flag) ? IsSet("directed", flag) : null;
        graph.AddEdge(own.GetValueOrDefault("source"), own.GetValueOrDefault("target"), isDirected, line);
    }

    /// <summary>Gives the values of the keys that GML itself defines. Any other key is an attribute.</summary>
    private Dictionary<string, string> ReadItem(GraphAttributes attributes, int item, params string[] ownKeys)
    {
        Dictionary<string, string> own = [];
        foreach ((string key, string value) in Pairs(until: Close))
        {
            if (value == Open && key is "graph" or "node" or "edge")
            {
                throw graph.NestedGraph(tokens.Line);
            }

            Skip(value);
            if (!ownKeys.Contains(key))
            {
                attributes.Named(key).Set(item, Unquoted(value));
            }
            else if (!own.TryAdd(key, Unquoted(value)))
            {
                throw file.Error(tokens.Line, $"{key} is given twice.");
            }
        }

        return own;
    }

    /// <summary>Keys come in lower case. If a value opens a list, the caller reads or skips that.</summary>
    private IEnumerable<(string Key, string Value)> Pairs(string until)
    {
        for (string key = tokens.Next(); key != until; key = tokens.Next())
        {
            if (!IsKey(key))
            {
                throw key == End ? CutShort() : file.Error(tokens.Line, $"a key is due, and not {Wording.Quote(key)}.");
            }

            yield return tokens.Next() switch
            {
                End => throw CutShort(),
                Close => throw file.Error(tokens.Line, $"{Wording.Quote(key)} has no value."),
                var value => (key.ToLowerInvariant(), value),
            };
        }
    }

    private void Skip(string value)
    {
        for (int depth = value == Open ? 1 : 0; depth > 0;)
        {
            depth += tokens.Next() switch { Open => 1, Close => -1, End => throw CutShort(), _ => 0 };
        }
    }

    private static string Unquoted(string value) =>
        value is ['"', .. var inside, '"'] ? WebUtility.HtmlDecode(inside) : value;

    private bool IsSet(string key, string value) => Unquoted(value).ToLowerInvariant() switch
    {
        "1" or "true" => true,
        "0" or "false" => false,
        _ => throw file.Error(tokens.Line, $"{key} is {Wording.Quote(value)}, and must be 0 or 1."),
    };

    private InvalidInputException CutShort() =>
        file.Error(tokens.Line, "the file ends too soon, or a bracket or a quote is not closed.");
}
