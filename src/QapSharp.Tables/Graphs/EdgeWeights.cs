using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Chooses the attribute that weighs a graph's edges, and notes what else might have.</summary>
internal static partial class EdgeWeights
{
    private static readonly string[] UsualNames = ["weight", "value"];

    /// <summary>Null if each edge weighs 1.</summary>
    public static GraphAttribute? Choose(GraphAttributes attributes, int edges, GraphText graph)
    {
        List<GraphAttribute> numeric =
            [.. attributes.All.Where(each => !Identifier().IsMatch(each.Name) && each.Texts.Any(IsNumber))];
        GraphAttribute? chosen = attributes.Among(UsualNames).FirstOrDefault();
        if (chosen is null && numeric is [var only] && CanWeigh(only, edges))
        {
            chosen = only;
            graph.Note($"the edges' only number, {Wording.Quote(only.Name)}, was taken for their weight.");
        }

        string[] others = [.. numeric.Where(each => each != chosen).Select(each => each.Name)];
        if (others.Length > 0)
        {
            string used = chosen is null
                ? "each edge weighs 1, since no attribute is called weight"
                : $"the weights are {Wording.Quote(chosen.Name)}";
            graph.Note($"{used}. Passed over: {Wording.QuotedList(others)}.");
        }

        int without = chosen is null ? 0 : Enumerable.Range(0, edges).Count(edge => chosen.Of(edge) is null);
        if (without > 0)
        {
            graph.Note($"a weight of 1 was taken for {Wording.Count(without, "edge")} without one.");
        }

        return chosen;
    }

    private static bool IsNumber(string? text) => text is not null && GraphText.Number(text) is not null;

    /// <summary>LEDA writes 0 on every edge of a graph that has no weights.</summary>
    private static bool CanWeigh(GraphAttribute attribute, int edges) =>
        Enumerable.Range(0, edges).All(edge => IsNumber(attribute.Of(edge)))
        && attribute.Texts.Any(text => GraphText.Number(text) != 0);

    // What networkx, igraph, Gephi and Cytoscape number their edges with.
    [GeneratedRegex(
        "(?:^|[_ -]|edge)(?:id|key|index|suid)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Identifier();
}
