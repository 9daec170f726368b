using System.Numerics;
using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>The exact cost of a layout, and how large one can be.</summary>
internal sealed class Costing
{
    public const double MaxCost = 7.9e28;

    private const double Within64Bits = 9e18;

    // A product is below 2^121, so this many fit in 128 bits.
    private const int ProductsWithin128Bits = 64;

    private readonly Matrix flows, distances;
    private readonly Matrix? placementCosts;
    private readonly bool shares, fitsIn64Bits;

    public Costing(
        Matrix flows,
        Matrix distances,
        Matrix? placementCosts,
        bool shares,
        bool isCrossed = false,
        Costing[]? further = null)
    {
        (IsCrossed, Further) = (isCrossed, further ?? []);
        int ownScale = Math.Max(flows.Scale + distances.Scale, placementCosts?.Scale ?? 0);
        Scale = Further.Select(term => term.Scale).Append(ownScale).Max();
        this.shares = shares;
        this.flows = flows;
        this.distances = distances;
        this.placementCosts = placementCosts;
        LargestPlacementCost = placementCosts is null ? 0 : Largest(placementCosts);

        double reach = ReachWithoutAPassOverAFormula();
        if (!IsWithinLimit(reach))
        {
            throw new InvalidInputException(
                "The values are so large that a cost could pass 7.9·10^28, the limit of exact arithmetic. "
                + "Use larger units.");
        }

        fitsIn64Bits = reach < Within64Bits;
    }

    /// <summary>
    /// What every layout costs besides its flows and placements, in units of the <see cref="Scale"/>.
    /// </summary>
    public BigInteger Constant { get; init; }

    public Matrix Flows => flows;

    public Matrix Distances => distances;

    /// <inheritdoc cref="CostTerm.IsCrossed"/>
    public bool IsCrossed { get; }

    /// <summary>One for each further term. What is called quadratic here is of the first term alone.</summary>
    public Costing[] Further { get; }

    public long LargestPlacementCost { get; }

    public int QuadraticScale => flows.Scale + distances.Scale;

    public int LinearScale => placementCosts?.Scale ?? 0;

    public int Scale { get; }

    /// <summary>A bound on the magnitude of the flow × distance part of any cost, in its units.</summary>
    public double QuadraticReach
    {
        get
        {
            (MatrixProfile a, MatrixProfile b) = (flows.Profile, distances.Profile);
            if (shares || IsCrossed)
            {
                // Any flow may meet any distance, and any number of times.
                double weight = a.Weight + ((double)flows.Rows * a.LargestOnDiagonal);
                return weight * Math.Max(b.Largest, b.LargestOnDiagonal);
            }

            double offDiagonal = Math.Min(a.Weight * b.Largest, b.Weight * a.Largest);
            return offDiagonal + ((double)flows.Rows * a.LargestOnDiagonal * b.LargestOnDiagonal);
        }
    }

    public double LinearReach => (double)flows.Rows * LargestPlacementCost;

    /// <summary>How far a cost can lie from that of the values that were given, where a matrix lost digits.</summary>
    public double ErrorOfInput
    {
        get
        {
            // A value may be rounded more than once as larger ones come, by less than a unit in all.
            (double ofAFlow, double ofADistance) = (flows.LostDigits ? 1 : 0, distances.LostDigits ? 1 : 0);
            double pairs = (double)flows.Rows * flows.Rows;
            double longest = Math.Max(distances.Profile.Largest, distances.Profile.LargestOnDiagonal);
            double distancesMet = shares ? pairs * longest : Math.Min(pairs * longest, WholeWeight(distances));
            double quadratic = (ofAFlow * distancesMet) + (ofADistance * (WholeWeight(flows) + (ofAFlow * pairs)));
            double linear = placementCosts?.LostDigits == true ? flows.Rows : 0;
            return (quadratic / Math.Pow(10, QuadraticScale)) + (linear / Math.Pow(10, LinearScale))
                + Further.Sum(term => term.ErrorOfInput);

            static double WholeWeight(Matrix matrix) =>
                matrix.Profile.Weight + ((double)matrix.Rows * matrix.Profile.LargestOnDiagonal);
        }
    }

    /// <summary>Whether any facility costs anything by itself: by a placement cost, or on both diagonals.</summary>
    public bool HasLinearTerm =>
        LargestPlacementCost != 0 || (flows.Profile.LargestOnDiagonal != 0 && distances.Profile.LargestOnDiagonal != 0);

