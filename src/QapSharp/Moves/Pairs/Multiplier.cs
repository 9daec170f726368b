using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves.Pairs;

/// <summary>
/// Multiplies a line by a matrix of the positions, in the way that suits the matrix. Threads share it.
/// </summary>
internal abstract unsafe class Multiplier<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // Below this density, lists beat vectors.
    private const double SparseBelow = 0.04;

    public static Multiplier<T> Of(Instance instance, Product product, Grid<T> rows, Kernel<T> kernel)
    {
        // An operand may add a side to its transpose, and a line is the difference of two rows.
        bool fitsHalves =
            2 * product.A.Side.Largest <= short.MaxValue && 4 * product.B.Side.Largest <= short.MaxValue;
        return instance.GreyBlock > 0 ? new OfBlock(instance.GreyBlock, rows[0][1], rows.Length)
            : product.A.Side.Density < SparseBelow ? new OfLists(rows)
            : fitsHalves && kernel.MultipliesHalves ? new OfHalves(rows, kernel)
            : new OfRows(rows, kernel);
    }

    /// <summary>result = Σ line[k] · rows[k]. It may overwrite the spare line.</summary>
    public abstract void Multiply(T* result, T* line, T* spare);

    private sealed class OfRows(Grid<T> rows, Kernel<T> kernel) : Multiplier<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Multiply(T* result, T* line, T* spare) => kernel.CombineRows(result, rows, line);
    }

    /// <summary>Two rows share each lane, which halves both the memory and the multiplications.</summary>
    private sealed class OfHalves : Multiplier<T>
    {
        private readonly Grid<T> paired;
        private readonly Kernel<T> kernel;

        public OfHalves(Grid<T> rows, Kernel<T> kernel)
        {
            this.kernel = kernel;
            paired = new Grid<T>((rows.Rows + 1) / 2, rows.Rows);
            for (int k = 0; k < rows.Rows; k++)
            {
                short* halves = (short*)paired[k / 2] + (k % 2);
                int* row = (int*)rows[k];
                for (int j = 0; j < rows.Rows; j++)
                {
                    halves[2 * j] = (short)row[j];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Multiply(T* result, T* line, T* spare)
        {
            int* whole = (int*)line;
            for (nint j = 0, length = paired.Length; j < length; j += Vector128<short>.Count)
            {
                Vector128<int> low = Vector128.Load(whole + j), high = Vector128.Load(whole + j + Vector128<int>.Count);
                Vector128.Narrow(low, high).Store((short*)spare + j);
            }

            kernel.CombinePairedRows(result, paired, spare);
        }
    }

    private sealed class OfLists : Multiplier<T>
    {
        private readonly int[] rowOf, columnOf;
        private readonly T[] values;
        private readonly int length;

        public OfLists(Grid<T> rows)
        {
            int count = 0;
            length = rows.Length;
            for (int k = 0; k < rows.Rows; k++)
            {
                count += length - rows.Row(k).Count(T.Zero);
            }

            (rowOf, columnOf, values) = (new int[count], new int[count], new T[count]);
            for (int k = 0, entry = 0; k < rows.Rows; k++)
            {
                for (int j = 0; j < length; j++)
                {
                    if (rows[k][j] != T.Zero)
                    {
                        (rowOf[entry], columnOf[entry], values[entry]) = (k, j, rows[k][j]);
                        entry++;
                    }
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Multiply(T* result, T* line, T* spare)
        {
            new Span<T>(result, length).Clear();
            (int[] rows, int[] columns, T[] entries) = (rowOf, columnOf, values);
            for (int entry = 0; entry < entries.Length; entry++)
            {
                result[columns[entry]] += entries[entry] * line[rows[entry]];
            }
        }
    }

    /// <summary>A constant block without its diagonal.</summary>
    private sealed class OfBlock(int size, T weight, int length) : Multiplier<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Multiply(T* result, T* line, T* spare)
        {
            new Span<T>(result + size, length - size).Clear();
            (T sum, T factor, nint block) = (T.Zero, weight, size);
            for (nint k = 0; k < block; k++)
            {
                sum += line[k];
            }

            for (nint j = 0; j < block; j++)
            {
                result[j] = factor * (sum - line[j]);
            }
        }
    }
}
