namespace QapSharp.Ui;

/// <summary>A facility goes to a location. Where that is shared, it may name the other with whom it trades.</summary>
internal sealed record Move(int Facility, int Location, int? Other);

/// <summary>What a move would do. It has no change in cost if it places a newcomer.</summary>
internal sealed record Forecast(string Description, decimal? Change, bool IsBetter, string? Obstacle);

/// <summary>
/// A rule in words, with its word and its target in a table. It does not hold or fail while one waits.
/// </summary>
internal sealed record Wish(int Facility, int? Other, string Text, bool? Holds, string Word, string Target)
{
    /// <summary>Whether it only keeps a group together.</summary>
    public bool IsOfAGroup { get; init; }
}

/// <summary>A problem with the work on it. A change gives the new work, from which the next draft is made.</summary>
internal abstract class Draft(Work work)
{
    public Work Work => work;

    public abstract IReadOnlyList<string> Names { get; }

    public abstract ProblemMatrix Flows { get; }

    /// <summary>
    /// Where each facility shows, with <see cref="MoveLimit.Newcomer"/> for those in the tray. Null before any layout.
    /// </summary>
    public abstract IReadOnlyList<int>? Shown { get; }

    public abstract bool ShowsToday { get; }

    public abstract bool HasToday { get; }

    public abstract IEnumerable<int> Pinned { get; }

    /// <summary>Of pins that had to be set aside.</summary>
    public List<string> Notes { get; } = [];

    public int Waiting => Shown?.Count(place => place == MoveLimit.Newcomer) ?? 0;

    // The browser needs a core too.
    protected static int Threads => Math.Max(1, Environment.ProcessorCount - 1);

    public int Check(int facility) => (uint)facility < Names.Count
        ? facility
        : throw new InvalidInputException("There is no such facility.");

    public IReadOnlyList<int> RequireLayout() =>
        Shown ?? throw new InvalidInputException("There is no layout yet. Solve first.");

    public void RequireEveryone()
    {
        if (RequireLayout().Contains(MoveLimit.Newcomer))
        {
            throw new InvalidInputException("Some are still waiting in the tray. Place them first.");
        }
    }

    public abstract Draft With(Work next);

    /// <summary>Those that the layout breaks, among the facilities that it places.</summary>
    public abstract IReadOnlyList<string> BrokenRules();

    public abstract IEnumerable<Wish> Wishes();

    public abstract Forecast Try(Move move);

    /// <exception cref="InvalidInputException">A rule forbids it.</exception>
    public abstract Work After(Move move);

    public abstract Work WithPin(int facility, bool isPinned);

    public abstract Work WithLayoutAsToday();

    public abstract Work Solve(Stop stop, Action<Work> show, CancellationToken cancellation);

    /// <summary>Places the newcomers and mends what is broken, and changes as little else as it can.</summary>
    public abstract Work FitIn(Action<Work> show, CancellationToken cancellation);

    /// <summary>Unlike <see cref="Progress{T}"/>, it tells in order.</summary>
    protected sealed class Listener<T>(Action<T> tell) : IProgress<T>
    {
        public void Report(T value) => tell(value);
    }
}
