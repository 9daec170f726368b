using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.FirstLayouts;

/// <summary>
/// A fair legal layout, in a time that follows the size of the input. It comes before anything that a limit may cut
/// short, so that no run ends with a random one.
/// </summary>
internal static class FirstLayout
{
    /// <summary>Any layout of the same cost replaces it, and it replaces none.</summary>
    public const long Ticket = long.MaxValue;

    /// <summary>The other algorithms begin from a random layout, as they were published.</summary>
    public static bool IsUsedBy(Algorithm algorithm) => algorithm is Algorithm.Auto or Algorithm.Exact;

    public static void Offer(SearchContext context)
    {
        (Run run, Instance instance) = (context.Run, context.Instance);
        var random = new RandomSource(run.Seed);
        int[] layout = run.Notes.Attempt(() => Create(context, random)) ?? random.Permutation(instance.Size);
        OfferIfMade(instance.MakeLegal(layout, random));
        OfferIfMade(run.Notes.Attempt(() => FollowPreferences(context, layout)));
        OfferIfMade(run.Notes.Attempt(() => MatchByVotes(context, random)));

        void OfferIfMade(int[]? made)
        {
            if (made is not null)
            {
                run.Offer(made, Ticket);
            }
        }
    }

    private static int[]? FollowPreferences(SearchContext context, int[] layout) =>
        context.Instance.Problem is { PlacementCosts: { } costs } problem && !GreedyLayout.WeighsEveryLocation(problem)
            ? Preferences.Follow(context, costs.Cells, layout)
            : null;

    /// <summary>A greedy layout of two graphs begins with an arbitrary pair of nodes, and so misses a copy.</summary>
    private static int[]? MatchByVotes(SearchContext context, RandomSource random) =>
        context.Traits.IsASparseMatching && context.Percolation.HasQuickRounds
            ? context.Run.TryStart(context.Percolation, new Effort(Work: 0), random)
            : null;

    private static int[] Create(SearchContext context, RandomSource random)
    {
        Instance instance = context.Instance;

        // On a hierarchy, cutting follows at once, and in a timed run a greedy layout would only delay it.
        bool willBeCut = context.Run.Stopping.Limits.Deadline is not null
            && context.Traits is { IsLargeAndSparse: true, MayHaveClusters: false }
            && instance is { Rules: null, HasLinearTerm: false }
            && context.IsOnAHierarchy;
        return instance.HasAMap && (willBeCut || !GreedyLayout.WeighsEveryLocation(instance.Problem))
            ? LayAlongTheMap(instance, context.Topology, random)
            : instance.FromPlaces(new GreedyLayout(instance.Problem, random).Place(context.Run.Poll));
    }

    private static int[] LayAlongTheMap(Instance instance, Topology topology, RandomSource random)
    {
        int[] order = topology.QuickOrder(random);
        if (instance.PositionsAreLocations || !ZoneFilling.Suits(instance.Problem))
        {
            return topology.ToLayout(order);
        }

        int[] facilities = Array.ConvertAll(order, position => instance.Positions.Original[position]);
        return instance.FromPlaces(ZoneFilling.Place(instance.Problem.Allowed!, facilities, topology.Tree.Order));
    }
}
