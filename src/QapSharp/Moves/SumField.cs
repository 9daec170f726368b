using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>Prices the swaps of a cost with several terms.</summary>
internal sealed unsafe class SumField<T>(Neighbourhood<T> neighbourhood) : FullField<T>(neighbourhood)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // For each term, its first product and the mirror of that.
    private readonly (Grid<T> A, Grid<T> B, Grid<T> MirrorA, Grid<T> MirrorB, bool IsCrossed)[] terms =
    [
        .. from each in neighbourhood.Instance.Products.Index()
           where each.Index <= each.Item.Mirror
           let own = neighbourhood.Products[each.Index]
           let mirror = neighbourhood.Products[each.Item.Mirror]
           select (own.A, own.B, mirror.A, mirror.B, each.Item.IsCrossed),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int u, int v) => long.CreateTruncating(Change(u, v));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillDeltas(int u, T* deltas, int end)
    {
        for (int v = 0; v < end; v++)
        {
            deltas[v] = Change(u, v);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FirstWithin(int u, int from, int offset)
    {
        T* limits = Limits + offset;
        while (from < Permutation.Length && Change(u, from) > limits[from])
        {
            from++;
        }

        return from;
    }

    /// <summary>The field takes each of the two to move alone, so what they do to each other is added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Change(int u, int v)
    {
        int f = Permutation[u], g = Permutation[v];
        T change = Cells[u][g] + Cells[v][f] - Own.Data[u] - Own.Data[v];
        foreach ((Grid<T> a, Grid<T> b, Grid<T> mirrorA, Grid<T> mirrorB, bool isCrossed) in terms)
        {
            change += isCrossed
                ? (mirrorB[u][g] - mirrorB[u][f] - mirrorB[v][g] + a[f][v])
                    * (b[u][g] - b[u][f] - b[v][g] + mirrorA[f][v])
                : a == mirrorA ? (a[u][v] * b[f][g]) << 1
                : (a[u][v] + mirrorA[u][v]) * (b[f][g] + mirrorB[f][g]);
        }

        return change;
    }
}
