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
    private readonly long flowLinks;

    public Scene(Problem problem, bool mayTurn = true)
    {
        Problem = problem.LocationCount <= Problem.MaxSize
            ? problem
            : throw new InvalidInputException($"A report can draw up to {Problem.MaxSize} locations.");
        long firstLinks = Links(problem.Flows);
        long? secondLinks = problem.Coordinates is null ? Links(problem.Distances) : null;
        IsTurned = mayTurn && CouldBeEitherWay(problem) && firstLinks > secondLinks;
        (flows, Distances) = IsTurned ? (problem.Distances, problem.Flows) : (problem.Flows, problem.Distances);
        flowLinks = IsTurned ? secondLinks!.Value : firstLinks;
        DistancesMeanCloseness = (IsTurned ? firstLinks : secondLinks) <= OrderedPairs(Distances) / 2;
        Coordinates = problem.Coordinates ?? Embedding.OfAGrid(Distances);
        Facilities = Wording.NamesOrNumbers(problem.FacilityNames, problem.FacilityCount);
        Locations = Wording.NamesOrNumbers(problem.LocationNames, problem.LocationCount);
    }

    public Problem Problem { get; }

    public bool IsTurned { get; }

    public ProblemMatrix Distances { get; }

    /// <summary>The problem's own, or those of the grid that its distances are.</summary>
    public IReadOnlyList<(decimal X, decimal Y, decimal Z)>? Coordinates { get; }

    public IReadOnlyList<string> Facilities { get; }

    public IReadOnlyList<string> Locations { get; }

    /// <summary>
    /// Where most pairs have none, a "distance" says that two locations are neighbours, as at a table.
    /// </summary>
    public bool DistancesMeanCloseness { get; }

    public int[] Places(IReadOnlyList<int> permutation) =>
        IsTurned ? [.. Enumerable.Range(0, permutation.Count).OrderBy(i => permutation[i])] : [.. permutation];

    /// <summary>Each pair that has a flow, once.</summary>
    public IEnumerable<Pair> Pairs(int[] places)
    {
        bool isCrowded = flowLinks > OrderedPairs(flows) / 2;
        return from pair in isCrowded ? PairsAmongAll() : PairsAmongFlows()
               where places[pair.First] != MoveLimit.Newcomer && places[pair.Second] != MoveLimit.Newcomer
               select PairOf(pair.First, pair.Second, places);
    }

    /// <summary>By location, the facility that is there.</summary>
    public static Dictionary<int, int> Holders(int[] places) => places.Index()
        .Where(entry => entry.Item != MoveLimit.Newcomer)
        .ToDictionary(entry => entry.Item, entry => entry.Index);

    private static bool CouldBeEitherWay(Problem problem) =>
        problem is { FacilityNames: null, Coordinates: null, PlacementCosts: null, Rules: [] }
            and { Shares: false, Capacities: null, PairRules: [] }
        && problem.FacilityCount == problem.LocationCount;

    private static long Links(ProblemMatrix matrix) => matrix.NonZeros().LongCount(cell => cell.Row != cell.Column);

    private static long OrderedPairs(ProblemMatrix matrix) => (long)matrix.Rows * (matrix.Rows - 1);

    private IEnumerable<(int First, int Second)> PairsAmongAll()
    {
        for (int first = 0; first < flows.Rows; first++)
        {
            for (int second = first + 1; second < flows.Rows; second++)
            {
                if (flows[first, second] != 0 || flows[second, first] != 0)
                {
                    yield return (first, second);
                }
            }
        }
    }

    private IEnumerable<(int First, int Second)> PairsAmongFlows()
    {
        foreach ((int from, int to, _) in flows.NonZeros())
        {
            // A pair with flows both ways is met twice.
            if (from < to || (from > to && flows[to, from] == 0))
            {
                yield return (Math.Min(from, to), Math.Max(from, to));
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
