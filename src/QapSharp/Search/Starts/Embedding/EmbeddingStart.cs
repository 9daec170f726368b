using QapSharp.Moves;
using QapSharp.Search.Structure;

namespace QapSharp.Search.Starts;

/// <summary>
/// Looks for a layout with every flow on a pair of nearest items, as when a stencil fits a torus or a graph lies within
/// another. If it finds none, it completes the largest part that it could embed, unless that is too small to help.
/// </summary>
internal sealed class EmbeddingStart(Instance instance, WeightedGraph flows, Outline[] patterns, Outline host) : IStart
{
    private const int MostPatterns = 2;
    private const double ShareForSetUp = 0.08;

    // It gives up after this share of its allowance, unless it has embedded that share of the nodes.
    private const double Patience = 0.25, LeastPromise = 0.2;
    private const double WorkPerEdgeEndOfADive = 150, WorkPerCell = 1.5, WorkPerEdgeEndOfSetUp = 300;

    public double LeastWork => WorkPerEdgeEndOfADive * flows.EdgeEnds;

    /// <summary>Null if counting shows that no backbone of the flows fits, or would take too long.</summary>
    public static EmbeddingStart? Find(SearchContext context)
    {
        (Instance instance, Action poll) = (context.Instance, context.Run.Poll);
        double mostWork = ShareForSetUp * WorkModel.ForPreparation(context.Run.Stopping.Limits);
        if (!context.Traits.MayEmbed || WorkOfSetUp(context) > mostWork || context.IsOnAHierarchy)
        {
            return null;
        }

        WeightedGraph flows = context.Graph;
        bool isDirected = instance.IsGeneral && context.Traits.ItemsAreAGraph;
        foreach (WeightedGraph hostGraph in flows.EdgeEnds == 0 ? [] : Hosts(context))
        {
            if (Outline.StepsToMake(hostGraph) > mostWork)
            {
                continue;
            }

            var host = new Lazy<Outline>(() => new Outline(hostGraph, isDirected ? instance.Items : null, poll));

            // The heavy part of a graph fits into its near copy in too many wrong ways.
            IEnumerable<WeightedGraph> backbones = context.Traits is { ItemsAreAGraph: true, IsAPart: false }
                ? [flows]
                : Backbones.Of(flows, Enumerable.Range(0, hostGraph.Count).Max(hostGraph.Degree));
            Outline[] patterns =
            [
                .. backbones
                    .Where(backbone => Outline.DegreesFit(backbone, hostGraph))
                    .Select(backbone => new Outline(backbone, isDirected ? instance.Positions : null, poll))
                    .Where(pattern => pattern.TrianglesFit(host.Value))
                    .Take(MostPatterns),
            ];
            if (patterns.Length > 0)
            {
                return new EmbeddingStart(instance, flows, patterns, host.Value);
            }
        }

        return null;
    }

    public int[] Create(Allowance allowance, RandomSource random)
    {
        Backtracker[] searches =
            Array.ConvertAll(patterns, pattern => new Backtracker(pattern, host, instance.Rules, random));
        for (double work = 0; !searches[0].IsComplete && !GivesUp(searches, work, allowance);)
        {
            Backtracker next = searches.Where(search => !search.IsDone).MinBy(search => search.Work)!;
            next.Run(untilWork: next.Work + allowance.Work - work, allowance);
            work = searches.Sum(search => search.Work);
        }

        // Completing so small a part would take longer than it is worth.
        return searches
            .Where(search => search.ShareEmbedded >= LeastPromise)
            .Select(search => new Completion(instance, flows, host.Graph, search.Best).Layout())
            .MinBy(layout => instance.Cost(layout)) ?? random.Permutation(instance.Size);
    }

    private static bool GivesUp(Backtracker[] searches, double work, Allowance allowance)
    {
        double progress = allowance.Progress(work / allowance.Work);
        bool isHopeless = progress > Patience && searches.Max(search => search.ShareEmbedded) < LeastPromise;
        return progress >= 1 || isHopeless || Array.TrueForAll(searches, search => search.IsDone);
    }

    private static double WorkOfSetUp(SearchContext context)
    {
        Instance instance = context.Instance;
        bool scansAllPairs =
            context.Traits.ItemsAreAGraph ? instance.Items.IsHeldAsATable : NearestItems.ScansAllPairs(instance);
        return (WorkPerEdgeEndOfSetUp * (instance.Positions.Profile.NonZeros + instance.Size))
            + (scansAllPairs ? WorkPerCell * instance.Size * instance.Size : 0);
    }

    /// <summary>The graphs of the items to try, the likeliest first.</summary>
    private static IEnumerable<WeightedGraph> Hosts(SearchContext context)
    {
        if (context.Traits.ItemsAreAGraph)
        {
            yield return context.ItemGraph;
        }
        else if (context.Instance.IsAMatching)
        {
            yield return NearestItems.Best(context.Instance, context.NearbyItems, context.Graph.EdgeEnds);
        }
        else
        {
            yield return NearestItems.Of(context.Instance, context.NearbyItems);
            yield return NearestItems.Adjacent(context.Instance, context.NearbyItems);
        }
    }
}
