using System.Runtime.CompilerServices;
using QapSharp.Bounds;
using QapSharp.Moves;

namespace QapSharp.Search.Exact;

/// <summary>Searches pieces of the tree, depth first. It serves one thread.</summary>
internal sealed class Explorer
{
    private readonly Run run;
    private readonly DoubledCosts costs;
    private readonly (Orbits Facilities, Orbits Locations) orbitsOfWhole;
    private readonly NodeBound bound;
    private readonly Brancher brancher;

    public Explorer(Run run, DoubledCosts costs, (Orbits, Orbits) orbitsOfWhole)
    {
        (this.run, this.costs, this.orbitsOfWhole) = (run, costs, orbitsOfWhole);
        bound = new NodeBound(costs, run.Poll);
        brancher = new Brancher(bound);
    }

    /// <summary>A node stays open until it is dealt with, so that a run may end anywhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explore(Expedition trip)
    {
        double workBefore = bound.Work;
        while (trip.Open is [.., Node node] && trip.IterationsLeft > 0 && trip.Work <= trip.MostWork)
        {
            Branching? split = null;
            if (node.Bound <= Cutoff(trip.Best))
            {
                run.Poll();
                long before = bound.Iterations;
                split = Open(node, trip);
                long spent = Math.Min(trip.IterationsLeft, bound.Iterations - before);
                trip.IterationsLeft -= spent;
                run.Stopping.AddSwaps(spent);
            }

            trip.Open.RemoveAt(trip.Open.Count - 1);
            node.Parent?.NoteOpened();
            trip.Work = bound.Work - workBefore;
            trip.Settled += split is { Branches.Length: > 0 } ? 0 : node.Share;
            for (int index = (split?.Branches.Length ?? 0) - 1; index >= 0; index--)
            {
                trip.Open.Add(new Node(split, index, split!.Branches[index].Bound, split.Branches[index].Share));
            }
        }
    }

    /// <summary>
    /// No layout whose doubled cost is above this can beat the best. Rounded data needs a margin, within which exact
    /// costs decide.
    /// </summary>
    private long Cutoff(long best) =>
        (2 * best) + (run.Space.Scaling.IsRounded ? 4 * run.Space.Scaling.Error : -costs.Step);

    /// <summary>Gives null if the node needs no branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Branching? Open(Node node, Expedition trip)
    {
        long cutoff = Cutoff(trip.Best);
        Bans bans = node.Parent?.BansOf(node.Index, costs.Facilities, costs.Locations) ?? costs.Rules.Copy();
        long least = bound.Of(node, bans, cutoff);
        if (least > cutoff)
        {
            return null;
        }

        if (bound.IsExact && TryToComplete(least / 2, bans, trip))
        {
            return null;
        }

        (Orbits facilities, Orbits locations) = node.Parent is { } parent
            ? (parent.Facilities.Fixing(node.Placement.Facility), parent.Locations.Fixing(node.Placement.Location))
            : orbitsOfWhole;
        var split = new Branching(node, bans, facilities, locations) { Prices = bound.Prices() };
        bool mayProbe = trip.MayProbe && trip.IterationsLeft > bound.IterationsOfAProbe;
        split.Branches = brancher.Split(split, Math.Max(least, node.Bound), cutoff, mayProbe);
        return split;
    }

    /// <summary>
    /// Offers the node's best layout. On rounded values that fails where a flow has been rounded to 0.
    /// </summary>
    private bool TryToComplete(long leastCost, Bans bans, Expedition trip)
    {
        ISearchSpace instance = run.Space;
        bool isRounded = instance.Scaling.IsRounded;
        int[]? places = isRounded ? TrueCompletion.Of(instance.Problem, bound.Partial, bans, run.Poll) : Completion();
        if (places is null)
        {
            return false;
        }

        int[] layout = instance.FromPlaces(places);
        long cost = isRounded ? instance.Cost(layout) : leastCost;
        trip.Best = Math.Min(trip.Best, cost);
        run.Incumbent.Offer(layout, cost, trip.Ticket);
        return true;
    }

    private int[] Completion()
    {
        GilmoreLawler partial = bound.Partial;
        int[] places = [.. partial.Places];
        for (int row = 0; row < partial.FreeFacilities.Count; row++)
        {
            places[partial.FreeFacilities[row]] = partial.FreeLocations[partial.Assignment.ColumnOf[row]];
        }

        return places;
    }
}
