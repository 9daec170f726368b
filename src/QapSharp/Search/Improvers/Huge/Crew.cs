namespace QapSharp.Search.Improvers;

/// <summary>
/// The threads of a run, for stages in which all work on one layout. Their shares never depend on timing.
/// </summary>
internal sealed class Crew(SearchContext context)
{
    // Each thread holds a few arrays of n, and more than this many gain little.
    private const int MostThreads = 64;

    private long tickets;

    public SearchContext Context => context;

    public int Size { get; } = Math.Min(context.Run.Threads, MostThreads);

    /// <summary>The part of a list that falls to a thread.</summary>
    public static List<T> ShareOf<T>(List<T> all, int thread, int of) =>
        all[(int)((long)thread * all.Count / of)..(int)((thread + 1L) * all.Count / of)];

    /// <summary>A walk for each thread, with that thread's effort. They share the swaps that are left.</summary>
    public Walk[] Begin(Effort effort, double heat)
    {
        long left = context.Run.Stopping.SwapsLeft;
        var walks = new Walk[Size];
        for (int thread = 0; thread < Size; thread++)
        {
            long swaps = (left / Size) + (thread < left % Size ? 1 : 0);
            walks[thread] = new Walk(context.Run, tickets++, swaps) { Effort = effort, Heat = heat };
        }

        return walks;
    }

    /// <summary>Random numbers for each thread.</summary>
    public RandomSource[] Sources() => Array.ConvertAll(Begin(effort: default, heat: 0), walk => walk.Random);

    public void Run(Action<int> work) => context.Run.OnEveryThread(thread =>
    {
        if (thread < Size)
        {
            work(thread);
        }
    });

    /// <summary>The layout must be legal.</summary>
    public void Offer(int[] layout) => context.Run.Offer(layout, tickets++);
}
