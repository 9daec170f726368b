using static QapSharp.Bounds.DoubleRows;

namespace QapSharp.Bounds;

/// <summary>
/// The eigenvalues and eigenvectors of a symmetric matrix on the vectors that sum to 0. Reflections make it
/// tridiagonal, and shifted rotations diagonal.
/// </summary>
internal sealed class Eigensystem
{
    private const double Negligible = 1e-16;

    private readonly double[][] matrix, basis;
    private readonly double[] diagonal, beside, spare;

    /// <summary>It overwrites the matrix.</summary>
    public Eigensystem(double[][] matrix, bool descending, Action poll)
    {
        int n = matrix.Length;
        this.matrix = matrix;
        (basis, diagonal, beside, spare) = (Zeros(n, n), new double[n - 1], new double[n - 1], new double[n]);
        var ones = new double[n];
        for (int i = 0; i < n; i++)
        {
            basis[i][i] = ones[i] = 1;
        }

        // With the vector of ones on the last axis, the leading block is the projection.
        ReflectOntoLastAxis(ones);
        for (int last = n - 2; last >= 0; last--)
        {
            poll();
            diagonal[last] = matrix[last][last];
            beside[last] = last > 0 ? ReflectOntoLastAxis(matrix[last].AsSpan(0, last).ToArray()) : 0;
        }

        Diagonalise(poll);
        (Values, Vectors) = (diagonal, basis[..^1]);
        Sort(descending);
    }

    public double[] Values { get; }

    /// <summary>One in each row.</summary>
    public double[][] Vectors { get; }

    /// <summary>
    /// Applies, to both sides of the leading block, the reflection that takes a vector onto its last axis. It gives the
    /// vector's signed length there, and overwrites the vector.
    /// </summary>
    private double ReflectOntoLastAxis(double[] vector)
    {
        double length = -Math.CopySign(Math.Sqrt(Dot(vector, vector)), vector[^1]);
        vector[^1] -= length;
        double half = Dot(vector, vector) / 2;
        if (half < Negligible * Negligible)
        {
            return length;
        }

        double[] image = new double[vector.Length], ofBasis = new double[basis.Length];
        for (int i = 0; i < vector.Length; i++)
        {
            image[i] = Dot(vector, matrix[i]) / half;
            Blend(ofBasis, 1, basis[i], vector[i] / half);
        }

        Blend(image, 1, vector, -Dot(vector, image) / (2 * half));
        for (int i = 0; i < vector.Length; i++)
        {
            Blend(matrix[i], 1, image, -vector[i]);
            Blend(matrix[i], 1, vector, -image[i]);
            Blend(basis[i], 1, ofBasis, -vector[i]);
        }

        return length;
    }

    /// <summary>An entry beside[i] joins i − 1 and i.</summary>
    private void Diagonalise(Action poll)
    {
        double scale = Math.Sqrt(Dot(diagonal, diagonal) + Dot(beside, beside));
        for (int last = diagonal.Length - 1; last > 0;)
        {
            int first = last;
            while (first > 0 && Math.Abs(beside[first]) > Negligible * scale)
            {
                first--;
            }

            if (first == last)
            {
                poll();
                last--;
            }
            else
            {
                beside[first] = 0;
                Rotate(first, last);
            }
        }
    }

    /// <summary>One QR step with Wilkinson's shift, which always converges. It chases a bulge down the block.</summary>
    private void Rotate(int first, int last)
    {
        double gap = (diagonal[last - 1] - diagonal[last]) / 2, square = beside[last] * beside[last];
        double shift = diagonal[last] - (square / (gap + Math.CopySign(Math.Sqrt((gap * gap) + square), gap)));
        (double pivot, double bulge) = (diagonal[first] - shift, beside[first + 1]);
        for (int i = first; i < last; i++)
        {
            double length = Math.Sqrt((pivot * pivot) + (bulge * bulge));
            (double cos, double sin) = length == 0 ? (1, 0) : (pivot / length, bulge / length);
            beside[i] = i > first ? length : 0;
            (double upper, double lower, double between) = (diagonal[i], diagonal[i + 1], beside[i + 1]);
            diagonal[i] = (cos * cos * upper) + (2 * cos * sin * between) + (sin * sin * lower);
            diagonal[i + 1] = upper + lower - diagonal[i];
            pivot = beside[i + 1] = (cos * sin * (lower - upper)) + (((cos * cos) - (sin * sin)) * between);
            if (i + 1 < last)
            {
                bulge = sin * beside[i + 2];
                beside[i + 2] *= cos;
            }

            basis[i].CopyTo(spare, 0);
            Blend(basis[i], cos, basis[i + 1], sin);
            Blend(basis[i + 1], cos, spare, -sin);
        }
    }

    private void Sort(bool descending)
    {
        for (int count = 1; count < Values.Length; count++)
        {
            for (int at = count; at > 0 && Values[at - 1] > Values[at] != descending; at--)
            {
                (Values[at - 1], Values[at]) = (Values[at], Values[at - 1]);
                (Vectors[at - 1], Vectors[at]) = (Vectors[at], Vectors[at - 1]);
            }
        }
    }
}
