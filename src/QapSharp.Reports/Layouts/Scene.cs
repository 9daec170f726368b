using QapSharp.Model;
using QapSharp.Tables;

namespace QapSharp.Reports;

/// <summary>Two facilities, the flow between them both ways, and what it costs in a layout.</summary>
internal readonly record struct Pair(int First, int Second, double Flow, double Cost);

/// <summary>
/// A problem as it is drawn. A QAPLIB file does not say which matrix holds the distances, so the denser one is taken for
/// them, and the permutation is turned round to match.
/// </summary>
internal sealed class Scene
{
    private readonly Matrix flows;

    public Scene(Problem problem)
    {
        Problem = problem;
        IsTurned = problem.Names is null && problem.FacilityCount == problem.LocationCount && problem.Flows.Profile.NonZeros > problem.Distances.Profile.NonZeros;
        (flows, Distances) = IsTurned ? (problem.Distances, problem.Flows) : (problem.Flows, problem.Distances);
        (Facilities, Locations) = (AssignmentTable.FacilityNames(problem), AssignmentTable.LocationNames(problem));
    }

    public Problem Problem { get; }

    public bool IsTurned { get; }

    public Matrix Distances { get; }

    public IReadOnlyList<string> Facilities { get; }

    public IReadOnlyList<string> Locations { get; }

    public int[] Places(IReadOnlyList<int> permutation) => IsTurned ? Permutations.Inverse([.. permutation]) : [.. permutation];

    /// <summary>The pairs with a flow that rank highest, best first.</summary>
    public List<Pair> TopPairs(int[] places, int count, Func<Pair, double> rank)
    {
        double flowUnit = Math.Pow(10, flows.Scale), costUnit = flowUnit * Math.Pow(10, Distances.Scale);
        var top = new PriorityQueue<Pair, double>();
        for (int i = 0; i < places.Length; i++)
        {
            for (int j = i + 1; j < places.Length; j++)
            {
                (double there, double back) = (flows[i, j], flows[j, i]);
                if (there != 0 || back != 0)
                {
                    var pair = new Pair(i, j, (there + back) / flowUnit, ((there * Distances[places[i], places[j]]) + (back * Distances[places[j], places[i]])) / costUnit);
                    top.Enqueue(pair, rank(pair));
                    _ = top.Count > count && top.TryDequeue(out _, out _);
                }
            }
        }

        return [.. top.UnorderedItems.Select(item => item.Element).OrderByDescending(rank)];
    }
}
