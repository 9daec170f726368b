using QapSharp.Bounds;
using QapSharp.Moves;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search;

/// <summary>What the starts and improvers of a search over permutations are made from. Threads share it.</summary>
internal sealed class SearchContext
{
    private readonly Lazy<WeightedGraph> graph, itemGraph;
    private readonly Lazy<ItemLine?> line;
    private readonly Lazy<Chain?> chain;
    private readonly Lazy<int[][]> nearbyItems;
    private readonly Lazy<EmbeddingStart?> embedding;
    private readonly Lazy<Topology> topology;
    private readonly Lazy<Affinity> affinity;
    private readonly Lazy<PercolationStart> percolation;
    private readonly Lazy<DoubledCosts> costs;

    /// <summary>The neighbourhood is that of the run's instance.</summary>
    public SearchContext(Run run, Neighbourhood neighbourhood)
    {
        (Run, Neighbourhood, Instance) = (run, neighbourhood, neighbourhood.Instance);
        Model = WorkModel.Of(neighbourhood);
        Traits = new Traits(Instance, run.Parameters.Sizes);
        Filter = SwapFilter.ForRulesAndTwins(Instance);
        graph = new(() => WeightedGraph.Undirected(Instance.Positions, Instance.Positions.FindPartners()));
        line = new(() =>
            Traits.MayLieOnALine ? run.Notes.Attempt(() => ItemLine.Find(Instance.Items, run.Poll)) : null);
        topology = new(() => new Topology(Instance, Graph, run.Poll));
        chain = new(() => Traits.MayBeAChain && !IsOnAHierarchy ? Chain.Of(Graph) : null);
        nearbyItems = new(() => NearestItems.Nearby(Instance, run.Poll));
        itemGraph = new(() => WeightedGraph.Undirected(Instance.Items, Instance.Items.FindPartners()));
        embedding = new(() => run.Notes.Attempt(() => EmbeddingStart.Find(this)));
        affinity = new(() => new Affinity(Instance, run.Poll));
        percolation = new(() => new PercolationStart(Instance, Graph, ItemGraph));
        costs = new(() => new DoubledCosts(Instance.Problem, Instance.Scaling));
    }

    public Run Run { get; }

    public Instance Instance { get; }

    public Neighbourhood Neighbourhood { get; }

    public WorkModel Model { get; }

    public Traits Traits { get; }

    /// <summary>Leaves out the swaps that break a rule, and those that only trade twins.</summary>
    public SwapFilter? Filter { get; }

    public DoubledCosts Costs => costs.Value;

    /// <summary>The positions, joined by their flows.</summary>
    public WeightedGraph Graph => graph.Value;

    /// <summary>The items of a sparse matching, joined by their edges.</summary>
    public WeightedGraph ItemGraph => itemGraph.Value;

    /// <summary>Null unless flows attract, and the items lie along a line or a ring.</summary>
    public ItemLine? Line => line.Value;

    public Topology Topology => topology.Value;

    /// <summary>Null unless the flows run along long paths or rings.</summary>
    public Chain? Chain => chain.Value;

    /// <summary>For each item, a few others among which its nearest are. The nearest comes first.</summary>
    public int[][] NearbyItems => nearbyItems.Value;

    /// <summary>Null unless most of the flows may fit on pairs of nearest items.</summary>
    public EmbeddingStart? Embedding => embedding.Value;

    public Affinity Affinity => affinity.Value;

    public PercolationStart Percolation => percolation.Value;

    public bool IsOnAHierarchy => Traits.IsAGraph && !Instance.IsASum && TryTopology()?.Tree is HierarchyTree;

    /// <summary>Whether the order along the <see cref="Line"/> is all that counts.</summary>
    public bool IsOnAnEvenLine => Traits.HasOnlyFlows && Line is { IsEven: true };

    /// <summary>Whether the order along the <see cref="Chain"/> is all that counts.</summary>
    public bool IsATour => Traits.HasOnlyFlows && Instance.IsAttractive && Chain is { IsOneTour: true };

    public static SearchContext Of(Run run, Instance instance, double headroom = 0) =>
        new(run, Neighbourhood.Create(instance, run.Options.Kernel, run.Poll, headroom));

    /// <summary>For a search on one thread of a smaller problem that is made from this one.</summary>
    public SearchContext Nested(Instance smaller, RandomSource random, SolveOptions? options = null) =>
        Of(Run.Nested(smaller, random, options ?? new SolveOptions()), smaller);

    /// <summary>Runs a search within limits of its own. Its swaps and its layouts are the run's.</summary>
    public void InAStage(Stop limits, Action<SearchContext> search)
    {
        Run stage = Run.Stage(limits);
        stage.UntilOver(() => search(new SearchContext(stage, Neighbourhood)));
        if (stage.Stopping.Reason == StopReason.Optimal)
        {
            Run.Stopping.End(StopReason.Optimal);
        }
    }

    /// <summary>The topology, or null if it could not be made.</summary>
    public Topology? TryTopology() => Run.Notes.Attempt(() => Topology);
}
