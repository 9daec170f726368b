using System.Runtime.CompilerServices;
using QapSharp.Moves;
using QapSharp.Moves.Kernels;

namespace QapSharp.Search.Improvers;

/// <summary>The QAP as Guided Local Search sees it. A feature is "item f is at position u", with the id n · u + f.</summary>
internal sealed class GuidedQap : IGuidedProblem<Swap, long>, IImprover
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

    public GuidedQap(Neighbourhood neighbourhood, SwapFilter? filter, GlsOptions options, double lambda)
    {
        int n = neighbourhood.Instance.Size;
        this.options = options;
        table = neighbourhood.CreateTable(neighbourhood.CreateField(), filter);
        field = table.Field;
        penalties = new Penalties(n * n, lambda);
        features = new FeatureCosts(field);

        // λ is rarely whole, so h is ranked in fixed point, with as many fraction bits as the lane has to spare.
        double reach = Math.Max(Math.Max(field.Instance.DeltaBound, PenaltyHeadroom * lambda), 1);
        int shift = Math.Clamp((int)Math.Log2(neighbourhood.LaneLimit / reach), 0, 30);
        double weight = Math.Round(Math.ScaleB(lambda, shift)), heaviest = neighbourhood.LaneLimit / PenaltyHeadroom;
        ranking = Ranking.WithSurcharge(shift, (long)Math.Clamp(weight, lambda > 0 ? 1 : 0, heaviest));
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
        table.ResetMarks(first: 0, stagger: 0);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OnPenalized(int feature)
    {
        (int position, int item) = Math.DivRem(feature, field.Permutation.Length);
        table.Mark(position, item, penalties[feature]);
        table.LowerMarks(position);
    }
}
