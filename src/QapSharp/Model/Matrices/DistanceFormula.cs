using System.Runtime.CompilerServices;

namespace QapSharp.Model;

/// <summary>Distances that are worked out when they are asked for. They are symmetric, and 0 on the diagonal.</summary>
internal abstract class DistanceFormula(int size) : Matrix(size, size)
{
    /// <summary>No distance has a greater magnitude. Unlike the profile, this takes no pass over the pairs.</summary>
    public abstract double Ceiling { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadRow(int row, Span<long> units)
    {
        for (int column = 0; column < Columns; column++)
        {
            units[column] = this[row, column];
        }
    }

    public sealed override void ReadColumn(int column, Span<long> units) => ReadRow(column, units);

    public sealed override bool EqualsItsTranspose() => true;
}
