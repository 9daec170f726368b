using System.Runtime.CompilerServices;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Two stretches of a chain that trade places: the slots from <paramref name="From"/> up to <paramref name="Middle"/>,
/// and from there up to <paramref name="To"/>. Either may be turned round. With one empty, it is a plain reversal.
/// </summary>
internal readonly record struct ChainMove(int From, int Middle, int To, bool TurnsFirst, bool TurnsSecond)
{
    /// <summary>The slot at which the first stretch will begin.</summary>
    public int NewMiddle => From + To - Middle;

    public static ChainMove Reversal(int from, int to) => new(from, to, to, TurnsFirst: true, TurnsSecond: false);

    /// <summary>The slot whose item comes to this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SourceOf(int slot) =>
        slot < From || slot >= To ? slot
        : slot < NewMiddle ? (TurnsSecond ? To - 1 - (slot - From) : Middle + (slot - From))
        : (TurnsFirst ? Middle - 1 - (slot - NewMiddle) : From + (slot - NewMiddle));
}
