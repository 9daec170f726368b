using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>
/// A side whose indices fall into blocks of about one size, where each has near twins that only the members of its
/// block can tell from it. What happens within such a block hardly matters outside it.
/// </summary>
internal sealed class BlockSide
{
    private const int NearTwins = 6;

    // A near twin's row differs by at most this share of what a usual row does, in the sum of squares.
    private const double Nearness = 0.05;

    private BlockSide(FloatSquare rows, FloatSquare columns, int[][] blocks) =>
        (Rows, Columns, Blocks) = (rows, columns, blocks);

    public FloatSquare Rows { get; }

    /// <summary>The same object as the rows, if the side is symmetric.</summary>
    public FloatSquare Columns { get; }

    public int[][] Blocks { get; }

    /// <summary>A quick look at the first index, which rules most sides out.</summary>
    public static bool MayHaveBlocks(Side side)
    {
        long[] first = new long[side.Size], other = new long[side.Size];
        (double least, double total) = (double.MaxValue, 0);
        side.ReadRow(0, first);
        for (int index = 1; index < side.Size; index++)
        {
            side.ReadRow(index, other);
            double difference = 0;
            for (int j = 0; j < other.Length; j++)
            {
                difference += (double)(first[j] - other[j]) * (first[j] - other[j]);
            }

            least = Math.Min(least, difference);
            total += difference;
        }

        return least < Nearness * total / side.Size;
    }

    /// <summary>Each row is compared with every other.</summary>
    public static double WorkOfFinding(double size) => size * size * (30 + (0.15 * size));

    /// <summary>Null if there are no such blocks.</summary>
    public static BlockSide? Find(Side side, Action poll)
    {
        FloatSquare rows = Copy(Operand.Plain(side), side.Size);
        if (BalancedClusters.Find(Overlaps(Ties(rows, poll), poll)) is not { } blocks)
        {
            return null;
        }

        return new BlockSide(rows, side.Profile.IsSymmetric ? rows : Copy(Operand.Transposed(side), side.Size), blocks);
    }

    private static FloatSquare Copy(Operand matrix, int size)
    {
        var copy = new FloatSquare(size);
        var line = new long[size];
        for (int i = 0; i < size; i++)
        {
            matrix.ReadRow(i, line);
            Span<float> row = copy[i];
            for (int j = 0; j < size; j++)
            {
                row[j] = line[j];
            }
        }

        return copy;
    }

    /// <summary>For each row: how much each column tells it from its near twins.</summary>
    private static FloatSquare Ties(FloatSquare rows, Action poll)
    {
        var ties = new FloatSquare(rows.Size);
        var difference = new float[rows.Length];
        for (int index = 0; index < rows.Size; index++)
        {
            poll();
            foreach (int twin in Nearest(rows, index))
            {
                rows[index].CopyTo(difference);
                FloatRows.Blend(difference, 1, rows[twin], -1);
                FloatRows.Multiply(difference, difference, 1);
                FloatRows.Blend(ties[index], 1, difference, 1);
            }
        }

        return ties;
    }

    /// <summary>
    /// The cosine of each two rows of ties, once their peaks are cut off. One odd entry makes a strong tie, but only
    /// the members of a block share many.
    /// </summary>
    private static FloatSquare Overlaps(FloatSquare ties, Action poll)
    {
        var overlaps = new FloatSquare(ties.Size);
        for (int index = 0; index < ties.Size; index++)
        {
            poll();
            Span<float> row = ties[index];
            float peak = Highest(row, NearTwins);
            foreach (ref float tie in row)
            {
                tie = Math.Min(tie, peak) / peak;
            }

            FloatRows.Blend(row, 0, row, 1 / MathF.Sqrt(Math.Max(1, FloatRows.Dot(row, row))));
            for (int other = 0; other < index; other++)
            {
                overlaps[index][other] = overlaps[other][index] = FloatRows.Dot(row, ties[other]);
            }
        }

        return overlaps;
    }

    /// <summary>The value of this rank among the distinct positive ones, or the last of them, or 1.</summary>
    private static float Highest(ReadOnlySpan<float> row, int rank)
    {
        float limit = float.MaxValue;
        for (; rank > 0; rank--)
        {
            float next = 0;
            foreach (float value in row)
            {
                next = value < limit && value > next ? value : next;
            }

            limit = next > 0 ? next : limit;
        }

        return limit == float.MaxValue ? 1 : limit;
    }

    private static int[] Nearest(FloatSquare rows, int index)
    {
        (int[] nearest, float[] distances) = (new int[NearTwins], new float[NearTwins]);
        Array.Fill(distances, float.PositiveInfinity);
        for (int other = 0; other < rows.Size; other++)
        {
            float distance = other == index ? float.MaxValue : FloatRows.SquaredDistance(rows[index], rows[other]);
            int rank = NearTwins;
            while (rank > 0 && distance < distances[rank - 1])
            {
                rank--;
            }

            if (rank < NearTwins)
            {
                Array.Copy(distances, rank, distances, rank + 1, NearTwins - 1 - rank);
                Array.Copy(nearest, rank, nearest, rank + 1, NearTwins - 1 - rank);
                (distances[rank], nearest[rank]) = (distance, other);
            }
        }

        return nearest;
    }
}
