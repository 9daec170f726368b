using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Grows layouts outward from one position, always to the position with the most partners placed, and keeps a beam of
/// the cheapest. Where the flows are a mesh that fits the distances in only a few ways, a wrong guess soon shows.
/// </summary>
internal sealed class GrowthStart(SearchContext context) : IStart
{
    private const int NarrowestBeam = 300, WidestBeam = 20_000;
    private const double ShareOfJob = 0.5;

    private readonly Instance instance = context.Instance;
    private readonly Couplings couplings = context.Neighbourhood.Couplings;

    public static double LeastWork(Instance instance) => NarrowestBeam * WorkOfALayout(instance);

    public int[] Create(Allowance allowance, RandomSource random)
    {
        int width = (int)Math.Clamp(ShareOfJob * allowance.Work / WorkOfALayout(instance), NarrowestBeam, WidestBeam);
        int[] order = GrowthOrder(random), stepOf = Permutations.Inverse(order);
        var beam = new Beam(order.Length, width);
        for (int step = 0; step < order.Length; step++)
        {
            if (allowance.IsOver)
            {
                beam.KeepOnlyTheBest();
            }

            int position = order[step];
            int[] placed = Array.FindAll(couplings.Neighbours![position], partner => stepOf[partner] < step);
            Extend(beam, position, placed, random);
            beam.Advance(position);
        }

        return Array.ConvertAll(beam.LayoutOf(0).ToArray(), item => (int)item);
    }

    /// <summary>The work of one layout in the beam.</summary>
    private static double WorkOfALayout(Instance instance) => instance.Size * (400 + (0.2 * instance.Size));

    private int[] GrowthOrder(RandomSource random)
    {
        int n = instance.Size;
        var waiting = new GainHeap(n);
        float[] keys = Array.ConvertAll(
            couplings.Neighbours!, partners => partners.Length == 0 ? -1 : (float)random.NextDouble() / n);
        Array.ForEach(Permutations.Identity(n), position => waiting.Set(position, keys[position]));
        var order = new int[n];
        for (int step = 0; step < n; step++)
        {
            order[step] = waiting.Pop();
            keys[order[step]] = float.NaN;
            foreach (int partner in couplings.Neighbours![order[step]].Where(partner => !float.IsNaN(keys[partner])))
            {
                // Of equals, the one that has waited longest keeps the patch round.
                waiting.Set(partner, keys[partner] += 1 + ((n - step) / (8f * n)));
            }
        }

        return order;
    }

    /// <summary>
    /// Offers each layout the free items near a placed partner's or, if there is none, any that are free.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(Beam beam, int position, int[] placed, RandomSource random)
    {
        int n = instance.Size;
        int[][] closest = couplings.Closest;
        long[] outward = Array.ConvertAll(placed, partner => instance.Positions[position, partner]);
        long[] inward = Array.ConvertAll(placed, partner => instance.Positions[partner, position]);
        int[] anywhere = random.Permutation(n);
        for (int parent = 0; parent < beam.Count; parent++)
        {
            int offered = 0;
            int[] nearby = placed.Length == 0 ? [] : closest[beam.LayoutOf(parent)[placed[parent % placed.Length]]];
            foreach (int item in nearby)
            {
                offered += Offer(parent, item);
            }

            // The first position is tried everywhere.
            int wanted = offered > 0 ? 0 : Math.Max(1, beam.Width / beam.Count);
            for (int k = 0; k < n && offered < wanted; k++)
            {
                offered += Offer(parent, anywhere[k]);
            }
        }

        int Offer(int parent, int item)
        {
            if (beam.Holds(parent, item))
            {
                return 0;
            }

            ReadOnlySpan<short> layout = beam.LayoutOf(parent);
            double cost = instance.LinearOrPenalty(position, item);
            for (int k = 0; k < placed.Length; k++)
            {
                int other = layout[placed[k]];
                cost += ((double)outward[k] * instance.Items[item, other])
                    + ((double)inward[k] * instance.Items[other, item]);
            }

            beam.Offer(parent, item, cost + (random.NextDouble() / n));
            return 1;
        }
    }
}
