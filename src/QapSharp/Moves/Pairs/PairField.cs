using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves.Pairs;

/// <summary>
/// A permutation with every swap's change in cost. A swap of r and s adds (x[u] − x[v]) · (z[v] − z[u]) to the other
/// pairs, where x = A[r] − A[s] and z is the same of B for their items. The pairs of r and s follow from their old
/// values and the one product A·z. So the field of <paramref name="loader"/> serves only to begin.
/// </summary>
internal sealed unsafe class PairField<T>(Field<T> loader) : Field<T>(loader.Neighbourhood)
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly Kernel<T> kernel = loader.Neighbourhood.Kernel;
    private readonly PairKernel<T> pairKernel = loader.Neighbourhood.Kernel.Pairs;
    private readonly Multiplier<T>[] multipliers = loader.Neighbourhood.Multipliers;
    private readonly Grid<T>? linearByItem = loader.Neighbourhood.LinearByItem;
    private readonly Lines<T> lines = new(4, loader.Instance.Size);
    private bool knowsOwnCosts;

    public PairTable<T> Table { get; } =
        new(loader.Instance.Size, loader.Instance.GreyBlock, loader.Neighbourhood.Kernel.Pairs.Width);

    private T* FirstLine => lines[0];

    private T* SecondLine => lines[1];

    private T* Sums => lines[2];

    /// <summary>What each item costs where it is: Σ A[u][v] · B[p[u]][p[v]] + L[u][p[u]].</summary>
    private T* OwnCosts => lines[3];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Load(ReadOnlySpan<int> permutation, Action poll)
    {
        loader.Load(permutation, poll);
        permutation.CopyTo(Permutation);
        (Cost, knowsOwnCosts) = (loader.Cost, false);
        T* deltas = FirstLine;
        for (int v = Math.Max(1, Table.Split), width = Table.Width; v < Table.Size; v++)
        {
            int rows = Table.ColumnRows(v);
            loader.FillDeltas(v, deltas, rows);
            T* cell = Table.Values + Table.Offsets[v];
            for (int u = 0; u < rows; u++, cell += width)
            {
                *cell = deltas[u];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int u, int v)
    {
        (u, v) = u < v ? (u, v) : (v, u);
        return u < Table.ColumnRows(v) ? long.CreateTruncating(Table.Values[Table.CellOf(u, v)]) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FillDeltas(int u, T* deltas, int end)
    {
        int* offsets = Table.Offsets;
        int width = Table.Width;
        T* column = Table.Values + offsets[u], row = Table.Values + (u * width);
        for (int v = 0, rows = Math.Min(end, Table.ColumnRows(u)); v < rows; v++, column += width)
        {
            deltas[v] = *column;
        }

        deltas[u] = T.Zero;
        for (int v = Table.RowStart(u); v < end; v++)
        {
            deltas[v] = row[offsets[v]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FirstWithin(int u, int from, int offset) =>
        pairKernel.FirstWithin(Table, u, Math.Max(from, Table.Split), Limits + offset);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Apply(Swap swap)
    {
        ApplyButForTheLastPass(swap);
        pairKernel.Update(Table, X(Products.Length - 1), Z(Products.Length - 1));
    }

    /// <summary>
    /// The caller updates the table with the last product's X and Z, and may look at each pair as it does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ApplyButForTheLastPass(Swap swap)
    {
        (int r, int s) = swap;
        T delta = Table.Values[Table.CellOf(r, s)];
        Exchange(swap, long.CreateTruncating(delta));
        new Span<T>(FirstLine, lines.Length).Clear();
        new Span<T>(SecondLine, lines.Length).Clear();
        for (int product = 0; product < Products.Length; product++)
        {
            AddRipples(product, r, s);
            if (product < Products.Length - 1)
            {
                pairKernel.Update(Table, X(product), Z(product));
            }
        }

        pairKernel.AddLine(Table, r, FirstLine);
        pairKernel.AddLine(Table, s, SecondLine);
        Table.Values[Table.CellOf(r, s)] = -delta;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryGetContributions(Span<long> contributions)
    {
        if (Instance.IsASum || !Instance.Positions.Profile.IsSymmetric || !Instance.Items.Profile.IsSymmetric)
        {
            return false;
        }

        if (!knowsOwnCosts)
        {
            FindOwnCosts();
        }

        T* own = OwnCosts;
        for (int u = 0; u < contributions.Length; u++)
        {
            long linear = linearByItem is null ? 0 : long.CreateTruncating(linearByItem[Permutation[u]][u]);
            contributions[u] = (long.CreateTruncating(own[u]) + linear) >> 1;
        }

        return true;
    }

    /// <summary>Adds one product's part of what the pairs of r and of s gain beyond the pass over all pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRipples(int product, int r, int s)
    {
        (Grid<T> a, Grid<T> b) = Products[product];
        Grid<T> mirrored = Products[Instance.Products[product].Mirror].A;
        (int f, int g, int length) = (Permutation[s], Permutation[r], lines.Length);
        T* x = X(product), z = Z(product), sums = Sums;
        x[r] = x[s] = z[r] = z[s] = T.Zero;
        multipliers[product].Multiply(sums, z, spare: Y(product));
        if (product == 0 && linearByItem is not null)
        {
            kernel.AddMultiple(sums, T.One, linearByItem[g], length);
            kernel.AddMultiple(sums, -T.One, linearByItem[f], length);
        }

        T skew = b[f][g] - b[g][f];
        AddRipple(FirstLine, r, s, T.One);
        AddRipple(SecondLine, s, r, -T.One);
        if (knowsOwnCosts)
        {
            kernel.AddProducts(OwnCosts, x, z, length);
            OwnCosts[r] += sums[r];
            OwnCosts[s] -= sums[s];
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void AddRipple(T* line, int u, int other, T sign)
        {
            var terms = new RippleTerms<T>
            {
                Sums = sums,
                First = a[u],
                Second = mirrored[u],
                Z = z,
                Sign = sign,
                Offset = (skew * a[u][other]) - sums[u],
                Between = mirrored[u][other],
            };
            kernel.AddRipple(line, terms, length);
            if (skew != T.Zero)
            {
                kernel.AddMultiple(line, -sign * skew, mirrored[other], length);
            }
        }
    }

    private void FindOwnCosts()
    {
        (Grid<T> a, Grid<T> b) = Products[0];
        int[] p = Permutation;
        for (int u = 0; u < p.Length; u++)
        {
            T sum = T.CreateTruncating(Instance.Linear(u, p[u]));
            T* positions = a[u], items = b[p[u]];
            for (int v = 0; v < p.Length; v++)
            {
                sum += positions[v] * items[p[v]];
            }

            OwnCosts[u] = sum;
        }

        knowsOwnCosts = true;
    }
}
