namespace QapSharp.Search.Parameters;

/// <summary>
/// The numbers of <see cref="Algorithm.Auto"/> that were chosen by measurement. The benchmarks' command <c>tune</c>
/// measures a change to any of them.
/// </summary>
internal sealed record SearchParameters
{
    public static SearchParameters Default { get; } = new();

    public SizeParameters Sizes { get; init; } = new();

    public SimplificationParameters Simplification { get; init; } = new();

    public StartParameters Starts { get; init; } = new();

    public PopulationParameters Population { get; init; } = new();

    public PenaltyParameters Penalties { get; init; } = new();
}
