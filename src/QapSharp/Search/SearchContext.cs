using QapSharp.Bounds;
using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search.Starts;
using QapSharp.Search.Structure;

namespace QapSharp.Search;

/// <summary>What the starts and improvers of one run are made from. Threads share it.</summary>
internal sealed class SearchContext(Run run, Neighbourhood neighbourhood)
{
    private readonly Lazy<Topology> topology = new(() => new Topology(run.Instance, run.Poll));
    private readonly Lazy<Affinity> affinity = new(() => new Affinity(run.Instance, run.Poll));
    private readonly Lazy<PercolationStart> percolation = new(() => new PercolationStart(run.Instance));
    private readonly Lazy<DoubledCosts> costs = new(() => new DoubledCosts(run.Instance.Problem, run.Instance.Scaling));

    public DoubledCosts Costs => costs.Value;

    public Topology Topology => topology.Value;

    public Affinity Affinity => affinity.Value;

    public PercolationStart Percolation => percolation.Value;

    public Run Run => run;

    public Instance Instance => run.Instance;

    public Neighbourhood Neighbourhood => neighbourhood;

    public WorkModel Model { get; } = WorkModel.Of(neighbourhood);

    /// <summary>Leaves out the swaps that break a rule, and those that only trade twins.</summary>
    public SwapFilter? Filter { get; } = SwapFilter.ForRulesAndTwins(run.Instance);

    /// <summary>For a search on one thread of a smaller problem that is made from this one.</summary>
    public SearchContext Nested(Instance smaller, RandomSource random, SolveOptions? options = null)
    {
        options = (options ?? new SolveOptions()) with { Kernel = run.Options.Kernel };
        var inner = new Run(smaller, run.Stopping.Nested(options.Stop), options, random.Next(int.MaxValue), threads: 1)
        {
            Notes = run.Notes,
        };
        return new SearchContext(inner, Neighbourhood.Create(smaller, options.Kernel, inner.Poll));
    }

    /// <summary>Runs a search within limits of its own. Its swaps and its layouts are the run's.</summary>
    public void InAStage(Stop limits, Action<SearchContext> search)
    {
        Run stage = run.Stage(limits);
        try
        {
            search(new SearchContext(stage, neighbourhood));
        }
        catch (OperationCanceledException) when (stage.Stopping.Reason is not null)
        {
            // Set-up was cut short, and the best so far stands.
        }

        if (stage.Stopping.Reason == StopReason.Optimal)
        {
            run.Stopping.End(StopReason.Optimal);
        }
    }

    /// <summary>The topology, or null if it could not be made.</summary>
    public Topology? TryTopology() => run.Notes.Attempt(() => Topology);

    /// <summary>A legal layout from a start, or null if that failed.</summary>
    public int[]? TryStart(IStart start, Effort effort, RandomSource random) => run.Notes.Attempt(() =>
    {
        int[] layout = start.Create(new Allowance(run.Stopping, effort), random);
        return Permutations.IsOne(layout, Instance.Size)
            ? Instance.MakeLegal(layout, random)
            : throw new InvalidOperationException("It gave no permutation.");
    });

    /// <summary>One thread's field, which is made when it is first needed.</summary>
    public Lazy<Field> NewField() => new(neighbourhood.CreateField, LazyThreadSafetyMode.None);
}
