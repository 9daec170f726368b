using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Stopping;

namespace QapSharp.Search.Improvers;

/// <summary>The loop of extended Guided Local Search, in the order of the paper.</summary>
internal sealed class GuidedLoop<TMove, TCost>(
    IGuidedProblem<TMove, TCost> problem, Penalties penalties, GlsOptions options, RandomSource random, Pace pace, Action<TCost>? onNewBest = null)
    where TCost : INumber<TCost>
{
    private const int MostSidewaysMoves = 2;

    // After this many penalty steps in a row that free no move, a random move does.
    private const int MostIdleSteps = 10_000;

    private readonly EliteFeatures? elite =
        options.EliteBias is { } bias and not 1 ? new EliteFeatures(problem.FeatureCount, bias) : null;

    private TCost best = problem.Cost;
    private long movesAtBest;
    private int[] worst = [];

    /// <summary>
    /// Gives the least cost seen. It gives up after <paramref name="patience"/> moves without a new best.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TCost Search(long patience = long.MaxValue)
    {
        KeepBest();
        for (int idleSteps = 0; pace.Running; idleSteps++)
        {
            idleSteps = LocalSearch() ? 0 : idleSteps;
            if (!pace.Running || pace.Swaps - movesAtBest > patience || (idleSteps % 64 == 63 && !pace.Poll()))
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
            if (options.Aspiration && problem.TryFindCheapestMove(best - problem.Cost, random, out TMove aspiring))
            {
                Apply(aspiring);
                sideways = 0;
                continue;
            }

            // Chance has a say only where the descent goes on. So its share of the moves is its probability.
            double change = problem.FindBestMove(penalties);
            if (change > 0 || (change == 0 && sideways == MostSidewaysMoves))
            {
                break;
            }

            bool isByChance = TryMoveByChance(out TMove move);
            Apply(isByChance ? move : problem.BestMove(random));
            sideways = change == 0 && !isByChance ? sideways + 1 : 0;
        }

        return pace.Swaps > before;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryMoveByChance(out TMove move)
    {
        move = default!;
        bool ignoresPenalties = Happens(options.IgnorePenalties);
        if (ignoresPenalties && problem.TryFindCheapestMove(TCost.Zero, random, out move))
        {
            return true;
        }

        bool draws = Happens(options.RandomMoves);
        if (draws && problem.TryDrawMove(random, out move))
        {
            return true;
        }

        // A problem need only remember its best move until the next call.
        if (ignoresPenalties || draws)
        {
            problem.FindBestMove(penalties);
        }

        return false;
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
        int count = FindWorst(features, floor: 0, out double lowest);
        count = lowest < 0 ? FindWorst(features, floor: lowest, out _) : count;
        foreach (int id in worst.AsSpan(0, count))
        {
            counts[id] += counts[id] < int.MaxValue ? 1 : 0;
            problem.OnPenalized(id);
        }
    }

    /// <summary>Lists the features of the greatest utility, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindWorst(ReadOnlySpan<Feature> features, double floor, out double lowestCost)
    {
        // Most features are far from the worst, and a product shows that without a division.
        const double ClearlyLess = 1 - 1e-9;
        (int[] counts, EliteFeatures? favoured) = (penalties.Counts, elite);
        (double greatest, double bar, double lowest, int count) = (-1, -1, 0, 0);
        foreach (ref readonly Feature feature in features)
        {
            double cost = feature.Cost - floor, divisor = 1.0 + counts[feature.Id];
            double weight = favoured?.WeightOf(feature.Id) ?? 1;
            if (feature.Cost < lowest)
            {
                lowest = feature.Cost;
            }

            if (cost * weight >= bar * divisor && cost / divisor * weight is var utility && utility >= greatest)
            {
                count = utility > greatest ? 0 : count;
                (greatest, bar) = (utility, ClearlyLess * utility);
                worst[count++] = feature.Id;
            }
        }

        lowestCost = lowest;
        return count;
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
        (best, movesAtBest) = (problem.Cost, pace.Swaps);
        problem.KeepAsBest();
        elite?.Become(problem.GetFeatures());
        onNewBest?.Invoke(best);
    }
}
