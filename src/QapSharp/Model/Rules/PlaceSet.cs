using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QapSharp.Model;

/// <summary>Some of the n locations: those listed, or all but those. Its memory follows the list, not n.</summary>
internal sealed class PlaceSet : IEquatable<PlaceSet>
{
    private const int BitsPerListed = 32;

    private readonly int n;
    private readonly int[] listed;
    private readonly bool listsExceptions;

    // The list again, where that takes no more room than the list.
    private readonly BitArray? isListed;

    private PlaceSet(int n, IEnumerable<int> places, bool listsExceptions)
    {
        this.n = n;
        this.listsExceptions = listsExceptions;
        listed = [.. places.Distinct()];
        Array.Sort(listed);
        if (n <= BitsPerListed * listed.Length)
        {
            isListed = new BitArray(n);
            Array.ForEach(listed, place => isListed[place] = true);
        }
    }

    public int Count => listsExceptions ? n - listed.Length : listed.Length;

    /// <summary>In ascending order.</summary>
    public IEnumerable<int> Members => listsExceptions ? Enumerable.Range(0, n).Where(Contains) : listed;

    public static PlaceSet Only(IEnumerable<int> places, int n) => new(n, places, listsExceptions: false);

    public static PlaceSet AllBut(IEnumerable<int> places, int n) => new(n, places, listsExceptions: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int place) =>
        listsExceptions != (isListed?[place] ?? (listed.Length > 0 && listed.AsSpan().Contains(place)));

    public bool Equals(PlaceSet? other) =>
        listsExceptions == other?.listsExceptions && listed.AsSpan().SequenceEqual(other.listed);

    public override bool Equals(object? obj) => Equals(obj as PlaceSet);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(listed.AsSpan()));
        return hash.ToHashCode();
    }
}
