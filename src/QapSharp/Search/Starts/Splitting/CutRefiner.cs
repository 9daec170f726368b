using System.Runtime.CompilerServices;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Fiduccia and Mattheyses's refinement of a cut. A pass moves each node at most once, always the one that gains the
/// most, and then goes back to the best cut on the way. It serves one thread.
/// </summary>
internal sealed class CutRefiner(int capacity)
{
    private const int MostPasses = 6, LeastPatience = 12, MostPatience = 300;

    // How far a pass may stray from the wanted sizes, as a share of the nodes.
    private const double Leeway = 0.03;

    private readonly GainHeap[] waiting = [new(capacity), new(capacity)];
    private readonly float[] gains = new float[capacity];
    private readonly int[] moved = new int[capacity];
    private readonly bool[] isLocked = new bool[capacity];
    private CutProblem problem = null!;
    private byte[] sides = [];

    // By how much the first side is too large.
    private int surplus;
    private double cost;

    /// <summary>
    /// Gives the cost, once the first side is within <paramref name="tolerance"/> of its wanted size.
    /// </summary>
    public double Refine(CutProblem cut, byte[] start, int wanted, int tolerance)
    {
        (problem, sides) = (cut, start);
        for (int pass = 0; pass < MostPasses; pass++)
        {
            Measure(wanted);
            if (!Pass(tolerance))
            {
                break;
            }
        }

        return cost;
    }

    /// <summary>Queues the nodes that may gain: those on the cut, with a bias, or without edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Measure(int wanted)
    {
        (int[] starts, int[] targets, float[] weights) = problem.Graph;
        byte[] side = sides;
        waiting[0].Clear();
        waiting[1].Clear();
        (surplus, cost) = (-wanted, 0);
        for (int node = 0; node < side.Length; node++)
        {
            float across = 0, all = 0, bias = problem.Biases[node];
            for (int edge = starts[node]; edge < starts[node + 1]; edge++)
            {
                all += weights[edge];
                across += weights[edge] * (side[targets[edge]] ^ side[node]);
            }

            gains[node] = (2 * across) - all + (side[node] == 0 ? -bias : bias);
            cost += (across / 2) + (side[node] * bias);
            surplus += side[node] == 0 ? problem.Sizes[node] : 0;
            isLocked[node] = false;
            if (across > 0 || bias != 0 || all == 0)
            {
                waiting[side[node]].Set(node, gains[node]);
            }
        }
    }

    /// <summary>Says whether it gained.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Pass(int tolerance)
    {
        int patience = Math.Clamp(sides.Length / 8, LeastPatience, MostPatience);
        int leeway = tolerance + (int)(Leeway * Math.Min(sides.Length, MostPatience));
        (int count, int kept) = (0, 0);
        (int Excess, double Cost) best = (Math.Max(0, Math.Abs(surplus) - tolerance), cost);
        while ((count - kept < patience || best.Excess > 0) && NextSide(leeway) is >= 0 and int side)
        {
            Move(moved[count++] = waiting[side].Pop());
            int excess = Math.Max(0, Math.Abs(surplus) - tolerance);
            if (excess < best.Excess || (excess == best.Excess && cost < best.Cost - (1e-6 * Math.Abs(best.Cost))))
            {
                (best, kept) = ((excess, cost), count);
            }
        }

        foreach (int node in moved.AsSpan(kept..count))
        {
            sides[node] ^= 1;
        }

        cost = best.Cost;
        return kept > 0;
    }

    /// <summary>The side to move a node from, or -1 if there is none.</summary>
    private int NextSide(int leeway)
    {
        if (Math.Abs(surplus) <= leeway && waiting[0].Count > 0 && waiting[1].Count > 0)
        {
            return waiting[0].TopKey > waiting[1].TopKey ? 0 : 1;
        }

        int larger = surplus > 0 ? 0 : 1;
        if (waiting[larger].Count == 0 && surplus != 0)
        {
            QueueAll(larger);
        }

        return waiting[larger].Count > 0 ? larger : -1;
    }

    /// <summary>A side that is too large may have no node on the cut, if the graph is in pieces.</summary>
    private void QueueAll(int side)
    {
        for (int node = 0; node < sides.Length; node++)
        {
            if (sides[node] == side && !isLocked[node])
            {
                waiting[side].Set(node, gains[node]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int node)
    {
        (int[] starts, int[] targets, float[] weights) = problem.Graph;
        surplus += sides[node] == 0 ? -problem.Sizes[node] : problem.Sizes[node];
        cost -= gains[node];
        sides[node] ^= 1;
        isLocked[node] = true;
        for (int edge = starts[node]; edge < starts[node + 1]; edge++)
        {
            int other = targets[edge];
            if (!isLocked[other])
            {
                gains[other] += sides[other] == sides[node] ? -2 * weights[edge] : 2 * weights[edge];
                waiting[sides[other]].Set(other, gains[other]);
            }
        }
    }
}
