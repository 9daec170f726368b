namespace QapSharp.Shapes;

/// <summary>How to solve a <see cref="ShapeProblem"/>. Every setting has a default.</summary>
public sealed record ShapeOptions
{
    /// <summary>When to stop. An iteration is one move that is tried.</summary>
    public Stop Stop { get; init; } = new();

    /// <summary>The seed. By default a fresh one, which the result reports.</summary>
    public long? Seed { get; init; }

    /// <summary>The number of threads. By default every core.</summary>
    public int? Threads { get; init; }

    /// <summary>A legal placement to begin from. The result is never worse.</summary>
    public IReadOnlyList<Box>? Start { get; init; }

    /// <summary>Told of the best placement so far about ten times a second, on the calling thread.</summary>
    public IProgress<ShapeResult>? Progress { get; init; }
}
