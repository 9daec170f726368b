using System.Collections.Immutable;

namespace QapSharp.Ui;

/// <summary>
/// One way to do a project: its tables, and the work on them. The work outlasts a reading that fails.
/// </summary>
internal sealed record Scenario(string Name, Reading Reading, Work Work)
{
    public Draft? Draft { get; private init; } = Reading.Draft?.With(Work);

    public Draft Require() => Draft ?? throw new InvalidInputException("The tables do not give a problem yet.");

    public Scenario With(Work work) => this with { Work = work, Draft = Require().With(work) };

    /// <summary>A layout from a table that is newly given takes the place of the user's own.</summary>
    public Scenario With(Inputs inputs, Work? work = null)
    {
        work = (work ?? Work) with { Result = null };
        work = IsNew(Use.Layout) ? work with { Places = null, Boxes = null } : work;
        work = IsNew(Use.Today) ? work with { PlacesToday = null, BoxesToday = null } : work;
        return new Scenario(Name, Reading.Settled(inputs), work);

        bool IsNew(Use use) => SourceOf(inputs, use) is { } source && source != SourceOf(Reading.Inputs, use);
    }

    private static (string, string?)? SourceOf(Inputs inputs, Use use) =>
        inputs.Chosen(use) is { } table ? (table.Key, inputs.FileOf(table.Table).Hash) : null;
}

/// <summary>All that one step of undo brings back, and all that is saved.</summary>
internal sealed record Project(string Title, ImmutableList<Scenario> Scenarios, int Current)
{
    private const int MostScenarios = 12, LongestName = 120;

    public Scenario Scenario => Scenarios[Current];

    /// <summary>The user's own files take the place of an example.</summary>
    public bool IsAnExample { get; init; }

    public static Project Of(Inputs inputs) => new(
        Path.GetFileNameWithoutExtension(MainFileOf(inputs)?.Name ?? "Untitled"),
        [new Scenario("Plan A", Reading.Settled(inputs), new Work())],
        Current: 0);

    public Project With(Scenario scenario) => this with { Scenarios = Scenarios.SetItem(Current, scenario) };

    public Project Titled(string title) => this with { Title = Checked(title), IsAnExample = false };

    public Project Showing(int scenario) => (uint)scenario < Scenarios.Count
        ? this with { Current = scenario }
        : throw new InvalidInputException("There is no such scenario.");

    public Project WithACopy()
    {
        string? name = Enumerable.Range('A', MostScenarios)
            .Select(letter => $"Plan {(char)letter}")
            .Except(Scenarios.Select(scenario => scenario.Name))
            .FirstOrDefault();
        return Scenarios.Count < MostScenarios
            ? this with { Scenarios = Scenarios.Add(Scenario with { Name = name! }), Current = Scenarios.Count }
            : throw new InvalidInputException($"A project holds up to {MostScenarios} scenarios.");
    }

    public Project WithScenarioNamed(int scenario, string name) =>
        this with { Scenarios = Scenarios.SetItem(scenario, Showing(scenario).Scenario with { Name = Checked(name) }) };

    public Project Without(int scenario) => Showing(scenario).Scenarios.Count > 1
        ? this with
        {
            Scenarios = Scenarios.RemoveAt(scenario),
            Current = Math.Max(0, Current - (scenario <= Current ? 1 : 0)),
        }
        : throw new InvalidInputException("A project needs one scenario.");

    private static Upload? MainFileOf(Inputs inputs) =>
        inputs.Chosen(Use.Facilities) is { } list ? inputs.FileOf(list.Table) : inputs.Files.FirstOrDefault();

    private static string Checked(string name) => name.Trim() is { Length: > 0 and <= LongestName } trimmed
        ? trimmed
        : throw new InvalidInputException($"A name has from 1 to {LongestName} letters.");
}
