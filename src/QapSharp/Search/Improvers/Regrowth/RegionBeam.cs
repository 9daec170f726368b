using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Shares out a region's items among its positions by a beam search. It grows inward from the fixed rest, always by the
/// position with the most partners placed. Positions and items are numbered within the region. It serves one thread.
/// </summary>
internal sealed class RegionBeam(SearchContext context)
{
    /// <summary>A set of items is one word.</summary>
    public const int Largest = 64;

    private const int Width = 16, StrangersOffered = 3, Unplaced = Largest;
    private const double WorkPerOffer = 60, WorkPerEdgeEnd = 5, WorkPerFixedPartner = 60;

    // As shares of an edge's gain: for each partner that will find no free item next door, and for unlike degrees.
    private const float Crowding = 0.5f, Unlikeness = 0.2f, Noise = 0.05f;

    // In the order of growth a fixed partner counts 1. One that was just placed counts more, to test that choice soon.
    private const float PullOfAGrownPartner = 3, DelayOfALeaf = 0.5f;

    private readonly Instance instance = context.Instance;
    private readonly WeightedGraph graph = context.Graph, host = context.ItemGraph;
    private readonly ulong[] nextTo = new ulong[Largest];
    private readonly float[] entries = new float[Largest * Largest], ownCosts = new float[Largest];
    private readonly int[] items = new int[Largest], stepOf = new int[Largest];
    private readonly List<(int Step, float Outward, float Inward)> placedPartners = [];
    private readonly Offer[] offers = new Offer[Width * Largest];
    private readonly float[] scores = new float[Width * Largest];
    private State[] states = new State[Width], nextStates = new State[Width];
    private byte[] choices = new byte[Width * Largest], nextChoices = new byte[Width * Largest];
    private NodeSet region = null!;
    private int[] layout = [], holder = [];
    private int stateCount, offerCount;

    /// <summary>What a mean edge gains by lying on a mean edge of the items.</summary>
    public float GainOfAnEdge { get; } = (float)(context.Graph.MeanWeight() * context.ItemGraph.MeanWeight() / 2);

    /// <summary>That of the last region.</summary>
    public double Work { get; private set; }

