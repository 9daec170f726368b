namespace QapSharp.Search;

/// <summary>Fits the number of threads to the memory that is free.</summary>
internal static class MemoryPlan
{
    private const long AlwaysFree = 64 << 20;

    public static int Threads(int wanted, long n)
    {
        // In 32-bit lanes: two shared matrices, and for each thread a field, a memory and a table of half pairs.
        long shared = 8 * n * n, perThread = 16 * n * n;
        if (wanted == 1 || shared + (wanted * perThread) < AlwaysFree)
        {
            return wanted;
        }

        // The figures are those of the last collection.
        GC.Collect(0);
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        long physical = (long)(memory.HighMemoryLoadThresholdBytes / 0.9);
        long free = Math.Min(memory.TotalAvailableMemoryBytes - memory.TotalCommittedBytes, physical - memory.MemoryLoadBytes);
        return (int)Math.Clamp(((0.9 * free) - shared) / perThread, 1, wanted);
    }
}
