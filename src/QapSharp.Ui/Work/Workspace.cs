using System.Collections.Immutable;

namespace QapSharp.Ui;

/// <summary>The workspace at one moment. Each change has a higher version.</summary>
internal sealed record Moment(Project Project)
{
    public long Version { get; init; }

    public ImmutableList<Project> Past { get; init; } = [];

    public ImmutableList<Project> Future { get; init; } = [];

    public bool IsSolving { get; init; }

    /// <summary>Why the last search gave no layout.</summary>
    public string? Failure { get; init; }
}

/// <summary>The one project of a server, with its history and its search. The page itself keeps nothing.</summary>
internal sealed class Workspace : IProgress<SolveProgress>, IDisposable
{
    private const int MostSteps = 200;
    private const double MostSeconds = 24 * 3600;

    private readonly Lock gate = new();
    private CancellationTokenSource stop = new();
    private Task search = Task.CompletedTask;
    private volatile Moment now = new(Project.Of(new Inputs()));

    public Moment Now => now;

    public void Change(Func<Project, Project> change) => Step(moment => Remembered(moment, change(moment.Project)));

    public void Undo() => Step(moment => moment.Past is [.., Project last]
        ? new Moment(last) { Past = [.. moment.Past.SkipLast(1)], Future = moment.Future.Add(moment.Project) }
        : moment);

    public void Redo() => Step(moment => moment.Future is [.., Project next]
        ? Remembered(moment, next) with { Future = [.. moment.Future.SkipLast(1)] }
        : moment);

    /// <summary>Begins a search, which without a time ends once more is unlikely to pay.</summary>
    public void Solve(double? seconds) => Step(moment =>
    {
        Draft draft = moment.Project.Require();
        var options = new SolveOptions
        {
            Stop = seconds is { } time ? Stop.After(TimeSpan.FromSeconds(Math.Clamp(time, 0, MostSeconds))) : new(),
            Start = draft.Shown is { } layout && draft.Problem.BrokenRules(layout) is [] ? layout : null,
            Progress = this,

            // The browser needs a core too.
            Threads = Math.Max(1, Environment.ProcessorCount - 1),
        };
        CancellationToken cancellation = (stop = new CancellationTokenSource()).Token;
        search = Task.Factory.StartNew(() => Search(draft, options, cancellation), TaskCreationOptions.LongRunning);
        return Remembered(moment, moment.Project) with { IsSolving = true };
    });

    public Task StopAsync()
    {
        lock (gate)
        {
            stop.Cancel();
            return search;
        }
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    void IProgress<SolveProgress>.Report(SolveProgress best)
    {
        if (now.Project.Require().Layout?.SequenceEqual(best.Permutation) != true)
        {
            Publish(moment => WithDraft(moment, moment.Project.Require().With(best.Permutation)));
        }
    }

    private static Moment Remembered(Moment moment, Project next) =>
        new(next) { Past = [.. moment.Past.TakeLast(MostSteps - 1), moment.Project] };

    private static Moment WithDraft(Moment moment, Draft draft) =>
        moment with { Project = moment.Project with { Draft = draft } };

    private void Search(Draft draft, SolveOptions options, CancellationToken cancellation)
    {
        try
        {
            Result result = Solver.Solve(draft.Problem, options, cancellation);
            Publish(moment => WithDraft(moment, draft.With(result)) with { IsSolving = false });
        }
        catch (Exception error)
        {
            // Whatever ended it, the page must hear that it has ended.
            Publish(moment => moment with { IsSolving = false, Failure = error.Message });
        }
    }

    private void Step(Func<Moment, Moment> step) => Publish(moment =>
        moment.IsSolving ? throw new InvalidInputException("Stop the search first.") : step(moment));

    private void Publish(Func<Moment, Moment> change)
    {
        lock (gate)
        {
            now = change(now) with { Version = now.Version + 1 };
        }
    }
}
