using QapSharp.Model;

namespace QapSharp.Search.Presolve;

/// <summary>
/// Tells what a problem asks for, whatever its signs and constants. One matrix is the <em>graph</em>, whose heavy
/// entries mark partners. The other is the <em>host</em>, on which the partners are to be near each other.
/// </summary>
internal sealed class Roles
{
    // A sparse graph has at least this skewness.
    private const double Sparse = 2;

    // How far a noisy copy of a graph may differ from it: in skewness, as a share and outright, and in other measures.
    private const double ShareOfSkewness = 0.25, LeastDifference = 0.15, MostLossOfSmoothness = 0.3;

    private readonly int signOfCost;

    public Roles(Problem problem)
        : this(ValueSample.Of(problem.Flows.Cells), ValueSample.Of(problem.Distances.Cells), problem.Maximize)
    {
    }

    public Roles(ValueSample flows, ValueSample distances, bool maximize)
    {
        bool areFlowsPlainlyAGraph = LikenessToAGraph(flows) >= Sparse && (distances.IsSmooth || !flows.IsSmooth);
        FlowsAreTheGraph = distances.Matrix is DistanceFormula
            || areFlowsPlainlyAGraph
            || LikenessToAGraph(flows) >= LikenessToAGraph(distances);
        (Graph, Host) = FlowsAreTheGraph ? (flows, distances) : (distances, flows);
        signOfCost = maximize ? -1 : 1;
        GraphSign = SignOf(Graph);
    }

    public bool FlowsAreTheGraph { get; }

    public ValueSample Graph { get; }

    public ValueSample Host { get; }

    /// <summary>The sign that makes the graph's entries for partners the greater ones.</summary>
    public int GraphSign { get; }

    /// <summary>
    /// The sign that makes the host's entries distances, so that partners cost least where they are least.
    /// </summary>
    public int HostSign => signOfCost * GraphSign;

    /// <summary>
    /// Whether the host is better seen as a second graph, whose edges are to be hit, than as a space.
    /// </summary>
    public bool IsAMatching => Host.Matrix is not DistanceFormula
        && (Host.IsSmooth ? IsStatedAsAMatching && AreAlike : IsStatedAsAMatching || ShareOfTheFarthest > 0.5);

    private double ShareOfTheFarthest => Host.ShareOf(Host.Lowest(-HostSign));

    private bool IsStatedAsAMatching => signOfCost * Graph.Matrix.Profile.Sum * Host.Matrix.Profile.Sum < 0
        || (Graph.HasBothSigns && Host.HasBothSigns);

    /// <summary>Whether the host's closeness is distributed as the graph's entries are.</summary>
    private bool AreAlike
    {
        get
        {
            (double ofGraph, double ofHost) = (GraphSign * Graph.Skewness, -HostSign * Host.Skewness);
            double leeway = LeastDifference + (ShareOfSkewness * Math.Max(Math.Abs(ofGraph), Math.Abs(ofHost)));
            return Math.Abs(ofGraph - ofHost) <= leeway
                && Math.Abs(Graph.ShareOf(Graph.Lowest(GraphSign)) - ShareOfTheFarthest) <= LeastDifference
                && Graph.Smoothness >= Host.Smoothness - MostLossOfSmoothness;
        }
    }

    /// <summary>
    /// Partners are the rare end or, failing that, the end opposite a common value. Else it is as stated.
    /// </summary>
    private static int SignOf(ValueSample graph) =>
        graph.IsLopsided ? Math.Sign(graph.Skewness)
        : graph.IsLowestCommon(1) != graph.IsLowestCommon(-1) ? (graph.IsLowestCommon(1) ? 1 : -1)
        : (graph.Matrix.Profile.Sum < 0 ? -1 : 1);

    /// <summary>Distances have rare values too, at their low end, but they are smooth.</summary>
    private static double LikenessToAGraph(ValueSample side) =>
        !(side.IsLopsided && side.Skewness > 0) && side.IsSmooth ? 0 : Math.Abs(side.Skewness);
}
