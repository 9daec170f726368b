using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Groups;

/// <summary>The positions in groups that their flows tie together, of whatever sizes those come in.</summary>
internal sealed class Teams
{
    public const int None = -1;

    private const int Rounds = 8;

    // No team, and no department, holds more than this share of the positions.
    private const double LargestTeam = 1 / 6.0, LargestDepartment = 1 / 5.0;

    private Teams(int[] teamOf, int count)
    {
        TeamOf = teamOf;
        Sizes = new int[count];
        Array.ForEach(Array.FindAll(teamOf, team => team != None), team => Sizes[team]++);
    }

    /// <summary>A position without flows has <see cref="None"/>.</summary>
    public int[] TeamOf { get; }

    public int[] Sizes { get; }

    public int Count => Sizes.Length;

    public int[][] Members()
    {
        List<int>[] members = Array.ConvertAll(Sizes, _ => new List<int>());
        for (int position = 0; position < TeamOf.Length; position++)
        {
            members.ElementAtOrDefault(TeamOf[position])?.Add(position);
        }

        return Array.ConvertAll(members, team => team.ToArray());
    }

    public static Teams Find(WeightedGraph graph, RandomSource random)
    {
        int largest = Math.Max(2, (int)(LargestTeam * graph.Count));
        int[] labels = Propagate(graph, Array.ConvertAll(graph.Starts[1..], _ => 1), largest, random);
        return Numbered(
            Array.ConvertAll(
                Permutations.Identity(graph.Count), node => graph.Degree(node) == 0 ? None : labels[node]));
    }

    /// <summary>Teams of these teams, as departments are.</summary>
    public Teams Gather(WeightedGraph between, RandomSource random)
    {
        int[] labels = Propagate(between, Sizes, (int)(LargestDepartment * TeamOf.Length), random);
        return Numbered(Array.ConvertAll(TeamOf, team => team == None ? None : labels[team]));
    }

    /// <summary>The weights between teams, and the share of all weight that stays within them.</summary>
    public (WeightedGraph Between, double ShareWithin) Contract(WeightedGraph graph)
    {
        var sums = new float[Count * Count];
        double within = 0;
        for (int node = 0; node < graph.Count; node++)
        {
            for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
            {
                (int team, int other) = (TeamOf[node], TeamOf[graph.Targets[edge]]);
                within += team == other ? graph.Weights[edge] : 0;
                sums[(team * Count) + other] += team == other ? 0 : graph.Weights[edge];
            }
        }

        int[] all = Permutations.Identity(Count);
        return (
            WeightedGraph.Of(Array.ConvertAll(all, _ => all), (i, j) => sums[(i * Count) + j]),
            within / graph.TotalWeight());
    }

    private static Teams Numbered(int[] labels)
    {
        int[] teamOfLabel = Array.ConvertAll(labels, _ => None);
        int count = 0;
        foreach (int label in labels)
        {
            if (label != None && teamOfLabel[label] == None)
            {
                teamOfLabel[label] = count++;
            }
        }

        return new Teams(Array.ConvertAll(labels, label => label == None ? None : teamOfLabel[label]), count);
    }

    /// <summary>
    /// Label propagation: each node in turn joins the team that it has the most weight with. Weights count squared, so
    /// that many light ties do not outvote a few heavy ones.
    /// </summary>
    private static int[] Propagate(WeightedGraph graph, int[] sizes, int largest, RandomSource random)
    {
        int[] labels = Permutations.Identity(graph.Count), totals = [.. sizes];
        var votes = new float[graph.Count];
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int node in random.Permutation(graph.Count))
            {
                totals[labels[node]] -= sizes[node];
                labels[node] = Favourite(graph, node, labels, votes, label => totals[label] + sizes[node] <= largest);
                totals[labels[node]] += sizes[node];
            }
        }

        return labels;
    }

    private static int Favourite(WeightedGraph graph, int node, int[] labels, float[] votes, Predicate<int> hasRoom)
    {
        int best = labels[node];
        for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
        {
            votes[labels[graph.Targets[edge]]] += graph.Weights[edge] * graph.Weights[edge];
        }

        foreach (int partner in graph.PartnersOf(node))
        {
            best = votes[labels[partner]] > votes[best] && hasRoom(labels[partner]) ? labels[partner] : best;
        }

        foreach (int partner in graph.PartnersOf(node))
        {
            votes[labels[partner]] = 0;
        }

        return best;
    }
}
