using QapSharp.Search;
using QapSharp.Search.Improvers;
using QapSharp.Search.Starts;
using QapSharp.Stopping;

namespace QapSharp.Tests.Search.Starts;

/// <summary>Every start on flows and distances that give it nothing to go by, and with no time.</summary>
public class DegenerateTests
{
    private static readonly Dictionary<string, Func<int, int, int>> Graphs = new()
    {
        ["diagonal alone"] = (i, j) => i == j ? 1 + (i % 5) : 0,
        ["one edge"] = (i, j) => (i, j) == (3, 7) ? 4 : 0,
        ["star"] = (i, j) => i == 0 != (j == 0) ? 1 : 0,
        ["small clique"] = (i, j) => i != j && Math.Max(i, j) < 15 ? 1 + (i * j % 3) : 0,
        ["many components"] = (i, j) => i != j && i / 2 == j / 2 ? 2 : 0,
        ["many cliques"] = (i, j) => i != j && i / 14 == j / 14 ? 1 : 0,
        ["all equal"] = (_, _) => 3,
        ["cancelling"] = (i, j) => j == i + 1 ? 1 : i == j + 1 ? -1 : i == j ? 1 : 0,
    };

    private static readonly Dictionary<string, Func<int, int, int>> Places = new(Graphs)
    {
        ["line with a diagonal"] = (k, l) => k == l ? 1 + (k % 7) : Math.Abs(k - l),
        ["hierarchy"] = (k, l) => k == l ? 0 : k / 8 == l / 8 ? 1 : 10,
    };

    public static TheoryData<string> Flows => [.. Graphs.Keys];

    [Theory]
    [MemberData(nameof(Flows))]
    public void EveryStartGivesAPermutation(string flows)
    {
        foreach ((int number, string places) in Places.Keys.Index())
        {
            SearchContext context = Inner.Context(Make(flows, places, n: 64, maximize: number % 3 == 2));

            Assert.All(StartsFor(context), start => Inner.Places(context, start, work: 1e5));
        }
    }

    [Theory]
    [MemberData(nameof(Flows))]
    public void ASolveNeedsNoNote(string flows)
    {
        foreach ((int number, string places) in Places.Keys.Index())
        {
            Problem problem = Make(flows, places, n: number % 5 == 3 ? 200 : 70, maximize: number % 4 == 1);

            Result result = Solver.Solve(problem, SolverTests.Options(Algorithm.Auto, 50));

            Assert.Empty(result.Notes);
        }
    }

    [Theory]
    [InlineData("mesh")]
    [InlineData("teams")]
    [InlineData("matching")]
    [InlineData("line")]
    [InlineData("blocks")]
    public void AStartWhoseTimeIsUpGivesWhatItHasHoweverMuchWorkItWasAllowed(string kind)
    {
        SearchContext context = Inner.Context(kind switch
        {
            "mesh" => new Problem(Motifs.Mesh(9, 8), ProblemMatrix.Grid(9, 8)),
            "teams" => new Problem(Motifs.Teams(16, 15, 14, 16, 13).Graph, ProblemMatrix.Grid(9, 9)),
            "line" => new Problem(Motifs.Mesh(9, 8), ProblemMatrix.Grid(72)),
            "matching" => Motifs.NoisyCopy(70, degree: 6, kept: 0.9).Problem,
            _ => new Problem(Motifs.Blocks(3, 24, seed: 1).Matrix, Motifs.Blocks(3, 24, seed: 2).Matrix),
        });
        var late =
            new Allowance(new StoppingCriterion(new Stop(), CancellationToken.None), new Effort(1e15, TimeSpan.Zero));

        IEnumerable<int[]> layouts = StartsFor(context).Select(start => start.Create(late, new RandomSource(1)));

        Assert.All(layouts, layout => Assert.Equal(Enumerable.Range(0, context.Instance.Size), layout.Order()));
    }

    private static Problem Make(string flows, string places, int n, bool maximize) => new(
        ProblemMatrix.FromFunction(n, n, Graphs[flows]),
        ProblemMatrix.FromFunction(n, n, Places[places]),
        new() { Maximize = maximize });

    private static List<IStart> StartsFor(SearchContext context) =>
    [
        new SplittingStart(context),
        new ClusterStart(context),
        new LevelsStart(context, Annealers.Suiting),
        new DeferredStart(allowance => new SpectralStart(context, work: 1e5, allowance)),
        context.Percolation,
        new SoftAssignmentStart(context, steps: 12),
        FrankWolfeStart.FromThePeak(context, work: 0),
        FrankWolfeStart.FromTheCentre(context, work: 0),
        .. context.Embedding is { } embedding ? [embedding] : Array.Empty<IStart>(),
        .. context.Line is null ? Array.Empty<IStart>() : [new LineStart(context)],
        .. BlockStart.Find(context, Pipeline.StartAndImprove) is { } blocks ? [blocks] : Array.Empty<IStart>(),
    ];
}
