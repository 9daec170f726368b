namespace QapSharp;

/// <summary>One way of dividing the facilities, such as by household. A facility may be in several groups.</summary>
public sealed class Grouping
{
    /// <summary>The title of the one that <see cref="ProblemBuilder.SetGroup"/> fills.</summary>
    internal const string PlainTitle = "group";

    internal Grouping(string title, decimal flow, bool isTogether) =>
        (Title, Flow, IsTogether) = (title, flow, isTogether);

    /// <summary>Such as Household.</summary>
    public string Title { get; }

    /// <summary>What is added once for each pair in a group.</summary>
    public decimal Flow { get; }

    /// <summary>Whether each group must stand in one location if locations are shared, and else in one zone.</summary>
    public bool IsTogether { get; }

    /// <summary>Each group, with its facilities' numbers in rising order.</summary>
    public IReadOnlyList<(string Name, IReadOnlyList<int> Members)> Groups { get; internal init; } = [];
}