    public decimal Of(ReadOnlySpan<int> places) => Units.ToDecimal(UnitsOf(places), Scale);

    public BigInteger UnitsOf(ReadOnlySpan<int> places)
    {
        if (IsCrossed)
        {
            return CrossedUnitsOf(places);
        }

        RowReader flowRows = new(flows), distanceRows = new(distances, mostPartners: flows.Columns);
        BigInteger quadratic = 0, linear = 0;
        for (int facility = 0; facility < places.Length; facility++)
        {
            StoredRow partners = flowRows.Stored(facility);
            ReadOnlySpan<long> lengths = distanceRows.Between(facility, partners.Columns, places);
            quadratic += fitsIn64Bits ? Dot(partners.Units, lengths) : WideDot(partners.Units, lengths);
            linear += placementCosts?[facility, places[facility]] ?? 0;
        }

        BigInteger total = InOneUnit(quadratic, linear) + Constant;
        foreach (Costing term in Further)
        {
            total += term.UnitsOf(places) * BigInteger.Pow(10, Scale - term.Scale);
        }

        return total;
    }

    /// <summary>
    /// What a facility adds at a location, in units of the <see cref="Scale"/>. Those with a place of -1 do not count.
    /// </summary>
    public BigInteger OfPlacing(int facility, int location, int[] places)
    {
        BigInteger quadratic = Math.BigMul(flows[facility, facility], distances[location, location]);
        for (int other = 0; other < places.Length; other++)
        {
            if (places[other] is >= 0 and int there)
            {
                quadratic += Math.BigMul(flows[facility, other], distances[location, there])
                    + Math.BigMul(flows[other, facility], distances[there, location]);
            }
        }

        return InOneUnit(quadratic, placementCosts?[facility, location] ?? 0);
    }

    private static long Largest(Matrix matrix)
    {
        var reader = new RowReader(matrix);
        long largest = 0;
        for (int row = 0; row < matrix.Rows; row++)
        {
            foreach (long units in reader.Stored(row).Units)
            {
                largest = Math.Max(largest, Math.Abs(units));
            }
        }

        return largest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Dot(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        long sum = 0;
        for (int k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return sum;
    }

    private static BigInteger WideDot(ReadOnlySpan<long> left, ReadOnlySpan<long> right)
    {
        BigInteger total = 0;
        for (int from = 0; from < left.Length; from += ProductsWithin128Bits)
        {
            Int128 sum = 0;
            for (int k = from; k < Math.Min(from + ProductsWithin128Bits, left.Length); k++)
            {
                sum += Math.BigMul(left[k], right[k]);
            }

            total += sum;
        }

        return total;
    }

    private BigInteger CrossedUnitsOf(ReadOnlySpan<int> places)
    {
        int[] holders = Permutations.Inverse(Permutations.Complete(places, flows.Rows));
        RowReader flowRows = new(flows);
        long[] returns = new long[flows.Rows], met = new long[flows.Rows];
        BigInteger total = 0;
        for (int facility = 0; facility < places.Length; facility++)
        {
            StoredRow edges = flowRows.Stored(facility);
            distances.ReadRow(places[facility], returns);
            for (int k = 0; k < edges.Length; k++)
            {
                met[k] = returns[holders[edges.Columns[k]]];
            }

            total += WideDot(edges.Units, met.AsSpan(0, edges.Length));
        }

        return total;
    }

    private BigInteger InOneUnit(BigInteger quadratic, BigInteger linear) =>
        (quadratic * BigInteger.Pow(10, Scale - QuadraticScale)) + (linear * BigInteger.Pow(10, Scale - LinearScale));

    /// <summary>A formula's ceiling gives a looser bound, which serves unless it is past the limit.</summary>
    private double ReachWithoutAPassOverAFormula()
    {
        if (distances is not DistanceFormula formula || IsCrossed)
        {
            return QuadraticReach;
        }

        double loose = flows.Profile.Weight * formula.Ceiling;
        return IsWithinLimit(loose) ? loose : QuadraticReach;
    }

    private bool IsWithinLimit(double quadraticReach) =>
        (quadraticReach / Math.Pow(10, QuadraticScale)) + (LinearReach / Math.Pow(10, LinearScale))
        + Further.Sum(term => term.QuadraticReach / Math.Pow(10, term.Scale)) <= MaxCost;
}
