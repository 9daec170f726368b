using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;
using QapSharp.Search.Annealing;

namespace QapSharp.Search.Groups;

/// <summary>
/// Teams in zones, annealed by moves and swaps of whole teams. A region may be overfull, at about what it costs for the
/// surplus to sit outside it, away from its team.
/// </summary>
internal sealed class TeamPacking
{
    private readonly WeightedGraph between;
    private readonly int[] sizes, surplus;
    private readonly Zones zones;

    // By team and zone: what the team's ties would cost there.
    private readonly float[][] costs;
    private readonly float[] weights, fines, change;

    /// <summary>A region pays its fine for each member too many.</summary>
    public TeamPacking(WeightedGraph between, int[] sizes, Zones zones, float[][] ownCosts, float[] fines, int[] zoneOf)
    {
        (this.between, this.sizes, this.zones, costs) = (between, sizes, zones, ownCosts);
        surplus = Array.ConvertAll(zones.Regions, region => -region.Count);
        this.fines = fines;
        change = new float[zones.Distances[0].Length];
        weights = new float[sizes.Length * sizes.Length];
        ZoneOf = zoneOf;
        for (int team = 0; team < sizes.Length; team++)
        {
            for (int region = ZoneOf[team]; region != Zones.NoParent; region = zones.Parents[region])
            {
                surplus[region] += sizes[team];
            }

            for (int edge = between.Starts[team]; edge < between.Starts[team + 1]; edge++)
            {
                weights[(team * sizes.Length) + between.Targets[edge]] = between.Weights[edge];
                FloatRows.Blend(costs[between.Targets[edge]], 1, zones.Distances[ZoneOf[team]], between.Weights[edge]);
            }
        }
    }

    public int[] ZoneOf { get; }

    /// <summary>
    /// Gives how many of the trials went through. Fines count in the share <paramref name="strictness"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Try(int trials, float temperature, float strictness, RandomSource random)
    {
        float[] draws = Thresholds.Draws;
        int made = 0, draw = random.Next(Thresholds.Count - trials), teams = sizes.Length;
        for (int trial = 0; trial < trials; trial++)
        {
            // A partner past the last team stands for an empty place in a zone.
            int team = random.Next(teams), partner = random.Next(teams + zones.Count);
            bool swaps = partner < teams;
            int from = ZoneOf[team], to = swaps ? ZoneOf[partner] : partner - teams;
            float rise = costs[team][to] - costs[team][from];
            if (swaps)
            {
                float[] fromRow = zones.Distances[from];
                float ofThePair = (2 * fromRow[to]) - fromRow[from] - zones.Distances[to][to];
                rise += costs[partner][from] - costs[partner][to] + (weights[(team * teams) + partner] * ofThePair);
            }

            int load = sizes[team] - (swaps ? sizes[partner] : 0);
            if (from != to
                && rise + (strictness * Shift(load, from, to, commits: false)) <= temperature * draws[draw + trial])
            {
                Shift(load, from, to, commits: true);
                Move(team, to);
                if (swaps)
                {
                    Move(partner, from);
                }

                made++;
            }
        }

        return made;
    }

    /// <summary>The change in fines, over the regions that hold one zone and not the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Shift(int load, int from, int to, bool commits)
    {
        float rise = 0;
        while (from != to)
        {
            bool leaves = from < to;
            (int region, int step) = leaves ? (from, -load) : (to, load);
            int before = surplus[region], after = before + step;
            rise += fines[region] * ((after & ~(after >> 31)) - (before & ~(before >> 31)));
            surplus[region] = commits ? after : before;
            (from, to) = leaves ? (zones.Parents[from], to) : (from, zones.Parents[to]);
        }

        return rise;
    }

    private void Move(int team, int to)
    {
        zones.Distances[to].CopyTo(change, 0);
        FloatRows.Blend(change, 1, zones.Distances[ZoneOf[team]], -1);
        ZoneOf[team] = to;
        FloatRows.AddToRows(costs, between, team, change);
    }
}
