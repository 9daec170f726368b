namespace QapSharp;

/// <summary>The answer of a solve, and how it came about.</summary>
public sealed record Result
{
    /// <summary>
    /// For a caller that joins several solves into one, and then says how that went. The cost comes from the problem.
    /// </summary>
    /// <exception cref="InvalidInputException">The layout is not a legal one of this problem.</exception>
    public Result(Problem problem, IReadOnlyList<int> permutation)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.CheckLegal(permutation, "The layout");
        Permutation = permutation.ToArray();
        Cost = problem.Cost(Permutation);
        History = [new Improvement(0, TimeSpan.Zero, Cost)];
        if (problem is { FacilityNames: { } facilities, LocationNames: { } locations })
        {
            Assignment = [.. Permutation.Select((place, facility) => (facilities[facility], locations[place]))];
        }
    }

    /// <summary>The location of each facility, counted from 0.</summary>
    public IReadOnlyList<int> Permutation { get; }

    /// <summary>The cost of <see cref="Permutation"/>, recomputed from the problem.</summary>
    public decimal Cost { get; }

    /// <summary>The names of each facility and its location. It is empty if the problem has no names.</summary>
    public IReadOnlyList<(string Facility, string Location)> Assignment { get; } = [];

    /// <summary>
    /// A cost that no legal layout beats, if there was time to compute one: a lower bound or, when maximising, an upper
    /// one.
    /// </summary>
    public decimal? Bound
    {
        get => StopReason == StopReason.Optimal ? Cost : field;
        init;
    }

    /// <summary>
    /// By how many percent of the best possible cost this one may be worse, at most. It needs a <see cref="Bound"/> of
    /// the same sign as the cost.
    /// </summary>
    public double? BoundGapPercent => Bound is not { } bound || Math.Sign(bound) != Math.Sign(Cost) ? null
        : bound == Cost ? 0
        : 100 * Math.Abs((double)(Cost - bound) / (double)bound);

    /// <summary>
    /// What a user should know before relying on the answer, as sentences: that the time was too short for a search,
    /// say. Mostly there are none. Their wording may change between releases.
    /// </summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>
    /// With several <see cref="SolveOptions.Runs"/>, the share of them that put each facility where this answer does.
    /// </summary>
    public IReadOnlyList<double>? Agreement { get; init; }

    /// <summary>Why the search ended.</summary>
    public StopReason StopReason { get; init; }

    /// <summary>The search that was asked for.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>The vector width that ran.</summary>
    public KernelKind Kernel { get; init; }

    /// <summary>The seed that repeats this run.</summary>
    public long Seed { get; init; }

    /// <summary>The number of threads, which is lower than was asked for where memory is short.</summary>
    public int Threads { get; init; }

    /// <summary>The swaps made, over all threads.</summary>
    public long Iterations { get; init; }

    /// <summary>The time of set-up and search.</summary>
    public TimeSpan Elapsed { get; init; }

    /// <summary>When the answer was first seen.</summary>
    public TimeSpan TimeToBest => History[^1].Elapsed;

    /// <summary>Each new best in turn, ending with the answer. Past 4,096 entries, the early ones are thinned.</summary>
    public IReadOnlyList<Improvement> History
    {
        get;
        init
        {
            if (value.Count == 0)
            {
                throw new InvalidInputException("A history needs at least the entry of the answer.");
            }

            // The last entry takes the exact cost, whatever a search on rounded values believed.
            Improvement[] bests = [.. value];
            bests[^1] = bests[^1] with { Cost = Cost };
            field = bests;
        }
    }
}