    /// <summary>The new item of each of the region's positions.</summary>
    public int[] Grow(NodeSet freed, int[] present, int[] holders, RandomSource random)
    {
        (region, layout, holder, Work) = (freed, present, holders, 0);
        Describe();
        int[] order = GrowthOrder(random);
        (states[0], stateCount) = (new State(ulong.MaxValue >> (Largest - region.Count), Cost: 0, Score: 0), 1);
        for (int step = 0; step < order.Length; step++)
        {
            Extend(order[step], step, random);
            KeepTheBestOffers(step);
        }

        int best = Enumerable.Range(0, stateCount).MinBy(state => states[state].Cost);
        ulong left = states[best].Free;
        var result = new int[region.Count];
        for (int k = 0; k < result.Length; k++)
        {
            result[k] = items[stepOf[k] != Unplaced ? choices[(best * Largest) + stepOf[k]] : TakeFirst(ref left)];
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int TakeFirst(ref ulong set)
    {
        int first = BitOperations.TrailingZeroCount(set);
        set &= set - 1;
        return first;
    }

    private void Describe()
    {
        entries.AsSpan(0, region.Count * Largest).Fill(float.NaN);
        for (int k = 0; k < region.Count; k++)
        {
            (items[k], stepOf[k]) = (layout[region.Members[k]], Unplaced);
            nextTo[k] = ItemsNextTo(items[k]);
        }
    }

    private ulong ItemsNextTo(int item)
    {
        ulong set = 0;
        foreach (int next in host.PartnersOf(item))
        {
            set |= region.NumberOf(holder[next]) is not NodeSet.Absent and int k ? 1UL << k : 0;
        }

        Work += WorkPerEdgeEnd * (1 + host.Degree(item));
        return set;
    }

    /// <summary>Positions without partners are left out, and take the items that are left.</summary>
    private int[] GrowthOrder(RandomSource random)
    {
        var waiting = new GainHeap(region.Count);
        var keys = new float[region.Count];
        for (int k = 0; k < region.Count; k++)
        {
            int position = region.Members[k];
            keys[k] = (float)random.NextDouble() + (graph.Degree(position) == 1 ? -DelayOfALeaf : 0);
            foreach (int partner in graph.PartnersOf(position))
            {
                keys[k] += region.NumberOf(partner) == NodeSet.Absent ? 1 : 0;
            }

            if (graph.Degree(position) > 0)
            {
                waiting.Set(k, keys[k]);
            }
        }

        var order = new int[waiting.Count];
        for (int step = 0; step < order.Length; step++)
        {
            stepOf[order[step] = waiting.Pop()] = step;
            foreach (int partner in graph.PartnersOf(region.Members[order[step]]))
            {
                if (region.NumberOf(partner) is not NodeSet.Absent and int k && stepOf[k] == Unplaced)
                {
                    waiting.Set(k, keys[k] += PullOfAGrownPartner);
                }
            }
        }

        return order;
    }

    /// <summary>Offers each state the position's present item, and the free ones next to its partners'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int local, int step, RandomSource random)
    {
        int position = region.Members[local];
        (ulong besideFixed, int unplaced) = SortPartners(position, step);
        ownCosts.AsSpan(0, region.Count).Fill(float.NaN);
        offerCount = 0;
        for (int parent = 0; parent < stateCount; parent++)
        {
            State state = states[parent];
            ReadOnlySpan<byte> chosen = choices.AsSpan(parent * Largest, Largest);
            ulong wanted = besideFixed;
            foreach ((int earlier, _, _) in placedPartners)
            {
                wanted |= nextTo[chosen[earlier]];
            }

            wanted &= state.Free;
            wanted = (wanted == 0 ? SomeOf(state.Free, random) : wanted) | (state.Free & (1UL << local));
            while (wanted != 0)
            {
                int item = TakeFirst(ref wanted);
                float cost = OwnCost(position, item);
                foreach ((int earlier, float outward, float inward) in placedPartners)
                {
                    cost += (outward * Entry(item, chosen[earlier])) + (inward * Entry(chosen[earlier], item));
                }

                float outlook = Outlook(position, unplaced, item, state.Free) + (Noise * (float)random.NextDouble());
                scores[offerCount] = state.Score + cost + (GainOfAnEdge * outlook);
                offers[offerCount++] = new Offer((short)parent, (byte)item, state.Cost + cost);
            }
        }

        Work += WorkPerOffer * offerCount;
    }

    /// <summary>A guess at what a choice will lose later, in edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Outlook(int position, int unplacedPartners, int item, ulong free)
    {
        int shortage = Math.Max(0, unplacedPartners - BitOperations.PopCount(nextTo[item] & free));
        (int degree, int hostDegree) = (graph.Degree(position), host.Degree(items[item]));
        return (Crowding * shortage) + (Unlikeness * Math.Abs(degree - hostDegree) / Math.Max(degree, hostDegree));
    }

    /// <summary>
    /// Lists the partners that earlier steps have placed. It gives the items next to those of fixed partners, and the
    /// number of partners still to come.
    /// </summary>
    private (ulong BesideFixed, int Unplaced) SortPartners(int position, int step)
    {
        (ulong besideFixed, int unplaced) = (0, 0);
        placedPartners.Clear();
        foreach (int partner in graph.PartnersOf(position))
        {
            int local = region.NumberOf(partner);
            if (local == NodeSet.Absent)
            {
                besideFixed |= ItemsNextTo(layout[partner]);
            }
            else if (stepOf[local] < step)
            {
                Side flows = instance.Positions;
                placedPartners.Add((stepOf[local], flows[position, partner], flows[partner, position]));
            }
            else
            {
                unplaced++;
            }
        }

        return (besideFixed, unplaced);
    }

    private ulong SomeOf(ulong free, RandomSource random)
    {
        ulong some = 0;
        for (int draw = 0; draw < Math.Max(StrangersOffered, Width / stateCount); draw++)
        {
            ulong later = free & (ulong.MaxValue << random.Next(region.Count));
            later = later == 0 ? free : later;
            some |= 1UL << TakeFirst(ref later);
        }

        return some;
    }

    /// <summary>What the position costs on an item, by itself and with its fixed partners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float OwnCost(int position, int local) =>
        float.IsNaN(ownCosts[local]) ? ownCosts[local] = PriceAlone(position, items[local]) : ownCosts[local];

    private float PriceAlone(int position, int item)
    {
        double cost = instance.LinearOrPenalty(position, item);
        foreach (int partner in graph.PartnersOf(position))
        {
            if (region.NumberOf(partner) == NodeSet.Absent)
            {
                cost += instance.CostOfAPair(position, item, partner, layout[partner]);
                Work += WorkPerFixedPartner;
            }
        }

        return (float)cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Entry(int from, int to)
    {
        ref float entry = ref entries[(from * Largest) + to];
        return float.IsNaN(entry) ? entry = instance.Items[items[from], items[to]] : entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepTheBestOffers(int step)
    {
        if (offerCount > Width)
        {
            scores.AsSpan(0, offerCount).Sort(offers.AsSpan(0, offerCount));
        }

        stateCount = Math.Min(Width, offerCount);
        for (int k = 0; k < stateCount; k++)
        {
            Offer offer = offers[k];
            nextStates[k] = new State(states[offer.Parent].Free ^ (1UL << offer.Item), offer.Cost, scores[k]);
            choices.AsSpan(offer.Parent * Largest, step).CopyTo(nextChoices.AsSpan(k * Largest));
            nextChoices[(k * Largest) + step] = offer.Item;
        }

        (states, nextStates, choices, nextChoices) = (nextStates, states, nextChoices, choices);
    }

    /// <summary>A partial layout of the region. Its score adds to its cost a guess at what is to come.</summary>
    private readonly record struct State(ulong Free, float Cost, float Score);

    private readonly record struct Offer(short Parent, byte Item, float Cost);
}
