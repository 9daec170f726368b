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
        return Search(problem, options, options.Start, cancellationToken) with { Notes = NotesOn(problem) };
    }

    /// <summary>
    /// The placement that is nearest to a sketch, such as one in which two have traded places or a size has changed.
    /// Only the boxes' middles and rows count, and a facility without one goes where its flows draw it. It takes up to
    /// a few seconds, and repeats. If it finds no legal placement, it gives one that breaks a rule.
    /// </summary>
    /// <exception cref="InvalidInputException">The sketch does not have an entry for each facility.</exception>
    public static IReadOnlyList<Box> Fit(
        ShapeProblem problem, IReadOnlyList<Box?> sketch, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(sketch);
        return sketch.Count != problem.Facilities.Count || sketch.Any(box => box is { IsFinite: false })
            ? throw new InvalidInputException("A sketch needs a box, or null, for each facility.")
            : problem.Site is Hall hall ? new HallFit(problem, hall, sketch).Find(cancellationToken)
            : new RowFit(problem, sketch).Find();
    }

    /// <summary>In a hall, the placement that it begins from need not be legal.</summary>
    internal static ShapeResult Search(
        ShapeProblem problem, ShapeOptions options, IReadOnlyList<Box>? like, CancellationToken cancellation)
    {
        var run = new Run(problem, options, cancellation);
        Action<Walk> search = problem.Site is Hall hall ? InAHall(problem, hall, like) : InRows(problem, like);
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

        return run.Finish();
    }

    private static Action<Walk> InAHall(ShapeProblem problem, Hall hall, IReadOnlyList<Box>? like)
    {
        var model = new HallModel(problem, hall);
        return walk => new HallAnnealer(model, walk).Search(like);
    }

    private static Action<Walk> InRows(ShapeProblem problem, IReadOnlyList<Box>? like)
    {
        var model = new RowModel(problem);
        return walk => new RowSearch(model, walk).Search(like);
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
