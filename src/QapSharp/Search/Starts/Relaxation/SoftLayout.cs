using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>
/// A layout in which each position holds a share of each item: a matrix whose rows and columns sum to 1. It can slide
/// towards a layout that no single swap points to. It serves one thread.
/// </summary>
internal sealed class SoftLayout
{
    /// <summary>How many tables of n² floats it holds at most.</summary>
    public const int Tables = 5;

    // A barred pair is worth this many spreads less than any other.
    private const float Barred = 8;

    // A share of 0 could never grow again.
    private const float LeastShare = 1e-12f;
    private const double NegligibleRise = 1e-4;
    private const int BalancingRounds = 3;

    private readonly Affinity affinity;
    private readonly int n;
    private readonly FloatSquare shares, slope, scratch;

    // 1 for each item, and 0 for the padding.
    private readonly float[] ones, byColumn, columnSums;

    /// <summary>
    /// Starts even, with some <paramref name="noise"/> from 0 to 1 so that symmetries break and tries differ.
    /// </summary>
    public SoftLayout(Affinity affinity, float noise, RandomSource random)
    {
        (this.affinity, n) = (affinity, affinity.Size);
        (shares, slope, scratch) = (new FloatSquare(n), new FloatSquare(n), new FloatSquare(n));
        (ones, byColumn, columnSums) = (new float[shares.Length], new float[shares.Length], new float[shares.Length]);
        ones.AsSpan(0, n).Fill(1);
        var draws = new float[2 * n];
        for (int k = 0; k < draws.Length; k++)
        {
            draws[k] = 1 - (noise * (float)random.NextDouble());
        }

        for (int row = 0; row < n; row++)
        {
            draws.AsSpan(random.Next(n), n).CopyTo(shares[row]);
        }

        Balance(shares);
    }

    /// <summary>
    /// Moves half-way to shares that grow as exp(sharpness · slope), the slope counted in its deviations.
    /// </summary>
    public void SoftAssign(float sharpness)
    {
        affinity.Slope(shares, scratch, slope);
        Exponentiate(sharpness / Centre());
        Balance(slope);
        FloatRows.Blend(shares.All, 0.5f, slope.All, 0.5f);
    }

    /// <summary>
    /// A step of mirror ascent on the concave total, which changes no share's logarithm by more than a limit.
    /// </summary>
    public void ClimbConcave(float limit)
    {
        affinity.ConcaveSlope(shares, scratch, slope);
        Centre();
        Exponentiate(limit / Spread(slope));
        FloatRows.Multiply(shares.All, slope.All, 1);
        FloatRows.Blend(shares.All, 1, shares.All, 0, shift: LeastShare);
        Balance(shares);
    }

    /// <summary>
    /// Frank and Wolfe's steps on the true total: each goes as far as pays towards the layout that the slope favours.
    /// They stop early once none does.
    /// </summary>
    public void ClimbTowardsLayouts(int steps, Func<bool> isOver)
    {
        FloatSquare corner = new(n), slopeAtCorner = new(n);
        affinity.Slope(shares, scratch, slope);

        // What every layout pays alike would hide a rise that is small beside it.
        Centre(slope);
        for (int step = 0; step < steps && !isOver(); step++)
        {
            int[] favoured = Favoured(slope);
            corner.All.Clear();
            foreach ((int row, int column) in favoured.Index())
            {
                corner[row][column] = 1;
            }

            // The total is quadratic, so its slope changes evenly along the way.
            affinity.Slope(favoured, scratch, slopeAtCorner);
            Centre(slopeAtCorner);
            double riseHere = Dot(slope, corner) - Dot(slope, shares);
            double riseThere = Dot(slopeAtCorner, corner) - Dot(slopeAtCorner, shares);
            float way = riseThere >= 0 ? 1 : (float)(riseHere / (riseHere - riseThere));
            if (riseHere <= NegligibleRise * Math.Abs(Dot(slope, shares)))
            {
                return;
            }

            FloatRows.Blend(shares.All, 1 - way, corner.All, way);
            FloatRows.Blend(slope.All, 1 - way, slopeAtCorner.All, way);
        }
    }

    /// <summary>The nearest layout, once the steps are made or the run has ended amid one.</summary>
    public int[] RoundAfter(Action steps)
    {
        try
        {
            steps();
        }
        catch (OperationCanceledException)
        {
            // Only the products give up, and they never write to the shares.
        }

        return Favoured(shares);
    }

    private static float Spread(FloatSquare values) =>
        Math.Max(1e-30f, Math.Max(FloatRows.Greatest(values.All), FloatRows.Greatest(values.All, sign: -1)));

    private double Dot(FloatSquare first, FloatSquare second)
    {
        double sum = 0;
        for (int row = 0; row < n; row++)
        {
            sum += FloatRows.Dot(first[row], second[row]);
        }

        return sum;
    }

    private int[] Favoured(FloatSquare values)
    {
        values.All.CopyTo(scratch.All);
        Centre(scratch);
        float spread = Spread(scratch);
        if (affinity.Allowed is { } allowed)
        {
            FloatRows.Blend(scratch.All, 1, allowed.All, Barred * spread, shift: -Barred * spread);
        }

        return Auction.Assign(scratch, spread);
    }

    private float Centre()
    {
        Centre(slope);
        return (float)Math.Max(1e-30, Math.Sqrt(Dot(slope, slope)) / n);
    }

    /// <summary>Takes off the means of the rows and columns, which every layout pays alike.</summary>
    private void Centre(FloatSquare values)
    {
        Array.Clear(byColumn);
        for (int row = 0; row < n; row++)
        {
            FloatRows.Blend(values[row], 1, ones, -FloatRows.Dot(values[row], ones) / n);
            FloatRows.Blend(byColumn, 1, values[row], 1f / n);
        }

        for (int row = 0; row < n; row++)
        {
            FloatRows.Blend(values[row], 1, byColumn, -1);
        }
    }

    private void Exponentiate(float factor)
    {
        for (int row = 0; row < n; row++)
        {
            FloatRows.Exponentiate(slope[row], factor, -factor * FloatRows.Greatest(slope[row]));
        }
    }

    /// <summary>Sinkhorn's scaling of rows and columns in turn, after the rules have struck out their pairs.</summary>
    private void Balance(FloatSquare values)
    {
        if (affinity.Allowed is { } allowed)
        {
            FloatRows.Multiply(values.All, allowed.All, 1);
        }

        ones.CopyTo(byColumn, 0);
        for (int round = 0; round < BalancingRounds; round++)
        {
            Array.Clear(columnSums);
            for (int row = 0; row < n; row++)
            {
                FloatRows.Blend(columnSums, 1, values[row], Inverse(FloatRows.Dot(values[row], byColumn)));
            }

            for (int column = 0; column < n; column++)
            {
                byColumn[column] = Inverse(columnSums[column]);
            }
        }

        for (int row = 0; row < n; row++)
        {
            FloatRows.Multiply(values[row], byColumn, Inverse(FloatRows.Dot(values[row], byColumn)));
        }

        static float Inverse(float sum) => 1 / Math.Max(sum, 1e-18f);
    }
}
