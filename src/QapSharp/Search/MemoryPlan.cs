using QapSharp.Moves;

namespace QapSharp.Search;

/// <summary>The bytes that a search takes once, and for each thread.</summary>
internal readonly record struct MemoryPlan(double Shared, double PerThread)
{
    private const long AlwaysFree = 64 << 20;

    // The rest is for the collector, which cannot move the large tables.
    private const double UsableShare = 0.8;

    // The runtime calls the load on memory high from this share on.
    private const double HighLoad = 0.9;

    // A thread's own layouts and lists, for each location.
    private const int BytesPerLocation = 200;

    /// <summary>
    /// With fields, each thread has one, a table of half the pairs with their marks, and marks of assignments both ways
    /// round. GLS has its penalties too.
    /// </summary>
    public static MemoryPlan Of(Neighbourhood neighbourhood, bool usesFields)
    {
        double n = neighbourhood.Instance.Size;
        double matrix = n * n * neighbourhood.LaneBytes;
        double tables = neighbourhood.Instance.Products.Length * matrix;
        return usesFields
            ? new MemoryPlan(Shared: 3 * tables, PerThread: (4 * matrix) + (n * n * sizeof(int)))
            : new MemoryPlan(Shared: neighbourhood.TabulatesItems ? tables : 0, PerThread: BytesPerLocation * n);
    }

    /// <summary>With room for some more tables of n² floats on each thread.</summary>
    public MemoryPlan WithFloatTables(int count, double n) =>
        this with { PerThread = PerThread + (count * n * n * sizeof(float)) };

    /// <summary>As many of the threads as fit in the memory that is free, and at least one.</summary>
    public int Threads(int wanted)
    {
        if (wanted == 1 || Shared + (wanted * PerThread) < AlwaysFree)
        {
            return wanted;
        }

        // The figures are those of the last collection.
        GC.Collect(0);
        GCMemoryInfo memory = GC.GetGCMemoryInfo();
        double freeInHeap = memory.TotalAvailableMemoryBytes - memory.TotalCommittedBytes;
        double freeInMachine = (memory.HighMemoryLoadThresholdBytes / HighLoad) - memory.MemoryLoadBytes;
        double usable = UsableShare * Math.Min(freeInHeap, freeInMachine);
        return (int)Math.Clamp((usable - Shared) / PerThread, 1, wanted);
    }
}
