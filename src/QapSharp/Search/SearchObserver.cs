namespace QapSharp;

/// <summary>
/// Watches a one-thread search swap by swap, on the search's own thread. Costs are rounded to doubles. Spare locations are
/// held by stand-in facilities, numbered after the real ones.
/// </summary>
public abstract class SearchObserver
{
    /// <summary>The search starts, or starts again, with facility i at location <c>permutation[i]</c>.</summary>
    public virtual void OnStart(ReadOnlySpan<int> permutation, double cost)
    {
    }

    /// <summary>Two facilities traded places, which gave <paramref name="cost"/>.</summary>
    public virtual void OnSwap(int first, int second, double cost)
    {
    }

    /// <summary>No swap improves what the search minimises: for Guided Local Search, the cost with its penalties.</summary>
    public virtual void OnLocalMinimum(double cost)
    {
    }

    /// <summary>The current layout is the best so far.</summary>
    public virtual void OnNewBest(double cost)
    {
    }
}
