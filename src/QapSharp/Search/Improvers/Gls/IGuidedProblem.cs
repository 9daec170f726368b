using System.Numerics;

namespace QapSharp;

/// <summary>
/// A current solution to any minimisation problem, as <see cref="GuidedLocalSearch"/> needs it: its cost g, its features,
/// and the moves from it. The augmented cost h is g + λ · the sum of the penalties of the features present.
/// </summary>
/// <typeparam name="TMove">What describes a move.</typeparam>
/// <typeparam name="TCost">The type of the true cost.</typeparam>
public interface IGuidedProblem<TMove, TCost>
    where TCost : INumber<TCost>
{
    /// <summary>The true cost g of the current solution.</summary>
    TCost Cost { get; }

    /// <summary>The number of possible features. Their ids run from 0 to one below this.</summary>
    int FeatureCount { get; }

    /// <summary>The features of the current solution. The span need only last until the next call on this object.</summary>
    ReadOnlySpan<Feature> GetFeatures();

    /// <summary>The least change in h that a move makes, or +∞ if there is no move. The search looks only at its sign.</summary>
    double FindBestMove(Penalties penalties);

    /// <summary>A move that makes the change that <see cref="FindBestMove"/> just gave.</summary>
    TMove BestMove(RandomSource random);

    /// <summary>Finds the move with the least change in g, provided that this change is below <paramref name="below"/>.</summary>
    bool TryFindCheapestMove(TCost below, RandomSource random, out TMove move);

    /// <summary>Draws any move, unless there is none.</summary>
    bool TryDrawMove(RandomSource random, out TMove move);

    /// <summary>Makes a move.</summary>
    void Apply(TMove move);

    /// <summary>The current solution is the best so far: keep a copy.</summary>
    void KeepAsBest();

    /// <summary>A present feature gained a penalty. Only a problem that caches changes in h needs this.</summary>
    void OnPenalized(int feature)
    {
    }
}

/// <summary>A feature of a solution, such as an edge of a tour.</summary>
/// <param name="Id">Its number, the same in every solution that has it.</param>
/// <param name="Cost">How much of the current cost it is to blame for.</param>
public readonly record struct Feature(int Id, double Cost);
