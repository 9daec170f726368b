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
