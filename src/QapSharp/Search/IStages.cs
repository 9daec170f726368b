namespace QapSharp.Search;

/// <summary>The stages of the <see cref="Pipeline"/>, with the starts and improvers that fit a search space.</summary>
internal interface IStages
{
    /// <summary>A fair layout, in a time that follows the size of the input. No time limit cuts it short.</summary>
    void OfferAFirstLayout();

    /// <summary>Raises the run's floor, with a small share of the budget.</summary>
    void FindABound();

    /// <summary>
    /// Branch and bound: to the end for <see cref="Algorithm.Exact"/>, and else only where it is in reach.
    /// </summary>
    void TryToProve();

    /// <summary>Takes a new best of a simpler problem, while that is searched.</summary>
    void Adopt(int[] layout);

    /// <summary>Gives each start that may suit the problem a short try.</summary>
    void TryStarts();

    /// <summary>Spends what is left of the budget.</summary>
    void Improve();
}
