using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>
/// A graph's nodes end to end in a row or a ring, each with a length. An edge costs its weight times the distance
/// between centres. Each node's pull, its flow to the left less that to the right, prices a step past a neighbour in
/// O(1). It serves one thread.
/// </summary>
internal sealed class Row
{
    private const int Reach = 128;

    // A scan ends once the cost has risen by so many times the temperature and the most that a step can gain.
    private const float Hopeless = 6;
    private const double WorkPerStep = 1.6, WorkPerEdgeEnd = 2.5, WorkPerNode = 40;

    private readonly WeightedGraph graph;
    private readonly int[] slotOf;
    private readonly bool isRing;

    // By slot. The flow is that with the node that is being moved.
    private readonly Slot[] slots;
    private readonly float[] flowAt;
    private long steps, sweeps;

    public Row(WeightedGraph graph, int[] lengths, int[] order, bool isRing)
    {
        (this.graph, this.isRing) = (graph, isRing);
        slotOf = Permutations.Inverse(order);
        slots = Array.ConvertAll(order, node => new Slot(node, lengths[node], PullOn(node)));
        flowAt = new float[order.Length];
    }

    public int[] Order => Array.ConvertAll(slots, slot => slot.Node);

    public double Work =>
        (WorkPerStep * steps) + (sweeps * ((WorkPerEdgeEnd * graph.EdgeEnds) + (WorkPerNode * graph.Count)));

    /// <summary>By node.</summary>
    public double[] Centres()
    {
        var centres = new double[slots.Length];
        double end = 0;
        foreach (Slot slot in slots)
        {
            centres[slot.Node] = end + (slot.Length / 2.0);
            end += slot.Length;
        }

        return centres;
    }

    /// <summary>
    /// Offers each node every slot within reach, and moves it to the best after a random discount that grows with the
    /// temperature. It gives the number of moves.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sweep(float temperature, RandomSource random)
    {
        if (isRing)
        {
            Turn(random.Next(slots.Length));
        }

        int moves = 0;
        for (int node = 0; node < slotOf.Length; node++)
        {
            int from = slotOf[node];
            float ceiling = Hopeless * (temperature + (MarkPartners(node) * slots[from].Length));
            int draw = random.Next(Thresholds.Count - (2 * Reach) - 1);
            var best = new Choice(from, -temperature * Thresholds.Draws[draw]);
            best = Scan(from, direction: 1, temperature, draw + 1, ceiling, best);
            best = Scan(from, direction: -1, temperature, draw + 1 + Reach, ceiling, best);
            if (best.Slot != from)
            {
                Insert(from, best.Slot);
                moves++;
            }

            foreach (int partner in graph.PartnersOf(node))
            {
                flowAt[slotOf[partner]] = 0;
            }
        }

        sweeps++;
        return moves;
    }

    /// <summary>Gives the node's whole flow. Its pull is summed afresh, so that no error in it builds up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float MarkPartners(int node)
    {
        (int[] starts, int[] targets, float[] weights) = graph;
        (int own, float pull, float flow) = (slotOf[node], 0, 0);
        for (int edge = starts[node]; edge < starts[node + 1]; edge++)
        {
            int other = slotOf[targets[edge]];
            flowAt[other] = weights[edge];
            pull += SideOf(other, own) * weights[edge];
            flow += weights[edge];
        }

        slots[own].Pull = pull;
        return flow;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Choice Scan(int from, int direction, float temperature, int firstDraw, float ceiling, Choice best)
    {
        (Slot[] row, float[] flows) = (slots, flowAt);
        int room = Math.Min(Reach, direction > 0 ? row.Length - 1 - from : from), step = 0;
        ReadOnlySpan<float> draws = Thresholds.Draws.AsSpan(firstDraw, room);
        float length = row[from].Length, heldBack = direction * row[from].Pull, change = 0;
        float signedLength = direction * length;
        for (int at = from + direction; step < draws.Length && change < ceiling; step++, at += direction)
        {
            // The two trade places, and the edge between them keeps its length.
            float flow = flows[at];
            change += (row[at].Length * (heldBack + flow)) + ((length * flow) - (signedLength * row[at].Pull));
            heldBack += 2 * flow;
            float discounted = change - (temperature * draws[step]);
            if (discounted < best.Change)
            {
                best = new Choice(at, discounted);
            }
        }

        steps += step;
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Insert(int from, int to)
    {
        int direction = Math.Sign(to - from);
        Slot mover = slots[from];
        for (int at = from; at != to; at += direction)
        {
            Slot passed = slots[at + direction];
            float flow = flowAt[at] = flowAt[at + direction];
            passed.Pull -= 2 * direction * flow;
            mover.Pull += 2 * direction * flow;
            (slots[at], slotOf[passed.Node]) = (passed, at);
        }

        (slots[to], slotOf[mover.Node], flowAt[to]) = (mover, to, 0);
        steps += Math.Abs(to - from);
    }

    /// <summary>No node passes the ends of the array, so a ring is cut at a new place for each sweep.</summary>
    private void Turn(int by)
    {
        slots.AsSpan(0, by).Reverse();
        slots.AsSpan(by).Reverse();
        slots.AsSpan().Reverse();
        for (int at = 0; at < slots.Length; at++)
        {
            slotOf[slots[at].Node] = at;
        }
    }

    private float PullOn(int node)
    {
        float pull = 0;
        for (int edge = graph.Starts[node]; edge < graph.Starts[node + 1]; edge++)
        {
            pull += SideOf(slotOf[graph.Targets[edge]], slotOf[node]) * graph.Weights[edge];
        }

        return pull;
    }

    /// <summary>1 if a slot lies to the left of another, and else -1. On a ring, the shorter way counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SideOf(int slot, int of)
    {
        int side = ((of - slot) >> 31) | 1;
        return isRing && 2 * side * (of - slot) > slotOf.Length ? -side : side;
    }

    private record struct Slot(int Node, float Length, float Pull);

    private readonly record struct Choice(int Slot, float Change);
}
