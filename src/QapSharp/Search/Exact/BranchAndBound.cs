using QapSharp.Bounds;

namespace QapSharp.Search.Exact;

/// <summary>
/// Branch and bound on every thread, in rounds. Each round hands out some open nodes, and takes back in order what is
/// left of them, so a run repeats however its threads are timed. The run must have a layout.
/// </summary>
internal sealed class BranchAndBound(SearchContext context)
{
    public const int MostLocations = 500;

    private const int TripsPerThread = 12, IterationsOfANode = 20;
    private const double WorkOfATrip = 2e6;

    // Above those of any search that came before, so that an equal layout does not replace its answer.
    private const long FirstTicket = 1L << 60;

    private readonly Run run = context.Run;
    private readonly DoubledCosts costs = context.Costs;
    private readonly Explorer?[] explorers = new Explorer?[context.Run.Threads];
    private readonly (Orbits, Orbits) orbits = Orbits.Of(context.Instance);
    private readonly PriorityQueue<Node, long> frontier = new();
    private readonly List<Node> deep = [new(Parent: null, Index: 0, Bound: long.MinValue / 4, Share: 1)];
    private long tickets = FirstTicket;
    private bool hasFilled;

    /// <summary>
    /// Until this many nodes are open, the one with the least bound is split next, which raises the bound on the whole
    /// soonest. They are then solved in that order, depth first, which takes no more memory.
    /// </summary>
    public int FrontierSize { get; init; }

    /// <summary>Whether to try out placements before a large split. That pays in all but the smallest trees.</summary>
    public bool Probes { get; init; }

    /// <summary>Done so far, in the units of <see cref="WorkModel"/>.</summary>
    public double Work { get; private set; }

    /// <summary>An estimate of the share of the tree that is dealt with.</summary>
    public double Settled { get; private set; }

    /// <summary>Whether the best layout is proven optimal.</summary>
    public bool IsComplete => deep.Count + frontier.Count == 0 || run.ReachesTheFloor(run.Incumbent.Cost);

    /// <summary>
    /// Makes up to this many iterations, and raises the run's floor to the least bound of those that are left.
    /// </summary>
    public void SearchARound(long mostIterations)
    {
        List<Expedition> trips = HandOut(Math.Min(mostIterations, run.Stopping.SwapsUntilStall));
        int taken = -1;
        run.OnEveryThread(thread =>
        {
            for (int next; (next = Interlocked.Increment(ref taken)) < trips.Count;)
            {
                (explorers[thread] ??= new Explorer(run, costs, orbits)).Explore(trips[next]);
            }
        });

        // The first trip's nodes are to be the next.
        for (int k = trips.Count - 1; k >= 0; k--)
        {
            TakeBack(trips[k]);
        }

        run.RaiseFloor(Math.Min(run.Incumbent.Cost, costs.ToSearchCost(LeastOpenBound())));
    }

    private List<Expedition> HandOut(long iterations)
    {
        int wanted = run.Threads == 1 && FrontierSize == 0 ? 1 : TripsPerThread * run.Threads;
        long affordable = Math.Clamp(iterations / IterationsOfANode, Math.Min(1, iterations), wanted);
        long count = Math.Min(affordable, deep.Count + frontier.Count);
        hasFilled |= frontier.Count >= FrontierSize;
        List<Expedition> trips = [];
        while (trips.Count < count)
        {
            trips.Add(new Expedition(TakeNext(), tickets++)
            {
                Best = run.Incumbent.Cost,
                IterationsLeft = iterations / count,
                MostWork = hasFilled ? WorkOfATrip : 0,
                MayProbe = Probes,
            });
        }

        return trips;
    }

    private Node TakeNext()
    {
        if (deep is not [.., Node last])
        {
            return frontier.Dequeue();
        }

        deep.RemoveAt(deep.Count - 1);
        return last;
    }

    private void TakeBack(Expedition trip)
    {
        Work += trip.Work;
        Settled += trip.Settled;
        foreach (Node node in trip.Open)
        {
            if (hasFilled)
            {
                deep.Add(node);
            }
            else
            {
                frontier.Enqueue(node, node.Bound);
            }
        }
    }

    private long LeastOpenBound()
    {
        long least = frontier.TryPeek(out Node? first, out _) ? first.Bound : long.MaxValue / 2;
        foreach (Node node in deep)
        {
            least = Math.Min(least, node.Bound);
        }

        return least;
    }
}
