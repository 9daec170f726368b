using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>
/// Every swap's change in cost and mark, kept up to date in O(n²) a swap, with the least of them at hand. A search
/// marks the assignments of items to positions, with an age or a penalty, and a <see cref="Ranking"/> says what
/// follows.
/// </summary>
internal abstract class SwapTable(Field field)
{
    /// <summary>Stands for the least of no swaps.</summary>
    public const long None = long.MaxValue;

    public Field Field { get; } = field;

    /// <summary>The least change in cost, whatever the marks.</summary>
    public long LeastDelta { get; protected set; }

    /// <summary>The least key under the last ranking.</summary>
    public long LeastKey { get; protected set; }

    public long LeastMark { get; protected set; }

    /// <summary>
    /// Marks item f at position u with <paramref name="first"/> − <paramref name="stagger"/> · (n · u + f).
    /// </summary>
    public abstract void ResetMarks(int first, int stagger);

    /// <summary>It counts for a position's swaps from the next time that they are renewed.</summary>
    public abstract void Mark(int position, int item, int mark);

    public abstract int MarkOf(int position, int item);

    /// <summary>Marks and ranks every swap anew.</summary>
    public abstract void Load(Ranking ranking);

    /// <summary>Makes a swap, on the field too. The marks must already be as they are to be after it.</summary>
    public abstract void Apply(Swap swap, Ranking ranking);

    /// <summary>Under a ranking by a limit, changes that limit.</summary>
    public abstract void RankBelow(int limit);

    /// <summary>Rereads, in O(n), the surcharges of one position's swaps, none of which may have risen.</summary>
    public abstract void LowerMarks(int position);

    /// <summary>A swap with <see cref="LeastDelta"/>. Ties fall at random, and alike on every kernel.</summary>
    public abstract Swap Cheapest(RandomSource random);

    /// <summary>A swap with <see cref="LeastKey"/>.</summary>
    public abstract Swap BestRanked(RandomSource random);

    /// <summary>Any swap in the table, which must have one.</summary>
    public abstract Swap AnySwap(RandomSource random);

    /// <summary>The stored change in cost of a swap with first &lt; second, or null if it is left out.</summary>
    public abstract long? Delta(Swap swap);
}
