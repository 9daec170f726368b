namespace QapSharp.Search;

/// <summary>Runs one search on every thread, each with a seed and a share of the swaps of its own.</summary>
internal static class IndependentWalks
{
    private const int SwapsPerSizeAndEpisode = 20;

    public static void Search(Run run, Func<IImprover> create)
    {
        // Short tabu has no way out of a region, and under tangled rules no search has, so these start again from fresh matchings.
        bool restarts = run.Instance.HasTangledRules || run.Options.Algorithm == Algorithm.ShortTabu;
        run.OnEveryThread(thread =>
        {
            IImprover improver = create();
            long left = run.Referee.Limits.Iterations is { } total ? (total / run.Threads) + (thread < total % run.Threads ? 1 : 0) : long.MaxValue;
            for (long episode = 0; left > 0 && !run.Referee.IsOver(); episode++)
            {
                // Lengths go 1, 2, 1, 4, 1, 2, 1, 8..., which gives short and long episodes equal time.
                long length = restarts ? ((episode + 1) & -(episode + 1)) * SwapsPerSizeAndEpisode * run.Instance.Size : left;
                var walk = new Walk(run, (episode * run.Threads) + thread, Math.Min(left, length));
                improver.Improve(episode == 0 && run.Start is { } start ? start : run.Instance.RandomLayout(walk.Random), walk);
                walk.Finish();
                left -= walk.Swaps;
            }

            GC.KeepAlive(improver);
        });
    }
}
