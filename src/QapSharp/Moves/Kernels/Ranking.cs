namespace QapSharp.Moves.Kernels;

/// <summary>How a pair's mark turns its value into the key by which pairs are ranked.</summary>
internal readonly record struct Ranking(bool AddsMarks, int Limit, int Shift)
{
    /// <summary>The key is the value, and only pairs marked below <paramref name="limit"/> take part.</summary>
    public static Ranking MarkedBelow(int limit) => new(false, limit, 0);

    /// <summary>The key is value · 2^<paramref name="shift"/> + mark.</summary>
    public static Ranking WithSurcharge(int shift) => new(true, 0, shift);
}
