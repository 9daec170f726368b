namespace QapSharp.Bounds;

/// <summary>The prices of a <see cref="PairBound"/>, kept for the subproblems that place one more facility.</summary>
internal sealed class PairPrices(int[] facilities, int[] locations, float[] byFacility, float[] byLocation)
{
    /// <summary>The rows of the subproblem that they were found for.</summary>
    public int[] Facilities => facilities;

    public int[] Locations => locations;

    /// <summary>Row × other row × column, without padding.</summary>
    public float[] ByFacility => byFacility;

    /// <summary>Row × other column × column.</summary>
    public float[] ByLocation => byLocation;
}
