using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Matches two sparse graphs in a time that follows their edges. A few nodes whose surroundings look alike are paired
/// first, and each pair then votes for pairs of their partners. Later rounds start from the votes of the whole last
/// one.
/// </summary>
internal sealed class PercolationStart : IStart
{
    private const int Nobody = -1;
    private const int FewestRounds = 6, MostRounds = 12, MostSeeds = 200;

    // A pair of hubs says little about each of its many pairs of partners.
    private const int MostVotesOfAPair = 2500, MostVotesOfAHub = 100_000;

    private const double VotesOfAnyQuickRound = 4e6, QuickVotesPerEdgeEnd = 40;

    // A position is counted again once its new voters pass this share of the earlier ones, so hubs stay cheap.
    private const double ShareForARecount = 0.25;

    // In votes: what wholly unlike degrees take off, and what last round's choice adds.
    private const float PenaltyForDegrees = 0.9f, Loyalty = 0.05f;

    private readonly Instance instance;
    private readonly WeightedGraph first, second;
    private readonly Lazy<List<(int Position, int Item)>> seeds;

    public PercolationStart(Instance instance, WeightedGraph positions, WeightedGraph items)
    {
        (this.instance, first, second) = (instance, positions, items);
        seeds = new(() => [.. instance.Pins(), .. Signatures.LookAlikes(first, second, MostSeeds)]);
    }

    /// <summary>Whether a round takes about as long as reading the graphs. Many hubs make it far longer.</summary>
    public bool HasQuickRounds =>
        Math.Sqrt(VotesOfACopy(first) * VotesOfACopy(second))
        <= Math.Max(VotesOfAnyQuickRound, QuickVotesPerEdgeEnd * first.EdgeEnds);

    public static double LeastWork(Instance instance) => FewestRounds * WorkOfARound(instance);

    public int[] Create(Allowance allowance, RandomSource random)
    {
        int rounds = (int)Math.Clamp(allowance.Work / WorkOfARound(instance), 1, MostRounds);
        (int[] best, long least) = ([], long.MaxValue);
        List<(int Position, int Item)> voters = seeds.Value;
        for (int round = 0; round < rounds && (round == 0 || !allowance.IsOver); round++)
        {
            int[] itemOf = Spread(voters, allowance, random);
            voters = [.. itemOf.Index().Where(pair => pair.Item != Nobody)];
            int[] layout = Completed(itemOf);
            long cost = instance.Cost(layout);
            if (cost >= least)
            {
                break;
            }

            (best, least) = (layout, cost);
        }

        return best;
    }

    private static double WorkOfARound(Instance instance)
    {
        double degree = (double)instance.Positions.Profile.NonZeros / instance.Size;
        return instance.Size * (1000 + (30 * Math.Min(MostVotesOfAPair, degree * degree)));
    }

    /// <summary>In a match of a graph with itself, each node votes for every pair of its partners.</summary>
    private static double VotesOfACopy(WeightedGraph graph)
    {
        double votes = 0;
        for (int node = 0; node < graph.Count; node++)
        {
            votes += (double)graph.Degree(node) * graph.Degree(node);
        }

        return votes;
    }

    private static int[] Completed(int[] itemOf)
    {
        Queue<int> free = new(Permutations.Identity(itemOf.Length).Except(itemOf));
        return Array.ConvertAll(itemOf, item => item == Nobody ? free.Dequeue() : item);
    }

    /// <summary>Pairs the position and the item with the most votes, again and again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Spread(List<(int Position, int Item)> voters, Allowance allowance, RandomSource random)
    {
        int n = first.Count;
        int[] itemOf = new int[n], voted = new int[n], choice = new int[n];
        int[] newVoters = new int[n], countedVoters = new int[n];
        Array.Fill(itemOf, Nobody);
        Array.Fill(voted, Nobody);
        var isTaken = new bool[n];
        var votes = new float[n];
        var waiting = new GainHeap(n);
        voters.ForEach(pair => voted[pair.Position] = pair.Item);
        foreach (int position in random.Permutation(n).TakeWhile(_ => !allowance.IsOver))
        {
            Count(position);
        }

        while (waiting.Count > 0)
        {
            int position = waiting.Pop(), item = choice[position];
            bool isFree = item != Nobody && !isTaken[item];
            bool isStale = newVoters[position] > 0 || (item != Nobody && !isFree);

            // Once the time is up, the choices stand as they were last counted.
            bool counts = !allowance.IsOver;
            if (counts && isStale)
            {
                Count(position);
            }
            else if (isFree)
            {
                (itemOf[position], isTaken[item]) = (item, true);
                if (counts && voted[position] != item)
                {
                    Vote(position, item);
                }
            }
        }

        return itemOf;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Vote(int position, int item)
        {
            voted[position] = item;
            foreach (int partner in first.PartnersOf(position))
            {
                if (++newVoters[partner] > ShareForARecount * countedVoters[partner])
                {
                    Count(partner);
                }
            }
        }

        void Count(int position)
        {
            if (itemOf[position] == Nobody)
            {
                (countedVoters[position], newVoters[position]) = (countedVoters[position] + newVoters[position], 0);
                (choice[position], float sureness) = Tally(position, voted, isTaken, votes);
                waiting.Set(position, sureness);
            }
        }
    }

    /// <summary>
    /// The free item with the most votes, and how sure that is: the votes, and their lead over the next.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Item, float Sureness) Tally(int position, int[] voted, bool[] isTaken, float[] votes)
    {
        foreach (int partner in first.PartnersOf(position))
        {
            foreach (int item in Candidates(voted[partner], position))
            {
                votes[item]++;
            }
        }

        (int best, float most, float next) = (Nobody, 0, 0);
        int degree = first.Degree(position);
        foreach (int partner in first.PartnersOf(position))
        {
            foreach (int item in Candidates(voted[partner], position))
            {
                if (votes[item] > 0 && !isTaken[item] && instance.Rules?.Allows(position, item) != false)
                {
                    int other = second.Degree(item);
                    float unlikeness = (float)Math.Abs(degree - other) / Math.Max(degree, other);
                    float score =
                        votes[item] - (PenaltyForDegrees * unlikeness) + (voted[position] == item ? Loyalty : 0);
                    (best, most, next) = score > most ? (item, score, most) : (best, most, Math.Max(next, score));
                }

                votes[item] = 0;
            }
        }

        return (best, (2 * most) - next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Candidates(int voter, int position) =>
        voter == Nobody || second.Degree(voter) * (long)first.Degree(position) > MostVotesOfAHub
            ? []
            : second.PartnersOf(voter);
}
