namespace QapSharp;

/// <summary>A hard rule: at most <paramref name="most"/> facilities stand elsewhere than in a given layout.</summary>
public sealed class MoveLimit(IReadOnlyList<int> from, int most)
{
    /// <summary>In <see cref="From"/>, for one that has no place today. Wherever it goes, that is no move.</summary>
    public const int Newcomer = -1;

    /// <summary>The location of each facility today, counted from 0. It may break the other rules.</summary>
    public IReadOnlyList<int> From { get; } = [.. from];

    /// <summary>How many may move.</summary>
    public int Most => most;

    internal int MoversIn(int[] places) => places.Zip(From).Count(at => at.Second != Newcomer && at.First != at.Second);

    /// <summary>Today's layout, with the newcomers dealt out to the emptiest locations.</summary>
    internal int[] WithNewcomersPlaced(int locations)
    {
        if (!From.Contains(Newcomer))
        {
            return [.. From];
        }

        ILookup<int, int> occupants = From.ToLookup(place => place);
        int[] emptiest = [.. Enumerable.Range(0, locations).OrderBy(place => occupants[place].Count())];
        int dealt = 0;
        return [.. From.Select(place => place == Newcomer ? emptiest[dealt++ % locations] : place)];
    }
}
