namespace QapSharp.Shapes;

/// <summary>Lays facilities out in rows or in a hall.</summary>
public static class ShapeSolver
{
    private static readonly TimeSpan BetweenReports = TimeSpan.FromMilliseconds(100);

    /// <summary>
    /// Searches until a limit is reached. Cancelling does not throw: it returns the best placement so far. With a limit
    /// on iterations or effort, a run repeats exactly for a seed and a number of threads.
    /// </summary>
    /// <exception cref="InvalidInputException">An option is out of range, or the start is not legal.</exception>
    /// <exception cref="NoLegalPlacementException">It found no legal placement in a hall.</exception>
    public static ShapeResult Solve(
        ShapeProblem problem, ShapeOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new ShapeOptions();
        Check(problem, options);
        var run = new Run(problem, options, cancellationToken);
        Action<Walk> search = problem.Site is Hall hall ? InAHall(problem, hall, options) : InRows(problem, options);
        Task[] walks = Array.ConvertAll(run.Walks, walk => Task.Factory.StartNew(
            () => search(walk), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        try
        {
            while (!Task.WaitAll(walks, BetweenReports))
            {
                run.Report();
            }
        }
        catch
        {
            // The caller's listener may throw, and no thread must outlive the call.
            run.End(StopReason.Cancelled);
            throw;
        }

        return run.Finish() with { Notes = NotesOn(problem) };
    }

    private static Action<Walk> InAHall(ShapeProblem problem, Hall hall, ShapeOptions options)
    {
        var model = new HallModel(problem, hall);
        return walk => new HallAnnealer(model, walk).Search(options.Start);
    }

    private static Action<Walk> InRows(ShapeProblem problem, ShapeOptions options)
    {
        var model = new RowModel(problem);
        return walk => new RowSearch(model, walk).Search(options.Start);
    }

    private static void Check(ShapeProblem problem, ShapeOptions options)
    {
        Stop stop = options.Stop;
        if (stop.Time < TimeSpan.Zero || stop.Effort < TimeSpan.Zero || stop.Iterations < 0 || stop.Stall < 1)
        {
            throw new InvalidInputException(
                "A time or iteration limit must be 0 or more, and a stall limit 1 or more.");
        }

        if (options.Threads < 1 || options.Threads > SolveOptions.MaxThreads)
        {
            throw new InvalidInputException($"The number of threads must be from 1 to {SolveOptions.MaxThreads}.");
        }

        if (options.Start is { } start && problem.BrokenRules(start) is [string broken, ..])
        {
            throw new InvalidInputException($"The start is not legal: {broken}.");
        }
    }

    private static string[] NotesOn(ShapeProblem problem) => problem.Site is Hall
        && problem.Facilities.Any(each => each is { Fixed: null, MinSide: null } && problem.MaxRatioOf(each) is null)
            ? ["Some facilities have no max ratio or min side, so they may come out as thin strips."]
            : [];
}
