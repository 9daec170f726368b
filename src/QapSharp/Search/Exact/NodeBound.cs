using System.Runtime.CompilerServices;
using QapSharp.Bounds;

namespace QapSharp.Search.Exact;

/// <summary>
/// Bounds one subproblem after another: by Gilmore–Lawler and, where that fails and the other may pay, by dual ascent
/// for as long as that gains. It serves one thread.
/// </summary>
internal sealed class NodeBound(DoubledCosts costs, Action poll)
{
    // With fewer free facilities, or with many spare locations, more nodes are cheaper than a better bound.
    private const int FewestForAscent = 7;
    private const double LeastShareOfLocations = 0.6;

    private const int RoundsPerLook = 4, MostLooks = 40, RoundsPerProbe = 3;

    // The ascent goes on while this many more looks at the last one's gain would close the gap.
    private const double Optimism = 6, OptimismWithoutPrices = 300;

    // The temperature is this times the gap, over the number of pairs. It follows the gap down to a share of the first.
    private const double Softness = 0.6, CoolestShare = 0.15;

    private readonly List<Node> path = [];
    private PairBound? pairs, pairsOfProbes;
    private long[,]? probed;
    private float lastTemperature;
    private long cheapBound;
    private bool hasAscended;

    public GilmoreLawler Partial { get; } = new(costs, poll);

    /// <summary>In the units of <see cref="WorkModel"/>, since the bound was made.</summary>
    public double Work { get; private set; }

    /// <summary>Since the bound was made: one for each subproblem, and one for each round of ascent.</summary>
    public long Iterations { get; private set; }

    public long IterationsOfAProbe => (long)RoundsPerProbe * Partial.FreeFacilities.Count * Partial.FreeLocations.Count;

    /// <summary>Whether the last bound is the cost of the layout that the linear assignment completes.</summary>
    public bool IsExact => !Partial.IsCoupled.AsSpan(0, Partial.FreeFacilities.Count).Contains(true);

    /// <summary>It adds to the bans each placement that would take the bound past the cutoff.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(Node node, Bans bans, long cutoff)
    {
        MoveTo(node);
        (hasAscended, probed) = (false, null);
        cheapBound = Partial.Bound(bans);
        (int rows, int columns) = (Partial.FreeFacilities.Count, Partial.FreeLocations.Count);
        Iterations++;
        Work += 500 + (rows * columns * (20 + (rows / 2.0)));
        if (cheapBound > cutoff || IsExact)
        {
            return cheapBound;
        }

        BanHopeless(bans, cutoff);
        bool mayPay =
            rows >= FewestForAscent && rows >= LeastShareOfLocations * columns && columns <= PairAscent.MostRows;
        return mayPay ? Ascend(node, bans, cutoff) : cheapBound;
    }

    /// <summary>The last bound, for the layouts that put this free facility at this free location.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long With(int row, int column)
    {
        long rise = Partial.Assignment.ReducedCost(row, column);
        long cheap = rise == LinearAssignment.Barred ? rise : cheapBound + rise;
        return probed?[row, column] ?? (hasAscended ? Math.Max(cheap, pairs!.BoundWith(row, column)) : cheap);
    }

    /// <summary>
    /// Sharpens <see cref="With"/> by making each placement that is not banned, and ascending a little from the prices
    /// of the last bound. It costs as much as a hundred nodes.
    /// </summary>
    public void Probe(Bans bans, long gap, long cutoff, PairPrices prices)
    {
        (int[] facilities, int[] locations) = ([.. Partial.FreeFacilities], [.. Partial.FreeLocations]);
        var bounds = new long[facilities.Length, locations.Length];
        for (int cell = 0; cell < bounds.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, locations.Length);
            bounds[row, column] = With(row, column);
        }

        pairsOfProbes ??= new PairBound(costs, Partial);
        for (int cell = 0; cell < bounds.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, locations.Length);
            if (!bans.Has(facilities[row], locations[column]))
            {
                poll();
                Partial.Place(facilities[row], locations[column]);
                Partial.ListFree();
                pairsOfProbes.Load(bans, gap, prices);
                pairsOfProbes.Ascend(lastTemperature, RoundsPerProbe);
                bounds[row, column] = Math.Max(bounds[row, column], pairsOfProbes.Bound());
                Iterations += RoundsPerProbe;
                Work += pairsOfProbes.WorkOf(RoundsPerProbe + 2);
                Partial.Lift(facilities[row]);
            }
        }

        Partial.ListFree();
        probed = bounds;
        BanHopeless(bans, cutoff);
    }

    public PairPrices? Prices() => hasAscended ? pairs!.Prices() : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Ascend(Node node, Bans bans, long cutoff)
    {
        long best = Math.Max(cheapBound, node.Bound), firstGap = cutoff - best + costs.Step, last = long.MinValue / 2;
        PairPrices? inherited = node.Parent?.Prices;
        pairs ??= new PairBound(costs, Partial);
        pairs.Load(bans, firstGap, inherited);
        hasAscended = true;
        double pairCount = Math.Pow(Partial.FreeLocations.Count, 2) / 2;
        double optimism = inherited is null ? OptimismWithoutPrices : Optimism;
        for (int look = 0; look < MostLooks; look++)
        {
            poll();
            lastTemperature = (float)(Softness * Math.Max(cutoff - best, CoolestShare * firstGap) / pairCount);
            pairs.Ascend(lastTemperature, RoundsPerLook);
            Iterations += RoundsPerLook;
            Work += pairs.WorkOf(RoundsPerLook + 1);
            long bound = pairs.Bound();
            best = Math.Max(best, bound);
            if (best > cutoff)
            {
                break;
            }

            BanHopeless(bans, cutoff);
            pairs.Update(bans);
            if (optimism * (bound - last) < cutoff - bound)
            {
                break;
            }

            last = bound;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BanHopeless(Bans bans, long cutoff)
    {
        for (int row = 0; row < Partial.FreeFacilities.Count; row++)
        {
            for (int column = 0; column < Partial.FreeLocations.Count; column++)
            {
                if (With(row, column) > cutoff)
                {
                    bans.Add(Partial.FreeFacilities[row], Partial.FreeLocations[column]);
                }
            }
        }
    }

    /// <summary>Lifts and places only as far as the node differs from the last.</summary>
    private void MoveTo(Node node)
    {
        bool isOnPath = node.Depth == 0 || (node.Depth <= path.Count && ReferenceEquals(path[node.Depth - 1], node));
        if (!isOnPath)
        {
            MoveTo(node.Parent!.Node);
            Partial.Place(node.Placement.Facility, node.Placement.Location);
            path.Add(node);
        }

        while (path.Count > node.Depth)
        {
            Partial.Lift(path[^1].Placement.Facility);
            path.RemoveAt(path.Count - 1);
        }
    }
}
