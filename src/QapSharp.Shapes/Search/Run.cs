using System.Diagnostics;

namespace QapSharp.Shapes;

/// <summary>A placement that a walk has found. Its cost is the search's own, which may be rounded.</summary>
internal sealed record Find(Box[] Boxes, double Cost, TimeSpan Time);

/// <summary>One solve: its limits, its clock and its walks, which share nothing else.</summary>
internal sealed class Run
{
    private static readonly TimeSpan UsualTime = TimeSpan.FromSeconds(9.5);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly ShapeOptions options;
    private readonly Lock gate = new();
    private readonly ShapeResult? start;
    private (Find? Find, ShapeResult? Result) reported;
    private StopReason? reason;

    public Run(ShapeProblem problem, ShapeOptions options, CancellationToken cancellation)
    {
        (Problem, this.options, Cancellation) = (problem, options, cancellation);
        IsOpenEnded = options.Stop == new Stop();
        Limits = IsOpenEnded ? Stop.After(UsualTime) : options.Stop;
        Seed = options.Seed ?? Random.Shared.Next();
        Threads = options.Threads ?? Environment.ProcessorCount;
        start = options.Start is { } given ? new ShapeResult([.. given], problem.Cost(given)) : null;
        reason = start?.Cost <= Limits.Target ? StopReason.Target : null;
        Walks = [.. Enumerable.Range(0, Threads).Select(number => new Walk(this, number))];
    }

    public ShapeProblem Problem { get; }

    public Stop Limits { get; }

    /// <summary>Whether the caller set no limit, so that the search ends once more is unlikely to pay.</summary>
    public bool IsOpenEnded { get; }

    public CancellationToken Cancellation { get; }

    public long Seed { get; }

    public int Threads { get; }

    public Walk[] Walks { get; }

    public TimeSpan Elapsed => clock.Elapsed;

    public bool HasAStart => start is not null;

    public bool IsOver => reason is not null || Cancellation.IsCancellationRequested;

    /// <summary>Ends every walk.</summary>
    public void End(StopReason why)
    {
        lock (gate)
        {
            reason = why == StopReason.Optimal ? why : reason ?? why;
        }
    }

    public void Report()
    {
        if (options.Progress is { } listener && Best() is { } best)
        {
            listener.Report(best);
        }
    }

    public ShapeResult Finish()
    {
        StopReason? byTheCaller = Cancellation.IsCancellationRequested ? StopReason.Cancelled : null;
        Find? nearest = Walks.Select(walk => walk.Best ?? walk.Nearest).OfType<Find>().MinBy(find => find.Cost);

        // The checker allows for more rounding than the search does, so it may pass the nearest.
        ShapeResult best = Best() ?? Best(nearest) ?? throw new NoLegalPlacementException(
            nearest!.Boxes, Problem.BrokenRules(Array.ConvertAll(nearest.Boxes, Tidy)));
        return best with { StopReason = reason ?? byTheCaller ?? Walks[0].Reason };
    }

    private static Box Tidy(Box box) =>
        new(Digits.Tidy(box.X), Digits.Tidy(box.Y), Digits.Tidy(box.Width), Digits.Tidy(box.Height)) { Row = box.Row };

    private ShapeResult? Best() => Best(Walks.Select(walk => walk.Best).OfType<Find>().MinBy(each => each.Cost));

    /// <summary>Nothing leaves a run unless the checker has passed it.</summary>
    private ShapeResult? Best(Find? find)
    {
        if (find is not null && find != reported.Find)
        {
            Box[] boxes = Array.ConvertAll(find.Boxes, Tidy);
            bool isLegal = Problem.BrokenRules(boxes) is [];
            reported = (find, isLegal ? new(boxes, Problem.Cost(boxes)) { TimeToBest = find.Time } : reported.Result);
        }

        ShapeResult? best = reported.Result is null || start?.Cost <= reported.Result.Cost ? start : reported.Result;
        return best is null ? null : best with
        {
            Seed = Seed,
            Threads = Threads,
            Iterations = Walks.Sum(walk => walk.Iterations),
            Elapsed = Elapsed,
        };
    }
}
