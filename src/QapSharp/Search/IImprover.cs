using QapSharp.Moves;

namespace QapSharp.Search;

/// <summary>A search from one layout. It serves one thread, and keeps nothing from one walk to the next.</summary>
internal interface IImprover
{
    /// <summary>Leaves its best layout in the walk. It returns when the walk is over, or no swap is legal.</summary>
    void Improve(int[] start, Walk walk);
}

/// <summary>What an improver measured on a fresh start, which spares later walks the measuring.</summary>
internal interface ICalibration
{
    /// <summary>Moves a share of the way to another measurement of the same improver.</summary>
    ICalibration Blend(ICalibration other, double share);
}

/// <summary>All that a search needs to know of an improver: how a thread gets one, and what its swaps cost.</summary>
internal sealed class ImproverRecipe
{
    /// <summary>Makes an improver for one thread. That thread's improvers share a field, if any needs one.</summary>
    public required Func<Lazy<Field>, IImprover> Create { get; init; }

    /// <summary>The swaps to allow a walk that is to do this much work.</summary>
    public required Func<double, double> SwapsFor { get; init; }
}
