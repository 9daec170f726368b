using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Makes a layout of a partial embedding. Next comes the position with the most flow to those that are placed, and it
/// takes the cheapest of the free items around theirs.
/// </summary>
internal sealed class Completion(Instance instance, WeightedGraph pattern, WeightedGraph host, int[] embedded)
{
    private const int None = PartialEmbedding.None;
    private const int MostItemsSeen = 400, MostItemsWeighed = 32, MostPartnersWeighed = 16;

    private readonly int[] itemOf = [.. embedded];
    private readonly bool[] isTaken = new bool[embedded.Length];
    private readonly float[] flowToPlaced = new float[embedded.Length];
    private readonly GainHeap waiting = new(embedded.Length);
    private readonly NodeSet seen = new(embedded.Length);
    private int firstFree;

    public int[] Layout()
    {
        for (int position = 0; position < itemOf.Length; position++)
        {
            if (embedded[position] == None)
            {
                // Those without flows wait until the end.
                waiting.Set(position, flowToPlaced[position] - (pattern.Degree(position) == 0 ? 1 : 0));
            }
            else
            {
                Place(position, embedded[position]);
            }
        }

        while (waiting.Count > 0)
        {
            int position = waiting.Pop();
            Place(position, CheapestItem(position));
        }

        return itemOf;
    }

    private void Place(int position, int item)
    {
        (itemOf[position], isTaken[item]) = (item, true);
        for (int edge = pattern.Starts[position]; edge < pattern.Starts[position + 1]; edge++)
        {
            if (pattern.Targets[edge] is int partner && itemOf[partner] == None)
            {
                waiting.Set(partner, flowToPlaced[partner] += pattern.Weights[edge]);
            }
        }
    }

    private int CheapestItem(int position)
    {
        int[] partners = pattern.PartnersOf(position).ToArray();
        int[] placed = [.. partners.Where(partner => itemOf[partner] != None).Take(MostPartnersWeighed)];
        List<int> free = FreeItemsAround(placed);
        while (isTaken[firstFree])
        {
            firstFree++;
        }

        return free.Count == 0 ? firstFree : free.Take(MostItemsWeighed).MinBy(CostOn);

        double CostOn(int item) =>
            placed.Sum(partner => instance.CostOfAPair(position, item, partner, itemOf[partner]));
    }

    /// <summary>A breadth-first search, which goes past the partners' own neighbours only until one is free.</summary>
    private List<int> FreeItemsAround(int[] partners)
    {
        List<int> free = [];
        seen.Clear();
        Array.ForEach(partners, partner => seen.Add(itemOf[partner]));
        for (int k = 0; k < seen.Count && seen.Count < MostItemsSeen && (k < partners.Length || free.Count == 0); k++)
        {
            foreach (int next in host.PartnersOf(seen.Members[k]))
            {
                if (seen.Add(next) && !isTaken[next])
                {
                    free.Add(next);
                }
            }
        }

        return free;
    }
}
