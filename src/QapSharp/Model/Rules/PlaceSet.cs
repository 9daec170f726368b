using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QapSharp.Model;

/// <summary>
/// Some of the locations that are roomy enough: those listed, or all but those. Its memory follows the list, not n.
/// </summary>
internal sealed class PlaceSet : IEquatable<PlaceSet>
{
    private const int BitsPerListed = 32;

    private readonly int[] listed, byRoom, ranks;
    private readonly int roomy, hash;
    private readonly bool listsExceptions;

    // The list again, where that takes no more room than the list.
    private readonly BitArray? isListed;

    private PlaceSet(IEnumerable<int> places, PlaceOrder order, int roomy, bool listsExceptions)
    {
        (byRoom, ranks, this.listsExceptions) = (order.Places, order.Ranks, listsExceptions);
        listed = [.. places.Distinct().Where(place => ranks[place] < roomy)];
        Array.Sort(listed);
        this.roomy = listsExceptions ? roomy : ranks.Length;
        if (ranks.Length <= BitsPerListed * listed.Length)
        {
            isListed = new BitArray(ranks.Length);
            Array.ForEach(listed, place => isListed[place] = true);
        }

        var code = default(HashCode);
        code.AddBytes(MemoryMarshal.AsBytes(listed.AsSpan()));
        hash = code.ToHashCode() + this.roomy;
    }

    public int Count => listsExceptions ? roomy - listed.Length : listed.Length;

    /// <summary>Whether its rules name its members, as a zone or a pin does.</summary>
    public bool IsAList => !listsExceptions;

    /// <summary>All the members, among a few others. Unless they are listed, the tightest fits come last.</summary>
    public ReadOnlySpan<int> Candidates => listsExceptions ? byRoom.AsSpan(0, roomy) : listed;

    /// <summary>In the order of the <see cref="Candidates"/>.</summary>
    public IEnumerable<int> Members => listsExceptions ? byRoom.Take(roomy).Where(Contains) : listed;

    /// <summary>Only the first <paramref name="roomy"/> places of the order count.</summary>
    public static PlaceSet Only(IEnumerable<int> places, PlaceOrder order, int roomy) =>
        new(places, order, roomy, listsExceptions: false);

    /// <inheritdoc cref="Only"/>
    public static PlaceSet AllBut(IEnumerable<int> places, PlaceOrder order, int roomy) =>
        new(places, order, roomy, listsExceptions: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int place) => (roomy == ranks.Length || ranks[place] < roomy)
        && listsExceptions != (isListed?[place] ?? (listed.Length > 0 && listed.AsSpan().Contains(place)));

    public bool Equals(PlaceSet? other) => ReferenceEquals(this, other)
        || (listsExceptions == other?.listsExceptions
            && roomy == other.roomy
            && listed.AsSpan().SequenceEqual(other.listed));

    public override bool Equals(object? obj) => Equals(obj as PlaceSet);

    public override int GetHashCode() => hash;
}
