using Salesman;

namespace QapSharp.Tests.Search;

/// <summary>Watches the general loop through a problem that counts where its moves came from.</summary>
public class GuidedLoopTests
{
    private const int Cities = 20, Moves = 10_000;

    private enum Source
    {
        Augmented,
        Cheapest,
        Random,
    }

    [Theory]
    [InlineData(0.05, 0.2)]
    [InlineData(0.6, 0.2)]
    [InlineData(0.6, 0.5)]
    [InlineData(5, 0.1)]
    public void TheShareOfRandomMovesIsTheSetting(double lambda, double probability)
    {
        Witness seen = Watch(new GlsOptions { Lambda = lambda, RandomMoves = probability });

        Assert.Equal(probability, seen.Share(Source.Random), tolerance: 0.015);
        Assert.Equal(0, seen.ByChanceAtLocalMinima);
    }

    [Fact]
    public void PenaltiesAreIgnoredOnlyWhileTheDescentGoesOn()
    {
        Witness seen = Watch(new GlsOptions { Aspiration = false, RandomMoves = 0, IgnorePenalties = 0.2 });

        Assert.InRange(seen.Share(Source.Cheapest), 0.1, 0.215);
        Assert.Equal(0, seen.ByChanceAtLocalMinima);
    }

    [Fact]
    public void WithoutPenaltiesALocalMinimumIsLeftAtRandomAndOtherMovesKeepToTheSetting()
    {
        Witness seen = Watch(new GlsOptions { Lambda = 0, Aspiration = false, RandomMoves = 0.2 });

        double forced = (double)seen.ByChanceAtLocalMinima / Moves;
        Assert.Equal(0.2, (seen.Share(Source.Random) - forced) / (1 - forced), tolerance: 0.015);
        Assert.InRange(forced, 0.1, 0.5);
    }

    private static Witness Watch(GlsOptions options)
    {
        var seen = new Witness(new Tour(Program.RandomMap(Cities, seed: 1), new RandomSource(1).Permutation(Cities)));
        GuidedLocalSearch.Run(seen, lambdaUnit: 1500, options, Stop.AfterIterations(Moves), seed: 1);
        return seen;
    }

    private sealed class Witness(Tour tour) : IGuidedProblem<(TwoOpt Move, Source Source), int>
    {
        private readonly List<Source> sources = [];
        private Penalties? penalties;
        private bool remembersItsBestMove;
        private int best = int.MaxValue;

        public int ByChanceAtLocalMinima { get; private set; }

        public int Cost => tour.Cost;

        public int FeatureCount => tour.FeatureCount;

        public double Share(Source source) => (double)sources.Count(made => made == source) / sources.Count;

        public ReadOnlySpan<Feature> GetFeatures() => tour.GetFeatures();

        public double FindBestMove(Penalties penalties)
        {
            (this.penalties, remembersItsBestMove) = (penalties, true);
            return tour.FindBestMove(penalties);
        }

        public (TwoOpt, Source) BestMove(RandomSource random)
        {
            Assert.True(remembersItsBestMove);
            return (tour.BestMove(random), Source.Augmented);
        }

        public bool TryFindCheapestMove(int below, RandomSource random, out (TwoOpt, Source) move)
        {
            remembersItsBestMove = false;
            bool found = tour.TryFindCheapestMove(below, random, out TwoOpt cheapest);
            move = (cheapest, Source.Cheapest);
            return found;
        }

        public bool TryDrawMove(RandomSource random, out (TwoOpt, Source) move)
        {
            bool found = tour.TryDrawMove(random, out TwoOpt drawn);
            move = (drawn, Source.Random);
            return found;
        }

        public void Apply((TwoOpt Move, Source Source) move)
        {
            bool wasALocalMinimum = penalties is not null && tour.FindBestMove(penalties) > 0;
            tour.Apply(move.Move);
            bool aspired = move.Source == Source.Cheapest && Cost < best;
            ByChanceAtLocalMinima += wasALocalMinimum && !aspired ? 1 : 0;
            sources.Add(move.Source);
        }

        public void KeepAsBest() => best = Cost;
    }
}
