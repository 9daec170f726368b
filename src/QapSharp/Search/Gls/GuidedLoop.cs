using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Stopping;

namespace QapSharp.Search.Gls;

/// <summary>The loop of extended Guided Local Search, in the order of the paper.</summary>
internal sealed class GuidedLoop<TMove, TCost>(
    IGuidedProblem<TMove, TCost> problem, Penalties penalties, GlsOptions options, RandomSource random, Pace pace, Action<TCost>? onNewBest = null)
    where TCost : INumber<TCost>
{
    private const int MostSidewaysMoves = 2;

    // After this many penalty steps in a row that free no move, a random move does.
    private const int MostIdleSteps = 10_000;

    private TCost best = problem.Cost;
    private int[] worst = [];

    /// <summary>Gives the least cost seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TCost Search()
    {
        KeepBest();
        for (int idleSteps = 0; pace.Running; idleSteps++)
        {
            idleSteps = LocalSearch() ? 0 : idleSteps;
            if (!pace.Running || (idleSteps % 64 == 63 && !pace.Poll()))
            {
                break;
            }

            if (idleSteps == 0)
            {
                pace.NoteLocalMinimum();
            }

            if (penalties.Lambda > 0 && idleSteps < MostIdleSteps)
            {
                Penalize();
            }
            else if (problem.TryDrawMove(random, out TMove move))
            {
                Apply(move);
                idleSteps = -1;
            }
            else
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Descends to a local minimum of the augmented cost, and says whether that took a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LocalSearch()
    {
        long before = pace.Swaps;
        for (int sideways = 0; pace.Running;)
        {
            if ((options.Aspiration && problem.TryFindCheapestMove(best - problem.Cost, random, out TMove move))
                || (Happens(options.IgnorePenalties) && problem.TryFindCheapestMove(TCost.Zero, random, out move))
                || (Happens(options.RandomMoves) && problem.TryDrawMove(random, out move)))
            {
                sideways = 0;
            }
            else
            {
                double change = problem.FindBestMove(penalties);
                sideways = change == 0 ? sideways + 1 : 0;
                if (change > 0 || sideways > MostSidewaysMoves)
                {
                    break;
                }

                move = problem.BestMove(random);
            }

            Apply(move);
        }

        return pace.Swaps > before;
    }

    /// <summary>Penalises every present feature with the greatest utility, cost / (1 + penalty).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Penalize()
    {
        ReadOnlySpan<Feature> features = problem.GetFeatures();
        int[] counts = penalties.Counts;
        if (worst.Length < features.Length)
        {
            worst = new int[features.Length];
        }

        // A penalty would raise the utility of a negative cost, so costs then count from the lowest.
        double floor = 0, greatest = -1;
        foreach (Feature feature in features)
        {
            floor = feature.Cost < floor ? feature.Cost : floor;
        }

        int count = 0;
        foreach (Feature feature in features)
        {
            double utility = (feature.Cost - floor) / (1.0 + counts[feature.Id]);
            if (utility >= greatest)
            {
                count = utility > greatest ? 0 : count;
                greatest = utility;
                worst[count++] = feature.Id;
            }
        }

        foreach (int id in worst.AsSpan(0, count))
        {
            counts[id] += counts[id] < int.MaxValue ? 1 : 0;
            problem.OnPenalized(id);
        }
    }

    private bool Happens(double probability) => probability > 0 && random.NextDouble() < probability;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(TMove move)
    {
        problem.Apply(move);
        pace.Count();
        if (problem.Cost < best)
        {
            KeepBest();
        }
    }

    private void KeepBest()
    {
        best = problem.Cost;
        problem.KeepAsBest();
        onNewBest?.Invoke(best);
    }
}
