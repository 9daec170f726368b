namespace QapSharp.Model;

/// <summary>Distances that are worked out when they are asked for. They are symmetric, and 0 on the diagonal.</summary>
internal abstract class DistanceFormula(int size) : Matrix(size, size)
{
    /// <summary>No distance has a greater magnitude. Unlike the profile, this takes no pass over the pairs.</summary>
    public abstract double Ceiling { get; }

    public sealed override void ReadColumn(int column, Span<long> units) => ReadRow(column, units);

    public sealed override bool EqualsItsTranspose() => true;
}
