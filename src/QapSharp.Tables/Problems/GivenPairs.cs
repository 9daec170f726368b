using System.Collections;

namespace QapSharp.Tables;

/// <summary>The pairs of locations whose distance a table gives, in either direction.</summary>
internal sealed class GivenPairs(int count)
{
    private readonly BitArray given = new(count * count);

    public void Add(int from, int to) => given[(Math.Min(from, to) * count) + Math.Max(from, to)] = true;

    public (int First, int Second)? FindGap()
    {
        for (int first = 0; first < count; first++)
        {
            for (int second = first + 1; second < count; second++)
            {
                if (!given[(first * count) + second])
                {
                    return (first, second);
                }
            }
        }

        return null;
    }
}
