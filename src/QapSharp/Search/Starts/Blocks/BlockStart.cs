using QapSharp.Moves;
using QapSharp.Search.Improvers;

namespace QapSharp.Search.Starts;

/// <summary>
/// For two sides in blocks: it anneals trades of whole blocks, and solves each pair that a trade makes.
/// </summary>
internal sealed class BlockStart(SearchContext context, int[][] positions, int[][] items, BlockSolver solver) : IStart
{
    // Each is a share of what the stages before it have left. The rest polishes the pairs that have won.
    private const double ShareOfGuide = 0.15, ShareOfTrades = 0.75;
    private const int TradesPerPair = 3, MostGuides = 12, PolishingRounds = 2;

    // In a timed run, a stage may be this many times slower than was planned before the plan gives way.
    private const double Leeway = 1.5;

    // The first temperature of a full schedule, as a share of the cost.
    private const double Tolerance = 0.002;

    // Whatever the size. With less, the searches of the blocks end too early to guide the trades.
    private const double LeastSetUp = 3e7;

    // For each position: the work of solving its block once, with some care.
    private const double WorkToSolve = 4e4;

    private readonly Instance instance = context.Instance;
    private readonly int[]? bestSoFar = context.Run.Incumbent.Layout();
    private readonly int count = positions.Length;

    /// <summary>The work of solving each block a few times.</summary>
    public static double LeastWork(Instance instance) => PolishingRounds * WorkToSolve * instance.Size;

    /// <summary>The work that comes before any layout. In a shorter run, plain breeding does better.</summary>
    public static double WorkOfSetUp(Instance instance) => LeastSetUp + (2 * BlockSide.WorkOfFinding(instance.Size));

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

    public int[] Create(Allowance allowance, RandomSource random)
    {
        (int[] guide, double workOfGuide) =
            Guide(ShareOfGuide * allowance.Work, allowance.Part(Leeway * ShareOfGuide), random);
        var blocks = new BlockLayout(positions, items, guide);
        double workOfABlock = WorkToSolve * instance.Size / count;
        SolveEach(blocks, guide, workOfABlock, allowance, random);

        double workOfARound = count * workOfABlock;
        double workPlanned = Math.Max(0, ((1 - ShareOfGuide) * allowance.Work) - workOfARound);
        double workLeft = Math.Min(workPlanned, Leeway * allowance.WorkInTimeLeft(workOfGuide + workOfARound));
        blocks.Pair(AnnealTrades(blocks, ShareOfTrades * workLeft, allowance.Part(ShareOfTrades), random));

        double workOfAPolish = Math.Max(workOfABlock, (1 - ShareOfTrades) * workLeft / (PolishingRounds * count));
        for (int round = 0; round < PolishingRounds; round++)
        {
            SolveEach(blocks, blocks.Layout, workOfAPolish, allowance, random);
        }

        return allowance.IsOver && instance.Cost(guide) < instance.Cost(blocks.Layout) ? guide : blocks.Layout;
    }

    /// <summary>
    /// The best of some quick layouts of the whole. Blocks may have to agree on something, such as which way up they
    /// lie, and no block alone can change that.
    /// </summary>
    private (int[] Layout, double WorkDone) Guide(double work, Allowance allowance, RandomSource random)
    {
        var annealer = new InnerAnnealer(context.Nested(instance, random), FieldAnnealer.Recipe);
        double coolings = Math.Min(MostGuides, Math.Floor(work / context.Model.Descent));
        List<int[]> guides = [bestSoFar ?? random.Permutation(instance.Size)];
        double done = 0;
        for (double left = coolings; left > 0 && !allowance.IsOver; left--)
        {
            // Where time is short, many quick layouts make a surer guide than a few careful ones.
            double affordable = Math.Max(context.Model.Descent, allowance.WorkInTimeLeft(done) / left);
            double workOfACooling = Math.Min(work / coolings, affordable);
            guides.Add(annealer.Anneal(random.Permutation(instance.Size), heat: 1, workOfACooling, allowance));
            done += workOfACooling;
        }

        return (guides.MinBy(layout => instance.Cost(layout))!, done);
    }

    /// <summary>Gives the best pairing on the way. With little work, the trades are fewer and cooler.</summary>
    private int[] AnnealTrades(BlockLayout blocks, double work, Allowance allowance, RandomSource random)
    {
        double workOfCosting = (double)instance.Size * instance.Size, mostTrades = TradesPerPair * count * count;
        double leastOfATrade = (2 * WorkToSolve * instance.Size / count) + workOfCosting;
        double trades = Math.Min(mostTrades, Math.Floor(work / leastOfATrade));
        double workOfASolve = ((work / trades) - workOfCosting) / 2;
        long cost = instance.Cost(blocks.Layout);
        (int[] Pairing, long Cost) best = (blocks.Pairing, cost);
        for (int trade = 0; trade < trades && allowance.Progress(trade / trades) is < 1 and double progress; trade++)
        {
            int first = random.Next(count), second = (first + 1 + random.Next(count - 1)) % count;
            blocks.Trade(first, second);
            Solve(blocks, first, blocks.Layout, workOfASolve, random);
            Solve(blocks, second, blocks.Layout, workOfASolve, random);
            long traded = instance.Cost(blocks.Layout);
            double temperature = Tolerance * Math.Abs(cost) * (1 - progress) * trades / mostTrades;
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

    private void SolveEach(
        BlockLayout blocks, int[] surroundings, double work, Allowance allowance, RandomSource random)
    {
        for (int block = 0; block < count && !allowance.IsOver; block++)
        {
            Solve(blocks, block, surroundings, work, random);
        }
    }

    private void Solve(BlockLayout blocks, int block, int[] surroundings, double work, RandomSource random) =>
        blocks.Lay(block, solver.Solve(positions[block], blocks.OrderIn(block), surroundings, work, random));
}
