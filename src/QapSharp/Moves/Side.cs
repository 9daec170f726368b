using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Model;
using QapSharp.Moves.Kernels;

namespace QapSharp.Moves;

/// <summary>The flows or the distances as a search sees them: in search units, padded with zeros to n, and perhaps reordered.</summary>
internal sealed class Side
{
    private readonly Matrix matrix;
    private readonly Factor factor;
    private bool reordered;

    public Side(Matrix matrix, MatrixProfile profile, Factor factor, int[] twins)
    {
        this.matrix = matrix;
        this.factor = factor;
        Profile = profile;
        Classes = twins;
        Original = Permutations.Identity(twins.Length);
        Diagonal = new long[twins.Length];
        ReadDiagonal();
    }

    public MatrixProfile Profile { get; }

    /// <summary>The problem's index for each of the search's.</summary>
    public int[] Original { get; private set; }

    /// <summary>Equal for interchangeable indices.</summary>
    public int[] Classes { get; private set; }

    public long[] Diagonal { get; }

    /// <summary>Indices from here on are padding: the spare locations' stand-in facilities.</summary>
    public int RealCount => matrix.Rows;

    public double Largest => Math.Abs(factor.Apply(Profile.Largest));

    public double HeaviestLine => (Profile.HeaviestLine * Math.Abs(factor.Value)) + (factor.Error(Profile.Largest) * RealCount);

    public double Sum => (Profile.Sum + Profile.Trace) * factor.Value;

    public double Weight => (Profile.Weight + Math.Abs(Profile.Trace)) * Math.Abs(factor.Value);

    public long this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            (i, j) = (Original[i], Original[j]);
            return i < matrix.Rows && j < matrix.Rows ? factor.Apply(matrix[i, j]) : 0;
        }
    }

    /// <summary>If the matrix is one constant block in zeros, in any rows, moves those rows to the front and gives their number; else 0.</summary>
    public int GatherGreyBlock()
    {
        int n = Classes.Length, other = -1;
        for (int i = 0; i < n; i++)
        {
            if (Classes[i] != 0 && other >= 0 && Classes[i] != other)
            {
                return 0;
            }

            other = Classes[i] != 0 ? Classes[i] : other;
        }

        if (other < 0 || this[0, other] != 0 || this[other, 0] != 0 || (IsFilled(0) == IsFilled(other)))
        {
            return 0;
        }

        int block = IsFilled(0) ? 0 : other;
        int[] classes = Classes;
        reordered = true;
        Original = [.. Original.OrderBy(i => classes[i] != block)];
        Classes = Array.ConvertAll(Original, i => classes[i]);
        ReadDiagonal();
        return classes.AsSpan().Count(block);

        bool IsFilled(int leader) => Array.LastIndexOf(Classes, leader) is int last && last != leader && this[leader, last] != 0;
    }

    /// <summary>Copies out <paramref name="straight"/> · m + <paramref name="mirrored"/> · mᵀ, without the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe Grid<T> ToGrid<T>(int straight, int mirrored, Action poll)
        where T : unmanaged, INumber<T>
    {
        const int Band = 16;
        int n = Original.Length;
        var grid = new Grid<T>(n, n);
        var units = new long[n];
        if (Profile.IsSymmetric)
        {
            (straight, mirrored) = (straight + mirrored, 0);
        }

        for (int top = 0; top < n; top += Band)
        {
            poll();
            int bottom = Math.Min(top + Band, n);
            for (int i = top; straight != 0 && i < bottom; i++)
            {
                T* row = grid[i];
                ReadRow(i, units);
                for (int j = 0; j < units.Length; j++)
                {
                    row[j] = T.CreateTruncating(straight * units[j]);
                }
            }

            // A band of rows at a time, so that the column reads share cache lines.
            for (int j = 0; mirrored != 0 && j < n; j++)
            {
                for (int i = top; i < bottom; i++)
                {
                    grid[i][j] += T.CreateTruncating(mirrored * this[j, i]);
                }
            }

            for (int i = top; i < bottom; i++)
            {
                grid[i][i] = T.Zero;
            }
        }

        return grid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(int i, long[] units)
    {
        if (!reordered && factor.Value == 1 && matrix.Rows == units.Length)
        {
            matrix.ReadRow(i, units);
            return;
        }

        for (int j = 0; j < units.Length; j++)
        {
            units[j] = this[i, j];
        }
    }

    private void ReadDiagonal()
    {
        for (int i = 0; i < Diagonal.Length; i++)
        {
            Diagonal[i] = this[i, i];
        }
    }
}
