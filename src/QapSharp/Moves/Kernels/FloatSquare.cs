using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QapSharp.Moves.Kernels;

/// <summary>
/// An n×n matrix of floats with padded rows, and its products with sparse matrices. It serves one thread.
/// </summary>
internal sealed class FloatSquare(int n)
{
    // Rows or columns that go through a product together, as four vectors.
    private const int Band = 4 * FloatRows.Width;

    private readonly float[] cells = new float[Banded(n) * Banded(n)];

    // One band, turned so that each of its n lines is four vectors. It fits the second-level cache.
    private readonly float[] band = new float[Banded(n) * Band], line = new float[Band];

    public int Size => n;

    /// <summary>The length of a row. What lies past n is 0 unless a caller sets it.</summary>
    public int Length { get; } = Banded(n);

    public Span<float> All => cells.AsSpan(0, n * Length);

    public Span<float> this[int row] => cells.AsSpan(row * Length, Length);

    /// <summary>this += factor · sparse · source</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLeftProduct(WeightedGraph sparse, FloatSquare source, float factor, Action poll)
    {
        for (int left = 0; left < Length; left += Band)
        {
            poll();
            for (int row = 0; row < n; row++)
            {
                source.cells.AsSpan((row * Length) + left, Band).CopyTo(band.AsSpan(row * Band));
            }

            for (int row = 0; row < n; row++)
            {
                AddLines(sparse, row, factor, cells.AsSpan((row * Length) + left, Band));
            }
        }
    }

    /// <summary>this += sparse · P, where row i of P has its one 1 in the column <c>permutation[i]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddLeftProduct(WeightedGraph sparse, int[] permutation)
    {
        (int[] starts, int[] targets, float[] weights) = sparse;
        for (int row = 0; row < n; row++)
        {
            Span<float> sums = this[row];
            for (int edge = starts[row]; edge < starts[row + 1]; edge++)
            {
                sums[permutation[targets[edge]]] += weights[edge];
            }
        }
    }

    /// <summary>this += factor · source · sparseᵀ</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRightProduct(FloatSquare source, WeightedGraph sparse, float factor, Action poll)
    {
        int stride = Length;
        for (int top = 0; top < n; top += Band)
        {
            poll();
            ref float from = ref source.cells[top * stride], to = ref cells[top * stride];
            for (int column = 0; column < n; column++)
            {
                Span<float> turned = band.AsSpan(column * Band, Band);
                for (int k = 0; k < turned.Length; k++)
                {
                    turned[k] = Unsafe.Add(ref from, (k * stride) + column);
                }
            }

            for (int column = 0; column < n; column++)
            {
                Span<float> sums = line;
                sums.Clear();
                AddLines(sparse, column, factor, sums);
                for (int k = 0; k < sums.Length; k++)
                {
                    Unsafe.Add(ref to, (k * stride) + column) += sums[k];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transpose()
    {
        for (int row = 0; row < n; row++)
        {
            for (int column = 0; column < row; column++)
            {
                (int below, int above) = ((row * Length) + column, (column * Length) + row);
                (cells[below], cells[above]) = (cells[above], cells[below]);
            }
        }
    }

    /// <summary>With a stride of many whole cache lines, a column would fall into few cache sets.</summary>
    private static int Banded(int count)
    {
        int bands = (count + Band - 1) / Band;
        return Band * (bands % 4 == 0 ? bands + 1 : bands);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLines(WeightedGraph sparse, int node, float factor, Span<float> target)
    {
        (int[] starts, int[] targets, float[] weights) = sparse;
        ref Vector256<float> lines = ref MemoryMarshal.GetReference(FloatRows.Vectors(band));
        Vector256<float> a = default, b = default, c = default, d = default;
        for (int edge = starts[node], end = starts[node + 1]; edge < end; edge++)
        {
            ref Vector256<float> source = ref Unsafe.Add(ref lines, 4 * targets[edge]);
            var weight = Vector256.Create(weights[edge]);
            a += source * weight;
            b += Unsafe.Add(ref source, 1) * weight;
            c += Unsafe.Add(ref source, 2) * weight;
            d += Unsafe.Add(ref source, 3) * weight;
        }

        Span<Vector256<float>> sums = FloatRows.Vectors(target);
        sums[3] += d * factor;
        sums[2] += c * factor;
        sums[1] += b * factor;
        sums[0] += a * factor;
    }
}
