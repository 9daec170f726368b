using QapSharp.Common;

namespace QapSharp.Reports;

/// <summary>Two facilities, the flow between them both ways, and what it costs in a layout.</summary>
internal readonly record struct Pair(int First, int Second, double Flow, double Cost);

/// <summary>
/// A problem as it is drawn. A QAPLIB file does not say which matrix holds the distances, so the denser one is taken
/// for them, and the permutation is turned round to match.
/// </summary>
internal sealed class Scene
{
    private readonly ProblemMatrix flows;

    public Scene(Problem problem)
    {
        Problem = problem;
        IsTurned = CouldBeEitherWay(problem) && Links(problem.Flows) > Links(problem.Distances);
        (flows, Distances) = IsTurned ? (problem.Distances, problem.Flows) : (problem.Flows, problem.Distances);
        Facilities = Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount);
        Locations = Wording.NamesOrNumbers(problem.LocationNames, problem.LocationCount);
    }

    public Problem Problem { get; }

    public bool IsTurned { get; }

    public ProblemMatrix Distances { get; }

    public IReadOnlyList<string> Facilities { get; }

    public IReadOnlyList<string> Locations { get; }

    /// <summary>Where most pairs have none, a "distance" says that two locations are neighbours, as at a table.</summary>
    public bool DistancesMeanCloseness() => 2 * Links(Distances) <= (long)Distances.Rows * (Distances.Rows - 1);

    public int[] Places(IReadOnlyList<int> permutation) =>
        IsTurned ? [.. Enumerable.Range(0, permutation.Count).OrderBy(i => permutation[i])] : [.. permutation];

    /// <summary>The pairs with a flow that rank highest, best first.</summary>
    public List<Pair> TopPairs(int[] places, int count, Func<Pair, double> rank)
    {
        var top = new PriorityQueue<Pair, double>();
        foreach (Pair pair in Pairs(places))
        {
            if (top.Count < count)
            {
                top.Enqueue(pair, rank(pair));
            }
            else
            {
                top.EnqueueDequeue(pair, rank(pair));
            }
        }

        return [.. top.UnorderedItems.Select(item => item.Element).OrderByDescending(rank)];
    }

    private static bool CouldBeEitherWay(Problem problem) =>
        problem is { FacilityNames: null, Coordinates: null, PlacementCosts: null, Rules: [] }
        && problem.FacilityCount == problem.LocationCount;

    private static long Links(ProblemMatrix matrix) => matrix.NonZeros().LongCount(cell => cell.Row != cell.Column);

    private IEnumerable<Pair> Pairs(int[] places)
    {
        foreach ((int from, int to, _) in flows.NonZeros())
        {
            // A pair with flows both ways is met twice.
            if (from < to || (from > to && flows[to, from] == 0))
            {
                yield return PairOf(Math.Min(from, to), Math.Max(from, to), places);
            }
        }
    }

    private Pair PairOf(int first, int second, int[] places)
    {
        double there = (double)flows[first, second];
        double back = (double)flows[second, first];
        double costThere = there * (double)Distances[places[first], places[second]];
        double costBack = back * (double)Distances[places[second], places[first]];
        return new Pair(first, second, there + back, costThere + costBack);
    }
}
