using System.Runtime.CompilerServices;

namespace QapSharp.Moves;

/// <summary>
/// One quadratic term as a search sees it: Σ A[u][v] · B[p[u]][p[v]] or, if it is crossed, Σ A[u][p[v]] · B[p[u]][v].
/// </summary>
internal sealed record Term(Side A, Side B, bool IsCrossed = false)
{
    /// <summary>Whether a swap takes two outer products.</summary>
    public bool IsGeneral => IsCrossed || (!A.Profile.IsSymmetric && !B.Profile.IsSymmetric);

    /// <summary>The diagonals of a crossed term are ordinary entries.</summary>
    public double LargestLinear => IsCrossed ? 0 : LargestOnDiagonal(A) * LargestOnDiagonal(B);

    /// <summary>A swap trades the costs of two positions for two others, and costs of one sign cancel.</summary>
    public double DeltaBound
    {
        get
        {
            (double ownA, double ownB) = IsCrossed ? (LargestOnDiagonal(A), LargestOnDiagonal(B)) : (0, 0);
            double byALineOfA = (A.HeaviestLine + ownA) * Math.Max(B.Largest, ownB);
            double byALineOfB = (B.HeaviestLine + ownB) * Math.Max(A.Largest, ownA);
            double ofAPosition = 2 * Math.Min(byALineOfA, byALineOfB);
            return (IsCrossed || A.Profile.HasBothSigns || B.Profile.HasBothSigns ? 4 : 2) * ofAPosition;
        }
    }

    public long Linear(int position, int item) => IsCrossed ? 0 : A.Diagonal[position] * B.Diagonal[item];

    /// <summary>They will stand in a list from this index on.</summary>
    public Product[] Products(int first)
    {
        if (IsCrossed)
        {
            return
            [
                new(Whole(Operand.Transposed(A)), Whole(Operand.Transposed(B)), Mirror: first + 1, IsCrossed),
                new(Whole(Operand.Plain(B)), Whole(Operand.Plain(A)), Mirror: first, IsCrossed),
            ];
        }

        if (IsGeneral)
        {
            return
            [
                new(Operand.Plain(A), Operand.Plain(B), Mirror: first + 1),
                new(Operand.Transposed(A), Operand.Transposed(B), Mirror: first),
            ];
        }

        return B.Profile.IsSymmetric
            ? [new(Operand.BothWays(A), Operand.Plain(B), first)]
            : [new(Operand.Plain(A), Operand.BothWays(B), first)];

        static Operand Whole(Operand operand) => operand with { KeepsTheDiagonal = true };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Cost(ReadOnlySpan<int> layout)
    {
        long[] ofA = new long[layout.Length], ofB = new long[layout.Length];
        long cost = 0;
        for (int u = 0; u < layout.Length; u++)
        {
            A.ReadRow(u, ofA);
            B.ReadRow(layout[u], ofB);
            (long[] inOrder, long[] byItem) = IsCrossed ? (ofB, ofA) : (ofA, ofB);
            for (int v = 0; v < layout.Length; v++)
            {
                cost += inOrder[v] * byItem[layout[v]];
            }
        }

        return cost;
    }

    /// <summary>A diagonal that meets only zeros may pass the range of a long.</summary>
    private static double LargestOnDiagonal(Side side) =>
        Math.Abs((double)side.Factor.Apply(side.Profile.LargestOnDiagonal));
}
