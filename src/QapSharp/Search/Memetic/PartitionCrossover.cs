using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Memetic;

/// <summary>
/// Takes into one layout each part of another that gains. Two layouts differ in cycles, and cycles that touch each
/// other move together, so a whole group changes places at once.
/// </summary>
internal sealed class PartitionCrossover(Couplings couplings, int[] stock, int[] scion)
{
    private readonly Reassigner child = new(couplings);

    public static IBreeder Of(Neighbourhood neighbourhood) => new Breeder(neighbourhood);

    public int[] Child()
    {
        child.Load(stock);

        // Single cycles go first, so that a group does not bring in bad ones with the good.
        Parts(neighbours: null).ForEach(TakeIfItGains);
        Parts(couplings.Neighbours).ForEach(TakeIfItGains);
        Parts(neighbours: null).ForEach(TakeIfItGains);
        return child.Layout;
    }

    /// <summary>The positions that differ, joined along their cycles and any links between them.</summary>
    private List<List<int>> Parts(int[][]? neighbours)
    {
        (int[] layout, int[] holder) = (child.Layout, child.Holder);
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

    private void TakeIfItGains(List<int> part) =>
        child.Reassign([.. part], [.. part.Select(position => scion[position])], tolerance: 0);

    private sealed class Breeder(Neighbourhood neighbourhood) : IBreeder
    {
        public int[] Child(int[] mother, int[] father, RandomSource random) =>
            new PartitionCrossover(neighbourhood.Couplings, mother, father).Child();
    }
}
