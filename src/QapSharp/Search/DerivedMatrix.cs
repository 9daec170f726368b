using QapSharp.Model;

namespace QapSharp.Search;

/// <summary>Makes the matrices of the smaller problems that a search sets itself.</summary>
internal static class DerivedMatrix
{
    private const double Largest = 1e15;

    /// <summary>The values are rounded to whole numbers.</summary>
    public static ProblemMatrix Of(int size, Func<int, int, double> value)
    {
        var cells = new UnitArray(size * size);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                double whole = Math.Clamp(Math.Round(value(row, column)), -Largest, Largest);
                if (Math.Abs(whole) < int.MaxValue)
                {
                    cells.Set((row * size) + column, (int)whole);
                }
                else
                {
                    cells.Set((row * size) + column, (decimal)whole);
                }
            }
        }

        return new ProblemMatrix(new DenseMatrix(size, size, cells));
    }
}
