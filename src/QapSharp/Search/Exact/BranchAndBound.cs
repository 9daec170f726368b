using QapSharp.Bounds;
using QapSharp.Moves;
using QapSharp.Stopping;

namespace QapSharp.Search.Exact;

/// <summary>
/// Depth-first branch and bound on the Gilmore–Lawler bound. A node counts as one iteration. It gives up once the tree
/// looks like having more than <paramref name="hopeless"/> nodes.
/// </summary>
internal sealed class BranchAndBound(Run run, Pace pace, double hopeless)
{
    public const int MostLocations = 500;

    private const int NodesBeforeForecast = 2000;

    private readonly GilmoreLawler bound = new(run.Instance.Problem, run.Instance.Scaling, run.Poll);
    private readonly int[] facilityClasses = Twins.OfFacilities(run.Instance.Problem), locationClasses = Twins.OfLocations(run.Instance.Problem);
    private double settledShare;

    /// <summary>No layout whose doubled bound is above this can beat the best. Rounded data needs a margin, within which exact costs decide.</summary>
    private long Cutoff => 2 * (run.Incumbent.Cost + (run.Instance.Scaling.Error == 0 ? -1 : 2 * run.Instance.Scaling.Error));

    /// <summary>Says whether the whole tree was searched, which proves the best layout optimal.</summary>
    public bool Prove() => Explore(share: 1);

    private bool Explore(double share)
    {
        if (!pace.Running || (pace.Swaps > NodesBeforeForecast && pace.Swaps > hopeless * settledShare))
        {
            return false;
        }

        pace.Count();
        long least = bound.Bound();
        int row = least > Cutoff ? -1 : BranchingRow(Cutoff - least);
        if (row < 0)
        {
            settledShare += share;
            if (least <= Cutoff)
            {
                OfferCompletion(least / 2);
            }

            return true;
        }

        int facility = bound.FreeFacilities[row];
        List<(long Bound, int Location)> children = Children(row, least);
        foreach ((long childBound, int location) in children)
        {
            if (childBound <= Cutoff && bound.Bans[facility][location] == 0)
            {
                bound.Place(facility, location);
                if (!Explore(share / children.Count))
                {
                    return false;
                }

                bound.Lift(facility);
            }
            else
            {
                settledShare += share / children.Count;
            }

            Ban(facility, location, 1);
        }

        children.ForEach(child => Ban(facility, child.Location, -1));
        return true;
    }

    /// <summary>The coupled facility with the fewest places within the slack, or -1 if none is coupled.</summary>
    private int BranchingRow(long slack)
    {
        (int best, int fewest, double greatest) = (-1, int.MaxValue, 0);
        for (int row = 0; row < bound.FreeFacilities.Count; row++)
        {
            if (!bound.IsCoupled[row])
            {
                continue;
            }

            (int count, double rise) = (0, 0);
            for (int column = 0; column < bound.FreeLocations.Count; column++)
            {
                long reduced = bound.Assignment.ReducedCost(row, column);
                (count, rise) = reduced <= slack ? (count + 1, rise + reduced) : (count, rise);
            }

            if (count < fewest || (count == fewest && rise > greatest))
            {
                (best, fewest, greatest) = (row, count, rise);
            }
        }

        return best;
    }

    private List<(long Bound, int Location)> Children(int row, long least)
    {
        var children = new List<(long, int)>();
        for (int column = 0; column < bound.FreeLocations.Count; column++)
        {
            if (bound.Assignment.ReducedCost(row, column) is long reduced && reduced <= Cutoff - least)
            {
                children.Add((least + reduced, bound.FreeLocations[column]));
            }
        }

        children.Sort();
        return children;
    }

    /// <summary>Once a facility is settled at a location, so is any twin of it at any twin of the location.</summary>
    private void Ban(int facility, int location, int change)
    {
        for (int i = facilityClasses[facility]; i < bound.Places.Length; i++)
        {
            for (int k = locationClasses[location]; facilityClasses[i] == facilityClasses[facility] && k < locationClasses.Length; k++)
            {
                bound.Bans[i][k] += locationClasses[k] == locationClasses[location] ? change : 0;
            }
        }
    }

    private void OfferCompletion(long cost)
    {
        int[] places = [.. bound.Places];
        for (int row = 0; row < bound.FreeFacilities.Count; row++)
        {
            places[bound.FreeFacilities[row]] = bound.FreeLocations[bound.Assignment.ColumnOf[row]];
        }

        pace.Report();
        run.Incumbent.Offer(run.Instance.FromPlaces(places), cost, ticket: long.MaxValue);
    }
}
