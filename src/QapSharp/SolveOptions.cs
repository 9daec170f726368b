using QapSharp.Search.Exact;

namespace QapSharp;

/// <summary>The searches that <see cref="Solver"/> offers.</summary>
public enum Algorithm
{
    /// <summary>The best answer that the time can buy. What it is made of may change from release to release.</summary>
    Auto,

    /// <summary>Mills and Tsang's extended Guided Local Search, as published.</summary>
    Gls,

    /// <summary>Taillard's robust tabu search.</summary>
    RobustTabu,

    /// <summary>Battiti and Tecchiolli's reactive tabu search.</summary>
    ReactiveTabu,

    /// <summary>Branch and bound on the Gilmore–Lawler bound, on one thread, for up to 500 locations. It proves small problems optimal.</summary>
    Exact,

    /// <summary>Simulated annealing: one of the improvers of <see cref="Auto"/>, on its own.</summary>
    Annealing,

    /// <summary>Tabu search with a short tenure: one of the improvers of <see cref="Auto"/>, on its own.</summary>
    ShortTabu,
}

/// <summary>How to solve a problem. Every setting has a default.</summary>
public sealed record SolveOptions
{
    internal const int MaxThreads = 1024;

    /// <summary>The search to run.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>When to stop.</summary>
    public Stop Stop { get; init; } = new();

    /// <summary>The seed. By default a fresh one, which the result reports.</summary>
    public long? Seed { get; init; }

    /// <summary>The number of threads. By default every core, or 1 with an <see cref="Observer"/>.</summary>
    public int? Threads { get; init; }

    /// <summary>The location of each facility to begin from, counted from 0. The result is never worse.</summary>
    public IReadOnlyList<int>? Start { get; init; }

    /// <summary>The vector width.</summary>
    public KernelKind Kernel { get; init; }

    /// <summary>The settings of <see cref="Algorithm.Gls"/>.</summary>
    public GlsOptions Gls { get; init; } = new();

    /// <summary>Told of the best layout so far about ten times a second, on a thread of its own.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Told of every swap. It needs a search on one thread.</summary>
    public SearchObserver? Observer { get; init; }

    /// <summary>For batches, which have no use for a bound.</summary>
    internal bool SkipBound { get; init; }

    /// <summary>Asked now and then by <see cref="Algorithm.Auto"/> for a legal layout from another island, or null.</summary>
    internal Func<int[]?>? Immigrants { get; init; }

    internal void Check(Problem problem)
    {
        Stop.Check();
        Gls.Check();
        string? fault = !Enum.IsDefined(Algorithm) || !Enum.IsDefined(Kernel) ? "There is no such algorithm or kernel."
            : Threads is < 1 or > MaxThreads ? $"The number of threads must be from 1 to {MaxThreads}."
            : Algorithm == Algorithm.Exact && problem.LocationCount > BranchAndBound.MostLocations ? $"The algorithm exact takes up to {BranchAndBound.MostLocations} locations. Use auto."
            : Observer is not null && Threads > 1 ? "An observer needs a search on one thread."
            : Start is not null && problem.BrokenRules(Start) is [string broken, ..] ? $"The start is not legal: {broken}."
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException(fault);
        }
    }
}
