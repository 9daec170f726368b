using QapSharp.Model;

namespace QapSharp.Search.Improvers;

/// <summary>
/// Anneals one large layout on every thread. In each round a thread swaps within its own stretch of the items, and sees
/// the others as they stood. The stretches then shift, so that no border stays.
/// </summary>
internal sealed class RegionAnnealing(Crew crew, int[] itemOrder)
{
    /// <summary>A heat at which no swap goes uphill.</summary>
    public const double DescentOnly = -1;

    private const double LeastTrialsPerRound = 16, MostRounds = 100;

    private readonly SearchContext context = crew.Context;
    private readonly DirectTrials?[] trials = new DirectTrials?[crew.Size];

    public void Improve(int[] start, double heat, Effort effort)
    {
        int[] layout = [.. start];
        int n = layout.Length;
        Walk[] walks = crew.Begin(effort, heat);
        double roundWork =
            Math.Max(effort.Work / MostRounds, LeastTrialsPerRound * context.Model.DirectTrial * n / crew.Size);
        Array.ForEach(trials, own => own?.Temperature = 0);
        for (int round = 0; walks[0].Progress(round * roundWork) < 1 && walks[0].Poll(); round++)
        {
            int[] holder = Permutations.Inverse(layout), before = [.. layout];
            int shift = crew.Size == 1 ? 0 : walks[0].Random.Next(n);
            double done = round * roundWork;
            crew.Run(thread =>
            {
                int[] region = Stretch(thread, shift, holder);
                DirectTrials own = trials[thread] ??= new DirectTrials(context);
                own.Load(before, region);
                Anneal(own, walks[thread], done, done + roundWork);
                Array.ForEach(region, position => layout[position] = own.Layout[position]);
            });
            crew.Offer(layout);
        }
    }

    private void Anneal(DirectTrials own, Walk walk, double work, double until)
    {
        double descendsFrom = DirectAnnealer.DescendsFromIn(context, walk.Heat);
        for (; work < until && walk.Progress(work) is < 1 and double progress && walk.Poll(); work += own.WorkOfABatch)
        {
            if (progress < descendsFrom && walk.Heat != DescentOnly)
            {
                own.Climb(walk.Heat * (1 - (progress / descendsFrom)), walk, costAtLoad: 0);
            }
            else
            {
                own.Descend(walk, costAtLoad: 0);
            }
        }
    }

    private int[] Stretch(int thread, int shift, int[] holder)
    {
        long n = holder.Length, from = thread * n / crew.Size, to = (thread + 1) * n / crew.Size;
        var region = new int[to - from];
        for (int k = 0; k < region.Length; k++)
        {
            region[k] = holder[itemOrder[(from + k + shift) % n]];
        }

        return region;
    }
}
