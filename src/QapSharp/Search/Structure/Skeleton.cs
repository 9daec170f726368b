using QapSharp.Model;
using QapSharp.Search.Parameters;
using QapSharp.Search.Presolve;

namespace QapSharp.Search.Structure;

/// <summary>
/// Simpler problems that keep only what shapes a good layout: the heavy flows, and the near locations. The starts see
/// in them the structure that noise, a faint background or an outlier would hide.
/// </summary>
internal static class Skeleton
{
    // Outliers lie this many empty octaves above the other values, and hold up to this share of the cells.
    private const int GapToOutliers = 3;
    private const double ShareOfOutliers = 0.02;

    // Heavy entries lie this many empty octaves above the faint ones, which must be at least this share of all.
    private const int GapToFaint = 1;
    private const double LeastShareOfFaint = 0.5;
    private const double DensestSkeleton = 0.25;

    // Where the nearest locations have a distance of 0, heavy flows are taken to go this share of its deviation.
    private const double LeastNearness = 0.05;

    // What the faint entries could gain, as a share of the cost: so little is negligible beside a gap, and without one.
    private const double NegligibleBesideAGap = 0.03, Negligible = 0.005;

    // The nearest locations are within this factor of the least distance. An irregular graph has that much over its
    // mean degree.
    private const double Near = 1.25, Irregular = 1.5;

    /// <summary>Takes off a flow between all facilities, which presolve must leave where locations are spare.</summary>
    public static Simplification? WithoutABackground(Problem problem, SearchParameters parameters)
    {
        bool mayHaveKeptOne = problem.FacilityCount < problem.LocationCount && problem.Flows.Cells is DenseMatrix;
        if (!mayHaveKeptOne || !MayHaveOne(problem, parameters.Sizes.SmallestForStarts))
        {
            return null;
        }

        var roles = new Roles(problem);
        bool hasRareEntries = roles.FlowsAreTheGraph && roles.Graph.IsLopsided;
        long background = hasRareEntries ? Presolver.Background(roles.Graph, roles.GraphSign, isAGraph: true) : 0;
        if (background == 0)
        {
            return null;
        }

        Matrix flows = DerivedMatrix.Map(
            roles.Graph.Matrix, keepsZeros: false, (i, j, units) => i == j ? units : units - background);
        return With(problem, roles, flows, roles.Host.Matrix, ShareOf(isClose: false, parameters));
    }

    /// <summary>Lowers a few values that lie far above the rest, such as one distance that means "never".</summary>
    public static Simplification? WithoutOutliers(Problem problem, SearchParameters parameters)
    {
        if (!MayHaveOne(problem, parameters.Sizes.SmallestGraph) || problem.IsHuge)
        {
            return null;
        }

        var roles = new Roles(problem);
        double n = problem.LocationCount;

        // More heavy entries than this are a graph's edges.
        double mostInAGraph = n / 2;
        double mostInTheHost = roles.IsAMatching ? mostInAGraph : Math.Max(n, ShareOfOutliers * n * n);
        (Matrix host, double outliers) = Clipped(roles.Host, mostInTheHost, headroom: 0);
        (Matrix graph, _) = Clipped(roles.Graph, mostInAGraph, headroom: GapToOutliers + 1);
        if (host == roles.Host.Matrix && graph == roles.Graph.Matrix)
        {
            return null;
        }

        // A swap or two can take the flows off a few outliers, unless nearly all pairs have one.
        double density = graph.Profile.NonZeros / (n * n);
        bool isClose = outliers * density / (1 - density) <= 2 * Math.Max(1, parameters.Simplification.FewRules * n);
        return With(problem, roles, graph, host, ShareOf(isClose, parameters));
    }

    /// <summary>
    /// Drops the faint entries of the graph, and in a matching of both graphs, if the rest are sparse.
    /// </summary>
    public static Simplification? OfHeavyEntries(Problem problem, SearchParameters parameters)
    {
        if (!MayHaveOne(problem, parameters.Sizes.SmallestForStarts))
        {
            return null;
        }

        var roles = new Roles(problem);
        bool needsAGap = problem.LocationCount < parameters.Sizes.Large;

        // In a matching, the other graph's faint edges may have quite another structure.
        (Matrix graph, bool isClose) =
            Thinned(roles.Graph, roles.Host, roles.HostSign, needsAGap, keepsStructure: !roles.IsAMatching);
        (Matrix host, bool isHostClose) = roles.IsAMatching
            ? Thinned(roles.Host, roles.Graph, -roles.GraphSign, needsAGap: true, keepsStructure: false)
            : (roles.Host.Matrix, true);
        return host == roles.Host.Matrix && graph == roles.Graph.Matrix
            ? null
            : With(problem, roles, graph, host, ShareOf(isClose && isHostClose, parameters));
    }

    /// <summary>
    /// Where the nearest locations form an irregular graph about as dense as the flows, the flows may be a copy of it.
    /// Matching the two finds that out.
    /// </summary>
    public static Simplification? OfNearestLocations(Problem problem, SearchParameters parameters)
    {
        bool hasATable = !problem.IsHuge && problem.Distances.Cells is not DistanceFormula;
        if (!hasATable || !MayHaveOne(problem, parameters.Sizes.SmallestGraph))
        {
            return null;
        }

        var roles = new Roles(problem);
        (int n, int sign, long nearest) = (problem.LocationCount, roles.HostSign, roles.Host.Lowest(roles.HostSign));
        long farthest = (long)(Near * nearest);
        double shareOfNear = roles.Host.ShareFrom(Math.Min(nearest, farthest), Math.Max(nearest, farthest));
        double density = roles.Graph.Matrix.Profile.NonZeros / ((double)n * n);
        bool isAsDense =
            density < parameters.Sizes.DensestGraph && shareOfNear > density / 2 && shareOfNear < 2 * density;
        if (!isAsDense || roles.IsAMatching)
        {
            return null;
        }

        long Edge(int row, int column, long units) => row != column && sign * units <= sign * farthest ? -sign : 0;
        Matrix edges = DerivedMatrix.Map(roles.Host.Matrix, keepsZeros: false, Edge);
        return edges.Profile.HeaviestLine > Irregular * edges.Profile.Weight / n
            ? With(problem, roles, roles.Graph.Matrix, edges, ShareOf(isClose: false, parameters))
            : null;
    }

