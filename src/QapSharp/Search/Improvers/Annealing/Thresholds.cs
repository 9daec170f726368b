namespace QapSharp.Search.Improvers;

/// <summary>
/// Draws of −ln U, made once. A rise in cost of at most T times such a draw is accepted with Metropolis's probability,
/// so a trial needs neither a random number nor an exponential.
/// </summary>
internal static class Thresholds
{
    public const int Count = 1 << 14;

    public static float[] Draws { get; } = Array.ConvertAll(new RandomSource(0).Permutation(Count), rank => (float)-Math.Log((rank + 0.5) / Count));
}
