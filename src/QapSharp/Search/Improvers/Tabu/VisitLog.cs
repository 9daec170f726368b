using System.Runtime.CompilerServices;

namespace QapSharp.Search.Improvers;

/// <summary>How often, and when last, each hashed layout was seen. Its size is fixed: it starts afresh after 131,072 layouts.</summary>
internal sealed class VisitLog
{
    private const int Capacity = 1 << 18;

    private readonly Entry[] entries = new Entry[Capacity];
    private int era, used;

    /// <summary>A new log takes longer to page in than a short run takes, so a thread keeps its own.</summary>
    [field: ThreadStatic]
    public static VisitLog OfThisThread => field ??= new();

    public void Clear() => (era, used) = (era + 1, 0);

    /// <summary>Gives the number of visits, this one included, and the time since the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Count, long Since) Visit(ulong hash, long now)
    {
        if (used == Capacity / 2)
        {
            Clear();
        }

        int slot = (int)(hash % Capacity);
        while (entries[slot].Era == era && entries[slot].Hash != hash)
        {
            slot = (slot + 1) % Capacity;
        }

        Entry before = entries[slot];
        int count = before.Era == era ? before.Count + 1 : 1;
        used += count == 1 ? 1 : 0;
        entries[slot] = new Entry(hash, now, era, count);
        return (count, now - before.Time);
    }

    private readonly record struct Entry(ulong Hash, long Time, int Era, int Count);
}
