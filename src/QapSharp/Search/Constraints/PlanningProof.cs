using System.Runtime.CompilerServices;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Branch and bound that places the parties in a fixed order. Each free one is costed at its best legal location, and
/// the flows among them at the best distances. A node counts as an iteration.
/// </summary>
internal sealed class PlanningProof
{
    private const long Ticket = long.MaxValue;
    private const int MostCells = 10_000;
    private const double FirstMargins = 100, MarginsPerNode = 1e-5;

    private readonly PlanningModel model;
    private readonly PlanningRecord record;
    private readonly Pace pace;
    private readonly Arrangement state;
    private readonly int[] order, twinBefore;
    private readonly double[] amongTheRest;
    private double workLeft;

    public PlanningProof(PlanningModel model, PlanningRecord record, Pace pace)
    {
        (this.model, this.record, this.pace) = (model, record, pace);
        state = new Arrangement(model);
        order = [.. Enumerable.Range(0, model.Parties).OrderByDescending(Urgency)];
        twinBefore = [.. Enumerable.Range(0, model.Locations).Select(TwinBefore)];
        double[] distances =
        [
            .. model.Distances.SelectMany((row, from) => row.Where((_, to) => model.Problem.Shares || to != from))
                .Order(),
        ];
        amongTheRest =
            [.. Enumerable.Range(0, order.Length + 1).Select(depth => LeastAmong([.. order[depth..]], distances))];
    }

    // Rounding builds up as parties come and go, by some units of a double's last digit at each node.
    private double Margin => model.Margin * (FirstMargins + (MarginsPerNode * pace.Swaps));

    /// <summary>Whether to end at the first legal layout.</summary>
    public bool TakesAnyLayout { get; init; }

    /// <summary>Whether the problem is small enough for a try that nobody asked for.</summary>
    public static bool Takes(PlanningModel model) => model.Parties * model.Locations <= MostCells;

    /// <summary>
    /// Whether it got through the whole tree. The record then holds the optimum, or there is no legal layout.
    /// </summary>
    public bool Search(double work)
    {
        workLeft = work;
        bool isComplete = Explore(depth: 0);
        pace.Report();
        return isComplete;
    }

    private (bool, int, long, double) Urgency(int party) => (
        model.Allowed[party].Count(true) == 1,
        model.BondsOf[party].Length,
        model.Sizes[party],
        model.Between[party].Sum(Math.Abs));

    /// <summary>The last location before this one that no layout could tell from it, or -1.</summary>
    private int TwinBefore(int location) =>
        Enumerable.Range(0, location).LastOrDefault(earlier => AreTwins(earlier, location), -1);

    private bool AreTwins(int first, int second)
    {
        Problem problem = model.Problem;
        int Traded(int location) => location == first ? second : location == second ? first : location;
        return problem is { Shares: true, MoveLimit: null }
            && model.Margin == 0
            && model.Capacities[first] == model.Capacities[second]
            && Enumerable.Range(0, model.Locations).All(other =>
                problem.Distances.Cells[first, other] == problem.Distances.Cells[second, Traded(other)]
                && problem.Distances.Cells[other, first] == problem.Distances.Cells[Traded(other), second])
            && model.Linear.All(row => row[first] == row[second])
            && model.Allowed.All(row => row[first] == row[second]);
    }

    /// <summary>
    /// The heaviest flows go the shortest distances. Only shared locations can give one of those twice.
    /// </summary>
    private double LeastAmong(HashSet<int> parties, double[] ascending)
    {
        double[] flows =
        [
            .. parties.SelectMany(party => model.Links[party])
                .Where(link => parties.Contains(link.Other))
                .Select(link => link.Outward)
                .Order(),
        ];
        int stride = model.Problem.Shares ? 0 : 1;
        return flows.Select(
            (flow, k) =>
                flow * ascending[flow < 0 ? ascending.Length - 1 - (stride * k) : stride * (flows.Length - 1 - k)])
            .Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Explore(int depth)
    {
        if ((workLeft -= 50 + (4.0 * model.Locations * model.Parties)) < 0 || !pace.Running)
        {
            return false;
        }

        pace.Count();
        if (!MayImprove(Bound(depth)))
        {
            return true;
        }

        if (depth == order.Length)
        {
            record.Offer(model.ToPlaces(state.Places), Ticket);
            return true;
        }

        int party = order[depth];
        for (int location = 0; location < model.Locations; location++)
        {
            bool repeatsATwin = twinBefore[location] is >= 0 and int twin && state.Occupants[twin].Count == 0;
            if (!repeatsATwin && Fits(party, location))
            {
                state.Move(party, location);
                if (!Explore(depth + 1))
                {
                    return false;
                }

                state.Move(party, Arrangement.Nowhere);
            }
        }

        return true;
    }

    private bool MayImprove(double bound) =>
        record.Best is null
            ? double.IsFinite(bound)
            : !TakesAnyLayout && bound < record.SearchCost + Margin;

    /// <summary>Infinite if a party has no place left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Bound(int depth)
    {
        double bound = state.Cost + amongTheRest[depth];
        foreach (int party in order.AsSpan(depth))
        {
            (double least, double[] costs) = (double.PositiveInfinity, state.Field[party]);
            for (int location = 0; location < costs.Length; location++)
            {
                least = costs[location] < least && Fits(party, location) ? costs[location] : least;
            }

            bound += least;
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fits(int party, int location)
    {
        if (!model.Allowed[party][location]
            || state.Loads[location] + model.Sizes[party] > model.Capacities[location]
            || state.Movers + model.MoversOf(party, location) > model.MostMovers)
        {
            return false;
        }

        foreach (int k in model.BondsOf[party])
        {
            Bond bond = model.Bonds[k];
            int first = bond.First == party ? location : state.Places[bond.First];
            int second = bond.Second == party ? location : state.Places[bond.Second];
            if (first != Arrangement.Nowhere && second != Arrangement.Nowhere && model.Breach(bond, first, second) > 0)
            {
                return false;
            }
        }

        return true;
    }
}
