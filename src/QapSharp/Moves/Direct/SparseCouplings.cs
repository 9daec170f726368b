using System.Runtime.CompilerServices;

namespace QapSharp.Moves;

/// <summary>Prices a swap from the two positions' lists of partners. It holds no table of the positions.</summary>
internal sealed class SparseCouplings : Couplings
{
    // For each product: every position's links, and the items' matrix.
    private readonly (Links[] Links, Lookup Items)[] products;

    public SparseCouplings(Instance instance, Lookup[] items)
        : this(
            instance,
            [.. instance.Products[instance.FirstProducts].Select(product => new ComputedLookup(product.A))],
            items)
    {
    }

    private SparseCouplings(Instance instance, Lookup[] positions, Lookup[] items)
        : base(instance, positions, items)
    {
        int[][] neighbours = NonZeros(instance.Positions, positions);
        Neighbours = neighbours;
        products = [.. positions.Select((operand, k) => (LinksOf(operand, neighbours), items[k]))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override long Delta(int[] permutation, int u, int v)
    {
        long sum = 0;
        foreach ((Links[] links, Lookup items) in products)
        {
            sum += items.Change(links, u, v, permutation);
        }

        if (products.Length > 1)
        {
            sum += ChangeBetween(u, v, permutation[u], permutation[v]);
        }

        return sum + Instance.LinearChange(u, v, permutation[u], permutation[v]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double SampleCost(int[] permutation, int step)
    {
        double cost = 0;
        foreach ((Links[] links, Lookup items) in products)
        {
            for (int u = 0; u < permutation.Length; u += step)
            {
                cost += items.Cost(links[u], permutation[u], permutation);
            }
        }

        return cost;
    }

    private static Links[] LinksOf(Lookup operand, int[][] neighbours)
    {
        var links = new Links[neighbours.Length];
        for (int u = 0; u < links.Length; u++)
        {
            links[u] = new Links(neighbours[u], Array.ConvertAll(neighbours[u], v => operand[u, v]));
        }

        return links;
    }

    /// <summary>Where neither matrix is symmetric, the two directions between u and v trade their costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChangeBetween(int u, int v, int f, int g)
    {
        (Links outward, Links inward) = (products[0].Links[u], products[1].Links[u]);
        int at = outward.Partners.AsSpan().IndexOf(v);
        Lookup b = products[0].Items;
        return at < 0 ? 0 : (outward.Weights[at] - inward.Weights[at]) * (b[g, f] - b[f, g]);
    }
}
