using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Anneals by reversals and insertions along a <see cref="Chain"/> of positions, each of which brings two close items
/// together. The links at a move's ends tell its price in O(1), and only a move that passes is priced in full.
/// </summary>
internal sealed class ChainAnnealer : IImprover
{
    private const int LongestInsertion = 3, TrialsPerBatch = 1000;
    private const double WorkPerTrial = 60, WorkPerSlot = 25;
    private const double ShareOfReversals = 0.4;

    // As multiples of what a link costs more on the last of an item's closest others than on the first.
    private const double Hottest = 0.5, Coldest = 0.02;

    private readonly Instance instance;
    private readonly int[] chain, itemAt, slotOf, moved;
    private readonly int[][] closest;
    private readonly Link[][] links;
    private readonly double unit;
    private double work;

    private ChainAnnealer(SearchContext context)
    {
        (instance, chain, closest) = (context.Instance, context.Chain!.Order, context.Neighbourhood.Couplings.Closest);
        (itemAt, slotOf, moved) = (new int[chain.Length], new int[chain.Length], new int[chain.Length]);
        (Side flows, Side items) = (instance.Positions, instance.Items);
        int[] slotOfPosition = Permutations.Inverse(chain);
        links = Array.ConvertAll(chain, position => Array.ConvertAll(
            context.Graph.PartnersOf(position).ToArray(),
            partner => new Link(slotOfPosition[partner], flows[position, partner], flows[partner, position])));
        double Spread(int[] others, int item) => Math.Abs((double)items[item, others[^1]] - items[item, others[0]]);
        unit = Math.Max(1, closest.Select(Spread).Average()) * context.Graph.MeanWeight();
    }

    public static ImproverRecipe Recipe(SearchContext context)
    {
        // What threads share is built before they start.
        _ = context.Neighbourhood.Couplings.Closest;
        return new ImproverRecipe { Create = _ => new ChainAnnealer(context), SwapsFor = work => work / WorkPerTrial };
    }

    public void Improve(int[] start, Walk walk)
    {
        int[] layout = [.. start];
        long cost = instance.Cost(start);
        walk.Begin(start, cost);
        foreach ((int slot, int position) in chain.Index())
        {
            slotOf[itemAt[slot] = start[position]] = slot;
        }

        for (work = 0; walk.Progress(work) is < 1 and double progress && walk.Poll();)
        {
            work += TrialsPerBatch * WorkPerTrial;
            double temperature = unit * Coldest * Math.Pow(Hottest / Coldest, walk.Heat * (1 - progress));
            cost += Try(progress < DirectAnnealer.DescendsFrom ? temperature : 0, layout, walk);
            walk.Keep(layout, cost);
        }
    }

    /// <summary>A batch of trials. It gives the change in cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Try(double temperature, int[] layout, Walk walk)
    {
        long change = 0, swapsAllowed = walk.SwapsAllowed;
        ReadOnlySpan<float> draws = Thresholds.Draws.AsSpan(walk.Random.Next(Thresholds.Count - TrialsPerBatch));
        for (int trial = 0; trial < TrialsPerBatch && walk.Swaps < swapsAllowed; trial++)
        {
            double limit = temperature * draws[trial];
            if (Propose(walk.Random) is not { } move || ChangeAtTheEnds(move) > limit)
            {
                continue;
            }

            if (Change(move) is long delta && delta <= limit)
            {
                Make(move, layout);
                change += delta;
                walk.Count();
            }
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChainMove? Propose(RandomSource random)
    {
        int slot = random.Next(chain.Length);
        int[] near = closest[itemAt[slot]];
        int other = slotOf[near[random.Next(near.Length)]];
        (bool leads, bool goesAfter) = (random.Next(2) == 0, random.Next(2) == 0);
        if (random.NextDouble() < ShareOfReversals)
        {
            int from = Math.Min(slot, other) + (goesAfter ? 1 : 0), to = Math.Max(slot, other) + (goesAfter ? 1 : 0);
            return to - from > 1 ? ChainMove.Reversal(from, to) : null;
        }

        // The slot is one end of the stretch, and that end comes to lie beside the other.
        int length = 1 + random.Next(LongestInsertion);
        int first = leads ? slot : slot + 1 - length, past = first + length, gap = goesAfter ? other + 1 : other;
        bool turns = leads != goesAfter;
        return first < 0 || past > chain.Length ? null
            : gap > past ? new ChainMove(first, past, gap, turns, TurnsSecond: false)
            : gap < first ? new ChainMove(gap, first, past, TurnsFirst: false, turns)
            : null;
    }

    /// <summary>Within a stretch, even links keep their cost. So only those that cross a cut are counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ChangeAtTheEnds(ChainMove move) =>
        CostOfCuts(move.From, move.NewMiddle, move.To, move) - CostOfCuts(move.From, move.Middle, move.To, default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOfCuts(int from, int middle, int to, ChainMove move) =>
        CostOutOf(from, middle, from, middle, move) + CostOutOf(middle, to, from, to, move);

    /// <summary>The links from the ends of a stretch to slots outside a range, once a move is made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOutOf(int from, int to, int lowest, int past, ChainMove move)
    {
        long cost = 0;
        int pastTheHead = from + Chain.Band, tail = Math.Max(pastTheHead, to - Chain.Band);
        for (int slot = from; slot < to; slot = slot + 1 == pastTheHead ? tail : slot + 1)
        {
            foreach (Link link in links[slot])
            {
                if (link.Slot < lowest || link.Slot >= past)
                {
                    cost += CostOf(link, move.SourceOf(slot), move.SourceOf(link.Slot));
                }
            }
        }

        return cost;
    }

    /// <summary>Null if the move breaks a rule.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long? Change(ChainMove move)
    {
        long change = 0;
        work += WorkPerSlot * (move.To - move.From);
        for (int slot = move.From; slot < move.To; slot++)
        {
            (int position, int source) = (chain[slot], move.SourceOf(slot));
            if (instance.Rules?.Allows(position, itemAt[source]) == false)
            {
                return null;
            }

            change += instance.Linear(position, itemAt[source]) - instance.Linear(position, itemAt[slot]);
            foreach (Link link in links[slot])
            {
                bool isCounted = link.Slot < slot && link.Slot >= move.From;
                if (!isCounted)
                {
                    change += CostOf(link, source, move.SourceOf(link.Slot)) - CostOf(link, slot, link.Slot);
                }
            }
        }

        return change;
    }

    /// <summary>With the items that are now at two slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOf(Link link, int here, int there)
    {
        Side items = instance.Items;
        long outward = items[itemAt[here], itemAt[there]];
        long inward = items.Profile.IsSymmetric ? outward : items[itemAt[there], itemAt[here]];
        return (link.Outward * outward) + (link.Inward * inward);
    }

    private void Make(ChainMove move, int[] layout)
    {
        for (int slot = move.From; slot < move.To; slot++)
        {
            moved[slot] = itemAt[move.SourceOf(slot)];
        }

        for (int slot = move.From; slot < move.To; slot++)
        {
            slotOf[layout[chain[slot]] = itemAt[slot] = moved[slot]] = slot;
        }
    }

    /// <summary>The flows to and from the position at another slot.</summary>
    private readonly record struct Link(int Slot, long Outward, long Inward);
}
