using QapSharp.Generators;

namespace QapSharp.Tests.Search;

/// <summary>A limit of no time is the slowest machine there is.</summary>
public class FirstLayoutTests
{
    private static readonly SolveOptions NoTime = new() { Stop = Stop.After(TimeSpan.Zero), Seed = 1, Threads = 1 };

    [Theory]
    [InlineData("dense", 0.35)]
    [InlineData("one-way distances", 0.45)]
    [InlineData("mesh", 0.7)]
    [InlineData("mesh on a hierarchy", 0.8)]
    [InlineData("large mesh", 0.85)]
    [InlineData("mesh with sizes", 0.5)]
    [InlineData("inverted hierarchy", 0.5)]
    [InlineData("hierarchy with one dear level", 0.5)]
    [InlineData("rules on pairs", 0.6)]
    [InlineData("wedding", 0.8)]
    [InlineData("matching", 0.9)]
    [InlineData("large matching", 0.9)]
    public void WithNoTimeTheAnswerIsLegalAndHasMostOfWhatASearchGainsAndANoteSaysSo(string kind, double leastShare)
    {
        Problem problem = Make(kind);
        double chance = problem.MeanCost();
        double searched = (double)Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 5000)).Cost;

        Result result = Solver.Solve(problem, NoTime);

        Assert.Empty(problem.BrokenRules(result.Permutation));
        Assert.InRange(((double)result.Cost - chance) / (searched - chance), leastShare, 1);
        Assert.Contains("only a first layout", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void StrongPreferencesAmongManyLocationsAreMetWithNoTime(bool maximize)
    {
        const int Side = 50, N = Side * Side;
        int[] preferred = new RandomSource(1).Permutation(N);
        var costs = ProblemMatrix.FromEntries(N, N, preferred.Select((place, k) => (k, place, maximize ? 1e6 : -1e6)));
        ProblemOptions options = new() { PlacementCosts = costs, Maximize = maximize };
        var problem = new Problem(Motifs.Mesh(Side, Side), ProblemMatrix.Grid(Side, Side), options);

        Assert.Equal(preferred, Solver.Solve(problem, NoTime).Permutation);
    }

    [Theory]
    [InlineData(100, 10, 1, false)]
    [InlineData(10, 1, 1, false)]
    [InlineData(12, 1, 10, true)]
    [InlineData(1, 100, 10, true)]
    [InlineData(1, 10, 100, true)]
    public void PartnersArePackedWhereAnyLevelIsCheaperThanTheTop(int low, int middle, int top, bool arePacked)
    {
        var problem = new Problem(Motifs.Mesh(8, 8), ProblemMatrix.Hierarchy((2, low), (8, middle), (4, top)));

        Assert.Equal(arePacked, Inner.Context(problem).Instance.HasAMap);
    }

    [Fact]
    public void PartnersStayNearEachOtherWithinTheirZonesWithNoTime()
    {
        const int N = 2400, Zone = 600;
        var chain = ProblemMatrix.FromEntries(N, N, Enumerable.Range(1, N - 1).Select(k => (k - 1, k, 1)));
        IEnumerable<int> ZoneOf(int facility) => Enumerable.Range(facility / Zone * Zone, Zone);
        PlacementRule[] rules =
            [.. Enumerable.Range(0, N).Select(k => new PlacementRule(k, RuleKind.Allow, ZoneOf(k)))];
        var problem = new Problem(chain, ProblemMatrix.Grid(N), new() { Rules = rules });

        Result result = Solver.Solve(problem, NoTime);

        Assert.Empty(problem.BrokenRules(result.Permutation));
        Assert.InRange((double)result.Cost, N - 1, problem.MeanCost() / 10);
    }

    [Fact]
    public void EveryMixOfFeaturesThatHasALegalLayoutGetsOneWithNoTime()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            PlanningSample sample = PlanningSample.Mix(seed);
            if (sample.Optimum() is not null)
            {
                Assert.True(sample.IsLegal(Solver.Solve(sample.ToProblem(), NoTime).Permutation));
            }
        }
    }

    [Theory]
    [InlineData("dense")]
    [InlineData("mesh")]
    [InlineData("large mesh")]
    [InlineData("rules on pairs")]
    public void WithNoSwapsAStartIsKept(string kind)
    {
        Problem problem = Make(kind);
        int[] start = Enumerable.Range(0, 100)
            .Select(seed => new RandomSource(seed).Permutation(problem.LocationCount)[..problem.FacilityCount])
            .First(layout => problem.BrokenRules(layout) is []);

        Result result = Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 0) with { Start = start });

        Assert.Equal(start, result.Permutation);
        Assert.Empty(result.Notes);
    }

    [Fact]
    public void ARandomAnswerIsCalledThat()
    {
        Problem problem = Make("dense");

        Result published = Solver.Solve(problem, NoTime with { Algorithm = Algorithm.RobustTabu });
        Result cancelled = Solver.Solve(problem, options: null, new CancellationToken(canceled: true));

        Assert.All([published, cancelled], result => Assert.Contains("random", Assert.Single(result.Notes)));
    }

    [Fact]
    public void AStartThatComesBackUnchangedIsCalledThat()
    {
        Problem problem = Make("dense");
        int[] start = [.. Enumerable.Range(0, problem.FacilityCount)];

        Result result = Solver.Solve(problem, NoTime with { Algorithm = Algorithm.Gls, Start = start });

        Assert.Contains("the layout that it was given", Assert.Single(result.Notes));
    }

    [Theory]
    [InlineData(29, 1)]
    [InlineData(30, 0)]
    public void ASearchFromARandomLayoutGetsANoteUntilItCouldHaveMovedEveryFacility(int swaps, int notes)
    {
        Problem problem = Make("dense");
        SolveOptions options = SolverTests.Options(Algorithm.RobustTabu, swaps);
        Result outOfSwaps = Solver.Solve(problem, options);
        Result outOfTime = outOfSwaps with { StopReason = StopReason.Time, Notes = [] };

        Assert.Equal(notes, outOfSwaps.Notes.Count);
        Assert.Equal(notes, Caveats.AddTo(outOfTime, problem, options).Notes.Count);
    }

    [Theory]
    [InlineData(0.95, 1)]
    [InlineData(0.8, 0)]
    public void AFewSwapsFromAFirstLayoutGetANoteUnlessAStartGainedMuch(double shareOfFirstCost, int notes)
    {
        Problem problem = Make("dense");
        Result first = Solver.Solve(problem, NoTime);
        Improvement earlier = new(0, TimeSpan.Zero, first.Cost / (decimal)shareOfFirstCost);
        Result later = first with { Iterations = 3, History = [earlier, .. first.History], Notes = [] };

        Assert.Equal(notes, Caveats.AddTo(later, problem, NoTime).Notes.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnAnswerWorseThanChanceGetsANoteHoweverManySwapsWereMade(bool maximize)
    {
        var problem = new Problem(Motifs.Mesh(8, 8), ProblemMatrix.Grid(8, 8), new() { Maximize = maximize });
        for (int seed = 0; seed < 20; seed++)
        {
            int[] layout = new RandomSource(seed).Permutation(64);
            var late = new Result(problem, layout) { StopReason = StopReason.Time, Iterations = 1000 };
            bool isWorse = maximize ? (double)late.Cost < problem.MeanCost() : (double)late.Cost > problem.MeanCost();

            Assert.Equal(isWorse ? 1 : 0, Caveats.AddTo(late, problem, NoTime).Notes.Count);
        }
    }

    [Fact]
    public void DenseFlowsWithRulesOnPairsGetALegalLayoutWithNoTime()
    {
        var flows = ProblemMatrix.FromFunction(484, 484, (i, j) => 1 + (i * j % 97));
        PairRule[] rules = [.. Enumerable.Range(0, 20).Select(k => new PairRule(k, PairRuleKind.Within, 400 + k, 2))];
        var problem = new Problem(flows, ProblemMatrix.Grid(22, 22), new() { PairRules = rules });
        SolveOptions noSwaps = NoTime with { Stop = new() { Time = TimeSpan.FromMilliseconds(200), Iterations = 0 } };

        Assert.Empty(problem.BrokenRules(Solver.Solve(problem, NoTime).Permutation));
        Assert.Empty(problem.BrokenRules(Solver.Solve(problem, noSwaps).Permutation));
    }

    [Fact]
    public void TheCommandPrintsTheNoteAndListsIt()
    {
        Outcome outcome = Qap.Run("solve", Places.InRepository("examples/workshop.dat"), "--time", "0", "--json");

        string note = Assert.Single(outcome.Succeeded().Json.GetProperty("notes").EnumerateArray()).GetString();
        Assert.Contains(note, outcome.Error);
    }

    private static Problem Make(string kind) => kind switch
    {
        "dense" => Generator.Uniform(60, seed: 1),
        "one-way distances" => new(
            ProblemMatrix.FromFunction(80, 80, (i, j) => i * 37 % 80 < j * 37 % 80 ? 1 + (i * j % 9) : 0),
            ProblemMatrix.FromFunction(80, 80, (k, l) => k > l ? 1 : 0)),
        "mesh" => new(Motifs.Mesh(14, 14), ProblemMatrix.Grid(15, 14)),
        "mesh on a hierarchy" => new(Motifs.Mesh(32, 32), ProblemMatrix.Hierarchy((4, 1), (16, 10), (16, 100))),
        "large mesh" => new(Motifs.Mesh(72, 72), ProblemMatrix.Hierarchy((4, 1), (16, 10), (81, 100))),
        "mesh with sizes" => new(Motifs.Mesh(24, 24), ProblemMatrix.Grid(24, 24), new()
        {
            Sizes = [.. Enumerable.Range(0, 576).Select(k => 1m + (k % 3))],
            Capacities = [.. Enumerable.Range(0, 576).Select(k => 1m + (k % 3))],
        }),
        "inverted hierarchy" => new(Motifs.Mesh(48, 48), ProblemMatrix.Hierarchy((576, 100), (4, 1))),
        "hierarchy with one dear level" =>
            new(Motifs.Mesh(48, 48), ProblemMatrix.Hierarchy((2, 12), (48, 1), (24, 10))),
        "rules on pairs" => new(Motifs.Mesh(8, 8), ProblemMatrix.Grid(8, 8), new()
        {
            PairRules = [new(0, PairRuleKind.Beyond, 1, 5), new(2, PairRuleKind.Within, 3, 4)],
        }),
        "wedding" => new(
            Motifs.Teams(8, 8, 8, 8, 8, 8).Graph,
            ProblemMatrix.FromFunction(6, 6, (k, l) => k == l ? 1 : 0),
            new() { Shares = true, Maximize = true, Capacities = [.. Enumerable.Repeat(8m, 6)] }),
        "matching" => Motifs.NoisyCopy(500, degree: 10, kept: 0.98).Problem,
        _ => Motifs.NoisyCopy(2100, degree: 6, kept: 0.9).Problem,
    };
}
