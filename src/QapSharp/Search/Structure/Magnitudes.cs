using System.Numerics;
using System.Runtime.CompilerServices;
using QapSharp.Model;

namespace QapSharp.Search.Structure;

/// <summary>
/// A histogram of a matrix's values that are not 0, by octaves: octave k holds magnitudes from 2^k up.
/// </summary>
internal sealed class Magnitudes
{
    public const int Octaves = 64;

    private readonly double[] counts = new double[Octaves], sums = new double[Octaves], squares = new double[Octaves];

    public Magnitudes(Matrix matrix, bool skipsTheDiagonal)
    {
        var reader = new RowReader(matrix);
        for (int row = 0; row < matrix.Rows; row++)
        {
            Add(reader.Stored(row), skipsTheDiagonal ? row : -1);
        }
    }

    public static int OctaveOf(long units) => BitOperations.Log2((ulong)Math.Abs(units));

    public double Count(Range octaves) => Total(counts, octaves);

    public double Sum(Range octaves) => Total(sums, octaves);

    public double Squares(Range octaves) => Total(squares, octaves);

    /// <summary>
    /// Each two octaves in use that have at least this many empty ones between them, from the lowest up.
    /// </summary>
    public List<(int Below, int Above)> Gaps(int leastEmpty, bool isZeroInUse = false)
    {
        List<(int Below, int Above)> gaps = [];
        for (int octave = 0, below = isZeroInUse ? 0 : -1; octave < Octaves; octave++)
        {
            if (counts[octave] > 0 && below >= 0 && octave - below > leastEmpty)
            {
                gaps.Add((below, octave));
            }

            below = counts[octave] > 0 ? octave : below;
        }

        return gaps;
    }

    private static double Total(double[] byOctave, Range octaves)
    {
        (int first, int count) = octaves.GetOffsetAndLength(Octaves);
        double total = 0;
        for (int octave = first; octave < first + count; octave++)
        {
            total += byOctave[octave];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(StoredRow row, int skipped)
    {
        for (int k = 0; k < row.Length; k++)
        {
            if (row.Units[k] is not 0 and long units && row.Columns[k] != skipped)
            {
                int octave = OctaveOf(units);
                counts[octave]++;
                sums[octave] += units;
                squares[octave] += (double)units * units;
            }
        }
    }
}
