namespace QapSharp;

/// <summary>How the places of named locations gave their distances.</summary>
public sealed class Geometry
{
    internal Geometry(Metric? metric, decimal floorCost) => (Metric, FloorCost) = (metric, floorCost);

    /// <summary>That of the coordinates, or null where distances are walks on floor plans.</summary>
    public Metric? Metric { get; }

    /// <summary>What one floor up or down costs.</summary>
    public decimal FloorCost { get; }
}
