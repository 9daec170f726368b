using QapSharp.Model;

namespace QapSharp.Search;

/// <summary>Makes the matrices of the problems that a search sets itself.</summary>
internal static class DerivedMatrix
{
    private const double Largest = 1e15;

    /// <summary>The values are rounded to whole numbers.</summary>
    public static ProblemMatrix Of(int size, Func<int, int, double> value) => new(
        DenseMatrix.FromUnits(size, size, scale: 0, (i, j) => (long)Math.Clamp(Math.Round(value(i, j)), -Largest, Largest)));
}
