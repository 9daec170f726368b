using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Improvers;

/// <summary>Splits and repartitions one large order, with the regions of each level shared among the threads.</summary>
internal sealed class ParallelSplitting(Crew crew)
{
    // Threads do not see each other's cuts within a level, so few of their regions should touch.
    private const int RegionsPerThread = 4;

    private readonly Topology topology = crew.Context.Topology;

    /// <summary>If the run ends meanwhile, what is not yet split keeps its order.</summary>
    public void Split(int[] order, int tries, Allowance forMoreTries)
    {
        Splitter[] splitters = Array.ConvertAll(crew.Sources(), random => new Splitter(topology, order, random));
        Region[]? homes = Splitter.FirstHomes(topology);
        var halves = new List<Region>[crew.Size];
        List<Region> regions = [topology.Tree.Root];
        while (regions.Count > 0)
        {
            tries = forMoreTries.IsOver ? 1 : tries;
            int threads = homes is null ? crew.Size : Math.Clamp(regions.Count / RegionsPerThread, 1, crew.Size);
            crew.Run(thread =>
            {
                List<Region> own = thread < threads ? Crew.ShareOf(regions, thread, threads) : [];
                splitters[thread].Homes = threads == 1 || own.Count == 0 ? homes : homes?.ToArray();
                halves[thread] = splitters[thread].SplitEach(own, tries, crew.Context.Run.Stopping.IsOver);
            });
            regions = [.. halves.SelectMany(own => own)];
            if (threads > 1 && homes is not null)
            {
                Rehome(order, homes, regions);
            }
        }
    }

    /// <summary>
    /// Anneals a hierarchy's levels from the top. At the top each thread takes a stretch of the groups, which costs
    /// nothing in exactness, since all groups are equally far apart.
    /// </summary>
    public void Repartition(int[] order, Effort effort)
    {
        List<Region> groups = ((HierarchyTree)topology.Tree).Groups(topology.Tree.Root);
        Walk[] walks = crew.Begin(effort, heat: 1);
        int threads = crew.Size;
        if (threads > 1 && groups.Count < RegionsPerThread * threads)
        {
            ShareOnlyBelowTheTop(order, groups, walks);
            return;
        }

        // Uneven stretches put the borders elsewhere each time.
        int shift = walks[0].Random.Next(1 + (groups.Count / (RegionsPerThread * threads)));
        crew.Run(thread =>
        {
            int from = thread == 0 ? 0 : (int)((long)thread * groups.Count / threads) - shift;
            int to = thread == threads - 1 ? groups.Count : (int)((thread + 1L) * groups.Count / threads) - shift;
            new Repartitioner(topology, order, walks[thread]).Improve(groups[from..to], end: 1);
        });
    }

    private static void Rehome(int[] order, Region[] homes, List<Region> halves)
    {
        foreach (Region half in halves)
        {
            foreach (int position in order.AsSpan(half.Range))
            {
                homes[position] = half;
            }
        }
    }

    private void ShareOnlyBelowTheTop(int[] order, List<Region> groups, Walk[] walks)
    {
        const double ShareOfTheTop = 0.3;
        Repartitioner[] workers = Array.ConvertAll(walks, walk => new Repartitioner(topology, order, walk));
        List<Region> below = workers[0].ImproveOneLevel(groups, ShareOfTheTop);
        crew.Run(thread => workers[thread].ImproveWithin(Crew.ShareOf(below, thread, crew.Size), end: 1));
    }
}
