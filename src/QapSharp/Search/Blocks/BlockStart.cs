using QapSharp.Moves;
using QapSharp.Search.Annealing;
using QapSharp.Search.Starts;

namespace QapSharp.Search.Blocks;

/// <summary>
/// For two sides in blocks: it anneals trades of whole blocks, and solves each pair that a trade makes.
/// </summary>
internal sealed class BlockStart(SearchContext context, int[][] positions, int[][] items, BlockSolver solver) : IStart
{
    // The rest of the work polishes the pairs that have won.
    private const double ShareOfTrades = 0.7;
    private const int TradesPerPair = 3;

    // The first temperature, as a share of the cost.
    private const double Tolerance = 0.01;
    private const int Descents = 12, PolishingRounds = 2;

    private readonly Instance instance = context.Instance;
    private readonly int count = positions.Length;

    /// <summary>Null unless both sides fall into as many blocks. The search is for the pairs.</summary>
    public static BlockStart? Find(SearchContext context, Action<SearchContext> search)
    {
        (Instance instance, Action poll) = (context.Instance, context.Run.Poll);
        if (!BlockSide.MayHaveBlocks(instance.Positions) || !BlockSide.MayHaveBlocks(instance.Items))
        {
            return null;
        }

        return BlockSide.Find(instance.Positions, poll) is { } positions
            && BlockSide.Find(instance.Items, poll) is { } items
            && items.Blocks.Length == positions.Blocks.Length
                ? new(context, positions.Blocks, items.Blocks, new BlockSolver(context, positions, items, search))
                : null;
    }

    public int[] Create(double work, RandomSource random)
    {
        var blocks = new BlockLayout(positions, items, random.Permutation(count));
        int trades = TradesPerPair * count * count;
        double workOfASolve = ShareOfTrades * work / ((2 * trades) + count);
        SolveEach(blocks, BestDescent(random), workOfASolve, random);
        blocks.Pair(AnnealTrades(blocks, trades, workOfASolve, random));
        for (int round = 0; round < PolishingRounds; round++)
        {
            SolveEach(blocks, blocks.Layout, (1 - ShareOfTrades) * work / (PolishingRounds * count), random);
        }

        return blocks.Layout;
    }

    /// <summary>
    /// Blocks may have to agree on something, such as which way up they lie. No block alone can change that.
    /// </summary>
    private int[] BestDescent(RandomSource random)
    {
        var annealer = new InnerAnnealer(context.Nested(instance, random), FieldAnnealer.Recipe);
        return Enumerable.Range(0, Descents)
            .Select(_ => annealer.Anneal(random.Permutation(instance.Size), heat: 0, work: 1))
            .MinBy(descent => descent.Cost).Layout;
    }

    /// <summary>Gives the best pairing on the way.</summary>
    private int[] AnnealTrades(BlockLayout blocks, int trades, double workOfASolve, RandomSource random)
    {
        long cost = instance.Cost(blocks.Layout);
        (int[] Pairing, long Cost) best = (blocks.Pairing, cost);
        for (int trade = 0; trade < trades && !context.Run.Referee.IsOver(); trade++)
        {
            int first = random.Next(count), second = (first + 1 + random.Next(count - 1)) % count;
            blocks.Trade(first, second);
            Solve(blocks, first, blocks.Layout, workOfASolve, random);
            Solve(blocks, second, blocks.Layout, workOfASolve, random);

            long traded = instance.Cost(blocks.Layout);
            double temperature = Tolerance * Math.Abs(cost) * (trades - trade) / trades;
            if (traded > cost - (temperature * Math.Log(1 - random.NextDouble())))
            {
                blocks.Trade(first, second);
                continue;
            }

            cost = traded;
            best = cost < best.Cost ? (blocks.Pairing, cost) : best;
        }

        return best.Pairing;
    }

    private void SolveEach(BlockLayout blocks, int[] surroundings, double workOfASolve, RandomSource random)
    {
        for (int block = 0; block < count && !context.Run.Referee.IsOver(); block++)
        {
            Solve(blocks, block, surroundings, workOfASolve, random);
        }
    }

    private void Solve(BlockLayout blocks, int block, int[] surroundings, double work, RandomSource random) =>
        blocks.Lay(block, solver.Solve(positions[block], blocks.OrderIn(block), surroundings, work, random));
}
