using QapSharp.Common;
using QapSharp.Moves;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>What the threads of one solve share.</summary>
internal sealed class Run(Instance instance, StoppingCriterion stopping, SolveOptions options, long seed, int threads)
{
    private long floor = long.MinValue;

    public Instance Instance => instance;

    public StoppingCriterion Stopping => stopping;

    public SolveOptions Options => options;

    public long Seed => seed;

    /// <summary>They may be cut to fit the memory, before the search starts.</summary>
    public int Threads { get; set; } = threads;

    public Incumbent Incumbent { get; private init; } = new(instance, stopping);

    /// <summary>Throws once the run is over, to cut set-up short.</summary>
    public Action Poll { get; } = stopping.ThrowIfOver;

    public Notes Notes { get; init; } = new();

    /// <summary>The caller's layout to begin from, if any.</summary>
    public int[]? Start { get; } = options.Start is null ? null : instance.FromPlaces([.. options.Start]);

    /// <summary>A lower bound on the search cost, if there was time for one.</summary>
    public long? Floor => Volatile.Read(ref floor) is not long.MinValue and long known ? known : null;

    /// <summary>The floor as a bound on the problem's own cost.</summary>
    public decimal? Bound => Floor is { } least ? instance.Scaling.ToCost(least - instance.Scaling.Error) : null;

    /// <summary>While a proof is pursued, an estimate of how much of it is done.</summary>
    public double? ShareProven { get; set; }

    public bool ReachesTheFloor(long cost) => cost <= Floor && !instance.Scaling.IsRounded;

    /// <summary>One thread at a time may call it.</summary>
    public void RaiseFloor(long bound) => Volatile.Write(ref floor, Math.Max(floor, bound));

    /// <summary>A part of this run, with limits of its own.</summary>
    public Run Stage(Stop limits) =>
        new(instance, stopping.Stage(limits), options with { Stop = limits }, SplitMix.Derive(seed, -1), Threads)
        {
            Incumbent = Incumbent,
            Notes = Notes,
            floor = floor,
        };

    /// <summary>A layout from another island, if one has come.</summary>
    public int[]? TakeImmigrant()
    {
        if (options.Immigrants?.Invoke() is not { } places)
        {
            return null;
        }

        instance.Problem.CheckLegal(places, "An immigrant");
        return instance.FromPlaces([.. places]);
    }

    public void OnEveryThread(Action<int> work) => stopping.OnThreads(Threads, work);
}
