using System.Numerics;

namespace QapSharp.Moves.Kernels;

/// <summary>The plain reference that the vector kernel is tested against.</summary>
internal sealed unsafe class ScalarKernel<T> : Kernel<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    public override PairKernel<T> Pairs { get; } = new ScalarPairKernel<T>();

    public override void Subtract(T* result, T* left, T* right, int length)
    {
        for (int j = 0; j < length; j++)
        {
            result[j] = left[j] - right[j];
        }
    }

    public override void AddProducts(T* target, T* left, T* right, int length)
    {
        for (int j = 0; j < length; j++)
        {
            target[j] += left[j] * right[j];
        }
    }

    public override void AddOuterProduct(Grid<T> target, ReadOnlySpan<int> rows, T* x, T* y)
    {
        foreach (int i in rows)
        {
            AddMultiple(target[i], x[i], y, target.Length);
        }
    }

    public override void AddProduct(Grid<T> target, Grid<T> left, Grid<T> right, ReadOnlySpan<int> order, int from, int to)
    {
        for (int i = 0; i < target.Rows; i++)
        {
            for (int k = 0; k < order.Length; k++)
            {
                AddMultiple(target[i] + from, left[i][k], right[order[k]] + from, to - from);
            }
        }
    }

    public override void CombineRows(T* result, Grid<T> rows, T* factors)
    {
        new Span<T>(result, rows.Length).Clear();
        for (int k = 0; k < rows.Rows; k++)
        {
            AddMultiple(result, factors[k], rows[k], rows.Length);
        }
    }

    public override void AddRipple(T* line, in RippleTerms<T> terms, int length)
    {
        for (int j = 0; j < length; j++)
        {
            T factor = terms.First[j] + terms.Second[j] - terms.Between;
            line[j] += terms.Sign * (terms.Sums[j] + terms.Offset + (factor * terms.Z[j]));
        }
    }

    public override void KeepLesser(T* target, T* other, int length)
    {
        for (int j = 0; j < length; j++)
        {
            target[j] = T.Min(target[j], other[j]);
        }
    }

    public override void Surcharge(T* target, T* more, T* less, T offset, T most, T weight, int length)
    {
        for (int j = 0; j < length; j++)
        {
            target[j] = weight * T.Clamp(target[j] + more[j] - less[j] - offset, -most, most);
        }
    }

    public override T Least(T* line, int length)
    {
        T least = T.MaxValue;
        for (int j = 0; j < length; j++)
        {
            least = T.Min(least, line[j]);
        }

        return least;
    }

    public override void AddMultiple(T* target, T factor, T* source, int length)
    {
        for (int j = 0; j < length; j++)
        {
            target[j] += factor * source[j];
        }
    }
}
