namespace QapSharp;

/// <summary>What a <see cref="PairRule"/> says of its two facilities.</summary>
public enum PairRuleKind
{
    /// <summary>They stand in one location if locations are shared, and else in one zone.</summary>
    Together,

    /// <summary>They are not <see cref="Together"/>.</summary>
    Apart,

    /// <summary>The distance from the first to the other is at most the rule's.</summary>
    Within,

    /// <summary>That distance is more than the rule's.</summary>
    Beyond,
}

/// <summary>A hard rule on two facilities, which are counted from 0.</summary>
public sealed class PairRule(int facility, PairRuleKind kind, int other, decimal distance = 0)
{
    /// <summary>The first facility.</summary>
    public int Facility => facility;

    /// <summary>What it says.</summary>
    public PairRuleKind Kind => kind;

    /// <summary>The second facility.</summary>
    public int Other => other;

    /// <summary>It counts for <see cref="PairRuleKind.Within"/> and <see cref="PairRuleKind.Beyond"/>.</summary>
    public decimal Distance => distance;

    internal bool IsOnDistance => kind is PairRuleKind.Within or PairRuleKind.Beyond;

    /// <summary>A distance that equalled the rule's must not pass it by being rounded as it was read.</summary>
    internal PairRule RoundedLike(ProblemMatrix distances) => distances.IsRounded
        ? new(facility, kind, other, Math.Round(distance, distances.DecimalPlaces, MidpointRounding.ToPositiveInfinity))
        : this;
}