    private static bool MayHaveOne(Problem problem, int smallest) =>
        !problem.IsConstrained && problem.LocationCount >= smallest && problem.FacilityCount > 1;

    private static double ShareOf(bool isClose, SearchParameters parameters) =>
        isClose ? parameters.Simplification.ShareIfClose : parameters.Simplification.ShareIfRough;

    private static Simplification With(Problem problem, Roles roles, Matrix graph, Matrix host, double share)
    {
        (Matrix flows, Matrix distances) = roles.FlowsAreTheGraph ? (graph, host) : (host, graph);
        return new Simplification(problem.WithValues(flows, distances, problem.PlacementCosts?.Cells), share);
    }

    /// <summary>Outliers come down to the top of the other values, times 2 to the power of the headroom.</summary>
    private static (Matrix Matrix, double Outliers) Clipped(ValueSample side, double most, int headroom)
    {
        // The sample spares most matrices a pass.
        Matrix matrix = side.Matrix;
        double share = 2 * ShareOfOutliers;
        long ordinary = Math.Max(Math.Abs(side.Quantile(share)), Math.Abs(side.Quantile(share, sign: -1)));
        if (matrix is DistanceFormula || matrix.Profile.Largest >> GapToOutliers <= ordinary)
        {
            return (matrix, 0);
        }

        var magnitudes = new Magnitudes(matrix, skipsTheDiagonal: true);
        foreach ((int below, int above) in magnitudes.Gaps(GapToOutliers))
        {
            double outliers = magnitudes.Count(above..);
            if (outliers <= Math.Min(most, magnitudes.Count(..above) / 2))
            {
                // The root mean square of the highest octave in use is close to the top of a level.
                Range top = below..above;
                long cap = (long)Math.Sqrt(magnitudes.Squares(top) / magnitudes.Count(top)) << headroom;
                return (DerivedMatrix.Map(matrix, keepsZeros: true, Clip), outliers);

                long Clip(int row, int column, long units) =>
                    row != column && Magnitudes.OctaveOf(units) >= above ? Math.Sign(units) * cap : units;
            }
        }

        return (matrix, 0);
    }

    /// <summary>The starts can weigh all edges of a sparse graph, whose faint ones may hold it together.</summary>
    private static bool HasAStructureBelow(int octave, Matrix matrix) =>
        matrix.Profile.NonZeros < Problem.SparseBelow * matrix.Rows * matrix.Rows
        && ShortCycles.AreCommonBelow(octave, matrix);

    /// <summary>The other side's values, times its sign, are least where the heavy entries belong.</summary>
    private static (Matrix Matrix, bool IsClose) Thinned(
        ValueSample side, ValueSample other, int otherSign, bool needsAGap, bool keepsStructure)
    {
        Matrix matrix = side.Matrix;
        if (matrix is DistanceFormula || matrix.Profile.Largest >> GapToFaint <= 1 || !side.IsLopsided)
        {
            return (matrix, true);
        }

        double n = Math.Max(matrix.Rows, other.Matrix.Rows), cells = n * n;
        var magnitudes = new Magnitudes(matrix, skipsTheDiagonal: true);
        int[] atGaps = [.. magnitudes.Gaps(GapToFaint).Select(gap => gap.Above).Where(LeavesASparseGraph)];
        int[] anywhere = needsAGap ? [] : Array.FindAll(Permutations.Identity(Magnitudes.Octaves), LeavesASparseGraph);
        int lowest =
            atGaps is [int first, ..] ? first : Array.FindLast(anywhere, octave => GainBelow(octave) <= Negligible);
        if (lowest == 0 || (keepsStructure && HasAStructureBelow(lowest, matrix)))
        {
            return (matrix, true);
        }

        Matrix heavy = DerivedMatrix.Map(
            matrix, keepsZeros: true, (i, j, units) => i == j || Magnitudes.OctaveOf(units) >= lowest ? units : 0);
        return (heavy, GainBelow(lowest) <= NegligibleBesideAGap);

        bool LeavesASparseGraph(int octave) => magnitudes.Count(octave..) is double kept
            && kept >= matrix.Rows / 2.0
            && kept < DensestSkeleton * cells
            && magnitudes.Count(..octave) >= LeastShareOfFaint * magnitudes.Count(..);

        // Unstructured entries can gain about n^1.5 times the product of both sides' deviations.
        double GainBelow(int octave)
        {
            double mean = magnitudes.Sum(..octave) / cells;
            double deviation = Math.Sqrt(Math.Max(0, (magnitudes.Squares(..octave) / cells) - (mean * mean)));
            double near = Math.Abs(other.Quantile(magnitudes.Count(octave..) / cells, otherSign));
            double costOfHeavy = Math.Abs(magnitudes.Sum(octave..)) * Math.Max(near, LeastNearness * other.Deviation);
            return deviation * other.Deviation * Math.Pow(n, 1.5) / Math.Max(1, costOfHeavy);
        }
    }
}
