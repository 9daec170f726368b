using System.Runtime.CompilerServices;

namespace QapSharp.Search.Structure;

/// <summary>Some nodes, numbered in the order in which they came. Emptying it takes no time.</summary>
internal sealed class NodeSet(int capacity)
{
    public const int Absent = -1;

    private readonly int[] members = new int[capacity], numberOf = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => members.AsSpan(0, Count);

    /// <summary>Says whether the node is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(int node)
    {
        if (NumberOf(node) != Absent)
        {
            return false;
        }

        members[Count] = node;
        numberOf[node] = Count++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(int node) =>
        numberOf[node] < Count && members[numberOf[node]] == node ? numberOf[node] : Absent;

    public void Clear() => Count = 0;
}
