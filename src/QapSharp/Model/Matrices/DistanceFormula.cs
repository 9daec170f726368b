namespace QapSharp.Model;

/// <summary>The locations' coordinates along one axis. If it wraps round, it has a <paramref name="Period"/>.</summary>
internal sealed record Axis(double[] Coordinates, double Period = double.PositiveInfinity);

/// <summary>Distances that are worked out when they are asked for. They are symmetric, and 0 on the diagonal.</summary>
internal abstract class DistanceFormula(int size) : Matrix(size, size)
{
    /// <summary>No distance has a greater magnitude. Unlike the profile, this takes no pass over the pairs.</summary>
    public abstract double Ceiling { get; }

    /// <summary>Whether every location has the same distances, in some order.</summary>
    public virtual bool RowsAreAlike => false;

    /// <summary>For each axis, where each location lies along it. Null if the locations lie in no space.</summary>
    public virtual Axis[]? Axes => null;

    /// <summary>The first so many axes give a straight line. The distances along the others add to that.</summary>
    public virtual int EuclideanAxes => 0;

    /// <summary>Gives, for any location, a few others among which its nearest are.</summary>
    public abstract Func<int, int[]> Surroundings();

    public sealed override void ReadColumn(int column, Span<long> units) => ReadRow(column, units);

    public sealed override bool EqualsItsTranspose() => true;
}
