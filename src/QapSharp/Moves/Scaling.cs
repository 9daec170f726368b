using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>Multiplies one matrix's units into search units: exactly if the factor is whole, and rounded otherwise.</summary>
internal readonly record struct Factor(double Value)
{
    private readonly long whole = double.IsInteger(Value) && Math.Abs(Value) < 1e18 ? (long)Value : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Apply(long units) => whole != 0 ? units * whole : (long)Math.Round(units * Value);

    /// <summary>How far <see cref="Apply"/> can be off, for values up to <paramref name="largest"/>.</summary>
    public double Error(long largest) => whole != 0 || largest == 0 ? 0 : 0.5 + (Math.Abs(largest * Value) * 1e-15);
}

/// <summary>
/// Turns a problem's costs into the whole numbers that a search minimises. They are exact unless a total could pass 2^59.
/// Then the search sees rounded values, and close calls are settled by exact costs.
/// </summary>
internal sealed class Scaling
{
    private const double Room = 1L << 59;

    private readonly int sign, scale;
    private readonly double shrink;
    private readonly BigInteger constant;

    public Scaling(Problem problem)
    {
        MatrixProfile flows = problem.Flows.Cells.Profile, distances = problem.Distances.Cells.Profile;
        Costing costing = problem.Costing;
        sign = problem.Maximize ? -1 : 1;
        scale = costing.Scale;
        constant = costing.Constant;
        double quadratic = Math.Pow(10, scale - costing.QuadraticScale);
        double linear = Math.Pow(10, scale - costing.LinearScale);
        shrink = Math.Max(1, ((costing.QuadraticReach * quadratic) + (costing.LinearReach * linear)) / Room);
        quadratic /= shrink;

        // Rounding falls on the matrix with more digits, until both have equally many.
        double largestFlow = Math.Max(flows.Largest, flows.LargestOnDiagonal), largestDistance = Math.Max(distances.Largest, distances.LargestOnDiagonal);
        double even = Math.Sqrt(largestFlow * largestDistance * quadratic);
        double forFlows = shrink == 1 || largestFlow <= even || even == 0 ? 1 : largestDistance <= even ? quadratic : even / largestFlow;
        Flow = new Factor(sign * forFlows);
        Distance = new Factor(quadratic / forFlows);
        Placement = new Factor(sign * linear / shrink);

        double n = Math.Max(problem.FacilityCount, problem.LocationCount);
        double flowError = Flow.Error((long)largestFlow), distanceError = Distance.Error((long)largestDistance);
        // At shared locations, every flow may meet the largest distance.
        double distancesMet =
            problem.Shares ? n * n * largestDistance : distances.Weight + (n * distances.LargestOnDiagonal);
        double error = (flowError * Distance.Value * distancesMet)
            + (distanceError * forFlows * (flows.Weight + (n * flows.LargestOnDiagonal)))
            + (n * n * flowError * distanceError) + (n * Placement.Error(costing.LargestPlacementCost));
        Error = shrink == 1 && error == 0 ? 0 : (long)Math.Min(Room, error + (Room * 1e-14));
    }

    public Factor Flow { get; }

    public Factor Distance { get; }

    public Factor Placement { get; }

    /// <summary>How far a search cost can lie from the true one, in search units. Nearly always 0.</summary>
    public long Error { get; }

    public bool IsRounded => Error != 0;

    /// <summary>The <see cref="Error"/> in the problem's own units.</summary>
    public double ErrorOfACost => Error * shrink / Math.Pow(10, scale);

    /// <summary>On rounded values it is approximate, and stays within the limit on costs.</summary>
    public decimal ToCost(long units)
    {
        double most = Costing.MaxCost * Math.Pow(10, scale);
        BigInteger whole = IsRounded
            ? new BigInteger(Math.Clamp((sign * units * shrink) + (double)constant, -most, most))
            : (sign * (BigInteger)units) + constant;
        return Units.ToDecimal(whole, scale);
    }

    public double ToApproximateCost(long units) => ((sign * units * shrink) + (double)constant) / Math.Pow(10, scale);

    /// <summary>A search cost above which <paramref name="cost"/> is surely not reached.</summary>
    public long Ceiling(decimal cost)
    {
        double whole = (double)cost * Math.Pow(10, scale);
        double rounding = 1e-14 * (Math.Abs(whole) + Math.Abs((double)constant));
        double units = ((sign * (whole - (double)constant)) + rounding) / shrink;
        return (long)Math.Clamp(units + 1, -8 * Room, 8 * Room) + Error;
    }
}
