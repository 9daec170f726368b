using QapSharp.Model;
using QapSharp.Moves;
using QapSharp.Search;
using QapSharp.Search.Starts;
using QapSharp.Stopping;

namespace QapSharp.Tests.Support;

/// <summary>Sets up the core's inner parts as a solve would, for the tests of one part.</summary>
internal static class Inner
{
    public static Instance Instance(Problem problem) => new(problem, poll: () => { });

    public static SearchContext Context(Problem problem, SolveOptions options = null)
    {
        options ??= new SolveOptions();
        var stopping = new StoppingCriterion(options.Stop, CancellationToken.None);
        Instance instance = Instance(problem);
        return SearchContext.Of(new Run(instance, stopping, options, seed: 1, options.Threads ?? 1), instance);
    }

    /// <summary>Without a clock.</summary>
    public static Allowance Allowance(double work) =>
        new(new StoppingCriterion(new Stop(), CancellationToken.None), new Effort(work));

    /// <summary>A start's layout, as a location for each facility. It must be a permutation.</summary>
    public static int[] Places(SearchContext context, IStart start, double work = 1e7)
    {
        int[] layout = start.Create(Allowance(work), new RandomSource(1));
        Assert.Equal(Enumerable.Range(0, context.Instance.Size), layout.Order());
        return context.Instance.ToPlaces(layout);
    }

    /// <summary>An improver's best, as a location for each facility. It must cost what the walk says.</summary>
    public static int[] Improve(
        SearchContext context, ImproverRecipe recipe, int[] places, double work, double heat = 1)
    {
        var walk = new Walk(context.Run, ticket: 0, limit: long.MaxValue) { Effort = new(work), Heat = heat };
        recipe.Create(new Workspace()).Improve(context.Instance.FromPlaces(places), walk);
        Assert.Equal(context.Instance.Cost(walk.Best), walk.BestCost);
        return context.Instance.ToPlaces(walk.Best);
    }

    /// <summary>A whole solve with `auto`, limited by effort so that it repeats on any machine.</summary>
    public static Result Solve(Problem problem, double seconds, int threads = 1) => Solver.Solve(
        problem, new() { Stop = new() { Effort = TimeSpan.FromSeconds(seconds) }, Seed = 1, Threads = threads });

    /// <summary>Each edge stands at both its ends.</summary>
    public static WeightedGraph Graph(int n, IEnumerable<(int From, int To, int Weight)> edges)
    {
        ProblemMatrix weights = Motifs.BothWays(n, edges);
        int[] PartnersOf(int node) => [.. Enumerable.Range(0, n).Where(other => weights[node, other] != 0)];
        return WeightedGraph.Of([.. Enumerable.Range(0, n).Select(PartnersOf)], (i, j) => (float)weights[i, j]);
    }

    /// <summary>Holds the values as lists, however small or full the matrix is.</summary>
    public static ProblemMatrix Sparse(decimal[,] values)
    {
        (int rows, int columns) = (values.GetLength(0), values.GetLength(1));
        var entries = new EntryList();
        for (int cell = 0; cell < rows * columns; cell++)
        {
            entries.Add(cell / columns, cell % columns, values[cell / columns, cell % columns]);
        }

        return new ProblemMatrix(entries.ToSparse(rows, columns));
    }
}
