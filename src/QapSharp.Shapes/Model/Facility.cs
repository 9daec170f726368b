namespace QapSharp.Shapes;

/// <summary>A machine in a row, or a department, an obstacle or a point in a hall.</summary>
public sealed record Facility(string Name)
{
    /// <summary>What it takes up of a row.</summary>
    public double? Length { get; init; }

    /// <summary>What it takes up of a hall.</summary>
    public double? Area { get; init; }

    /// <summary>Its long side over its short one, at most. By default the hall's.</summary>
    public double? MaxRatio { get; init; }

    /// <summary>Its short side, at least.</summary>
    public double? MinSide { get; init; }

    /// <summary>Where it stays in a hall. Without a size it is a point, which is in nobody's way.</summary>
    public Box? Fixed { get; init; }
}
