using QapSharp.Model;

namespace QapSharp;

/// <summary>The measures by which Mills and Tsang compare searches. Give a new one to each solve, as its observer.</summary>
public sealed class SearchStatistics : SearchObserver
{
    private readonly List<(long Swaps, double Cost)> bests = [];
    private int[] places = [];

    // For each location and facility, the swaps after which the facility stood there, up to its last move.
    private long[] stays = [], arrivals = [];
    private long swaps, localMinima;
    private double visitedSum, localMinimumSum;

    /// <summary>
    /// The entropy of how often each facility stood at a location, divided by log n, as a mean over the locations.
    /// It is 0 if nothing moved, and 1 if every assignment was equally common.
    /// </summary>
    public double Entropy
    {
        get
        {
            SettleAll();
            double sum = stays.Where(count => count > 0).Sum(count => (double)count / swaps * Math.Log((double)swaps / count));
            return places.Length < 2 ? 0 : sum / (places.Length * Math.Log(places.Length));
        }
    }

    /// <summary>The mean cost after a swap, or null if there was none.</summary>
    public double? MeanVisitedCost => swaps == 0 ? null : visitedSum / swaps;

    /// <summary>The mean cost of the local minima, or null if there was none.</summary>
    public double? MeanLocalMinimumCost => localMinima == 0 ? null : localMinimumSum / localMinima;

    /// <summary>The mean cost of the new bests, or null if there was none.</summary>
    public double? MeanNewBestCost => NewBests == 0 ? null : bests.Skip(1).Average(best => best.Cost);

    /// <summary>How often the best cost improved after the start.</summary>
    public int NewBests => Math.Max(0, bests.Count - 1);

    /// <summary>The swaps that it took to reach a cost or a better one, or null if the search never did.</summary>
    public long? SwapsToReach(double cost, bool maximize = false) =>
        bests.FindIndex(best => maximize ? best.Cost >= cost : best.Cost <= cost) is >= 0 and int index ? bests[index].Swaps : null;

    /// <inheritdoc/>
    public override void OnStart(ReadOnlySpan<int> permutation, double cost)
    {
        if (places.Length == 0)
        {
            (stays, arrivals) = (new long[permutation.Length * permutation.Length], new long[permutation.Length]);
            bests.Add((0, cost));
        }

        SettleAll();
        places = permutation.ToArray();
    }

    /// <inheritdoc/>
    public override void OnSwap(int first, int second, double cost)
    {
        Settle(first);
        Settle(second);
        (places[first], places[second]) = (places[second], places[first]);
        swaps++;
        visitedSum += cost;
    }

    /// <inheritdoc/>
    public override void OnLocalMinimum(double cost)
    {
        localMinima++;
        localMinimumSum += cost;
    }

    /// <inheritdoc/>
    public override void OnNewBest(double cost)
    {
        if (bests.Count == 0 || cost != bests[^1].Cost)
        {
            bests.Add((swaps, cost));
        }
    }

    private void SettleAll() => Array.ForEach(Permutations.Identity(places.Length), Settle);

    private void Settle(int facility)
    {
        stays[(places[facility] * places.Length) + facility] += swaps - arrivals[facility];
        arrivals[facility] = swaps;
    }
}
