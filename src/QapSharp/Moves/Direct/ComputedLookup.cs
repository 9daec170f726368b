using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>Asks the problem's own matrix for each entry, and so takes no memory.</summary>
internal class ComputedLookup(Operand operand) : Lookup
{
    public override long this[int i, int j] => operand[i, j];

    public static ComputedLookup Of(Operand operand) => (
        operand.Straight, operand.Mirrored, operand.Side.Formula) switch
    {
        (1, 0, CoordinateDistances points) => new CoordinateLookup(operand, points),
        (1, 0, { } formula) => new FormulaLookup(operand, formula),
        (_, _, null) when MarkedLookup.Suits(operand.Side) => new MarkedLookup(operand),
        _ => new ComputedLookup(operand),
    };

    public override void ReadRow(int i, Span<long> row) => operand.ReadRow(i, row);

    public override Vector256<float> MultiplyWith(Lookup mirrored, int i, Vector256<float>[] block)
    {
        int n = block.Length;
        long[] buffer = ArrayPool<long>.Shared.Rent(2 * n);
        Span<long> row = buffer.AsSpan(0, n);
        Span<long> mirroredRow = mirrored == this ? row : buffer.AsSpan(n, n);
        ReadRow(i, row);
        if (mirrored != this)
        {
            mirrored.ReadRow(i, mirroredRow);
        }

        Vector256<float> product = SymmetricPart.Multiply<long>(row, mirroredRow, block);
        ArrayPool<long>.Shared.Return(buffer);
        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Cost(Links links, int item, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            sum += weights[k] * operand[item, permutation[partners[k]]];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Change(Links[] links, int u, int v, int[] permutation) =>
        Change(links[u], skipped: v, from: permutation[u], to: permutation[v], permutation)
        + Change(links[v], skipped: u, from: permutation[v], to: permutation[u], permutation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected virtual long Change(Links links, int skipped, int from, int to, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            int item = permutation[partners[k]];
            sum += partners[k] == skipped ? 0 : weights[k] * (operand[to, item] - operand[from, item]);
        }

        return sum;
    }
}

/// <summary>Asks a formula directly, since it is symmetric and keeps its indices.</summary>
internal sealed class FormulaLookup(Operand operand, DistanceFormula distances) : ComputedLookup(operand)
{
    private readonly Factor factor = operand.Side.Factor;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long Change(Links links, int skipped, int from, int to, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        (DistanceFormula formula, Factor toSearchUnits) = (distances, factor);
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            int item = permutation[partners[k]];
            long change = toSearchUnits.Apply(formula[to, item]) - toSearchUnits.Apply(formula[from, item]);
            sum += partners[k] == skipped ? 0 : weights[k] * change;
        }

        return sum;
    }
}

/// <summary>Has the formula inside its loop, which keeps up with a table that is too large for the cache.</summary>
internal sealed class CoordinateLookup(Operand operand, CoordinateDistances distances) : ComputedLookup(operand)
{
    private readonly Factor factor = operand.Side.Factor;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override long Change(Links links, int skipped, int from, int to, int[] permutation)
    {
        (int[] partners, long[] weights) = links;
        (CoordinateDistances formula, Factor toSearchUnits) = (distances, factor);
        (long, long, long) before = formula.PointOf(from), after = formula.PointOf(to);
        long sum = 0;
        for (int k = 0; k < partners.Length; k++)
        {
            (long, long, long) partner = formula.PointOf(permutation[partners[k]]);
            long then = toSearchUnits.Apply(formula.Between(before, partner));
            long now = toSearchUnits.Apply(formula.Between(after, partner));
            sum += partners[k] == skipped ? 0 : weights[k] * (now - then);
        }

        return sum;
    }
}
