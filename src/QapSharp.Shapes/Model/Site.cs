namespace QapSharp.Shapes;

/// <summary>Where the facilities go: <see cref="Rows"/> or a <see cref="Hall"/>.</summary>
public abstract record Site
{
    private protected Site()
    {
    }
}

/// <summary>Rows from a common left end. Distance is along them, between centres. A row may stay empty.</summary>
public sealed record Rows(int Count) : Site
{
    /// <summary>The greatest number of facilities in rows.</summary>
    public const int MaxFacilities = 5000;

    /// <summary>The greatest number in one row for which the answer is proven to be the best.</summary>
    public const int MaxProven = 22;

    /// <summary>The greatest number of rows.</summary>
    public const int MaxCount = 100;

    /// <summary>The gap between neighbours.</summary>
    public double Clearance { get; init; }

    /// <summary>What is added to a distance for each row that it crosses.</summary>
    public double RowDistance { get; init; }
}

/// <summary>A rectangular hall, whose lower left corner is at 0, 0. Distance is between centres.</summary>
public sealed record Hall(double Width, double Height) : Site
{
    /// <summary>The greatest number of facilities to be placed in a hall, and of fixed ones.</summary>
    public const int MaxFacilities = 200;

    /// <summary>Manhattan or Euclidean.</summary>
    public Metric Metric { get; init; } = Metric.Manhattan;

    /// <summary>The free floor between any two facilities, unless both are fixed or one is a point.</summary>
    public double Aisle { get; init; }

    /// <summary>Long side over short, at most, for a facility with no limit of its own.</summary>
    public double? MaxRatio { get; init; }
}
