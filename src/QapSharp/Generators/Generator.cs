using QapSharp.Model;

namespace QapSharp.Generators;

/// <summary>
/// Makes test problems of n facilities and n locations. The same arguments give the same problem in every release.
/// Each method throws <see cref="InvalidInputException"/> for an argument that is out of range.
/// </summary>
public static class Generator
{
    /// <summary>
    /// Symmetric entries from 0 to 99, by Taillard's generator. Seed 123456789 gives tai50a and tai100a.
    /// </summary>
    public static Problem Uniform(int n, long seed)
    {
        const long Multiplier = 16807, Modulus = int.MaxValue, Period = Modulus - 1;
        CheckSize(n);

        // Any seed is folded into the states, which run from 1 to the period.
        long state = 1 + ((((seed - 1) % Period) + Period) % Period);
        return new Problem(Symmetric(n, Draw), Symmetric(n, Draw));

        int Draw(int i, int j)
        {
            state = Multiplier * state % Modulus;
            return (int)(100 * state / Modulus);
        }
    }

    /// <summary>Random flows from 1 to 9 between a share of the pairs, and Manhattan distances on a grid.</summary>
    public static Problem Grid(int n, double density, long seed)
    {
        CheckSize(n);
        Require(density is >= 0 and <= 1, "The density must lie from 0 to 1.");
        var random = new RandomSource(seed);
        ProblemMatrix flows = Symmetric(n, (_, _) => random.NextDouble() < density ? 1 + random.Next(9) : 0);
        return new Problem(flows, StepsOnAGrid(n));
    }

    /// <summary>Taillard's grey pattern: spread <paramref name="black"/> cells evenly over a torus.</summary>
    public static Problem Grey(int n, int black)
    {
        const double RepulsionAtOneStep = 100_000;
        CheckSize(n);
        Require(black >= 0 && black <= n, $"The number of black cells must lie from 0 to {n}.");
        int columns = Columns(n);
        int rows = (n + columns - 1) / columns;
        var block = ProblemMatrix.FromFunction(n, n, (i, j) => i < black && j < black ? 1 : 0);
        return new Problem(block, Symmetric(n, Repulsion));

        int Repulsion(int i, int j)
        {
            int down = Around((i / columns) - (j / columns), rows);
            int across = Around((i % columns) - (j % columns), columns);
            return (int)Math.Round(RepulsionAtOneStep / ((down * down) + (across * across)));
        }

        static int Around(int offset, int period) => Math.Min(Math.Abs(offset), period - Math.Abs(offset));
    }

    /// <summary>
    /// A grid graph with flows from 1 to <paramref name="heaviest"/>, shuffled, to be laid on the same grid. No flow
    /// can travel less than one step, and in the layout given each travels exactly one, so that layout is optimal.
    /// </summary>
    public static (Problem Problem, int[] Optimum) Planted(int n, int heaviest, long seed)
    {
        CheckSize(n);
        Require(heaviest >= 1, "The heaviest flow must be 1 or more.");
        var random = new RandomSource(seed);
        int[] home = random.Permutation(n);
        ProblemMatrix steps = StepsOnAGrid(n);
        return (new Problem(Symmetric(n, Flow), steps), home);

        int Flow(int i, int j) => steps.Cells[home[i], home[j]] == 1 ? 1 + random.Next(heaviest) : 0;
    }

    private static void CheckSize(int n) => Problem.CheckSize(n, "facilities");

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InvalidInputException(message);
        }
    }

    private static int Columns(int n) => (int)Math.Ceiling(Math.Sqrt(n));

    /// <summary>The last row may be short.</summary>
    private static ProblemMatrix StepsOnAGrid(int n)
    {
        int columns = Columns(n);
        return Symmetric(n, Steps);

        int Steps(int i, int j) => Math.Abs((i / columns) - (j / columns)) + Math.Abs((i % columns) - (j % columns));
    }

    private static ProblemMatrix Symmetric(int n, Func<int, int, int> upperEntry)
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

        return new ProblemMatrix(new DenseMatrix(n, n, cells));
    }
}
