using QapSharp.Moves;
using QapSharp.Search.Memetic;

namespace QapSharp.Search.Groups;

/// <summary>Makes children in which whole teams move, which no run of single swaps would bring about.</summary>
internal sealed class TeamBreeder(SearchContext context) : IBreeder
{
    private const double ShareOfTrades = 0.4;

    // The best of this many is taken: children, teams of a like size, and places for a team.
    private const int Brood = 4, PartnersTried = 3, PlacesTried = 6;
    private const int Unseated = -1;

    private readonly Side items = context.Instance.Items;
    private readonly int[][] teams = Teams.Find(context.Landscape.Graph, new RandomSource(context.Run.Seed)).Members();

    public int[] Child(int[] mother, int[] father, RandomSource random)
    {
        bool trades = random.NextDouble() < ShareOfTrades;
        return BestOf(
            Brood,
            () => trades ? Trade(mother, random) : Cross(mother, father, random),
            child => context.Instance.Cost(child));
    }

    private static T BestOf<T>(int tries, Func<T> draw, Func<T, double> cost) =>
        Enumerable.Range(0, tries).Select(_ => draw()).MinBy(cost)!;

    /// <summary>Two teams of like size take each other's places.</summary>
    private int[] Trade(int[] layout, RandomSource random)
    {
        int[] first = teams[random.Next(teams.Length)];
        int[] second = BestOf(
            PartnersTried,
            () => teams[random.Next(teams.Length)],
            team => team == first ? int.MaxValue : Math.Abs(team.Length - first.Length));
        int[] child = [.. layout];
        foreach ((int u, int v) in first.Zip(second))
        {
            (child[u], child[v]) = (child[v], child[u]);
        }

        return child;
    }

    /// <summary>
    /// The teams around a random item sit as in the mother, and the others as in the father. A team that finds its
    /// places taken moves to the free ones, and stays together.
    /// </summary>
    private int[] Cross(int[] mother, int[] father, RandomSource random)
    {
        int n = mother.Length, centre = random.Next(n);
        int fromMother = (teams.Length / 4) + 1 + random.Next(Math.Max(1, teams.Length / 2));
        var child = new int[n];
        var isTaken = new bool[n];
        Array.Fill(child, Unseated);
        foreach ((int rank, int[] team) in teams.OrderBy(DistanceFromCentre).Index())
        {
            Inherit(team, rank < fromMother ? mother : father, child, isTaken);
        }

        List<int> free = [.. Enumerable.Range(0, n).Where(item => !isTaken[item])];
        foreach (int[] team in teams.OrderBy(team => Array.TrueForAll(team, position => child[position] == Unseated)))
        {
            SeatTheRest(team, child, free, random);
        }

        // Those in no team take what is left.
        int next = 0;
        return Array.ConvertAll(child, item => item == Unseated ? free[next++] : item);

        double DistanceFromCentre(int[] team) => team.Average(position => (double)items[centre, mother[position]]);
    }

    /// <summary>A team keeps those of its places that are free, unless most are taken.</summary>
    private static void Inherit(int[] team, int[] parent, int[] child, bool[] isTaken)
    {
        int[] staying = Array.FindAll(team, position => !isTaken[parent[position]]);
        foreach (int position in 2 * staying.Length >= team.Length ? staying : [])
        {
            child[position] = parent[position];
            isTaken[parent[position]] = true;
        }
    }

    /// <summary>Members go near one who has a seat or, if none has, to where there is room for all.</summary>
    private void SeatTheRest(int[] team, int[] child, List<int> free, RandomSource random)
    {
        int seated = Array.FindIndex(team, position => child[position] != Unseated);
        int anchor = seated >= 0
            ? child[team[seated]]
            : BestOf(PlacesTried, () => free[random.Next(free.Count)], SpreadAround);
        foreach (int position in team.Where(position => child[position] == Unseated))
        {
            child[position] = free.MinBy(item => items[anchor, item]);
            free.Remove(child[position]);
        }

        double SpreadAround(int item) =>
            free.Select(other => (double)items[item, other]).Order().Take(team.Length).Sum();
    }
}
