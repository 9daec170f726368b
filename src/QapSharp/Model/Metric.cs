namespace QapSharp;

/// <summary>How coordinates give distances.</summary>
public enum Metric
{
    /// <summary>The straight line, rounded to 12 significant digits of the longest distance.</summary>
    Euclidean,

    /// <summary>The sum of the distances along each axis, exactly.</summary>
    Manhattan,
}
