using System.Runtime.CompilerServices;
using QapSharp.Moves;

namespace QapSharp.Search.Improvers;

/// <summary>Taillard's robust tabu search, with the settings of his 2006 program.</summary>
internal sealed class RobustTabu(Neighbourhood neighbourhood) : IImprover
{
    private readonly TabuMemory memory = new(neighbourhood, neighbourhood.CreateField(), SwapFilter.ForRules(neighbourhood.Instance));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Improve(int[] start, Walk walk)
    {
        int n = start.Length, longTerm = 5 * n * n;
        SwapTable table = memory.Table;

        // Staggered times make the assignments that were never tried fall due one by one.
        memory.Begin(start, walk, first: 0, stagger: 1);
        while (walk.Running && table.LeastDelta != SwapTable.None)
        {
            if (table.LeastMark < memory.Now - longTerm && !memory.GivesNewBest(walk))
            {
                table.RankBelow(memory.Now - longTerm);
            }

            memory.Apply(memory.BestAdmissible(walk), walk, Tenure(n, walk.Random), Tenure(n, walk.Random));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Tenure(int n, RandomSource random)
    {
        double draw = random.NextDouble();
        return (int)(draw * draw * draw * 8 * n);
    }
}
