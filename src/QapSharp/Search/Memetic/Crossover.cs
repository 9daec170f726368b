using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Memetic;

/// <summary>
/// Uniform and regional crossover of permutations, by turns. Given a metric, it mutates the children of like parents.
/// </summary>
internal sealed class Crossover(Side items, ILayoutMetric? metric) : IBreeder
{
    // As a share of the size.
    private const double LeastDifference = 0.2;

    public int[] Child(int[] mother, int[] father, RandomSource random)
    {
        int[] child = random.Next(2) == 0 ? CrossRegions(mother, father, items, random) : Cross(mother, father, random);
        double leastDistance = LeastDifference * items.Size;
        return metric?.Distance(mother, father) < leastDistance
            ? Mutate(child, 2 + random.Next(1 + (int)(2 * leastDistance)), random)
            : child;
    }

    /// <summary>
    /// Keeps what the parents share, takes the rest from either at random, and fills what is left by chance.
    /// </summary>
    public static int[] Cross(int[] mother, int[] father, RandomSource random) =>
        Merge(mother, father, random.Permutation(mother.Length), 0, random);

    /// <summary>
    /// Takes the region around a random item from the mother, and the rest from the father, so that both keep their
    /// clusters.
    /// </summary>
    public static int[] CrossRegions(int[] mother, int[] father, Side items, RandomSource random)
    {
        int n = mother.Length, centre = random.Next(n);
        int[] order = random.Permutation(n);
        var distances = new double[n];
        for (int k = 0; k < n; k++)
        {
            distances[k] = items[centre, mother[order[k]]] + ((double)k / n);
        }

        Array.Sort(distances, order);
        return Merge(mother, father, order, (n / 4) + 1 + random.Next(n / 2), random);
    }

    /// <summary>
    /// Fills the positions in order: the first <paramref name="region"/> from the mother and the rest from the father
    /// or, for 0, each from either.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Merge(int[] mother, int[] father, int[] order, int region, RandomSource random)
    {
        int n = mother.Length, open = 0;
        var child = new int[n];
        var used = new bool[n];
        for (int k = 0; k < n; k++)
        {
            int u = order[k];
            (int first, int second) =
                (region > 0 ? k < region : random.Next(2) == 0) ? (mother[u], father[u]) : (father[u], mother[u]);
            int item = used[first] ? second : first;
            if (used[item])
            {
                order[open++] = u;
            }
            else
            {
                used[child[u] = item] = true;
            }
        }

        for (int item = 0; item < n; item++)
        {
            if (!used[item])
            {
                child[order[--open]] = item;
            }
        }

        return child;
    }

    /// <summary>Moves the items of some random positions round in a cycle.</summary>
    public static int[] Mutate(int[] layout, int count, RandomSource random)
    {
        int[] child = [.. layout], order = random.Permutation(layout.Length);
        for (int k = 1; k < Math.Min(count, layout.Length); k++)
        {
            (child[order[0]], child[order[k]]) = (child[order[k]], child[order[0]]);
        }

        return child;
    }
}
