using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>The field of a grey-density problem. All positions in the block are alike, so one row serves: what each item costs there.</summary>
internal sealed unsafe class GreyField<T>(Neighbourhood<T> neighbourhood) : Field<T>(neighbourhood)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Grid<T> inBlock = new(1, neighbourhood.Instance.Size), b = neighbourhood.Products[0].B;
    private readonly int block = neighbourhood.Instance.GreyBlock;
    private readonly T weight = neighbourhood.Products[0].A[0][1];

    public override void Load(ReadOnlySpan<int> permutation, Action poll)
    {
        permutation.CopyTo(Permutation);
        long twice = 0;
        inBlock.Fill(T.Zero);
        foreach (int item in permutation[..block])
        {
            Add(b[item]);
        }

        for (int u = 0; u < permutation.Length; u++)
        {
            int item = permutation[u];
            twice += (u < block ? long.CreateTruncating(inBlock.Data[item]) : 0) + (2 * Instance.Linear(u, item));
            inBlock.Data[item] += T.CreateTruncating(Instance.Linear(0, item) - Instance.Linear(block, item));
        }

        Cost = twice / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int u, int v)
    {
        int leaving = Permutation[Math.Min(u, v)], entering = Permutation[Math.Max(u, v)];
        return u < block == v < block ? 0 : long.CreateTruncating(inBlock.Data[entering] - inBlock.Data[leaving] - (weight * b[leaving][entering]));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillDeltas(int u, T* deltas, int end)
    {
        int[] p = Permutation;
        T* costs = inBlock.Data, row = b[p[u]];
        T here = costs[p[u]], sign = u < block ? T.One : -T.One, factor = weight;
        (int from, int to) = Partners(u);
        for (int v = from, last = Math.Min(to, end); v < last; v++)
        {
            nint g = p[v];
            deltas[v] = (sign * (costs[g] - here)) - (factor * row[g]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FirstWithin(int u, int from, int offset)
    {
        int[] p = Permutation;
        T* costs = inBlock.Data, row = b[p[u]], limits = Limits + offset;
        T here = costs[p[u]], factor = weight;
        int v = Math.Max(from, block);
        while (v < p.Length && costs[p[v]] - here - (factor * row[p[v]]) > limits[v])
        {
            v++;
        }

        return v;
    }

    /// <summary>The first position must be in the block, and the second outside it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Swap swap)
    {
        Exchange(swap, Delta(swap.First, swap.Second));
        Add(Y(0));
    }

    private void Add(T* row) => Neighbourhood.Kernel.AddMultiple(inBlock.Data, weight, row, inBlock.Length);
}
