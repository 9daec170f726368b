using System.Buffers;
using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Moves;

/// <summary>
/// The flows or the distances as a search sees them: in search units, padded with zeros to n, and perhaps reordered.
/// </summary>
internal sealed class Side
{
    private readonly Matrix matrix;
    private readonly Factor factor;
    private bool reordered;

    public Side(Matrix matrix, Factor factor, int[] twins)
    {
        this.matrix = matrix;
        this.factor = factor;
        Profile = matrix.Profile;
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

    public int Size => Original.Length;

    /// <summary>Indices from here on are padding: the spare locations' stand-in facilities.</summary>
    public int RealCount => matrix.Rows;

    /// <summary>Whether so few entries are not zero that lists of them are quicker than rows.</summary>
    public bool IsSparse => Profile.NonZeros < Problem.SparseBelow * Size * Size;

    /// <summary>The share of its entries that are not zero.</summary>
    public double Density => Profile.NonZeros / ((double)Size * Size);

    /// <summary>Whether the problem already spends n² memory on it.</summary>
    public bool IsHeldAsATable => matrix is DenseMatrix;

    /// <summary>The formula behind every entry, if there is one and the search keeps its indices.</summary>
    public DistanceFormula? Formula => reordered || RealCount < Size ? null : matrix as DistanceFormula;

    /// <summary>From the problem's units to the search's.</summary>
    public Factor Factor => factor;

    public double Largest => Math.Abs(factor.Apply(Profile.Largest));

    public double HeaviestLine =>
        (Profile.HeaviestLine * Math.Abs(factor.Value)) + (factor.Error(Profile.Largest) * RealCount);

    public double Sum => (Profile.Sum + Profile.Trace) * factor.Value;

    public double Weight => (Profile.Weight + Math.Abs(Profile.Trace)) * Math.Abs(factor.Value);

    public long this[int i, int j]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => factor.Apply(Unrounded(i, j));
    }

    /// <summary>An entry in the problem's own units, which no rounding has made equal to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Unrounded(int i, int j)
    {
        (i, j) = (Original[i], Original[j]);
        return i < matrix.Rows && j < matrix.Rows ? matrix[i, j] : 0;
    }

    /// <summary>Fills a span of n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int i, Span<long> row)
    {
        matrix.ReadPaddedRow(Original[i], row);
        ToSearchTerms(row);
    }

    /// <summary>Fills a span of n.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadColumn(int j, Span<long> column)
    {
        if (Profile.IsSymmetric)
        {
            ReadRow(j, column);
            return;
        }

        matrix.ReadPaddedColumn(Original[j], column);
        ToSearchTerms(column);
    }

    /// <summary>
    /// For each index, the others that it has an entry with, in either direction and in ascending order.
    /// </summary>
    public int[][] FindPartners()
    {
        int[] indexOf = Permutations.Inverse(Original), counts = new int[Size];
        VisitPairs((row, _) => counts[indexOf[row]]++);
        int[][] partners = Array.ConvertAll(counts, count => count == 0 ? [] : new int[count]);
        Array.Clear(counts);
        VisitPairs((row, column) => partners[indexOf[row]][counts[indexOf[row]]++] = indexOf[column]);
        if (reordered || !Profile.IsSymmetric)
        {
            Array.ForEach(partners, Array.Sort);
        }

        return partners;
    }

    /// <summary>
    /// If the matrix is one constant block in zeros, in any rows, moves those rows to the front and gives their number;
    /// else 0.
    /// </summary>
    public int GatherGreyBlock()
    {
        if (GreyClass() is not int block)
        {
            return 0;
        }

        int[] classes = Classes;
        reordered = true;
        Original = [.. Original.OrderBy(i => classes[i] != block)];
        Classes = Array.ConvertAll(Original, i => classes[i]);
        ReadDiagonal();
        return classes.AsSpan().Count(block);
    }

    /// <summary>
    /// Each pair with an entry in either direction is visited once in each, by the problem's indices.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void VisitPairs(Action<int, int> visit)
    {
        var reader = new RowReader(matrix);
        for (int row = 0; row < matrix.Rows; row++)
        {
            StoredRow cells = reader.Stored(row);
            for (int k = 0; k < cells.Length; k++)
            {
                int column = cells.Columns[k];
                if (cells.Units[k] == 0 || column == row)
                {
                    continue;
                }

                visit(row, column);
                if (!Profile.IsSymmetric && matrix[column, row] == 0)
                {
                    visit(column, row);
                }
            }
        }
    }

    /// <summary>Of exactly two classes with nothing between them, the only one that has entries within it.</summary>
    private int? GreyClass()
    {
        int other = Array.Find(Classes, leader => leader != 0);
        bool hasTwoClasses = other != 0 && Array.TrueForAll(Classes, leader => leader == 0 || leader == other);
        if (!hasTwoClasses || this[0, other] != 0 || this[other, 0] != 0 || IsFilled(0) == IsFilled(other))
        {
            return null;
        }

        return IsFilled(0) ? 0 : other;
    }

    private bool IsFilled(int leader)
    {
        int last = Array.LastIndexOf(Classes, leader);
        return last != leader && this[leader, last] != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToSearchTerms(Span<long> line)
    {
        if (factor.Value != 1)
        {
            Factor toSearchUnits = factor;
            foreach (ref long units in line)
            {
                units = toSearchUnits.Apply(units);
            }
        }

        if (reordered)
        {
            long[] copy = ArrayPool<long>.Shared.Rent(line.Length);
            line.CopyTo(copy);
            int[] original = Original;
            for (int k = 0; k < line.Length; k++)
            {
                line[k] = copy[original[k]];
            }

            ArrayPool<long>.Shared.Return(copy);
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
