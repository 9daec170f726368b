using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Starts;

/// <summary>Orders some items within a block of positions, as a small problem of its own. Threads share it.</summary>
internal sealed class BlockSolver(
    SearchContext context,
    BlockSide positions,
    BlockSide items,
    Action<SearchContext> search)
{
    // The small problems keep this many steps of each matrix, so that their costs fit narrow lanes.
    private const double Resolution = 2000;

    private readonly Instance instance = context.Instance;

    private bool IsSymmetric => instance.Positions.Profile.IsSymmetric && instance.Items.Profile.IsSymmetric;

    /// <summary>Improves on the order <paramref name="held"/>. Other positions stay as in the surroundings.</summary>
    public int[] Solve(int[] block, int[] held, int[] surroundings, double work, RandomSource random)
    {
        var small = new Instance(ProblemOf(block, held, surroundings), poll: () => { });
        double size = block.Length, workPerSwap = 400 + (8 * size) + (0.1 * size * size);
        var options = new SolveOptions
        {
            Start = Permutations.Identity(block.Length),
            Stop = Stop.AfterIterations((long)Math.Max(size, work / workPerSwap)),
        };
        SearchContext nested = context.Nested(small, random, options);
        Run run = nested.Run;
        run.Offer(run.Start!);
        run.OnEveryThread(_ => search(nested));
        return Array.ConvertAll(small.ToPlaces(run.Incumbent.Layout()), index => held[index]);
    }

    /// <summary>For each position of the block and each item: what their ties to all the rest would cost.</summary>
    private static float[][] CostsOutside(FloatSquare a, FloatSquare b, int[] block, int[] held, int[] surroundings)
    {
        float[][] distances = Array.ConvertAll(held, item =>
        {
            var row = new float[a.Length];
            Span<float> source = b[item];
            for (int other = 0; other < surroundings.Length; other++)
            {
                row[other] = source[surroundings[other]];
            }

            Array.ForEach(block, member => row[member] = 0);
            return row;
        });
        return Array.ConvertAll(block, position => Array.ConvertAll(distances, row => FloatRows.Dot(a[position], row)));
    }

    private Problem ProblemOf(int[] block, int[] held, int[] surroundings)
    {
        int size = block.Length;
        float[][] outward = CostsOutside(positions.Rows, items.Rows, block, held, surroundings);
        float[][] inward = IsSymmetric
            ? outward
            : CostsOutside(positions.Columns, items.Columns, block, held, surroundings);
        double ofPositions = Math.Min(1, Resolution / instance.Positions.Largest);
        double ofItems = Math.Min(1, Resolution / instance.Items.Largest);
        return new Problem(
            DerivedMatrix.Of(size, (i, j) => i == j ? 0 : ofPositions * instance.Positions[block[i], block[j]]),
            DerivedMatrix.Of(size, (i, j) => i == j ? 0 : ofItems * instance.Items[held[i], held[j]]),
            new ProblemOptions { PlacementCosts = DerivedMatrix.Of(size, PlacementCost) });

        double PlacementCost(int i, int j) =>
            ofPositions * ofItems * (outward[i][j] + inward[i][j] + instance.LinearOrPenalty(block[i], held[j]));
    }
}
