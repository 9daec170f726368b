namespace QapSharp.Search.Starts;

/// <summary>Makes layouts for an improver to begin from. Threads share it.</summary>
internal interface IStart
{
    /// <summary>
    /// A new permutation, in the instance's terms. The caller mends any broken rules. Once the allowance is over, a
    /// start gives what it has.
    /// </summary>
    int[] Create(Allowance allowance, RandomSource random);
}

internal sealed class RandomStart(Func<RandomSource, int[]> draw) : IStart
{
    public int[] Create(Allowance allowance, RandomSource random) => draw(random);
}

internal sealed class GivenStart(int[] layout) : IStart
{
    public int[] Create(Allowance allowance, RandomSource random) => [.. layout];
}

/// <summary>A start that is dear to set up. The first thread that needs it does so, while the others search.</summary>
internal sealed class DeferredStart(Func<Allowance, IStart> setUp) : IStart
{
    private readonly Lock gate = new();
    private IStart? start;

    public int[] Create(Allowance allowance, RandomSource random)
    {
        lock (gate)
        {
            start ??= setUp(allowance);
        }

        return start.Create(allowance, random);
    }
}
