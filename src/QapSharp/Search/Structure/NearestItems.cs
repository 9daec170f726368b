using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Structure;

/// <summary>The skeleton of the items: a graph of the pairs on which partners are best off.</summary>
internal static class NearestItems
{
    private const int MostOfAnItem = 16;

    // Distances within this factor count as equal, so that measured ones give the same graph as exact ones.
    private const double Alike = 1.2;

    /// <summary>Joins each item to those at about its least distance.</summary>
    public static WeightedGraph Of(Instance instance, int[][] nearby) => Joined(nearby, item =>
    {
        double reach = nearby[item].Length == 0 ? 0 : Alike * instance.Items[item, nearby[item][0]];
        return other => instance.Items[item, other] <= reach;
    });

    /// <summary>Whether a gap parts most items' nearest from their next, as on a lattice or a network.</summary>
    public static bool StandOut(Instance instance, int[][] nearby)
    {
        const double GapFrom = 1.1, GapTo = 1.35, LeastShare = 0.75;
        bool HasTheGap(int item) => nearby[item] is [int nearest, ..] && !Array.Exists(
            nearby[item],
            other => (double)instance.Items[item, other] / instance.Items[item, nearest] is > GapFrom and < GapTo);
        return Enumerable.Range(0, nearby.Length).Count(HasTheGap) >= LeastShare * nearby.Length;
    }

    /// <summary>
    /// The relative neighbourhood graph, which joins two items unless a third lies between them. It also finds a grid
    /// whose rows are farther apart than its columns.
    /// </summary>
    public static WeightedGraph Adjacent(Instance instance, int[][] nearby) => Joined(nearby, item => other =>
    {
        Side distances = instance.Items;
        long direct = distances[item, other];
        bool LiesBetween(int third) => distances[item, third] < direct && distances[third, other] < direct;
        return !Array.Exists(nearby[item], third => third != other && LiesBetween(third));
    });

    /// <summary>
    /// Joins the best pairs, with at least so many ends of edges. It suits closeness, whose scale says nothing.
    /// </summary>
    public static WeightedGraph Best(Instance instance, int[][] nearby, int edgeEnds)
    {
        long CostOf(int item, int other) => SignOf(instance) * instance.Items[item, other];
        long[] costs = [.. nearby.SelectMany((others, item) => others.Select(other => CostOf(item, other)))];
        Array.Sort(costs);
        long worst = costs[Math.Min(edgeEnds, costs.Length) - 1];
        return Joined(nearby, item => other => CostOf(item, other) <= worst);
    }

    /// <summary>A grid knows its neighbours, and a huge formula at least some that are near.</summary>
    public static bool ScansAllPairs(Instance instance) =>
        instance.Items.Formula is not { } formula || !(formula is GridDistances || instance.Problem.IsHuge);

    /// <summary>For each item, a few others among which its nearest are. The nearest comes first.</summary>
    public static int[][] Nearby(Instance instance, Action poll)
    {
        Side items = instance.Items;
        Func<int, int[]>? surroundings = ScansAllPairs(instance) ? null : items.Formula!.Surroundings();
        var row = new long[surroundings is null ? instance.Size : 0];
        return Array.ConvertAll(Permutations.Identity(instance.Size), item =>
        {
            poll();
            if (surroundings is null)
            {
                items.ReadRow(item, row);
                return ClosestItems.Least(row, item, SignOf(instance), MostOfAnItem);
            }

            int[] around = surroundings(item);
            Array.Sort(Array.ConvertAll(around, other => items[item, other]), around);
            return around;
        });
    }

    /// <summary>The sign that makes the items' entries least where partners are best off.</summary>
    private static long SignOf(Instance instance) => instance.Positions.Sum < 0 ? -1 : 1;

    private static WeightedGraph Joined(int[][] nearby, Func<int, Predicate<int>> joinsTo)
    {
        List<int>[] partners = Array.ConvertAll(nearby, _ => new List<int>());
        for (int item = 0; item < nearby.Length; item++)
        {
            foreach (int other in Array.FindAll(nearby[item], joinsTo(item)))
            {
                if (other != item && !partners[item].Contains(other))
                {
                    partners[item].Add(other);
                    partners[other].Add(item);
                }
            }
        }

        return WeightedGraph.Of(Array.ConvertAll(partners, list => list.ToArray()), (_, _) => 1);
    }
}
