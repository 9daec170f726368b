namespace QapSharp.Search.Starts;

/// <summary>Makes layouts for an improver to begin from. Threads share it.</summary>
internal interface IStart
{
    /// <summary>
    /// A new permutation, in the instance's terms. The caller mends any broken rules. <paramref name="work"/> is what
    /// the whole job may spend, and a start takes a small share of it.
    /// </summary>
    int[] Create(double work, RandomSource random);
}

internal sealed class RandomStart(int n) : IStart
{
    public int[] Create(double work, RandomSource random) => random.Permutation(n);
}

internal sealed class GivenStart(int[] layout) : IStart
{
    public int[] Create(double work, RandomSource random) => [.. layout];
}

/// <summary>A start that is dear to set up. The first thread that needs it does so, while the others search.</summary>
internal sealed class DeferredStart(Func<IStart> setUp) : IStart
{
    private readonly Lazy<IStart> start = new(setUp);

    public int[] Create(double work, RandomSource random) => start.Value.Create(work, random);
}
