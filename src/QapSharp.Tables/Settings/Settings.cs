using System.Collections.Immutable;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>All that a user has said of a problem and its search. <see cref="Setting.All"/> lists the names.</summary>
public sealed record Settings
{
    /// <summary>Where the tables are.</summary>
    public TableFiles Files { get; init; } = new();

    /// <summary>How to read them.</summary>
    public TableOptions Options { get; init; } = new();

    /// <summary>How to search.</summary>
    public SolveOptions Search { get; internal init; } = new();

    /// <summary>The table or file with the layout to begin from.</summary>
    public string? Start { get; internal init; }

    /// <summary>The one with today's layout.</summary>
    public string? Current { get; internal init; }

    /// <summary>How many facilities may move.</summary>
    public int? MostMoves { get; internal init; }

    /// <summary>The members of a group at each level from the lowest up, if the locations are a hierarchy.</summary>
    public IReadOnlyList<int>? Hierarchy => Shape.Hierarchy;

    /// <summary>Opens the layout that is named -, which is standard input to a command.</summary>
    public Func<Stream>? OpenInput { get; init; }

    internal MachineShape Shape { get; init; } = new();

    internal SiteSettings Site { get; init; } = new();

    internal string? UnitOfSizes { get; init; }

    internal IReadOnlyList<string>? StartColumns { get; init; }

    internal IReadOnlyList<string>? CurrentColumns { get; init; }

    /// <summary>The layouts that a workbook's own settings name.</summary>
    internal IReadOnlyList<string?> OwnLayouts { get; init; } = [];

    internal ListedLayout? ListedToday { get; init; }

    /// <summary>The names of those that were set by name. A no among them outweighs a workbook's yes.</summary>
    private ImmutableHashSet<string> Given { get; init; } = [];

    /// <summary>Sets one by its name. An error calls it <paramref name="calledAs"/>, by default its name.</summary>
    /// <exception cref="InvalidInputException">There is no such setting, or the value does not suit it.</exception>
    public Settings With(string name, string value, string? calledAs = null)
    {
        Setting setting = Setting.Find(name) ?? throw Setting.Unknown(name, "is not a setting");
        Settings changed = setting.ApplyTo(this, new SettingValue(calledAs ?? name, value));
        return changed with { Given = Given.Add(setting.Name) };
    }

    /// <summary>Whether it was set by name, here or in the workbook that was read.</summary>
    public bool Has(string name) => Given.Contains(name);

    /// <summary>Reads the tables. It also gives these settings with what a workbook's own add to them.</summary>
    /// <exception cref="InvalidInputException">
    /// A table cannot be read, is ambiguous, or does not fit the others.
    /// </exception>
    public (Problem Problem, Settings InEffect) Read() => RemedyTrials.Read(this, readsTheSearch: true).WithLocations();

    /// <summary>The same where the settings may give rows or a hall. One of the two problems is null.</summary>
    /// <exception cref="InvalidInputException">As for <see cref="Read"/>.</exception>
    public (Problem? Problem, ShapeProblem? Shapes, Settings InEffect) ReadEither()
    {
        (Problem? problem, ShapeProblem? shapes, Settings inEffect) = RemedyTrials.Read(this, readsTheSearch: true);
        return (problem, shapes, inEffect);
    }

    /// <summary>
    /// Reads the JSON of <c>qap solve</c>, with the cost that it states, or a table. Rules are not checked.
    /// </summary>
    /// <exception cref="InvalidInputException">It is not a placement for this problem.</exception>
    public (IReadOnlyList<Box> Placement, decimal? StatedCost) ReadPlacement(ShapeProblem problem, string table) =>
        new PlacementTable(problem, Options, UnitOfSizes).Read(table, OpenInput);

    /// <summary>The same for a table that may lack some facilities. Their boxes are null.</summary>
    /// <exception cref="InvalidInputException">It is not a placement for this problem.</exception>
    public IReadOnlyList<Box?> ReadPartialPlacement(ShapeProblem problem, string table) =>
        new PlacementTable(problem, Options, UnitOfSizes).ReadPartial(table);

    /// <summary>
    /// Reads the placements, and gives the search with any start, and what to compare the answer with.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A placement is not for this problem, the start is not legal, or the algorithm is not one for rows and halls.
    /// </exception>
    public (ShapeOptions Search, IReadOnlyList<Box>? Before) Prepare(ShapeProblem problem) =>
        ShapeSearch.Prepare(this, problem);

    /// <summary>Reads today's layout of the problem. It gives null if there is none, or it lacks newcomers.</summary>
    /// <exception cref="InvalidInputException">It is not a layout of this problem.</exception>
    public Solution? ReadCurrent(Problem problem) => new LayoutReader(this, problem).ReadCurrent();

    /// <summary>
    /// Reads what still holds of the layout in a table or, without one, in the list of facilities. Whoever it does not
    /// place has <see cref="MoveLimit.Newcomer"/>. It gives null if the list says nothing of today.
    /// </summary>
    /// <exception cref="InvalidInputException">The table is no layout, or has a name misspelt.</exception>
    public IReadOnlyList<int>? ReadPartialLayout(Problem problem, string? table = null) =>
        new LayoutReader(this, problem).ReadPartial(table);

    /// <summary>
    /// Reads the layouts, and gives what to solve: the problem with any limit on moves, the search with any start, and
    /// the layout to compare the answer with. One that lacks newcomers is only in the problem's limit.
    /// </summary>
    /// <exception cref="InvalidInputException">
    /// A layout is not one of this problem, or the start is not legal.
    /// </exception>
    public (Problem Problem, SolveOptions Search, IReadOnlyList<int>? Before) Prepare(Problem problem) =>
        new LayoutReader(this, problem).Prepare();

    internal Settings With(TableOptions options) => this with { Options = options };
}
