using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The values of a relation that are not 0, by the numbers of their names. Those of one pair add up.</summary>
internal sealed record Graph(List<(int From, int To, decimal Value)> Edges)
{
    public static Graph Of(Relation relation, int[] froms, int[] tos)
    {
        List<(int, int, decimal)> edges = new(relation.Entries is List<Entry> listed ? listed.Count : 0);
        decimal reach = 0;
        foreach (Entry entry in relation.Entries)
        {
            if (entry.Value is { } value and not 0)
            {
                edges.Add((froms[entry.From], tos[entry.To], value));
                reach += Math.Abs(value);
            }
        }

        if (reach > Decimals.MaxValue)
        {
            CheckSums(relation, froms, tos);
        }

        return new Graph(edges);
    }

    /// <summary>
    /// Each edge holds both ways. A graph that already has every edge both ways alike stays as it is.
    /// </summary>
    public Graph Undirected()
    {
        Dictionary<(int From, int To), decimal> sums = Edges
            .AggregateBy(edge => (edge.From, edge.To), 0m, (sum, edge) => sum + edge.Value)
            .ToDictionary();
        bool isSymmetric = sums.All(pair => sums.GetValueOrDefault((pair.Key.To, pair.Key.From)) == pair.Value);
        IEnumerable<(int, int, decimal)> reversed =
            from edge in Edges where edge.From != edge.To select (edge.To, edge.From, edge.Value);
        return isSymmetric ? this : new Graph([.. Edges, .. reversed]);
    }

    public IEnumerable<string[]> Named(NameIndex froms, NameIndex tos) =>
        Edges.Select(edge => new[] { froms.Names[edge.From], tos.Names[edge.To], Decimals.Format(edge.Value) });

    private static void CheckSums(Relation relation, int[] froms, int[] tos)
    {
        Dictionary<(int, int), decimal> sums = [];
        foreach (Entry entry in relation.Entries)
        {
            (int, int) pair = (froms[entry.From], tos[entry.To]);
            sums[pair] = sums.GetValueOrDefault(pair) + (entry.Value ?? 0);
            if (Math.Abs(sums[pair]) > Decimals.MaxValue)
            {
                throw relation.Reading.Sheet.Error(
                    entry.Spot, "this pair's values add up to past the limit of 10^18 on a value.");
            }
        }
    }
}
