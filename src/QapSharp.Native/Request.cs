using QapSharp.Common;

namespace QapSharp.Native;

/// <summary>A problem, with a search to run on it or an earlier result to draw.</summary>
internal sealed record Request(
    ProblemRequest Problem, SearchRequest Search, bool WantsProgress, RunRecord? Draw, int[]? Before);

internal sealed record SearchRequest(
    string Algorithm,
    double? Time,
    double? Effort,
    long? Iterations,
    decimal? Target,
    long? Stall,
    long? Seed,
    int? Threads,
    int[]? Start,
    bool SkipBound)
{
    // Far past any run, and well within a TimeSpan.
    private const double MostSeconds = 1e10;

    public SolveOptions ToOptions() => new()
    {
        Algorithm = Words.Require<Algorithm>(Algorithm, "algorithm"),
        Stop = new Stop
        {
            Time = SpanOf(Time),
            Effort = SpanOf(Effort),
            Iterations = Iterations,
            Target = Target,
            Stall = Stall,
        },
        Seed = Seed,
        Threads = Threads,
        Start = Start,
        SkipBound = SkipBound,
    };

    private static TimeSpan? SpanOf(double? seconds) =>
        seconds is null ? null : TimeSpan.FromSeconds(Math.Clamp(seconds.Value, -MostSeconds, MostSeconds));
}

internal sealed record PlacementRequest(int Facility, string Kind, int[] Locations)
{
    public PlacementRule ToRule() => new(Facility, Words.Require<RuleKind>(Kind, "rule"), Locations);
}

internal sealed record PairRequest(int Facility, string Kind, int Other, decimal Distance)
{
    public PairRule ToRule() => new(Facility, Words.Require<PairRuleKind>(Kind, "rule"), Other, Distance);
}

internal sealed record MoveRequest(int[] From, int Most);

internal sealed record ProblemRequest(
    MatrixRequest Flows,
    MatrixRequest Distances,
    MatrixRequest? Costs,
    bool Maximize,
    bool Share,
    PlacementRequest[]? Rules,
    PairRequest[]? PairRules,
    decimal[]? Sizes,
    decimal[]? Capacities,
    decimal[]? Minimums,
    string?[]? Zones,
    MoveRequest? Moves,
    string[]? FacilityNames,
    string[]? LocationNames)
{
    public Problem ToProblem(CallerArrays arrays) => new(Flows.ToMatrix(arrays), Distances.ToMatrix(arrays), new()
    {
        PlacementCosts = Costs?.ToMatrix(arrays),
        Maximize = Maximize,
        Shares = Share,
        Rules = Array.ConvertAll(Rules ?? [], rule => rule.ToRule()),
        PairRules = Array.ConvertAll(PairRules ?? [], rule => rule.ToRule()),
        Sizes = Sizes,
        Capacities = Capacities,
        Minimums = Minimums,
        Zones = Zones,
        MoveLimit = Moves is null ? null : new MoveLimit(Moves.From, Moves.Most),
        FacilityNames = FacilityNames,
        LocationNames = LocationNames,
    });
}
