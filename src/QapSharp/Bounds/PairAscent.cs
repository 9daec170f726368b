using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QapSharp.Moves.Kernels;
using Floats = System.Runtime.Intrinsics.Vector512<float>;

namespace QapSharp.Bounds;

/// <summary>
/// The vector loops of a <see cref="PairBound"/>. An assignment a = (i, k) has a price for each other row j and for
/// each other column l. The rest of a pair's cost is R(a, b) = c(a, b) − the two prices of a for b = (j, l) − those of
/// b for a. Whatever the prices, a layout costs those of its assignments plus the rests of its pairs. Lanes run over k.
/// </summary>
internal sealed unsafe class PairAscent
{
    public const int MostRows = 32;

    private const int Width = 16;

    // A float's bits, as a whole number, are close to this times (its logarithm to base 2, plus 127).
    private const float BitsPerDoubling = 1 << 23, BitsOfOne = 127 * BitsPerDoubling, FewestBits = 97 * BitsPerDoubling;

    // Steps go past their aim, which speeds the ascent. From about 1.7 on, it swings.
    private const float Overshoot = 1.4f;

    private readonly Grid<float> cubes = new(3, MostRows * MostRows * MostRows);
    private readonly Grid<float> squares = new(8, MostRows * MostRows);

    public int Size { get; private set; }

    /// <summary>The length of a line over k.</summary>
    public int Stride { get; private set; }

    /// <summary>At [i][j][k].</summary>
    public float* ByFacility => cubes[0];

    /// <summary>At [i][l][k]. It is 0 where l = k.</summary>
    public float* ByLocation => cubes[1];

    /// <summary>At [i][k]. It holds a surcharge where the assignment is banned, and in the padding.</summary>
    public float* Linear => squares[0];

    /// <summary>At [i][j].</summary>
    public float* Flows => squares[1];

    /// <summary>At [l][k]: the distance from k to l.</summary>
    public float* Towards => squares[2];

    /// <summary>At [l][k]: the distance from l to k.</summary>
    public float* Away => squares[3];

    /// <summary>At [i][k], after <see cref="Evaluate"/>: the least that the assignment is answerable for.</summary>
    public float* Shares => squares[4];

    /// <summary>By row: a bit for each banned column.</summary>
    public uint[] Banned { get; } = new uint[MostRows];

    /// <summary>Added to the rest of a pair that no layout has.</summary>
    public float Surcharge { get; set; }

    public bool IsSymmetric { get; set; }

    /// <summary>At [j][l][k]: the price of (j, l) for column k, or minus the surcharge.</summary>
    private float* Mirrored => cubes[2];

    private Floats* Rests => (Floats*)squares[5];

    private Floats* RowMinima => (Floats*)squares[6];

    private Floats* ColumnSums => (Floats*)squares[7];

    /// <summary>Clears everything, for a subproblem of this many rows and columns.</summary>
    public void Resize(int size)
    {
        (Size, Stride) = (size, (size + Width - 1) / Width * Width);
        for (int k = 0; k < cubes.Rows; k++)
        {
            new Span<float>(cubes[k], size * size * Stride).Clear();
        }

        for (int k = 0; k < 4; k++)
        {
            new Span<float>(squares[k], size * Stride).Clear();
        }
    }

    /// <summary>To be called once the prices or the bans of a row have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mirror(int i)
    {
        (nint size, nint stride, uint banned, float barred) = (Size, Stride, Banned[i], -Surcharge);
        float* source = ByLocation + (i * size * stride), target = Mirrored + (i * size * stride);
        for (nint k = 0; k < size; k++, target += stride)
        {
            if (((banned >> (int)k) & 1) != 0)
            {
                Vector512.Create(barred).Store(target);
                Vector512.Create(barred).Store(target + stride - Width);
                continue;
            }

            float* column = source + k;
            for (nint l = 0; l < size; l++, column += stride)
            {
                target[l] = *column;
            }

            target[k] = barred;
        }
    }

