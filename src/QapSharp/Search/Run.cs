using QapSharp.Common;
using QapSharp.Moves;
using QapSharp.Search.Parameters;
using QapSharp.Search.Starts;
using QapSharp.Stopping;

namespace QapSharp.Search;

/// <summary>What the threads of one search share.</summary>
internal sealed class Run(ISearchSpace space, StoppingCriterion stopping, SolveOptions options, long seed, int threads)
{
    /// <summary>That of a layout from outside. It replaces no other layout from outside that costs the same.</summary>
    private const long TicketOfAGift = -1;

    private const long SeedOfAStage = -1;

    private long floor = long.MinValue;
    private Action<int[]>? passOn;

    public ISearchSpace Space => space;

    public StoppingCriterion Stopping => stopping;

    public SolveOptions Options => options;

    public SearchParameters Parameters => options.Parameters;

    public long Seed => seed;

    /// <summary>They may be cut to fit the memory, before the search starts.</summary>
    public int Threads { get; set; } = threads;

    public Incumbent Incumbent { get; private init; } = new(space, stopping);

    /// <summary>Throws once the run is over, to cut set-up short.</summary>
    public Action Poll { get; } = stopping.ThrowIfOver;

    public Notes Notes { get; init; } = new();

    /// <summary>The caller's layout to begin from, if any.</summary>
    public int[]? Start { get; } = options.Start is null ? null : space.FromPlaces([.. options.Start]);

    /// <summary>The best layout of a simpler problem, if one was searched first. It may break constraints.</summary>
    public int[]? WarmStart { get; set; }

    /// <summary>The share of the budget that the simpler problem has left.</summary>
    public double ShareLeft { get; set; } = 1;

    /// <summary>A lower bound on the search cost, if there was time for one.</summary>
    public long? Floor => Volatile.Read(ref floor) is not long.MinValue and long known ? known : null;

    /// <summary>The floor as a bound on the problem's own cost.</summary>
    public decimal? Bound => Floor is { } least ? space.Scaling.ToCost(least - space.Scaling.Error) : null;

    /// <summary>While a proof is pursued, an estimate of how much of it is done.</summary>
    public double? ShareProven { get; set; }

    public bool ReachesTheFloor(long cost) => cost <= Floor && !space.Scaling.IsRounded;

    public void EndIfOptimal(long cost)
    {
        if (ReachesTheFloor(cost))
        {
            stopping.End(StopReason.Optimal);
        }
    }

    /// <summary>One thread at a time may call it.</summary>
    public void RaiseFloor(long bound) => Volatile.Write(ref floor, Math.Max(floor, bound));

    /// <summary>Gives the incumbent a layout whose cost is not known yet.</summary>
    public void Offer(int[] layout, long ticket = TicketOfAGift)
    {
        long cost = space.Cost(layout);
        if (Incumbent.Offer(layout, cost, ticket))
        {
            PassOn(layout);
        }

        EndIfOptimal(cost);
    }

    /// <summary>
    /// If this is the search of a simpler problem, it offers a layout to that of the true one. The calls must come in
    /// an order that does not depend on timing.
    /// </summary>
    public void PassOn(int[] layout) => passOn?.Invoke(layout);

    /// <summary>A part of this run, with limits of its own.</summary>
    public Run Stage(Stop limits) => new(
        space, stopping.Stage(limits), options with { Stop = limits }, SplitMix.Derive(seed, SeedOfAStage), Threads)
    {
        Incumbent = Incumbent,
        Notes = Notes,
        floor = floor,
    };

    /// <summary>
    /// A part of this run that searches a simpler problem, and passes its new bests on.
    /// </summary>
    public Run StageOn(ISearchSpace simpler, Stop limits, SolveOptions settings, Action<int[]> adopt) =>
        new(simpler, stopping.Stage(limits), settings, seed, Threads)
        {
            Notes = Notes,
            passOn = adopt,
        };

    /// <summary>A search on one thread whose layouts and swaps are its own. It ends when this one does.</summary>
    public Run Nested(ISearchSpace inner, RandomSource random, SolveOptions settings)
    {
        settings = settings with { Kernel = options.Kernel, Parameters = Parameters };
        return new Run(inner, stopping.Nested(settings.Stop), settings, random.Next(int.MaxValue), threads: 1)
        {
            Notes = Notes,
        };
    }

    /// <summary>A layout from another island, if one has come.</summary>
    public int[]? TakeImmigrant()
    {
        if (options.Immigrants?.Invoke() is not { } places)
        {
            return null;
        }

        space.Problem.CheckLegal(places, "An immigrant");
        return space.FromPlaces([.. places]);
    }

    /// <summary>A start's layout within the rules on places, or null if the start failed.</summary>
    public int[]? TryStart(IStart start, Effort effort, RandomSource random) =>
        Notes.Attempt(() => space.MakeLegal(start.Create(new Allowance(stopping, effort), random), random));

    /// <summary>If the run ends while the work sets itself up, the best so far stands.</summary>
    public void UntilOver(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException) when (stopping.Reason is not null)
        {
            // Set-up has no partial result to hand back.
        }
    }

    public void OnEveryThread(Action<int> work) => stopping.OnThreads(Threads, work);
}
