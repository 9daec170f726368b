namespace QapSharp;

/// <summary>A hard rule: at most <paramref name="most"/> facilities stand elsewhere than in a given layout.</summary>
public sealed class MoveLimit(IReadOnlyList<int> from, int most)
{
    /// <summary>The location of each facility today, counted from 0. It may break the other rules.</summary>
    public IReadOnlyList<int> From { get; } = [.. from];

    /// <summary>How many may move.</summary>
    public int Most => most;

    internal int MoversIn(int[] places) => places.Where((place, facility) => place != From[facility]).Count();
}
