using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Search.Exact;
using QapSharp.Stopping;

namespace QapSharp.Search.Constraints;

/// <summary>
/// Branch and bound that places the groups in a fixed order. Each free one is costed at its best legal location, and
/// the flows among them at the best distances. A node counts as an iteration.
/// </summary>
internal sealed class ConstrainedProof
{
    private const long Ticket = long.MaxValue;
    private const int MostCells = 10_000;

    private readonly ConstrainedModel model;
    private readonly Incumbent incumbent;
    private readonly Pace pace;
    private readonly Arrangement state;
    private readonly int[] order, twinBefore;
    private readonly Int128?[] amongTheRest;
    private readonly long[] ascendingDistances;
    private double workLeft;

    public ConstrainedProof(ConstrainedModel model, Incumbent incumbent, Pace pace)
    {
        (this.model, this.incumbent, this.pace) = (model, incumbent, pace);
        state = new Arrangement(model, Arrangement.PaysForAField(model));
        int[] locations = Permutations.Identity(model.Locations);
        order = [.. Enumerable.Range(0, model.Size).OrderByDescending(Urgency)];
        twinBefore = Array.ConvertAll(locations, TwinBefore);
        amongTheRest = new Int128?[model.Size + 1];
        ascendingDistances =
        [
            .. from here in locations
               from there in locations
               where model.Problem.Shares || here != there
               select model.Distance(here, there),
        ];
        Array.Sort(ascendingDistances);
    }

    /// <summary>Whether the problem is small enough for a try that nobody asked for.</summary>
    public static bool Takes(ConstrainedModel model) =>
        model.Locations <= BranchAndBound.MostLocations && (long)model.Size * model.Locations <= MostCells;

    public static Stop AtAnyLegalLayout(ConstrainedModel model) =>
        new() { Target = model.Problem.Maximize ? decimal.MinValue : decimal.MaxValue };

    /// <summary>Whether it got through the whole tree. The incumbent is then optimal, or no layout is legal.</summary>
    public bool Search(double work)
    {
        workLeft = work;
        bool isComplete = Explore(depth: 0);
        pace.Report();
        return isComplete;
    }

    private (bool, int, long, double) Urgency(int group) => (
        Enumerable.Range(0, model.Locations).Count(location => model.Allows(group, location)) == 1,
        model.Pairs.OfGroup[group].Length,
        model.Sizes[group],
        model.Links[group].Sum(link => Math.Abs((double)link.Outward + link.Inward)));

    /// <summary>The last location before this one that no layout could tell from it, or -1.</summary>
    private int TwinBefore(int location) =>
        model.Problem is { Shares: true, MoveLimit: null } && !model.Scaling.IsRounded
            ? Enumerable.Range(0, location).LastOrDefault(earlier => AreTwins(earlier, location), -1)
            : -1;

    private bool AreTwins(int first, int second)
    {
        Matrix distances = model.Problem.Pairs!.Distances;
        int Traded(int location) => location == first ? second : location == second ? first : location;
        return model.Capacities[first] == model.Capacities[second]
            && model.Minimums?[first] == model.Minimums?[second]
            && Enumerable.Range(0, model.Locations).All(other =>
                distances[first, other] == distances[second, Traded(other)]
                && distances[other, first] == distances[Traded(other), second])
            && order.All(group =>
                model.OwnCost(group, first) == model.OwnCost(group, second)
                && model.Allows(group, first) == model.Allows(group, second));
    }

    /// <summary>
    /// The heaviest flows go the shortest distances. Only shared locations can give one of those twice.
    /// </summary>
    private Int128 LeastAmong(HashSet<int> groups)
    {
        long[] flows =
        [
            .. from link in groups.SelectMany(one => model.Links[one])
               where groups.Contains(link.Other)
               select link.Outward,
        ];
        Array.Sort(flows);
        int stride = model.Problem.Shares ? 0 : 1;
        Int128 least = 0;
        for (int k = 0; k < flows.Length; k++)
        {
            Index rank = flows[k] < 0 ? ^(1 + (stride * k)) : stride * (flows.Length - 1 - k);
            least += Math.BigMul(flows[k], ascendingDistances[rank]);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Explore(int depth)
    {
        if ((workLeft -= 50 + (4.0 * model.Locations * model.Size)) < 0 || !pace.Running)
        {
            return false;
        }

        pace.Count();

        // On rounded values, only a bound that passes the best by more than the rounding can explain prunes.
        if (Bound(depth) is not { } bound || (incumbent.IsLegal && bound >= incumbent.Cost + (2 * model.Scaling.Error)))
        {
            return true;
        }

        if (depth == order.Length)
        {
            incumbent.Offer(state.Places, state.Cost, Ticket);
            return true;
        }

        int group = order[depth];
        for (int location = 0; location < model.Locations; location++)
        {
            bool repeatsATwin = twinBefore[location] is >= 0 and int twin && state.OccupantsOf(twin).Count == 0;
            if (!repeatsATwin && Fits(group, location))
            {
                state.Move(group, location);
                if (!Explore(depth + 1))
                {
                    return false;
                }

                state.Move(group, Arrangement.Nowhere);
            }
        }

        return true;
    }

    private bool AreTooFewForTheMinimums(int depth)
    {
        long spare = 0;
        foreach (int group in order.AsSpan(depth))
        {
            spare += model.Sizes[group];
        }

        for (int location = 0; location < model.Locations && spare >= 0; location++)
        {
            spare -= model.Shortfall(location, state.Loads[location]);
        }

        return spare < 0;
    }

    /// <summary>Null if a group has no place left, or a location in use cannot be filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Int128? Bound(int depth)
    {
        if (model.Minimums is not null && AreTooFewForTheMinimums(depth))
        {
            return null;
        }

        Int128 bound = state.Cost + (amongTheRest[depth] ??= LeastAmong([.. order[depth..]]));
        foreach (int group in order.AsSpan(depth))
        {
            long least = long.MaxValue;
            for (int location = 0; location < model.Locations; location++)
            {
                long cost = state.CostAt(group, location);
                least = cost < least && Fits(group, location) ? cost : least;
            }

            if (least == long.MaxValue)
            {
                return null;
            }

            bound += least;
        }

        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fits(int group, int location)
    {
        if (state.Loads[location] + model.Sizes[group] > model.Capacities[location]
            || state.Movers + model.MoversOf(group, location) > model.MostMovers
            || !model.Allows(group, location))
        {
            return false;
        }

        foreach (int k in model.Pairs.OfGroup[group])
        {
            PairConstraint rule = model.Pairs.All[k];
            int first = rule.First == group ? location : state.Places[rule.First];
            int second = rule.Second == group ? location : state.Places[rule.Second];
            if (Math.Min(first, second) != Arrangement.Nowhere && model.Pairs.Violation(rule, first, second) > 0)
            {
                return false;
            }
        }

        return true;
    }
}
