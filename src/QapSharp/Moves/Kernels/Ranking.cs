namespace QapSharp.Moves.Kernels;

/// <summary>How the marks of a swap's assignments give its own, and how that turns its value into its key.</summary>
internal readonly record struct Ranking(bool AddsMarks, int Limit, int Shift, long Weight)
{
    /// <summary>
    /// A swap's mark is the lesser of those of the two assignments that it makes. The key is the value, and only swaps
    /// marked below <paramref name="limit"/> take part.
    /// </summary>
    public static Ranking MarkedBelow(int limit) => new(false, limit, 0, 0);

    /// <summary>
    /// A swap's mark is <paramref name="weight"/> times its change in the sum of the assignments' marks. The key is
    /// value · 2^<paramref name="shift"/> + mark.
    /// </summary>
    public static Ranking WithSurcharge(int shift, long weight) => new(true, 0, shift, weight);
}
