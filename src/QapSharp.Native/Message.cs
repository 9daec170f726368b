using System.Text.Json;
using System.Text.Json.Serialization;
using QapSharp.Common;

namespace QapSharp.Native;

/// <summary>What a job tells its caller: progress, a result, names, a report or an error.</summary>
internal sealed record Message
{
    public ProgressRecord? Progress { get; init; }

    public RunRecord? Result { get; init; }

    public decimal? CostBefore { get; init; }

    /// <summary>For a problem from tables, the labelled lines of its summary.</summary>
    public string[][]? Figures { get; init; }

    public PlacementRecord? Shapes { get; init; }

    public NamesRecord? Names { get; init; }

    public string? Report { get; init; }

    public Failure? Error { get; init; }

    public static Message Of(Exception error) => new()
    {
        Error = error switch
        {
            NoLegalLayoutException none => new("no-legal-layout", none.Message, none.Nearest, none.BrokenRules),
            QapSharp.Shapes.NoLegalPlacementException none =>
                new("no-legal-layout", none.Message, [], none.BrokenRules),
            InvalidInputException { Diagnostic: var fault } =>
                new("input", InOurTerms(fault)) { Remedies = fault.Remedies },
            JsonException { Path: { } path } => new("input", $"{path.Split('.')[^1]} is out of range."),
            OutOfMemoryException => new("memory", "There is too little memory for this problem."),
            _ => new("internal", error.ToString()),
        },
    };

    public static string[][] InPairs(IEnumerable<(string Label, string Value)> figures) =>
        [.. figures.Select(figure => new[] { figure.Label, figure.Value })];

    /// <summary>A remedy names a setting as a key of JSON or an argument in Python would.</summary>
    public static string InOurTerms(Diagnostic diagnostic) => diagnostic.ToString(remedy =>
    {
        string value = remedy.Value is null ? "" : $"=\"{remedy.Value}\"";
        return $"{remedy.Aim}, give {remedy.Setting.Replace('-', '_')}{value}.";
    });

    /// <summary>JSON that ends with a zero byte, and that the collector never moves.</summary>
    public byte[] ToPinnedText()
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(this, Wire.Default.Message);
        byte[] text = GC.AllocateArray<byte>(json.Length + 1, pinned: true);
        json.CopyTo(text, 0);
        return text;
    }
}

internal sealed record Failure(
    string Kind, string Text, IReadOnlyList<int>? Nearest = null, IReadOnlyList<string>? BrokenRules = null)
{
    public IReadOnlyList<Remedy>? Remedies { get; init; }
}

/// <summary>What the tables call the facilities and the locations, and what was assumed in reading them.</summary>
internal sealed record NamesRecord(
    IReadOnlyList<string>? Facilities, IReadOnlyList<string>? Locations, IReadOnlyList<string> Notes);

internal sealed record ProgressRecord(
    decimal Cost, IReadOnlyList<int> Permutation, long Iterations, double Seconds, decimal? Bound)
{
    public static ProgressRecord Of(SolveProgress best) =>
        new(best.Cost, best.Permutation, best.Iterations, best.Elapsed.TotalSeconds, best.Bound);
}

internal sealed record ImprovementRecord(long Iterations, double Seconds, decimal Cost)
{
    public static ImprovementRecord Of(Improvement best) => new(best.Iterations, best.Elapsed.TotalSeconds, best.Cost);

    public Improvement ToImprovement() => new(Iterations, TimeSpan.FromSeconds(Seconds), Cost);
}

/// <summary>A result, which the caller keeps and may send back to have it drawn.</summary>
internal sealed record RunRecord(
    decimal Cost,
    IReadOnlyList<int> Permutation,
    decimal? Bound,
    double? BoundGapPercent,
    string StopReason,
    string Algorithm,
    string Kernel,
    long Seed,
    int Threads,
    long Iterations,
    double Seconds,
    IReadOnlyList<ImprovementRecord> History,
    IReadOnlyList<string>? Notes,
    IReadOnlyList<double>? Agreement)
{
    public static RunRecord Of(Result result) => new(
        result.Cost,
        result.Permutation,
        result.Bound,
        result.BoundGapPercent,
        Words.Of(result.StopReason),
        Words.Of(result.Algorithm),
        Words.Of(result.Kernel),
        result.Seed,
        result.Threads,
        result.Iterations,
        result.Elapsed.TotalSeconds,
        [.. result.History.Select(ImprovementRecord.Of)],
        result.Notes,
        result.Agreement);

    public Result ToResult(Problem problem) => new(problem, Permutation)
    {
        Bound = Bound,
        StopReason = Words.Require<StopReason>(StopReason, "stop reason"),
        Algorithm = Words.Require<Algorithm>(Algorithm, "algorithm"),
        Kernel = Words.Require<KernelKind>(Kernel, "kernel"),
        Seed = Seed,
        Threads = Threads,
        Iterations = Iterations,
        Elapsed = TimeSpan.FromSeconds(Seconds),
        History = [.. History.Select(best => best.ToImprovement())],
        Notes = Notes ?? [],
        Agreement = Agreement,
    };
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Request))]
[JsonSerializable(typeof(Message))]
internal sealed partial class Wire : JsonSerializerContext;
