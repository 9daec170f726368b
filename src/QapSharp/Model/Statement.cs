namespace QapSharp;

/// <summary>
/// A problem as the user put it, before groups, landmarks and wishes became flows, costs and rules. No search reads it.
/// </summary>
public sealed class Statement
{
    internal Statement(ProblemMatrix flows, ProblemMatrix? placementCosts, IReadOnlyList<PairRule> pairRules) =>
        (Flows, PlacementCosts, PairRules) = (flows, placementCosts, pairRules);

    /// <summary>Those between two facilities.</summary>
    public ProblemMatrix Flows { get; }

    /// <summary>Those that name a group or a landmark.</summary>
    public IReadOnlyList<(string From, string To, decimal Weight)> WideFlows { get; internal init; } = [];

    /// <summary>Null if there are none.</summary>
    public ProblemMatrix? PlacementCosts { get; }

    /// <summary>Those that were given as rules.</summary>
    public IReadOnlyList<PairRule> PairRules { get; }

    /// <summary>Who was to be kept together with or apart from whom, which may be a group.</summary>
    public IReadOnlyList<(int Facility, PairRuleKind Kind, string Other)> Wishes { get; internal init; } = [];

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<Grouping> Groupings { get; internal init; } = [];

    /// <summary>The columns that stood beside the facilities' names.</summary>
    public IReadOnlyList<Detail> Details { get; internal init; } = [];

    /// <summary>False for shared locations that have neither coordinates nor distances.</summary>
    public bool HasDistances { get; internal init; } = true;

    /// <summary>Each pair that the wishes speak of, once.</summary>
    internal IReadOnlyList<PairRule> WishedPairs { get; init; } = [];
}

/// <summary>A column of a list of facilities, which an answer repeats.</summary>
/// <param name="Title">Such as Meal.</param>
/// <param name="Texts">By the facility's name. One that is absent has a blank.</param>
/// <param name="IsRead">Whether the problem holds what it says, as it does a size or a group.</param>
public sealed record Detail(string Title, IReadOnlyDictionary<string, string> Texts, bool IsRead = false);
