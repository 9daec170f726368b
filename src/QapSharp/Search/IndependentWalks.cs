namespace QapSharp.Search;

/// <summary>Runs one search on every thread, each with a seed and a share of the swaps of its own.</summary>
internal static class IndependentWalks
{
    private const int SwapsPerSizeAndEpisode = 20;

    /// <summary>
    /// A search that <paramref name="getsStuck"/> in a region starts again from time to time. Under tangled rules,
    /// every search does.
    /// </summary>
    public static void Search(Run run, Func<IImprover> create, bool getsStuck = false)
    {
        bool restarts = getsStuck || run.Space.HasTangledRules;
        run.OnEveryThread(thread => SearchOn(thread, run, create(), restarts));
    }

    /// <summary>Goes 1, 2, 1, 4, 1, 2, 1, 8..., which gives short and long episodes equal time.</summary>
    public static long Stretch(long episode) => (episode + 1) & -(episode + 1);

    private static void SearchOn(int thread, Run run, IImprover improver, bool restarts)
    {
        long left = ShareOfSwaps(run, thread);
        for (long episode = 0; left > 0 && !run.Stopping.IsOver(); episode++)
        {
            long length =
                restarts ? Math.Min(left, Stretch(episode) * SwapsPerSizeAndEpisode * run.Space.Size) : left;
            var walk = new Walk(run, ticket: (episode * run.Threads) + thread, length);
            int[] start = episode == 0 && run.Start is { } given ? given : run.Space.RandomLayout(walk.Random);
            improver.Improve(start, walk);
            walk.Finish();
            left -= walk.Swaps;
        }

        GC.KeepAlive(improver);
    }

    private static long ShareOfSwaps(Run run, int thread) => run.Stopping.Limits.Iterations is { } total
        ? (total / run.Threads) + (thread < total % run.Threads ? 1 : 0)
        : long.MaxValue;
}
