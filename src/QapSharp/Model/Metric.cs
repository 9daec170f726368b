namespace QapSharp;

/// <summary>How coordinates give distances.</summary>
public enum Metric
{
    /// <summary>The straight line, rounded to 12 significant digits of the longest distance.</summary>
    Euclidean,

    /// <summary>The sum of the distances along each axis, exactly.</summary>
    Manhattan,

    /// <summary>
    /// Kilometres on a sphere of radius 6371, to the millimetre. x is the longitude in degrees, and y the latitude.
    /// </summary>
    GreatCircle,
}
