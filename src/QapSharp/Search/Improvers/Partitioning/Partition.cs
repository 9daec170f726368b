using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>
/// A graph's nodes in parts of given sizes, annealed so that little weight runs between parts. Single moves pass where
/// swaps cannot, so sizes may drift meanwhile: each part has a price that follows its surplus, and a penalty for it.
/// Nodes without edges are spare room, and fill what is left at the end.
/// </summary>
internal sealed class Partition
{
    public const int Spare = -1;

    // As a share of the temperature, for each node of surplus and each sweep.
    private const float PriceStep = 0.02f;

    private readonly bool[]? isFixed;
    private readonly bool hasRoom;

    public Partition(WeightedGraph graph, int[] partOf, int[] capacities, bool[]? isFixed)
    {
        (Graph, PartOf, this.isFixed) = (graph, partOf, isFixed);
        Surplus = Array.ConvertAll(capacities, capacity => -capacity);
        Prices = new float[capacities.Length];
        for (int node = 0; node < partOf.Length; node++)
        {
            if (graph.Degree(node) == 0 && IsFree(node))
            {
                (partOf[node], hasRoom) = (Spare, true);
                continue;
            }

            Surplus[partOf[node]]++;
        }
    }

    public WeightedGraph Graph { get; }

    public int[] PartOf { get; }

    public int[] Surplus { get; }

    public float[] Prices { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int node) => isFixed is null || !isFixed[node];

    /// <summary>Offers each node the part of a random partner. Gives the number of moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Sweep(float temperature, float penalty, RandomSource random)
    {
        (int[] starts, int[] targets, _) = Graph;
        (int[] partOf, int[] surplus, float[] draws) = (PartOf, Surplus, Thresholds.Draws);
        int moves = 0, draw = random.Next(Thresholds.Count);
        uint dice = (uint)random.Next(int.MaxValue);
        for (int node = 0; node < partOf.Length; node++)
        {
            int first = starts[node], degree = starts[node + 1] - first, from = partOf[node];
            dice = (dice * 1664525) + 1013904223;
            int to = degree == 0 ? from : partOf[targets[first + (int)(((ulong)dice * (uint)degree) >> 32)]];
            if (to == from || !IsFree(node))
            {
                continue;
            }

            int crowding = hasRoom ? Math.Max(0, (2 * surplus[to]) + 1) - Math.Max(0, (2 * surplus[from]) - 1)
                : 2 * (surplus[to] - surplus[from] + 1);
            float rise = Loss(node, to) + (penalty * crowding) + Prices[to] - Prices[from];
            if (rise <= temperature * draws[draw++ % Thresholds.Count])
            {
                Move(node, to);
                moves++;
            }
        }

        Reprice(PriceStep * temperature);
        return moves;
    }

    /// <summary>How much more weight runs between parts if a node moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Loss(int node, int to)
    {
        (int[] starts, int[] targets, float[] weights) = Graph;
        int[] partOf = PartOf;
        int from = partOf[node];
        float loss = 0;
        for (int edge = starts[node], end = starts[node + 1]; edge < end; edge++)
        {
            int part = partOf[targets[edge]];
            loss += weights[edge] * (Unsafe.BitCast<bool, byte>(part == from) - Unsafe.BitCast<bool, byte>(part == to));
        }

        return loss;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int node, int to)
    {
        Surplus[PartOf[node]]--;
        Surplus[PartOf[node] = to]++;
    }

    public double CutWeight()
    {
        double cut = 0;
        for (int node = 0; node < PartOf.Length; node++)
        {
            for (int edge = Graph.Starts[node]; edge < Graph.Starts[node + 1]; edge++)
            {
                cut += PartOf[Graph.Targets[edge]] != PartOf[node] ? Graph.Weights[edge] : 0;
            }
        }

        return cut / 2;
    }

    /// <summary>Makes every size exact, and does so in haste once the run is over.</summary>
    public void Finish(Func<bool> isOver)
    {
        new Rebalancer(this).Run(isOver);
        int part = 0;
        for (int node = 0; node < PartOf.Length; node++)
        {
            if (PartOf[node] == Spare)
            {
                part = Array.FindIndex(Surplus, part, surplus => surplus < 0);
                Surplus[PartOf[node] = part]++;
            }
        }
    }

    private void Reprice(float step)
    {
        for (int part = 0; part < Prices.Length; part++)
        {
            float price = Prices[part] + (step * Surplus[part]);
            Prices[part] = hasRoom && price < 0 ? 0 : price;
        }
    }
}
