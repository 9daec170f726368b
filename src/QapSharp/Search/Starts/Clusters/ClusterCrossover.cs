using QapSharp.Moves;
using QapSharp.Search.Memetic;

namespace QapSharp.Search.Starts;

/// <summary>Makes children in which whole clusters move, which no run of single swaps would bring about.</summary>
internal sealed class ClusterCrossover(SearchContext context) : IBreeder
{
    private const double ShareOfTrades = 0.4;

    // The best of this many is taken: children, clusters of a like size, and places for a cluster.
    private const int Brood = 4, PartnersTried = 3, PlacesTried = 6;
    private const int PlainChildOneIn = 4, Unseated = -1;

    private readonly Side items = context.Instance.Items;
    private readonly int[][] clusters = context.Topology.FindClusters(new RandomSource(context.Run.Seed)).Members();

    public int[] Child(int[] mother, int[] father, RandomSource random)
    {
        if (random.Next(PlainChildOneIn) == 0)
        {
            return Crossover.CrossRegions(mother, father, items, random);
        }

        bool trades = random.NextDouble() < ShareOfTrades;
        return BestOf(
            Brood,
            () => trades ? Trade(mother, random) : Cross(mother, father, random),
            child => context.Instance.Cost(child));
    }

    private static T BestOf<T>(int tries, Func<T> draw, Func<T, double> cost) =>
        Enumerable.Range(0, tries).Select(_ => draw()).MinBy(cost)!;

    /// <summary>Two clusters of like size take each other's places.</summary>
    private int[] Trade(int[] layout, RandomSource random)
    {
        int[] first = clusters[random.Next(clusters.Length)];
        int[] second = BestOf(
            PartnersTried,
            () => clusters[random.Next(clusters.Length)],
            cluster => cluster == first ? int.MaxValue : Math.Abs(cluster.Length - first.Length));
        int[] child = [.. layout];
        foreach ((int u, int v) in first.Zip(second))
        {
            (child[u], child[v]) = (child[v], child[u]);
        }

        return child;
    }

    /// <summary>
    /// The clusters around a random item sit as in the mother, and the others as in the father. A cluster that finds
    /// its places taken moves to the free ones, and stays together.
    /// </summary>
    private int[] Cross(int[] mother, int[] father, RandomSource random)
    {
        int n = mother.Length, centre = random.Next(n);
        int fromMother = (clusters.Length / 4) + 1 + random.Next(Math.Max(1, clusters.Length / 2));
        var child = new int[n];
        var isTaken = new bool[n];
        Array.Fill(child, Unseated);
        foreach ((int rank, int[] cluster) in clusters.OrderBy(DistanceFromCentre).Index())
        {
            Inherit(cluster, rank < fromMother ? mother : father, child, isTaken);
        }

        List<int> free = [.. Enumerable.Range(0, n).Where(item => !isTaken[item])];
        bool HasNoSeat(int[] cluster) => Array.TrueForAll(cluster, position => child[position] == Unseated);
        foreach (int[] cluster in clusters.OrderBy(HasNoSeat))
        {
            SeatTheRest(cluster, child, free, random);
        }

        // Those in no cluster take what is left.
        int next = 0;
        return Array.ConvertAll(child, item => item == Unseated ? free[next++] : item);

        double DistanceFromCentre(int[] cluster) =>
            cluster.Average(position => (double)items[centre, mother[position]]);
    }

    /// <summary>A cluster keeps those of its places that are free, unless most are taken.</summary>
    private static void Inherit(int[] cluster, int[] parent, int[] child, bool[] isTaken)
    {
        int[] staying = Array.FindAll(cluster, position => !isTaken[parent[position]]);
        foreach (int position in 2 * staying.Length >= cluster.Length ? staying : [])
        {
            child[position] = parent[position];
            isTaken[parent[position]] = true;
        }
    }

    /// <summary>Members go near one who has a seat or, if none has, to where there is room for all.</summary>
    private void SeatTheRest(int[] cluster, int[] child, List<int> free, RandomSource random)
    {
        int seated = Array.FindIndex(cluster, position => child[position] != Unseated);
        int anchor = seated >= 0
            ? child[cluster[seated]]
            : BestOf(PlacesTried, () => free[random.Next(free.Count)], SpreadAround);
        foreach (int position in cluster.Where(position => child[position] == Unseated))
        {
            child[position] = free.MinBy(item => items[anchor, item]);
            free.Remove(child[position]);
        }

        double SpreadAround(int item) =>
            free.Select(other => (double)items[item, other]).Order().Take(cluster.Length).Sum();
    }
}
