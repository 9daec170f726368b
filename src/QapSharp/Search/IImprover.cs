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

/// <summary>What the improvers of one thread share, since a field takes n² memory.</summary>
internal sealed class Workspace
{
    private Field? field;

    public Field FieldOf(Neighbourhood neighbourhood) => field ??= neighbourhood.CreateField();
}

/// <summary>All that a search needs to know of an improver: how a thread gets one, and what its swaps cost.</summary>
internal sealed class ImproverRecipe
{
    /// <summary>Makes an improver for the thread whose workspace it is.</summary>
    public required Func<Workspace, IImprover> Create { get; init; }

    /// <summary>The swaps to allow a walk that is to do this much work.</summary>
    public required Func<double, double> SwapsFor { get; init; }
}
