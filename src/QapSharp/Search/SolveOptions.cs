using QapSharp.Common;
using QapSharp.Search.Exact;
using QapSharp.Search.Parameters;

namespace QapSharp;

/// <summary>How to solve a problem. Every setting has a default.</summary>
public sealed record SolveOptions
{
    /// <summary>The greatest number of <see cref="Threads"/>.</summary>
    public static int MaxThreads => 1024;

    /// <summary>The greatest number of <see cref="Runs"/>.</summary>
    public static int MaxRuns => 1000;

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

    /// <summary>
    /// How many independent runs share the time, the effort and the iterations. With more than 1, the result is the
    /// best of them, and has their <see cref="Result.Agreement"/>.
    /// </summary>
    public int Runs { get; init; } = 1;

    /// <summary>The vector width.</summary>
    public KernelKind Kernel { get; init; }

    /// <summary>
    /// The settings of <see cref="Algorithm.Gls"/> or <see cref="Algorithm.EliteGls"/>. By default, the algorithm's
    /// own.
    /// </summary>
    public GlsOptions Gls
    {
        get => Algorithm == Algorithm.EliteGls
            ? (field ?? GlsOptions.Elite) with { EliteBias = field?.EliteBias ?? GlsOptions.Elite.EliteBias }
            : field ?? new GlsOptions();
        init;
    }

    /// <summary>Told of the best layout so far about ten times a second, on a thread of its own.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Told of every swap. It needs a search on one thread.</summary>
    public SearchObserver? Observer { get; init; }

    /// <summary>Whether to spend no time on <see cref="Result.Bound"/>, as in a race between searches.</summary>
    public bool SkipBound { get; init; }

    /// <summary>
    /// Asked before each of its jobs by <see cref="Algorithm.Auto"/>, from one thread at a time. It gives a legal
    /// layout to breed with, such as the best of a solve elsewhere, or null. It must not wait.
    /// </summary>
    public Func<IReadOnlyList<int>?>? Immigrants { get; init; }

    internal SearchParameters Parameters { get; init; } = SearchParameters.Default;

    internal void Check(Problem problem)
    {
        Stop.Check();
        Gls.Check();
        if (!Enum.IsDefined(Algorithm) || !Enum.IsDefined(Kernel))
        {
            throw new InvalidInputException("There is no such algorithm or kernel.");
        }

        if (Threads < 1 || Threads > MaxThreads)
        {
            throw new InvalidInputException($"The number of threads must be from 1 to {MaxThreads}.");
        }

        if (Runs < 1 || Runs > MaxRuns)
        {
            throw new InvalidInputException($"The number of runs must be from 1 to {MaxRuns}.");
        }

        if (Algorithm == Algorithm.Exact && problem.LocationCount > BranchAndBound.MostLocations)
        {
            throw new InvalidInputException(
                $"The algorithm exact takes up to {BranchAndBound.MostLocations} locations. Use auto.");
        }

        if (problem.IsHuge && (Algorithm != Algorithm.Auto || Observer is not null))
        {
            throw new InvalidInputException(
                $"Past {Problem.MaxSize} locations, only auto can search, and without an observer.");
        }

        if (problem.IsConstrained && (Algorithm is not (Algorithm.Auto or Algorithm.Exact) || Observer is not null))
        {
            string who = Observer is null ? $"The algorithm {Words.Of(Algorithm)}" : "A search with an observer";
            throw new InvalidInputException(
                $"{who} cannot take shared locations, rules on pairs or a limit on moves. Use auto.");
        }

        if (problem.IsASum && Algorithm != Algorithm.Auto)
        {
            throw new InvalidInputException(
                $"The algorithm {Words.Of(Algorithm)} cannot take several terms. Use auto.");
        }

        if (Observer is not null && Threads > 1)
        {
            throw new InvalidInputException("An observer needs a search on one thread.");
        }

        if (Start is not null)
        {
            problem.CheckLegal(Start, "The start");
        }
    }
}
