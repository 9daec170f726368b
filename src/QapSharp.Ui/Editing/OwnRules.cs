using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Ui;

/// <summary>A rule that a selected facility can take: its word in a table, and what it names besides.</summary>
internal sealed record RuleOffer(string Key, string Label, Kind? Names);

/// <summary>The rules that are added on the page. They have a table of their own, which adds to any others.</summary>
internal static class OwnRules
{
    private const int OfTheName = 0, OfTheRule = 1, OfThePlace = 2, OfTheOther = 3;

    public static string[] Titles { get; } = ["Name", "Rule", "Place", "Other", "Distance"];

    public static RuleOffer[] OffersFor(Draft draft) => draft switch
    {
        ShapeDraft { Problem.Site: Hall } =>
        [
            new("together", "next to", Kind.Facility),
            new("apart", "not next to", Kind.Facility),
            new("wall", "at a wall", null),
        ],
        ShapeDraft =>
        [
            new("together", "next to", Kind.Facility),
            new("first", "first in a row", null),
            new("last", "last in a row", null),
        ],
        LocationDraft { Problem.Shares: true } =>
            [new("together", "with", Kind.Facility), new("apart", "not with", Kind.Facility), .. OnPlaces()],
        _ => [new("within", "next to", Kind.Facility), new("beyond", "not next to", Kind.Facility), .. OnPlaces()],
    };

    /// <exception cref="InvalidInputException">It names nothing, or cannot hold beside the others.</exception>
    public static Scenario Add(Scenario scenario, int facility, string key, string target)
    {
        (Draft draft, Inputs inputs) = (scenario.Require(), scenario.Reading.Inputs);
        RuleOffer offer = Array.Find(OffersFor(draft), each => each.Key == key)
            ?? throw new InvalidInputException("There is no such rule.");
        Problem? problem = (draft as LocationDraft)?.Problem;
        string[] row =
        [
            draft.Names[draft.Check(facility)],
            key,
            offer.Names == Kind.Location ? Known("location", problem!.LocationNames!) : "",
            offer.Names == Kind.Facility ? Known("facility", draft.Names) : "",
            key is "within" or "beyond" ? Decimals.Format(problem!.NeighbourDistance()) : "",
        ];
        inputs =
            inputs.Own(Use.Rules) is null ? inputs.WithOwn("Rules added here", Use.Rules, Grid.Of(Titles)) : inputs;
        string table = inputs.Own(Use.Rules)!;
        Scenario next = scenario.With(inputs.With(table, inputs.GridOf(table).WithRows([row])));
        return next.Reading.Error is { } error
            ? throw new InvalidInputException($"That rule cannot be added. {error.Cause}")
            : next;

        string Known(string kind, IReadOnlyList<string> names) =>
            names[NameIndex.Of(kind, names).Require(target.Trim())];
    }

    /// <summary>Its row among them, if it is one.</summary>
    public static int? RowOf(Wish wish, Draft draft, Inputs inputs) => inputs.Own(Use.Rules) is { } table
        && 1 + inputs.GridOf(table).Rows.FindIndex(row =>
            Says(row, wish, draft.Names[wish.Facility])) is > 0 and int number
            ? number
            : null;

    private static bool Says(string[] row, Wish wish, string name) => row.Length > OfTheOther
        && (row[OfTheName], row[OfTheRule], row[OfThePlace] + row[OfTheOther]) == (name, wish.Word, wish.Target);

    private static RuleOffer[] OnPlaces() =>
        [new("allow", "only at", Kind.Location), new("forbid", "not at", Kind.Location)];
}
