using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>What a search remembers about a swap, as one number: an age, say, or a surcharge.</summary>
internal interface IMarks
{
    /// <summary>The mark for swapping item f at u with item g at v. It may depend on nothing else that a swap changes.</summary>
    long Mark(int u, int v, int f, int g);
}

/// <summary>Every swap's change in cost and mark, kept up to date in O(n²) a swap, with the least of them at hand.</summary>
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

    /// <summary>Fills the table anew from the field and the marks.</summary>
    public abstract void Load(Ranking ranking);

    /// <summary>Makes a swap, on the field too. The marks must already be as they are to be after it.</summary>
    public abstract void Apply(Swap swap, Ranking ranking);

    public abstract void Rank(Ranking ranking);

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