    /// <summary>
    /// One round of Sinkhorn's scaling, in logarithms: each row in turn evens out the soft minima of its assignments'
    /// rests. A minimum that is soft by the temperature does not get stuck at ties, as a hard one does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Ascend(float temperature)
    {
        for (int i = 0; i < Size; i++)
        {
            Floats first = SoftMinima(i, 0, temperature);
            Floats last = Stride > Width ? SoftMinima(i, Width, temperature) : first;
            float least = Least(Vector512.MinNative(first, last));
            Reprice(i, 0, (first - Vector512.Create(least)) / (Size - 1), temperature);
            if (Stride > Width)
            {
                Reprice(i, Width, (last - Vector512.Create(least)) / (Size - 1), temperature);
            }

            Mirror(i);
        }
    }

    /// <summary>
    /// Finds the <see cref="Shares"/>: an assignment's prices, and half the least that its pairs' rests can come to.
    /// What rounding may have added is taken off, given the largest cost of a pair.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(float largestPair)
    {
        // Twice the unit of rounding. A rest has five terms, and a share adds up about 4 for each row.
        const float Rounding = 1f / (1 << 23);
        (nint size, nint stride) = (Size, Stride);
        Floats errorOfRests = Vector512.Create(8 * Rounding * size * (largestPair + (4 * LargestPrice())));
        Floats* rests = Rests, columns = ColumnSums;
        for (int i = 0; i < size; i++)
        {
            for (int block = 0; block < stride; block += Width)
            {
                float* byFacility = ByFacility + (i * size * stride) + block;
                float* byLocation = ByLocation + (i * size * stride) + block;
                Floats sum = Vector512.Load(Linear + (i * stride) + block), magnitude = Vector512.Abs(sum);
                Fill(columns, size, Vector512.Create(float.MaxValue));
                for (int j = 0; j < size; j++)
                {
                    if (j != i)
                    {
                        Floats least = FindRests(i, j, block), price = Vector512.Load(byFacility + (j * stride));
                        for (nint l = 0; l < size; l++)
                        {
                            columns[l] = Vector512.MinNative(columns[l], rests[l] - least);
                        }

                        sum += (least + price) * 0.5f;
                        magnitude += Vector512.Abs(least) + Vector512.Abs(price);
                    }
                }

                for (int l = 0; l < size; l++)
                {
                    Floats least = Without(l - block, columns[l]), price = Vector512.Load(byLocation + (l * stride));
                    sum += (least * 0.5f) + price;
                    magnitude += least + Vector512.Abs(price);
                }

                (sum - errorOfRests - (magnitude * (Rounding * (size + 4)))).Store(Shares + (i * stride) + block);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(Floats* line, nint count, Floats value)
    {
        for (nint k = 0; k < count; k++)
        {
            line[k] = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Least(Floats lanes)
    {
        Vector256<float> half = Vector256.MinNative(lanes.GetLower(), lanes.GetUpper());
        Vector128<float> quarter = Vector128.MinNative(half.GetLower(), half.GetUpper());
        return float.MinNative(float.MinNative(quarter[0], quarter[1]), float.MinNative(quarter[2], quarter[3]));
    }

    /// <summary>With 0 in one lane, if there is such a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Without(int lane, Floats values) =>
        Vector512.AndNot(values, Vector512.Equals(Vector512<int>.Indices, Vector512.Create(lane)).AsSingle());

    /// <summary>About temperature · log₂ of each lane. Any prices give a true bound, so it need not be exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Logarithm(Floats values, float temperature) =>
        (Vector512.ConvertToSingle(values.AsInt32()) - Vector512.Create(BitsOfOne)) * (temperature / BitsPerDoubling);

    /// <summary>
    /// Fills the rests of (i, k) with each (j, l), but for the price of (i, k) for j, and gives the least.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats FindRests(int i, int j, int block)
    {
        (nint size, nint stride) = (Size, Stride);
        float* towards = Towards + block, away = Away + block, theirs = ByFacility + (((j * size) + i) * stride);
        float* own = ByLocation + (i * size * stride) + block, mirrored = Mirrored + (j * size * stride) + block;
        Floats outward = Vector512.Create(Flows[(i * stride) + j]), inward = Vector512.Create(Flows[(j * stride) + i]);
        (Floats least, bool isSymmetric) = (Vector512.Create(float.MaxValue), IsSymmetric);
        outward += isSymmetric ? inward : Floats.Zero;
        Floats* rests = Rests;
        for (nint l = 0, at = 0; l < size; l++, at += stride)
        {
            Floats cost = outward * Vector512.Load(towards + at);
            if (!isSymmetric)
            {
                cost += inward * Vector512.Load(away + at);
            }

            Floats rest = cost - Vector512.Load(own + at) - Vector512.Load(mirrored + at) - Vector512.Create(theirs[l]);
            rests[l] = rest;
            least = Vector512.MinNative(least, rest);
        }

        return least;
    }

    /// <summary>
    /// Finds the soft minimum for each row and the weight of each column, and gives the assignments' totals.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Floats SoftMinima(int i, int block, float temperature)
    {
        (nint size, nint stride) = (Size, Stride);
        Floats* rests = Rests;
        Floats* minima = RowMinima + (block / Width * MostRows);
        Floats* columns = ColumnSums + (block / Width * MostRows);
        Floats total = Vector512.Load(Linear + (i * stride) + block);
        Floats sharpness = Vector512.Create(BitsPerDoubling / temperature);
        Floats bitsOfOne = Vector512.Create(BitsOfOne), fewestBits = Vector512.Create(FewestBits);
        float* byLocation = ByLocation + (i * size * stride) + block;
        Fill(columns, size, Floats.Zero);
        for (int j = 0; j < size; j++)
        {
            total += Vector512.Load(byLocation + (j * stride));
            if (j == i)
            {
                continue;
            }

            Floats least = FindRests(i, j, block), sum = Floats.Zero;
            for (nint l = 0; l < size; l++)
            {
                Floats bits = Vector512.MaxNative(bitsOfOne + ((least - rests[l]) * sharpness), fewestBits);
                sum += rests[l] = Vector512.ConvertToInt32Native(bits).AsSingle();
            }

            Floats share = Floats.One / sum;
            for (nint l = 0; l < size; l++)
            {
                columns[l] += rests[l] * share;
            }

            total += minima[j] = least - Logarithm(sum, temperature);
        }

        return total;
    }

    /// <summary>
    /// Moves the prices so that each row's and each column's soft minimum is the assignment's even share.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reprice(int i, int block, Floats share, float temperature)
    {
        (nint size, nint stride) = (Size, Stride);
        Floats* minima = RowMinima + (block / Width * MostRows), columns = ColumnSums + (block / Width * MostRows);
        float* byFacility = ByFacility + (i * size * stride) + block;
        float* byLocation = ByLocation + (i * size * stride) + block;
        Floats mean = Floats.Zero;
        for (int l = 0; l < size; l++)
        {
            mean += columns[l] = Without(l - block, Logarithm(columns[l], temperature));
        }

        mean /= size - 1;
        for (int j = 0; j < size; j++, byFacility += stride, byLocation += stride)
        {
            Floats price = Vector512.Load(byFacility);
            (j == i ? price : price + ((minima[j] - share - price) * Overshoot)).Store(byFacility);
            (Vector512.Load(byLocation) + (Without(j - block, mean - columns[j]) * Overshoot)).Store(byLocation);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float LargestPrice()
    {
        Floats largest = Floats.Zero;
        float* byFacility = ByFacility, byLocation = ByLocation;
        for (nint at = 0, end = Size * Size * Stride; at < end; at += Width)
        {
            Floats both = Vector512.MaxNative(
                Vector512.Abs(Vector512.Load(byFacility + at)), Vector512.Abs(Vector512.Load(byLocation + at)));
            largest = Vector512.MaxNative(largest, both);
        }

        return -Least(-largest);
    }
}
