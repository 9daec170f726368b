namespace QapSharp.Search.Parameters;

/// <summary>How the budget is shared among the starts.</summary>
internal sealed record StartParameters
{
    /// <summary>The share of the budget that the first tries of all starts may take.</summary>
    public double ShareOfAll { get; init; } = 0.7;

    /// <summary>A try ends with an improver, for this share of the try's work.</summary>
    public double ShareOfImprover { get; init; } = 0.1;

    /// <summary>A start stays in use if its try came within this share of the best.</summary>
    public double NearlyAsGood { get; init; } = 0.05;

    /// <summary>The share of a thread's budget for finding eigenvectors.</summary>
    public double Spectrum { get; init; } = 0.05;

    /// <summary>The share for seeking an embedding before any other start.</summary>
    public double FirstEmbedding { get; init; } = 0.05;

    /// <summary>The share for seeking one again, if that found none.</summary>
    public double Embedding { get; init; } = 0.2;

    /// <summary>The same for a small graph in a large one, which other starts rarely find.</summary>
    public double EmbeddingOfAPart { get; init; } = 0.4;

    /// <summary>The most for the first order along a line.</summary>
    public double Line { get; init; } = 0.3;

    /// <summary>The share for pairing blocks.</summary>
    public double Blocks { get; init; } = 0.65;

    /// <summary>The share for each continuous relaxation.</summary>
    public double Relaxation { get; init; } = 0.25;

    /// <summary>The share for Frank and Wolfe's method on a large dense problem without symmetry.</summary>
    public double AsymmetricRelaxation { get; init; } = 0.67;

    /// <summary>The share for measuring the machine's speed.</summary>
    public double WarmUp { get; init; } = 0.04;
}
