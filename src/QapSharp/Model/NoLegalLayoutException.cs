namespace QapSharp;

/// <summary>A search ended with no layout that keeps every rule, and with no proof that there is none.</summary>
public sealed class NoLegalLayoutException : Exception
{
    internal NoLegalLayoutException(IReadOnlyList<int> nearest, IReadOnlyList<string> brokenRules)
        : base(
            "The search found no layout that keeps every rule. More time may find one. In the nearest, "
            + $"{string.Join("; ", brokenRules)}.")
        => (Nearest, BrokenRules) = (nearest, brokenRules);

    /// <summary>The layout that came nearest.</summary>
    public IReadOnlyList<int> Nearest { get; }

    /// <summary>The rules that it breaks.</summary>
    public IReadOnlyList<string> BrokenRules { get; }
}
