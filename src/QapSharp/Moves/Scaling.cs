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
        Costing costing = problem.Costing;
        Costing[] terms = [costing, .. costing.Further];
        sign = problem.Maximize ? -1 : 1;
        scale = costing.Scale;
        constant = costing.Constant;
        double linear = Math.Pow(10, scale - costing.LinearScale);
        double reach = terms.Sum(term => term.QuadraticReach * UnitOf(term)) + (costing.LinearReach * linear);
        shrink = Math.Max(1, reach / Room);
        Terms = Array.ConvertAll(terms, FactorsOf);
        (Flow, Distance) = Terms[0];
        Placement = new Factor(sign * linear / shrink);

        double n = Math.Max(problem.FacilityCount, problem.LocationCount);
        double error = terms.Select((term, k) => ErrorOf(term, Terms[k], n, problem.Shares)).Sum()
            + (n * Placement.Error(costing.LargestPlacementCost));
        Error = shrink == 1 && error == 0 ? 0 : (long)Math.Min(Room, error + (Room * 1e-14));
    }

    /// <summary>The factors of every term. The first are <see cref="Flow"/> and <see cref="Distance"/>.</summary>
    public (Factor Flow, Factor Distance)[] Terms { get; }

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

    private static double LargestIn(Matrix matrix) =>
        Math.Max(matrix.Profile.Largest, matrix.Profile.LargestOnDiagonal);

    private static double ErrorOf(Costing term, (Factor Flow, Factor Distance) factors, double n, bool shares)
    {
        (MatrixProfile flows, MatrixProfile distances) = (term.Flows.Profile, term.Distances.Profile);
        double flowError = factors.Flow.Error((long)LargestIn(term.Flows));
        double distanceError = factors.Distance.Error((long)LargestIn(term.Distances));

        // At shared locations, every flow may meet the largest distance.
        double distancesMet =
            shares ? n * n * LargestIn(term.Distances) : distances.Weight + (n * distances.LargestOnDiagonal);
        return (flowError * factors.Distance.Value * distancesMet)
            + (distanceError * Math.Abs(factors.Flow.Value) * (flows.Weight + (n * flows.LargestOnDiagonal)))
            + (n * n * flowError * distanceError);
    }

    private double UnitOf(Costing term) => Math.Pow(10, scale - term.QuadraticScale);

    /// <summary>Rounding falls on the matrix with more digits, until both have equally many.</summary>
    private (Factor Flow, Factor Distance) FactorsOf(Costing term)
    {
        // No value of such a term meets another, so nothing would keep them within range.
        if (term.QuadraticReach == 0)
        {
            return (new Factor(sign), new Factor(1));
        }

        (double quadratic, double flow, double distance) =
            (UnitOf(term) / shrink, LargestIn(term.Flows), LargestIn(term.Distances));
        double even = Math.Sqrt(flow * distance * quadratic);
        double forFlows = shrink == 1 || flow <= even || even == 0 ? 1 : distance <= even ? quadratic : even / flow;
        return (new Factor(sign * forFlows), new Factor(quadratic / forFlows));
    }
}
