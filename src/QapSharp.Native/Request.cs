using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Native;

/// <summary>
/// A problem, with a search to run on it or an earlier result to draw. Without a problem in numbers, the settings and
/// the tables give one. Each setting is a name and a value, as in a workbook.
/// </summary>
internal sealed record Request(
    ProblemRequest? Problem,
    string[][]? Settings,
    TablesRequest? Tables,
    SearchRequest? Search,
    bool WantsProgress,
    bool WantsNames,
    RunRecord? Draw,
    int[]? Before)
{
    /// <summary>One of the two problems is null.</summary>
    public (Problem? Problem, ShapeProblem? Shapes, Settings InEffect) Read(
        CallerArrays arrays, Action<Diagnostic> note)
    {
        Settings settings = ToSettings(note);
        return Problem is null ? settings.ReadEither()
            : Array.Find(Settings ?? [], pair => !IsOfTheSearch(pair[0])) is [string stray, ..]
            ? throw new InvalidInputException($"The setting {stray} is for tables, and this problem is in numbers.")
            : (Problem.ToProblem(arrays), null, settings);
    }

    private static bool IsOfTheSearch(string name) => Setting.Find(name)?.Scope == SettingScope.Search;

    private Settings ToSettings(Action<Diagnostic> note)
    {
        var settings = new Settings
        {
            Files = new TableFiles { Workbook = Tables?.Workbook },
            Options = new TableOptions { Cells = Tables?.Cells, Diagnose = note },
        };
        foreach (string?[] pair in Settings ?? [])
        {
            settings = pair is [string name, string value]
                ? settings.With(name, value)
                : throw new InvalidInputException("Each setting must be a name and a value.");
        }

        return settings;
    }
}

/// <summary>A workbook's path, and rows of cells under names that the settings use in place of paths.</summary>
internal sealed record TablesRequest(
    string? Workbook, Dictionary<string, IReadOnlyList<IReadOnlyList<string?>>>? Cells);

internal sealed record SearchRequest(
    string? Algorithm,
    double? Time,
    double? Effort,
    long? Iterations,
    decimal? Target,
    long? Stall,
    long? Seed,
    int? Threads,
    int? Runs,
    int[]? Start,
    bool SkipBound)
{
    // Far past any run, and well within a TimeSpan.
    private const double MostSeconds = 1e10;

    /// <summary>These values outweigh those of the settings.</summary>
    public SolveOptions Over(SolveOptions set) => set with
    {
        Algorithm = Algorithm is null ? set.Algorithm : Words.Require<Algorithm>(Algorithm, "algorithm"),
        Stop = new Stop
        {
            Time = SpanOf(Time) ?? set.Stop.Time,
            Effort = SpanOf(Effort) ?? set.Stop.Effort,
            Iterations = Iterations ?? set.Stop.Iterations,
            Target = Target ?? set.Stop.Target,
            Stall = Stall ?? set.Stop.Stall,
        },
        Seed = Seed ?? set.Seed,
        Threads = Threads ?? set.Threads,
        Runs = Runs ?? set.Runs,
        Start = Start ?? set.Start,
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

internal sealed record TermRequest(MatrixRequest Flows, MatrixRequest Distances, bool IsCrossed)
{
    public CostTerm ToTerm(CallerArrays arrays) =>
        new(Flows.ToMatrix(arrays), Distances.ToMatrix(arrays)) { IsCrossed = IsCrossed };
}

internal sealed record ProblemRequest(
    MatrixRequest Flows,
    MatrixRequest Distances,
    TermRequest[]? FurtherTerms,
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
        FurtherTerms = Array.ConvertAll(FurtherTerms ?? [], term => term.ToTerm(arrays)),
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
