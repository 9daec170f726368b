using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>A permutation, with what each item would cost at each position while the rest stay put. That prices any swap in O(1).</summary>
internal abstract class Field(Instance instance)
{
    public Instance Instance => instance;

    public int[] Permutation { get; } = new int[instance.Size];

    public long Cost { get; protected set; }

    /// <summary>Starts from a permutation, in up to O(n³). <paramref name="poll"/> may throw to give up.</summary>
    public abstract void Load(ReadOnlySpan<int> permutation, Action poll);

    public abstract long Delta(int u, int v);

    public abstract void Apply(Swap swap);

    /// <summary>Sets 2n limits for <see cref="FirstWithin"/>, each the scale times a draw.</summary>
    public abstract void SetLimits(double scale, ReadOnlySpan<float> draws);

    /// <summary>
    /// The first v from <paramref name="from"/> on whose swap with u changes the cost by at most the limit at
    /// <paramref name="offset"/> + v, or n. It needs u &lt; from.
    /// </summary>
    public abstract int FirstWithin(int u, int from, int offset);

    /// <summary>The partner whose swap with u lowers the cost most, or -1 if none does.</summary>
    public abstract int BestPartner(int u, SwapFilter? filter);

    /// <summary>The positions that u can usefully swap with, u itself aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int From, int To) Partners(int u) => u < instance.GreyBlock ? (instance.GreyBlock, instance.Size) : (0, instance.GreyBlock > 0 ? instance.GreyBlock : instance.Size);

    /// <summary>Writes the part of the cost that is in each position's row, if the field holds that already.</summary>
    public virtual bool TryGetContributions(Span<long> contributions) => false;
}

internal abstract unsafe class Field<T>(Neighbourhood<T> neighbourhood) : Field(neighbourhood.Instance)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // X, Y and Z of each product, and a line to spare.
    private readonly Lines<T> factors = new((3 * neighbourhood.Products.Length) + 1, neighbourhood.Instance.Size);
    private readonly Product[] kinds = neighbourhood.Instance.Products;
    private readonly Lines<T> limits = new(1, 2 * neighbourhood.Instance.Size);

    public Neighbourhood<T> Neighbourhood => neighbourhood;

    public (Grid<T> A, Grid<T> B)[] Products { get; } = neighbourhood.Products;

    /// <summary>The last swap's change by position, for one product.</summary>
    public T* X(int product) => factors[3 * product];

    /// <summary>The last swap's change by item.</summary>
    public T* Y(int product) => factors[(3 * product) + 1];

    /// <summary>Y in the order of the positions that the items hold.</summary>
    public T* Z(int product) => factors[(3 * product) + 2];

    protected T* Limits => limits[0];

    /// <summary>
    /// Writes the change in cost of swapping u with each of its partners below <paramref name="end"/>.
    /// </summary>
    public abstract void FillDeltas(int u, T* deltas, int end);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetLimits(double scale, ReadOnlySpan<float> draws)
    {
        T* target = Limits;
        (float times, float most, int k) = ((float)scale, neighbourhood.LaneLimit, 0);
        for (; typeof(T) == typeof(int) && k <= draws.Length - Vector<int>.Count; k += Vector<int>.Count)
        {
            Vector<float> scaled = Vector.MinNative(times * new Vector<float>(draws[k..]), new Vector<float>(most));
            Vector.ConvertToInt32Native(scaled).Store((int*)target + k);
        }

        for (; k < draws.Length; k++)
        {
            target[k] = T.CreateTruncating(float.ConvertToIntegerNative<long>(float.MinNative(times * draws[k], most)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestPartner(int u, SwapFilter? filter)
    {
        T* deltas = factors[3 * Products.Length];
        FillDeltas(u, deltas, Permutation.Length);
        (int from, int to) = Partners(u);

        // The kernel reads whole vectors, and what lies outside the partners must gain nothing.
        new Span<T>(deltas, from).Clear();
        new Span<T>(deltas + to, factors.Length - to).Clear();
        T leastOfAll = neighbourhood.Kernel.Least(deltas, factors.Length);
        if (leastOfAll >= T.Zero)
        {
            return -1;
        }

        if (filter is null)
        {
            return new Span<T>(deltas, to).IndexOf(leastOfAll);
        }

        (int best, T least) = (-1, T.Zero);
        for (int v = from; v < to; v++)
        {
            if (deltas[v] < least && !filter.Blocks(u, v, Permutation[u], Permutation[v]))
            {
                (best, least) = (v, deltas[v]);
            }
        }

        return best;
    }

    /// <summary>Trades the items in the permutation, and works out X, Y and Z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void Exchange(Swap swap, long delta)
    {
        int[] p = Permutation;
        (int r, int s) = swap;
        (int f, int g) = (p[r], p[s]);
        Cost += delta;
        (p[r], p[s]) = (g, f);
        for (int product = 0; product < Products.Length; product++)
        {
            (Grid<T> a, Grid<T> b) = Products[product];
            T* y = Y(product), z = Z(product);
            bool isCrossed = kinds[product].IsCrossed;
            neighbourhood.Kernel.Subtract(X(product), a[isCrossed ? g : r], a[isCrossed ? f : s], a.Length);
            neighbourhood.Kernel.Subtract(y, b[isCrossed ? r : g], b[isCrossed ? s : f], b.Length);
            Kernel<T>.Gather(z, y, p);
        }
    }
}
