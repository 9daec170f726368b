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

    public static Problem Presolve(Problem problem) => InStandardForm(IdleConstraints.Drop(HeaviestFirst(problem)));

    /// <summary>What to take off a matrix so that, times the sign, its values begin at about 0.</summary>
    public static long Background(ValueSample side, int sign, bool isAGraph)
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

    /// <summary>Starts go by the first term. Those that are always 0 are dropped.</summary>
    private static Problem HeaviestFirst(Problem problem)
    {
        if (!problem.IsASum)
        {
            return problem;
        }

        IEnumerable<double> weights = problem.Costing.Further.Prepend(problem.Costing).Select(WeightOf);
        CostTerm[] terms =
        [
            .. problem.FurtherTerms.Prepend(new(problem.Flows, problem.Distances))
                .Zip(weights, (term, weight) => (Term: term, Weight: weight))
                .OrderBy(each => each.Term.IsCrossed)
                .ThenByDescending(each => each.Weight)
                .Where((each, rank) => rank == 0 || each.Weight > 0)
                .Select(each => each.Term),
        ];
        return problem.LedBy(terms[0], terms[1..]);

        static double WeightOf(Costing term) => Size(term.Flows) * Size(term.Distances);

        static double Size(Matrix side) =>
            (side.Profile.Weight + side.Profile.LargestOnDiagonal) / Math.Pow(10, side.Scale);
    }

    private static Problem InStandardForm(Problem problem)
    {
        // At shared locations a constant is no constant, and a huge problem has no room for a table.
        bool mayShift = problem is { Shares: false, IsHuge: false, IsASum: false, FacilityCount: >= 2 };
        if (!mayShift || !HasRoomToShift(problem))
        {
            return problem;
        }

        (Matrix givenFlows, Matrix givenDistances) = (problem.Flows.Cells, problem.Distances.Cells);
        (Matrix flows, Matrix distances) = (BothWays(givenFlows, givenDistances), BothWays(givenDistances, givenFlows));
        var roles = new Roles(ValueSample.Of(flows), ValueSample.Of(distances), problem.Maximize);
        int signOfHost = roles.IsAMatching ? -roles.HostSign : roles.HostSign;
        long ofGraph = Background(roles.Graph, roles.GraphSign, isAGraph: true);
        long ofHost = Background(roles.Host, signOfHost, isAGraph: roles.IsAMatching);
        (long ofFlows, long ofDistances, int sign) =
            roles.FlowsAreTheGraph ? (ofGraph, ofHost, signOfHost) : (ofHost, ofGraph, roles.GraphSign);

        // With spare locations, a flow between all facilities draws them together.
        ofFlows = problem.FacilityCount < problem.LocationCount ? 0 : ofFlows;
        if (distances is DistanceFormula)
        {
            (ofDistances, sign) = (0, 1);
        }

        // Both matrices take the sign, so that their products keep theirs.
        flows = Shifted(flows, ofFlows, sign, holdsSums: flows != givenFlows);
        distances = Shifted(distances, ofDistances, sign, holdsSums: distances != givenDistances);
        return (flows, distances) == (givenFlows, givenDistances) ? problem : AtTheSameCosts(problem, flows, distances);
    }

    private static bool HasRoomToShift(Problem problem)
    {
        double flow = Growth * (double)problem.Flows.Cells.Profile.Largest;
        double distance = Growth * (double)problem.Distances.Cells.Profile.Largest;
        double reach =
            flow * distance * Math.Pow(problem.FacilityCount, 2) / Math.Pow(10, problem.Costing.QuadraticScale);
        return Math.Max(flow, distance) <= Units.Max && reach <= Costing.MaxCost / Growth;
    }

    /// <summary>
    /// Beside a symmetric matrix, only the sum of a pair's two entries counts. Both then get that sum.
    /// </summary>
    private static Matrix BothWays(Matrix matrix, Matrix beside)
    {
        if (matrix.Profile.IsSymmetric || !beside.Profile.IsSymmetric)
        {
            return matrix;
        }

        Matrix pattern = matrix is SparseMatrix sparse ? sparse.WithCellsOfItsTranspose() : matrix;
        return DerivedMatrix.Map(pattern, keepsZeros: true, (i, j, units) => i == j ? units : units + matrix[j, i]);
    }

    /// <summary>Sums are then split evenly between the two directions, with an odd unit above the diagonal.</summary>
    private static Matrix Shifted(Matrix matrix, long background, int sign, bool holdsSums)
    {
        bool staysAsItIs = background == 0 && sign > 0 && !holdsSums;
        return staysAsItIs ? matrix : DerivedMatrix.Map(matrix, keepsZeros: background == 0, Entry);

        long Entry(int row, int column, long units)
        {
            long shifted = row == column ? units : units - background;
            bool isSplit = holdsSums && row != column;
            return sign * (!isSplit ? shifted : row < column ? shifted - (shifted / 2) : shifted / 2);
        }
    }

    private static Problem AtTheSameCosts(Problem problem, Matrix flows, Matrix distances)
    {
        Matrix? costs = problem.PlacementCosts?.Cells;
        int[] any = Permutations.Identity(problem.FacilityCount);
        BigInteger left = new Costing(flows, distances, costs, shares: false).UnitsOf(any);
        return problem.WithValues(flows, distances, costs, constant: problem.Costing.UnitsOf(any) - left);
    }
}
