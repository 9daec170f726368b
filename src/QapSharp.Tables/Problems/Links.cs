using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Links between nodes. A link holds both ways, unless the way back has a length of its own.</summary>
internal sealed class Links
{
    private const long Unreached = long.MaxValue;

    private readonly List<(int To, long Units)>[] outward;
    private readonly int places;

    public Links(Relation relation, int[] froms, int[] tos, int nodes)
    {
        Dictionary<(int From, int To), decimal> lengths = Shortest(relation, froms, tos);
        Count = lengths.Count;
        places = DecimalsThatFit(lengths.Values);
        outward = [.. Enumerable.Range(0, nodes).Select(_ => new List<(int, long)>())];
        foreach (((int from, int to), decimal length) in lengths)
        {
            long units = Decimals.ToUnits(Math.Round(length, places), places);
            outward[from].Add((to, units));
            outward[to].AddRange(lengths.ContainsKey((to, from)) ? [] : [(from, units)]);
        }
    }

    public int Count { get; }

    /// <summary>The shortest paths between the first nodes. The others are only passed through.</summary>
    public ProblemMatrix Paths(int count, Func<int, int, InvalidInputException> noPath)
    {
        (int last, long[] row) = (-1, []);
        return ProblemMatrix.FromFunction(count, count, (from, to) =>
        {
            (last, row) = (from, from == last ? row : PathsFrom(from));
            return row[to] == Unreached ? throw noPath(from, to) : Decimals.FromUnits(row[to], places);
        });
    }

    /// <summary>In a matrix, a blank or a 0 is no link.</summary>
    private static Dictionary<(int From, int To), decimal> Shortest(Relation relation, int[] froms, int[] tos)
    {
        Dictionary<(int, int), decimal> lengths = [];
        foreach (Entry entry in relation.Entries.Where(entry => !relation.IsMatrix || (entry.Value ?? 0) != 0))
        {
            decimal length = entry.Value >= 0
                ? entry.Value.Value
                : throw relation.Reading.Sheet.Error(entry.Spot, "a link needs a length of 0 or more.");
            (int, int) ends = (froms[entry.From], tos[entry.To]);
            lengths[ends] = Math.Min(length, lengths.GetValueOrDefault(ends, length));
        }

        return lengths.Values.Sum() <= Decimals.MaxValue
            ? lengths
            : throw relation.Reading.Sheet.Error("the lengths add up to past the limit of 10^18 on a value.");
    }

    /// <summary>As many as the lengths have, while the longest path still fits in 64 bits.</summary>
    private static int DecimalsThatFit(ICollection<decimal> lengths)
    {
        int places = lengths.Select(length => (int)length.Scale).DefaultIfEmpty().Max();
        decimal total = lengths.Sum();
        while ((double)total * Math.Pow(10, places) > Decimals.MaxValue && places > 0)
        {
            places--;
        }

        return places;
    }

    private long[] PathsFrom(int start)
    {
        var reach = new long[outward.Length];
        Array.Fill(reach, Unreached);
        reach[start] = 0;
        PriorityQueue<int, long> open = new([(start, 0)]);
        while (open.TryDequeue(out int node, out long soFar))
        {
            if (soFar > reach[node])
            {
                continue;
            }

            foreach ((int to, long units) in outward[node])
            {
                if (soFar + units < reach[to])
                {
                    open.Enqueue(to, reach[to] = soFar + units);
                }
            }
        }

        return reach;
    }
}
