namespace QapSharp.Shapes;

/// <summary>What a <see cref="ShapeRule"/> says.</summary>
public enum ShapeRuleKind
{
    /// <summary>
    /// In a row, the two are neighbours. In a hall they share an edge, or face each other over an aisle.
    /// </summary>
    Together,

    /// <summary>In a hall, the two are not <see cref="Together"/>.</summary>
    Apart,

    /// <summary>In a hall, their distance is at most the rule's.</summary>
    Within,

    /// <summary>In a hall, their distance is more than the rule's.</summary>
    Beyond,

    /// <summary>It touches the hall's edge.</summary>
    Wall,

    /// <summary>It is the first of its row.</summary>
    First,

    /// <summary>It is the last of its row.</summary>
    Last,
}

/// <summary>A hard rule on one facility or two, which are counted from 0.</summary>
public sealed record ShapeRule(int Facility, ShapeRuleKind Kind, int? Other = null, double Distance = 0)
{
    internal bool IsOnAPair => Kind <= ShapeRuleKind.Beyond;
}
