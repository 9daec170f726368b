using System.Runtime.CompilerServices;

namespace QapSharp.Search.Structure;

/// <summary>Nodes by a key, the greatest first. A node's key may change while it waits.</summary>
internal sealed class GainHeap(int capacity)
{
    private readonly int[] nodes = new int[capacity + 1];
    private readonly float[] keys = new float[capacity + 1];

    // From 1; 0 is for a node that is not in the heap.
    private readonly int[] slotOf = new int[capacity];

    public int Count { get; private set; }

    public float TopKey => keys[1];

    public void Clear()
    {
        for (; Count > 0; Count--)
        {
            slotOf[nodes[Count]] = 0;
        }
    }

    /// <summary>Adds the node, or changes its key.</summary>
    public void Set(int node, float key) => Settle(slotOf[node] > 0 ? slotOf[node] : ++Count, node, key);

    public int Pop()
    {
        int top = nodes[1], last = Count--;
        if (Count > 0)
        {
            Settle(1, nodes[last], keys[last]);
        }

        slotOf[top] = 0;
        return top;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int slot, int node, float key)
    {
        for (; slot > 1 && keys[slot / 2] < key; slot /= 2)
        {
            Put(slot, nodes[slot / 2], keys[slot / 2]);
        }

        for (int child = 2 * slot; child <= Count; slot = child, child *= 2)
        {
            child += child < Count && keys[child + 1] > keys[child] ? 1 : 0;
            if (keys[child] <= key)
            {
                break;
            }

            Put(slot, nodes[child], keys[child]);
        }

        Put(slot, node, key);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int slot, int node, float key) => (nodes[slot], keys[slot], slotOf[node]) = (node, key, slot);
}
