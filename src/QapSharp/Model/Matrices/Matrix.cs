using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>
/// Values as whole <see cref="Units"/> of 10^-<see cref="Scale"/>: dense, sparse or from a formula. Once made it is
/// only read, so threads may share it.
/// </summary>
internal abstract class Matrix(int rows, int columns)
{
    private MatrixProfile? profile;

    public int Rows => rows;

    public int Columns => columns;

    public abstract int Scale { get; }

    /// <summary>Whether the values span more than 18 digits, so that the last decimals of some were rounded.</summary>
    public virtual bool LostDigits => false;

    /// <summary>For a square matrix. The first call takes a pass over it.</summary>
    public MatrixProfile Profile => profile ??= new MatrixProfile(this);

    public abstract long this[int row, int column] { get; }

    public decimal Value(int row, int column) => Decimals.FromUnits(this[row, column], Scale);

    /// <summary>Writes the first <see cref="Columns"/> entries of the span.</summary>
    public abstract void ReadRow(int row, Span<long> units);

    /// <summary>Writes the first <see cref="Rows"/> entries of the span.</summary>
    public abstract void ReadColumn(int column, Span<long> units);

    public abstract bool EqualsItsTranspose();

    /// <summary>Fills the whole span, as if zeros lay beyond the last row and column.</summary>
    public void ReadPaddedRow(int row, Span<long> units)
    {
        units[(row < Rows ? Columns : 0)..].Clear();
        if (row < Rows)
        {
            ReadRow(row, units);
        }
    }

    /// <inheritdoc cref="ReadPaddedRow"/>
    public void ReadPaddedColumn(int column, Span<long> units)
    {
        units[(column < Columns ? Rows : 0)..].Clear();
        if (column < Columns)
        {
            ReadColumn(column, units);
        }
    }
}
