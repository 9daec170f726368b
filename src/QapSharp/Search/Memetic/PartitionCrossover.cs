using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Memetic;

/// <summary>
/// Takes into one layout each part of another that gains. Two layouts differ in cycles, and cycles that touch each
/// other move together, so a whole group changes places at once.
/// </summary>
internal sealed class PartitionCrossover(Couplings couplings, int[] stock, int[] scion)
{
    private readonly int[] layout = [.. stock], holder = Permutations.Inverse(stock);

    public static IBreeder Of(Neighbourhood neighbourhood) => new Breeder(neighbourhood);

    public int[] Child()
    {
        // Single cycles go first, so that a group does not bring in bad ones with the good.
        Parts(neighbours: null).ForEach(TakeIfItGains);
        Parts(couplings.Neighbours).ForEach(TakeIfItGains);
        Parts(neighbours: null).ForEach(TakeIfItGains);
        return layout;
    }

    /// <summary>The positions that differ, joined along their cycles and any links between them.</summary>
    private List<List<int>> Parts(int[][]? neighbours)
    {
        List<List<int>> parts = [];
        bool[] isDone =
            Array.ConvertAll(Permutations.Identity(layout.Length), position => layout[position] == scion[position]);
        for (int first = 0; first < layout.Length; first++)
        {
            List<int> part = [];
            Add(first);
            for (int k = 0; k < part.Count; k++)
            {
                Add(holder[scion[part[k]]]);
                Array.ForEach(neighbours?[part[k]] ?? [], Add);
            }

            parts.AddRange(part.Count > 0 ? [part] : []);

            void Add(int position)
            {
                if (!isDone[position])
                {
                    isDone[position] = true;
                    part.Add(position);
                }
            }
        }

        return parts;
    }

    private void TakeIfItGains(List<int> part)
    {
        Stack<Swap> made = [];
        long change = 0;
        foreach (int position in part.Where(position => layout[position] != scion[position]))
        {
            var swap = new Swap(position, holder[scion[position]]);
            change += couplings.Delta(layout, swap.First, swap.Second);
            made.Push(swap);
            Exchange(swap);
        }

        while (change > 0 && made.TryPop(out Swap swap))
        {
            Exchange(swap);
        }
    }

    private void Exchange(Swap swap)
    {
        (int u, int v) = swap;
        (layout[u], layout[v]) = (layout[v], layout[u]);
        (holder[layout[u]], holder[layout[v]]) = (u, v);
    }

    private sealed class Breeder(Neighbourhood neighbourhood) : IBreeder
    {
        public int[] Child(int[] mother, int[] father, RandomSource random) =>
            new PartitionCrossover(neighbourhood.Couplings, mother, father).Child();
    }
}
