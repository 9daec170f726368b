using System.Collections.Immutable;
using System.Diagnostics;

namespace QapSharp.Ui;

/// <summary>The workspace at one moment. Each has a higher version.</summary>
internal sealed record Moment(Project Project)
{
    public long Version { get; init; }

    /// <summary>Like the version, but a search's progress leaves it as it is.</summary>
    public long Edition { get; init; }

    /// <summary>How often the server has gone to another project.</summary>
    public long Opening { get; init; }

    public ImmutableList<Project> Past { get; init; } = [];

    public ImmutableList<Project> Future { get; init; } = [];

    public bool IsSolving { get; init; }

    /// <summary>Why the last search gave no layout.</summary>
    public string? Failure { get; init; }

    public Keeping Keeping { get; init; } = new();
}

/// <summary>The open project of a server, with its history and its search. Each change is saved.</summary>
internal sealed class Workspace(Store store) : IDisposable
{
    private const int MostSteps = 200;
    private const double MostSeconds = 24 * 3600;

    private static readonly TimeSpan BetweenSavesOfASearch = TimeSpan.FromSeconds(1);

    private readonly Lock gate = new();
    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();
    private CancellationTokenSource stop = new();
    private Task search = Task.CompletedTask;
    private ProjectFolder folder = store.NewFolder();
    private Project? saved;
    private long openings;
    private volatile Moment now = new(Project.Of(new Inputs()));

    public Moment Now => now;

    /// <summary>Closes the project for one that is saved from its first change on.</summary>
    public void Begin(Project project) => Step(_ =>
    {
        openings++;
        (folder, saved) = (store.NewFolder(), project.IsAnExample ? project : null);
        return new Moment(project);
    });

    public void Open(string id) => Step(_ =>
    {
        ProjectFolder opened = store.FolderOf(id);
        (saved, folder) = (opened.Load(), opened);
        openings++;
        return new Moment(saved) { Keeping = new() { IsSaved = true } };
    });

    public void Change(Func<Project, Project> change) => Step(moment => Remembered(moment, change(moment.Project)));

    public void Undo() => Step(moment => moment.Past is [.., Project last]
        ? Remembered(moment, last) with
        {
            Past = [.. moment.Past.SkipLast(1)],
            Future = moment.Future.Add(moment.Project),
        }
        : moment);

    public void Redo() => Step(moment => moment.Future is [.., Project next]
        ? Remembered(moment, next) with { Future = [.. moment.Future.SkipLast(1)] }
        : moment);

    /// <summary>Begins a search, which without a time ends once more is unlikely to pay.</summary>
    public void Solve(double? seconds) => BeginSearch((draft, cancellation) => draft.Solve(
        seconds is { } time ? Stop.After(TimeSpan.FromSeconds(Math.Clamp(time, 0, MostSeconds))) : new(),
        Show,
        cancellation));

    public void FitIn() => BeginSearch((draft, cancellation) => draft.FitIn(Show, cancellation));

    public Task StopAsync()
    {
        lock (gate)
        {
            stop.Cancel();
            return search;
        }
    }

    /// <summary>It waits for a search to end, so that its best is saved.</summary>
    public void Dispose()
    {
        StopAsync().Wait();
        stop.Dispose();
    }

    private static Moment Remembered(Moment moment, Project next) =>
        new(next) { Past = [.. moment.Past.TakeLast(MostSteps - 1), moment.Project], Keeping = moment.Keeping };

    private static Moment With(Moment moment, Work work) =>
        moment with { Project = moment.Project.With(moment.Project.Scenario.With(work)) };

    private static string Explain(Exception error, Scenario scenario) =>
        error is NoLegalLayoutException && scenario.Reading.Inputs.Job == Job.Seating
            ? "No seating was found that keeps every household and rule. Add a table or seats, or loosen a rule."
            : error.Message;

    private void Show(Work work) => Publish(moment => With(moment, work), isProgress: true);

    private void BeginSearch(Func<Draft, CancellationToken, Work> find) => Step(moment =>
    {
        Draft draft = moment.Project.Scenario.Require();
        CancellationToken cancellation = (stop = new CancellationTokenSource()).Token;
        search = Task.Factory.StartNew(() => Search(() => find(draft, cancellation)), TaskCreationOptions.LongRunning);
        return Remembered(moment, moment.Project) with { IsSolving = true };
    });

    private void Search(Func<Work> find)
    {
        try
        {
            Work work = find();
            Publish(moment => With(moment, work) with { IsSolving = false });
        }
        catch (Exception error)
        {
            // Whatever ended it, the page must hear that it has ended.
            Publish(moment => moment with { IsSolving = false, Failure = Explain(error, moment.Project.Scenario) });
        }
    }

    private void Step(Func<Moment, Moment> step) => Publish(moment =>
        moment.IsSolving ? throw new InvalidInputException("Stop the search first.") : step(moment));

    private void Publish(Func<Moment, Moment> change, bool isProgress = false)
    {
        lock (gate)
        {
            Moment next = change(now);
            next = isProgress && sinceSaved.Elapsed < BetweenSavesOfASearch ? next : Saved(next);
            long edition = now.Edition + (isProgress ? 0 : 1);
            now = next with { Version = now.Version + 1, Edition = edition, Opening = openings };
        }
    }

    /// <summary>If another server has changed the project, this one goes on with a copy, and both are kept.</summary>
    private Moment Saved(Moment moment)
    {
        Project project = moment.Project;
        if (ReferenceEquals(project, saved) || (saved is null && project.Scenario.Reading.Inputs.Files.IsEmpty))
        {
            return moment;
        }

        try
        {
            Keeping keeping = moment.Keeping with { IsSaved = true, Fault = null };
            if (!folder.TrySave(project))
            {
                (keeping, project) =
                    (keeping with { Rival = folder.Id }, project with { Title = $"{project.Title} (copy)" });
                (folder = store.NewFolder()).TrySave(project);
            }

            saved = project;
            sinceSaved.Restart();
            return moment with { Project = project, Keeping = keeping };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidInputException)
        {
            return moment with { Keeping = moment.Keeping with { IsSaved = false, Fault = error.Message } };
        }
    }
}
