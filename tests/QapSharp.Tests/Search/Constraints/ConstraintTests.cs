using QapSharp.Model;
using QapSharp.Search;
using QapSharp.Search.Constraints;
using QapSharp.Stopping;

namespace QapSharp.Tests.Search.Constraints;

public class ConstraintTests
{
    private static readonly Lazy<(PlanningSample Sample, decimal? Optimum)[]> Mixes =
        new(
            () =>
                [.. Enumerable.Range(0, 1500).Select(PlanningSample.Mix).Select(sample => (sample, sample.Optimum()))]);

    private static IEnumerable<(PlanningSample Sample, Problem Problem, decimal Optimum)> Possible =>
        Mixes.Value.Where(mix => mix.Optimum is not null)
            .Select(mix => (mix.Sample, mix.Sample.ToProblem(), mix.Optimum.Value));

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Exact)]
    public void EveryPossibleMixIsProvenAtItsOptimum(Algorithm algorithm)
    {
        Assert.InRange(Possible.Count(), 600, 1200);
        foreach ((PlanningSample sample, Problem problem, decimal optimum) in Possible)
        {
            Result result = Solver.Solve(problem, SolverTests.Options(algorithm, 20_000));

            Assert.True(sample.IsLegal(result.Permutation));
            Assert.Equal((optimum, StopReason.Optimal), (result.Cost, result.StopReason));
        }
    }

    [Fact]
    public void EveryImpossibleMixIsRefusedWithItsCause()
    {
        foreach ((PlanningSample sample, _) in Mixes.Value.Where(mix => mix.Optimum is null))
        {
            string message =
                Refusal.Of(() => Solver.Solve(sample.ToProblem(), SolverTests.Options(Algorithm.Auto, 20_000)));

            Assert.Matches("cannot all hold|no place|add up to|largest capacity", message);
        }
    }

    [Fact]
    public void CostsAndBrokenRulesAgreeWithTheOracleOnAnyLayout()
    {
        foreach ((PlanningSample sample, Problem problem, _) in Possible.Take(300))
        {
            foreach (int[] layout in sample.Layouts().Where((_, k) => k % 7 == 0))
            {
                Assert.Equal(
                    (sample.Basis.Cost(layout), sample.IsLegal(layout)),
                    (problem.Cost(layout), problem.BrokenRules(layout) is []));
            }
        }
    }

    [Fact]
    public void TheProofAloneFindsEveryOptimum()
    {
        foreach ((_, Problem problem, decimal optimum) in Possible.Where(mix => mix.Problem.IsConstrained))
        {
            (ConstrainedModel model, Run run) = Begin(problem);
            var proof = new ConstrainedProof(model, run.Incumbent, new Pace(run.Stopping, long.MaxValue, 100));

            Assert.True(proof.Search(double.PositiveInfinity));
            Assert.Equal(optimum, problem.Cost(model.ToPlaces(run.Incumbent.Layout())));
        }
    }

    [Fact]
    public void TheAnnealerAloneFindsNearlyEveryOptimum()
    {
        List<bool> hits = [];
        var mixes = Possible.Where(mix => mix.Problem.IsConstrained).Take(300);
        foreach ((PlanningSample sample, Problem problem, decimal optimum) in mixes)
        {
            (ConstrainedModel model, Run run) = Begin(problem);
            var annealer = new PenaltyAnnealer(model, run.Parameters.Penalties);
            for (int round = 0; round < 4; round++)
            {
                var walk = new Walk(run, ticket: round, long.MaxValue) { Effort = new Effort(4e5), Heat = 1 };
                annealer.Improve(model.FromPlaces(RandomLayouts.Draw(problem, walk.Random)), walk);
            }

            int[] best = model.ToPlaces(run.Incumbent.Layout());
            Assert.Equal(sample.IsLegal(best), run.Incumbent.IsLegal);
            hits.Add(run.Incumbent.IsLegal && problem.Cost(best) == optimum);
        }

        Assert.InRange(hits.Count(hit => hit), 294, 300);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheChangeOfAMoveIsThatOfTheCostAndOfTheConstraintsBroken(bool keepsAField)
    {
        var mixes = Possible.Where(mix => mix.Problem.IsConstrained).Take(200);
        foreach ((PlanningSample sample, Problem problem, _) in mixes)
        {
            (ConstrainedModel model, Run run) = Begin(problem);
            var (state, random) = (new Arrangement(model, keepsAField), new RandomSource(1));
            state.Load(model.FromPlaces(RandomLayouts.Draw(problem, random)), poll: () => { });
            var penalties = new PenaltyWeights(state, run.Parameters.Penalties);
            var proposals = new Proposals(state, penalties) { Focus = 0.5 };
            for (int draw = 0; draw < 30; draw++)
            {
                int broken = penalties.Reset(unit: 1);
                if (!proposals.TryDraw(random, out int group, out int to, out int other))
                {
                    continue;
                }

                (long expected, int from) = (state.Cost + state.Change(group, to, other), state.Places[group]);
                broken += penalties.Change(group, to, other).Broken;
                state.Move(group, to);
                Array.ForEach<int>(other < 0 ? [] : [other], partner => state.Move(partner, from));

                int[] places = model.ToPlaces(state.Places);
                double error = model.Scaling.ErrorOfACost;
                Assert.InRange((double)(sample.Basis.Cost(places) - model.Scaling.ToCost(expected)), -error, error);
                Assert.Equal((expected, problem.BrokenRules(places).Count), (state.Cost, broken));
            }
        }
    }

    [Fact]
    public void AConflictNamesOnlyTheRulesThatMakeIt()
    {
        // Three who must all be apart need three tables.
        var builder = new ProblemBuilder { Shares = true }.AddLocation("Rose").AddLocation("Fern");
        Array.ForEach(["Ada", "Bo", "Cy", "Di"], guest => builder.AddFacility(guest));
        builder.AddRule("Ada", PairRuleKind.Apart, "Di").AddRule("Ada", PairRuleKind.Apart, "Bo");
        Problem problem =
            builder.AddRule("Bo", PairRuleKind.Apart, "Cy").AddRule("Cy", PairRuleKind.Apart, "Ada").Build();

        string message = Refusal.Of(() => Solver.Solve(problem));

        Assert.Contains("no layout has Ada apart from Bo, Bo apart from Cy and Cy apart from Ada.", message);
    }

    [Fact]
    public void ASearchWithNeitherALayoutNorAProofGivesTheNearest()
    {
        // Forty pairs of 2 cannot fill twenty-seven places of 3, and no short proof shows it.
        var options = new ProblemOptions
        {
            Shares = true,
            Sizes = [.. Enumerable.Repeat(2m, 40)],
            Capacities = [.. Enumerable.Repeat(3m, 27)],
        };
        var problem = new Problem(ProblemMatrix.Grid(40), ProblemMatrix.Grid(27), options);

        var error = Assert.Throws<NoLegalLayoutException>(
            () => Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 5000)));

        Assert.Equal(problem.BrokenRules(error.Nearest), error.BrokenRules);
        Assert.Contains("has a capacity of 3 and holds", error.Message);
    }

    [Fact]
    public void ALimitedRunRepeatsOnSeveralThreadsAndKeepsItsLimit()
    {
        var sample = Sample.Of("symmetric", 45);
        PairRule[] rules = [new(0, PairRuleKind.Within, 1, 3), new(2, PairRuleKind.Beyond, 3, 45)];
        var problem = new Problem(
            ProblemMatrix.FromArray(sample.Flows),
            ProblemMatrix.FromArray(sample.Distances),
            new() { PairRules = rules });
        SolveOptions options = SolverTests.Options(Algorithm.Auto, 9001) with { Threads = 3 };

        Result first = Solver.Solve(problem, options), second = Solver.Solve(problem, options);

        Assert.Equal(first.Permutation, second.Permutation);
        Assert.Equal((9001, StopReason.Iterations), (first.Iterations, first.StopReason));
        Assert.Contains(
            "gls cannot take", Refusal.Of(() => Solver.Solve(problem, options with { Algorithm = Algorithm.Gls })));
    }

    [Fact]
    public void EachPointOfTheCurveIsTheOptimumForItsMoves()
    {
        var sample = Sample.Of("asymmetric", 6);
        int[] today = [0, 1, 2, 3, 4, 5], best = sample.Layouts().MinBy(sample.Cost);

        IReadOnlyList<(int Moves, decimal Cost)> curve =
            MoveCurve.Find(sample.ToProblem(), today, best, SolverTests.Options(Algorithm.Auto, 9000));

        Assert.Equal(Enumerable.Range(0, Movers(best) + 1), curve.Select(point => point.Moves));
        Assert.All(
            curve,
            point => Assert.Equal(
                sample.Layouts().Where(layout => Movers(layout) <= point.Moves).Min(sample.Cost), point.Cost));

        static int Movers(int[] layout) => layout.Where((place, i) => place != i).Count();
    }

    private static (ConstrainedModel, Run) Begin(Problem problem)
    {
        var model = new ConstrainedModel(problem);
        return (model, new Run(model, new StoppingCriterion(new Stop(), default), new(), seed: 1, threads: 1));
    }

    [Fact]
    public void GuestsWhoLikeEachOtherDoNotGatherAtOneTable()
    {
        const int Tables = 25, Seats = 8, Guests = Tables * Seats;
        int[] hidden = [.. Enumerable.Range(0, Guests).Select(guest => guest % Tables)];
        var sameTable = ProblemMatrix.FromFunction(Tables, Tables, (k, l) => k == l ? 1 : 0);
        var options = new ProblemOptions
        {
            Shares = true,
            Maximize = true,
            Capacities = [.. Enumerable.Repeat((decimal)Seats, Tables)],
        };
        for (int seed = 1; seed <= 8; seed++)
        {
            // Each likes those at their hidden table best, so that layout is optimal.
            var random = new RandomSource(seed);
            int[,] likes = Sample.Table(Guests, Guests, (i, j) =>
                i >= j ? 0 : hidden[i] == hidden[j] ? 5 + random.Next(5) : Math.Max(0, random.Next(16) - 10));
            var problem = new Problem(ProblemMatrix.FromArray(likes), sameTable, options);
            Stop stop = Stop.AfterIterations(40_000) with { Target = problem.Cost(hidden) };

            Result result = Solver.Solve(problem, new() { Stop = stop, Seed = seed, Threads = 1 });

            Assert.Equal(problem.Cost(hidden), result.Cost);
        }
    }
}
