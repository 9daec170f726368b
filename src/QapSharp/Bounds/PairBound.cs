using System.Runtime.CompilerServices;

namespace QapSharp.Bounds;

/// <summary>
/// The level-1 RLT bound of Adams and Johnson, by dual ascent, for what a <see cref="GilmoreLawler"/> has left free.
/// Its rows and columns are that bound's, with rows without flows for any spare locations. It serves one thread.
/// </summary>
internal sealed unsafe class PairBound(DoubledCosts costs, GilmoreLawler partial)
{
    // The shares are scaled by a power of two to whole numbers of about this many bits.
    private const int BitsOfShares = 40;
    private const float BeyondAnyCost = 1e30f;

    private readonly PairAscent ascent = new() { IsSymmetric = costs.IsSymmetric };
    private readonly LinearAssignment assignment = new(PairAscent.MostRows, PairAscent.MostRows);
    private int[] facilities = [], locations = [];
    private long settled, scaledTotal;
    private double unit;
    private float largestPair, banSurcharge;

    /// <summary>About how many nanoseconds some rounds of ascent take. A bound takes as long as one.</summary>
    public double WorkOf(int rounds) => rounds * 0.18 * ascent.Size * ascent.Size * (ascent.Size + 6) * ascent.Stride;

    /// <summary>Takes up the free part of the layout, with the prices of its parent if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Bans bans, long gap, PairPrices? parent)
    {
        locations = [.. partial.FreeLocations];
        facilities = new int[locations.Length];
        for (int row = 0, spare = costs.Facilities; row < facilities.Length; row++)
        {
            facilities[row] = row < partial.FreeFacilities.Count ? partial.FreeFacilities[row] : spare++;
        }

        ascent.Resize(locations.Length);
        LoadMatrices();
        ascent.Surcharge = (4 * largestPair) + (2f * gap);
        banSurcharge = locations.Length * ascent.Surcharge;
        settled = partial.PlacedCost;
        if (parent is not null)
        {
            Inherit(parent.ByFacility, ascent.ByFacility, parent, Missing(parent.Facilities, facilities));
            Inherit(parent.ByLocation, ascent.ByLocation, parent, Missing(parent.Locations, locations));
        }

        for (int row = 0; row < facilities.Length; row++)
        {
            LoadLinear(row, bans);
            ascent.Mirror(row);
        }
    }

    public void Ascend(float temperature, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            ascent.Ascend(temperature);
        }
    }

    /// <summary>
    /// The bound under the present prices, or <see cref="LinearAssignment.Barred"/> if no layout is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Bound()
    {
        ascent.Evaluate(largestPair);
        (int size, int stride, float largest) = (ascent.Size, ascent.Stride, 1);
        float* shares = ascent.Shares;
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                // Should the prices ever run away, the bound is useless but still true.
                ref float share = ref shares[(row * stride) + column];
                share = float.IsFinite(share) ? share : -BeyondAnyCost;
                largest = float.MaxNative(largest, Math.Abs(share));
            }
        }

        unit = Math.ScaleB(1, Math.ILogB(largest) - BitsOfShares);
        double scale = 1 / unit;
        for (int row = 0; row < size; row++)
        {
            (long[] line, uint banned) = (assignment.Costs[row], ascent.Banned[row]);
            for (int column = 0; column < size; column++)
            {
                long whole = double.ConvertToIntegerNative<long>(Math.Floor(scale * shares[(row * stride) + column]));
                line[column] = ((banned >> column) & 1) != 0 ? LinearAssignment.Barred : whole;
            }
        }

        scaledTotal = assignment.Solve(size, size, poll: () => { });
        return Unscaled(scaledTotal, rise: 0);
    }

    /// <summary>The last bound, for the layouts that have this assignment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long BoundWith(int row, int column) => Unscaled(scaledTotal, assignment.ReducedCost(row, column));

    /// <summary>Rules out more assignments, which tightens the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Update(Bans bans)
    {
        for (int row = 0; row < partial.FreeFacilities.Count; row++)
        {
            uint before = ascent.Banned[row];
            Ban(row, bans);
            if (ascent.Banned[row] != before)
            {
                ascent.Mirror(row);
            }
        }
    }

    public PairPrices Prices() => new(facilities, locations, Packed(ascent.ByFacility), Packed(ascent.ByLocation));

    /// <summary>The index of the one member that the shorter list lacks.</summary>
    private static int Missing(int[] longer, int[] shorter) => longer.AsSpan().CommonPrefixLength(shorter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Unscaled(long total, long rise) => total == LinearAssignment.Barred || rise == LinearAssignment.Barred
        ? LinearAssignment.Barred
        : settled + double.ConvertToIntegerNative<long>(Math.Clamp(Math.Ceiling((total + rise) * unit), -4e18, 4e18));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadMatrices()
    {
        (int size, int stride, int real) = (ascent.Size, ascent.Stride, partial.FreeFacilities.Count);
        (float heaviest, float longest) = (0, 0);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                float flow = i < real && j < real ? costs.Flows[facilities[i]][facilities[j]] : 0;
                float distance = costs.Distances[locations[i]][locations[j]];
                ascent.Flows[(i * stride) + j] = flow;
                ascent.Away[(i * stride) + j] = ascent.Towards[(j * stride) + i] = distance;
                heaviest = float.MaxNative(heaviest, Math.Abs(flow));
                longest = float.MaxNative(longest, Math.Abs(distance));
            }
        }

        largestPair = 2 * heaviest * longest;
    }

    /// <summary>A row's least cost is set aside in whole numbers, so that it takes none of a float's digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLinear(int row, Bans bans)
    {
        float* line = ascent.Linear + (row * ascent.Stride);
        new Span<float>(line + ascent.Size, ascent.Stride - ascent.Size).Fill(banSurcharge);
        ascent.Banned[row] = 0;
        if (facilities[row] >= costs.Facilities)
        {
            return;
        }

        long[] linear = partial.Linear[facilities[row]];
        long least = long.MaxValue;
        foreach (int location in locations)
        {
            least = Math.Min(least, linear[location]);
        }

        settled += least;
        for (int column = 0; column < locations.Length; column++)
        {
            line[column] = linear[locations[column]] - least;
        }

        Ban(row, bans);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ban(int row, Bans bans)
    {
        for (int column = 0; column < locations.Length; column++)
        {
            if (bans.Has(facilities[row], locations[column]) && ((ascent.Banned[row] >> column) & 1) == 0)
            {
                ascent.Banned[row] |= 1u << column;
                ascent.Linear[(row * ascent.Stride) + column] += banSurcharge;
            }
        }
    }

    /// <summary>
    /// Copies a parent's cube without the placed row and column, and without one index of its middle axis.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inherit(float[] source, float* target, PairPrices parent, int middle)
    {
        (int size, int row, int column) =
            (ascent.Size, Missing(parent.Facilities, facilities), Missing(parent.Locations, locations));
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++, target += ascent.Stride)
            {
                int line = ((i < row ? i : i + 1) * (size + 1)) + (j < middle ? j : j + 1);
                ReadOnlySpan<float> prices = source.AsSpan(line * (size + 1), size + 1);
                prices[..column].CopyTo(new Span<float>(target, column));
                prices[(column + 1)..].CopyTo(new Span<float>(target + column, size - column));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Packed(float* cube)
    {
        int size = ascent.Size;
        float[] packed = GC.AllocateUninitializedArray<float>(size * size * size);
        for (int line = 0; line < size * size; line++)
        {
            new Span<float>(cube + (line * ascent.Stride), size).CopyTo(packed.AsSpan(line * size));
        }

        return packed;
    }
}
