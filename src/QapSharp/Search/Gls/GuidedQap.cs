using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Gls;

/// <summary>The QAP as Guided Local Search sees it. A feature is "item f is at position u", with the id n · u + f.</summary>
internal sealed unsafe class GuidedQap : IGuidedProblem<Swap, long>, IImprover
{
    /// <summary>A lane holds a difference of at least this many penalties.</summary>
    public const int PenaltyHeadroom = 256;

    private readonly GlsOptions options;
    private readonly Penalties penalties;
    private readonly Field field;
    private readonly SwapTable table;
    private readonly FeatureCosts features;
    private readonly Ranking ranking;
    private Walk walk = null!;

    public GuidedQap(Neighbourhood neighbourhood, Field field, SwapFilter? filter, GlsOptions options, double lambda)
    {
        int n = field.Instance.Size;
        this.options = options;
        this.field = field;
        penalties = new Penalties(n * n, lambda);
        features = new FeatureCosts(field);

        // λ is rarely whole, so h is ranked in fixed point, with as many fraction bits as the lane has to spare.
        double reach = Math.Max(Math.Max(field.Instance.DeltaBound, PenaltyHeadroom * lambda), 1);
        ranking = Ranking.WithSurcharge(Math.Clamp((int)Math.Log2(neighbourhood.LaneLimit / reach), 0, 30));
        long weight = (long)Math.Clamp(Math.Round(Math.ScaleB(lambda, ranking.Shift)), lambda > 0 ? 1 : 0, neighbourhood.LaneLimit / PenaltyHeadroom);
        table = neighbourhood.CreateTable(field, new Marks(penalties, n, weight, (neighbourhood.LaneLimit - 1) / Math.Max(weight, 1)), filter);
    }

    public long Cost => @field.Cost;

    public int FeatureCount => penalties.Counts.Length;

    /// <summary>Σa · Σb / n⁴. Where negative or maximised weights make that 0 or less, magnitudes stand in.</summary>
    public static double LambdaUnit(Instance instance)
    {
        double cells = (double)instance.Size * instance.Size, product = instance.Positions.Sum * instance.Items.Sum;
        bool signed = product <= 0 || instance.Positions.Profile.HasBothSigns || instance.Items.Profile.HasBothSigns;
        double unit = (signed ? instance.Positions.Weight * instance.Items.Weight : product) / (cells * cells);
        return unit > 0 ? unit : instance.DeltaBound / cells;
    }

    public void Improve(int[] start, Walk walk) => Improve(start, walk, patience: long.MaxValue);

    /// <summary>Returns early after <paramref name="patience"/> swaps that found nothing better.</summary>
    public void Improve(int[] start, Walk walk, long patience)
    {
        this.walk = walk;
        walk.Begin(field, start);
        Array.Clear(penalties.Counts);
        table.Load(ranking);
        features.Load();
        if (table.LeastDelta != SwapTable.None)
        {
            new GuidedLoop<Swap, long>(this, penalties, options, walk.Random, walk).Search(patience);
        }
    }

    public ReadOnlySpan<Feature> GetFeatures() => features.Current();

    // Only the sign matters to the loop, so the fixed point stays.
    public double FindBestMove(Penalties penalties) => table.LeastKey;

    public Swap BestMove(RandomSource random) => table.BestRanked(random);

    public bool TryFindCheapestMove(long below, RandomSource random, out Swap move)
    {
        move = table.LeastDelta < below ? table.Cheapest(random) : default;
        return table.LeastDelta < below;
    }

    public bool TryDrawMove(RandomSource random, out Swap move)
    {
        move = table.AnySwap(random);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Swap move)
    {
        table.Apply(move, ranking);
        features.Update(move);
        walk.Observe(move, field.Permutation, field.Cost);
    }

    public void KeepAsBest() => walk.Keep(field.Permutation, field.Cost);

    public void OnPenalized(int feature) => table.LowerMarks(feature / field.Permutation.Length);

    /// <summary>λ times a swap's change in penalties. It saturates only where the penalties outweigh any change in cost.</summary>
    private readonly struct Marks(Penalties penalties, nint n, long weight, long mostPenalties) : IMarks
    {
        private readonly int* counts = (int*)Unsafe.AsPointer(ref penalties.Counts[0]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Mark(int u, int v, int f, int g)
        {
            int* here = counts + (u * n), there = counts + (v * n);
            long change = (long)here[g] - here[f] + there[f] - there[g];
            return weight * ((ulong)(change + mostPenalties) <= (ulong)(2 * mostPenalties) ? change : change < 0 ? -mostPenalties : mostPenalties);
        }
    }
}
