namespace QapSharp.Moves;

/// <summary>
/// A problem as a search sees it: layouts in an encoding of its own, and whole costs to minimise. <em>Places</em> are
/// the user's encoding, with a location for each facility.
/// </summary>
internal interface ISearchSpace
{
    /// <summary>A layout that breaks constraints costs this much, plus their number. Legal ones cost less.</summary>
    const long Illegal = 1L << 60;

    Problem Problem { get; }

    Scaling Scaling { get; }

    /// <summary>The length of a layout.</summary>
    int Size { get; }

    /// <summary>Whether moves may fail to link all layouts that keep the rules on places.</summary>
    bool HasTangledRules { get; }

    long Cost(ReadOnlySpan<int> layout);

    int[] FromPlaces(ReadOnlySpan<int> places);

    int[] ToPlaces(ReadOnlySpan<int> layout);

    /// <summary>Changes a layout so that it keeps the rules on places, and gives it back.</summary>
    int[] MakeLegal(int[] layout, RandomSource random);

    int[] RandomLayout(RandomSource random);
}
