using QapSharp.Model;

namespace QapSharp.Generators;

/// <summary>Makes test problems. The same arguments give the same problem in every release.</summary>
internal static class Generator
{
    /// <summary>Symmetric entries from 0 to 99, by Taillard's generator. Seed 123456789 gives his tai50a and tai100a.</summary>
    public static Problem Uniform(int n, long seed)
    {
        const long Modulus = int.MaxValue;
        long state = (((seed - 1) % (Modulus - 1)) + Modulus - 1) % (Modulus - 1) + 1;
        return new Problem(Symmetric(n, Draw), Symmetric(n, Draw));

        int Draw(int i, int j) => (int)(100 * (state = 16807 * state % Modulus) / Modulus);
    }

    /// <summary>Random flows from 1 to 9 between a share of the pairs, and Manhattan distances on a grid.</summary>
    public static Problem Grid(int n, double density, long seed)
    {
        var random = new RandomSource(seed);
        int columns = Columns(n);
        return new Problem(Symmetric(n, (_, _) => random.NextDouble() < density ? 1 + random.Next(9) : 0), Symmetric(n, (i, j) => Steps(i, j, columns)));
    }

    /// <summary>Taillard's grey pattern: spread <paramref name="black"/> cells evenly over a torus.</summary>
    public static Problem Grey(int n, int black)
    {
        int columns = Columns(n), rows = (n + columns - 1) / columns;
        var block = DenseMatrix.From(n, n, (i, j) => i < black && j < black ? 1 : 0);
        return new Problem(block, Symmetric(n, (i, j) => (int)Math.Round(100000.0 / (Around((i / columns) - (j / columns), rows) + Around((i % columns) - (j % columns), columns)))));

        static int Around(int offset, int period) => (int)Math.Pow(Math.Min(Math.Abs(offset), period - Math.Abs(offset)), 2);
    }

    /// <summary>
    /// A grid graph with flows from 1 to <paramref name="heaviest"/>, shuffled, to be laid on the same grid. No flow can travel
    /// less than one step, and in the layout given each travels exactly one, so that layout is optimal.
    /// </summary>
    public static (Problem Problem, int[] Optimum) Planted(int n, int heaviest, long seed)
    {
        var random = new RandomSource(seed);
        int columns = Columns(n);
        int[] home = random.Permutation(n);
        Matrix flows = Symmetric(n, (i, j) => Steps(home[i], home[j], columns) == 1 ? 1 + random.Next(heaviest) : 0);
        return (new Problem(flows, Symmetric(n, (i, j) => Steps(i, j, columns))), home);
    }

    private static int Columns(int n) => (int)Math.Ceiling(Math.Sqrt(n));

    private static int Steps(int i, int j, int columns) => Math.Abs((i / columns) - (j / columns)) + Math.Abs((i % columns) - (j % columns));

    private static DenseMatrix Symmetric(int n, Func<int, int, int> upperEntry)
    {
        var cells = new UnitArray(n * n);
        for (int i = 0; i < n; i++)
        {
            for (int j = i + 1; j < n; j++)
            {
                int value = upperEntry(i, j);
                cells.Set((i * n) + j, value);
                cells.Set((j * n) + i, value);
            }
        }

        return new DenseMatrix(n, n, cells);
    }
}
