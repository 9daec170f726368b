using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Passes each node of surplus on to a part with room, along the cheapest chain of neighbouring parts.
/// </summary>
internal sealed class Rebalancer
{
    private const int None = -1;

    // A hub can draw a surplus that chains would take n² time to pass on, so their work is limited.
    private const long MostPassesOverTheGraph = 500, MostPassesOnceOver = 10;

    private readonly Partition partition;
    private readonly List<int>[] members;
    private readonly GainHeap nearest;

    // By part, for the chain at hand: what reaching it costs, and the node that would move into it.
    private readonly float[] reach;
    private readonly int[] arrival, reachedIn;

    // By part, for the node at hand. It is all 0 between nodes.
    private readonly float[] weightTo;
    private int chains;
    private long work;

    public Rebalancer(Partition partition)
    {
        this.partition = partition;
        int parts = partition.Surplus.Length;
        members = Array.ConvertAll(partition.Surplus, _ => new List<int>());
        (nearest, reach, arrival, reachedIn) = (new GainHeap(parts), new float[parts], new int[parts], new int[parts]);
        weightTo = new float[parts];
        for (int node = 0; node < partition.PartOf.Length; node++)
        {
            if (partition.PartOf[node] != Partition.Spare && partition.IsFree(node))
            {
                members[partition.PartOf[node]].Add(node);
            }
        }
    }

    public void Run(Func<bool> isOver)
    {
        long pass = partition.Graph.EdgeEnds + partition.Graph.Count;
        bool HasWorkLeft() => work < pass * (isOver() ? MostPassesOnceOver : MostPassesOverTheGraph);
        for (int part = 0; part < members.Length; part++)
        {
            while (partition.Surplus[part] > 0 && HasWorkLeft())
            {
                for (int end = FindChain(part); end != part;)
                {
                    int node = arrival[end], from = partition.PartOf[node];
                    members[from].Remove(node);
                    members[end].Add(node);
                    partition.Move(node, end);
                    end = from;
                }
            }
        }

        ScatterTheRest();
    }

    /// <summary>Each part that is still too full sends its loosest members to any parts with room.</summary>
    private void ScatterTheRest()
    {
        for (int part = 0, roomy = 0; part < members.Length; part++)
        {
            IEnumerable<int> loosestFirst = members[part].OrderBy(node => partition.Loss(node, None));
            foreach (int node in loosestFirst.Take(partition.Surplus[part]))
            {
                roomy = Array.FindIndex(partition.Surplus, roomy, surplus => surplus < 0);
                partition.Move(node, roomy);
            }
        }
    }

    /// <summary>
    /// Dijkstra's search. A leap to a part that is no neighbour is a chain too, and ends the search early.
    /// </summary>
    private int FindChain(int source)
    {
        chains++;
        work += members.Length + members[source].Count;
        nearest.Clear();
        Reach(source, 0, None);
        int leaper = members[source].MinBy(node => partition.Loss(node, None));
        Reach(Array.FindIndex(partition.Surplus, surplus => surplus < 0), partition.Loss(leaper, None), leaper);
        while (true)
        {
            int part = nearest.Pop();
            if (partition.Surplus[part] < 0)
            {
                return part;
            }

            members[part].ForEach(node => Offer(node, part));
        }
    }

    private void Offer(int node, int from)
    {
        (int[] starts, int[] targets, float[] weights) = partition.Graph;
        work += 1 + partition.Graph.Degree(node);
        for (int edge = starts[node]; edge < starts[node + 1]; edge++)
        {
            weightTo[partition.PartOf[targets[edge]]] += weights[edge];
        }

        float leaving = weightTo[from] - partition.Prices[from];
        foreach (int partner in partition.Graph.PartnersOf(node))
        {
            int to = partition.PartOf[partner];
            if (to != from && weightTo[to] != 0)
            {
                Reach(to, reach[from] + Math.Max(0, leaving - weightTo[to] + partition.Prices[to]), node);
            }

            weightTo[to] = 0;
        }
    }

    private void Reach(int part, float cost, int node)
    {
        if (reachedIn[part] != chains || cost < reach[part])
        {
            (reachedIn[part], reach[part], arrival[part]) = (chains, cost, node);
            nearest.Set(part, -cost);
        }
    }
}
