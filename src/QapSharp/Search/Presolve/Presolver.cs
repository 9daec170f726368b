using System.Numerics;
using QapSharp.Model;

namespace QapSharp.Search.Presolve;

/// <summary>
/// Brings problems that rank their layouts alike to one form. Constraints that cannot bind are dropped. The graph loses
/// its background, and the host becomes distances from about 0 up or, in a matching, a second graph. Every layout keeps
/// its cost, since what the matrices lose becomes a constant.
/// </summary>
internal static class Presolver
{
    // A value is the background of a graph if it holds this share of the cells.
    private const double ShareOfABackground = 0.75;

    // A shift may double the magnitudes on both sides.
    private const int Growth = 2;

    public static Problem Presolve(Problem problem) => InStandardForm(IdleConstraints.Drop(problem));

    private static Problem InStandardForm(Problem problem)
    {
        // At shared locations a constant is no constant, and a huge problem has no room for a table.
        if (problem.Shares || problem.IsHuge || problem.FacilityCount < 2 || !HasRoomToShift(problem))
        {
            return problem;
        }

        problem = Evened(problem);
        var roles = new Roles(problem);
        int signOfHost = roles.IsAMatching ? -roles.HostSign : roles.HostSign;
        long ofGraph = Background(roles.Graph, roles.GraphSign, isAGraph: true);
        long ofHost = Background(roles.Host, signOfHost, isAGraph: roles.IsAMatching);
        (long ofFlows, long ofDistances, int sign) =
            roles.FlowsAreTheGraph ? (ofGraph, ofHost, signOfHost) : (ofHost, ofGraph, roles.GraphSign);

        // With spare locations, a flow between all facilities draws them together.
        ofFlows = problem.FacilityCount < problem.LocationCount ? 0 : ofFlows;
        if (problem.Distances.Cells is DistanceFormula)
        {
            (ofDistances, sign) = (0, 1);
        }

        return (ofFlows, ofDistances, sign) == (0, 0, 1) ? problem : Shifted(problem, ofFlows, ofDistances, sign);
    }

    private static bool HasRoomToShift(Problem problem)
    {
        double flow = Growth * (double)problem.Flows.Cells.Profile.Largest;
        double distance = Growth * (double)problem.Distances.Cells.Profile.Largest;
        double reach =
            flow * distance * Math.Pow(problem.FacilityCount, 2) / Math.Pow(10, problem.Costing.QuadraticScale);
        return Math.Max(flow, distance) <= Units.Max && reach <= Costing.MaxCost / Growth;
    }

    /// <summary>Beside a symmetric matrix, only the sum of a pair's two entries counts.</summary>
    private static Problem Evened(Problem problem)
    {
        (Matrix flows, Matrix distances) = (problem.Flows.Cells, problem.Distances.Cells);
        Matrix? costs = problem.PlacementCosts?.Cells;
        return flows.Profile.IsSymmetric == distances.Profile.IsSymmetric
            ? problem
            : problem.WithValues(Evened(flows), Evened(distances), costs, problem.Costing.Constant);
    }

    /// <summary>Each direction gets half the sum. An odd unit goes above the diagonal.</summary>
    private static Matrix Evened(Matrix matrix)
    {
        if (matrix.Profile.IsSymmetric)
        {
            return matrix;
        }

        Matrix pattern = matrix is SparseMatrix sparse ? sparse.WithCellsOfItsTranspose() : matrix;
        return DerivedMatrix.Map(
            pattern, keepsZeros: true, (i, j, units) => (units + matrix[j, i] + (i < j ? 1 : 0)) >> 1);
    }

    /// <summary>What to take off a matrix so that, times the sign, its values begin at about 0.</summary>
    private static long Background(ValueSample side, int sign, bool isAGraph)
    {
        if (isAGraph && side.ShareOf(side.Median) >= ShareOfABackground)
        {
            return side.Median;
        }

        long lowest = side.Lowest(sign);
        if (side.IsLowestCommon(sign))
        {
            return lowest;
        }

        // Weights of both signs, such as correlations, already lie about 0.
        bool isInPlace = side.HasBothSigns
            ? isAGraph || !side.IsSmooth
            : sign * lowest >= 0 && Math.Abs(lowest) <= Math.Abs(side.Median - lowest);
        return isInPlace ? 0 : lowest - sign;
    }

    /// <summary>Both matrices take the sign, so that their products keep theirs.</summary>
    private static Problem Shifted(Problem problem, long ofFlows, long ofDistances, int sign)
    {
        (Matrix flows, Matrix distances) =
            (Shift(problem.Flows.Cells, ofFlows), Shift(problem.Distances.Cells, ofDistances));
        Matrix? costs = problem.PlacementCosts?.Cells;
        int[] any = Permutations.Identity(problem.FacilityCount);
        BigInteger lost =
            problem.Costing.UnitsOf(any) - new Costing(flows, distances, costs, shares: false).UnitsOf(any);
        return problem.WithValues(flows, distances, costs, lost);

        Matrix Shift(Matrix matrix, long background) => (background, sign) == (0, 1)
            ? matrix
            : DerivedMatrix.Map(matrix, background == 0, (i, j, units) => sign * (i == j ? units : units - background));
    }
}
