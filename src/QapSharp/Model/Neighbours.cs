using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Which locations are next to each other, where only their distances tell.</summary>
internal static class Neighbours
{
    private const int MostSampled = 101;

    // Desks that were measured by hand are neighbours still, and those across a diagonal, at 1.41, are not.
    private const decimal Leeway = 1.25m;

    /// <summary>The greatest distance between neighbours: a little more than the usual one to the nearest.</summary>
    public static decimal Reach(Matrix distances)
    {
        int sampled = Math.Min(MostSampled, distances.Rows);
        var row = new long[distances.Columns];
        long[] nearest = [.. Enumerable.Range(0, sampled).Select(Nearest).Order()];
        return Decimals.Trim(Decimals.FromUnits((long)(Leeway * nearest[sampled / 2]), distances.Scale));

        long Nearest(int sample)
        {
            int location = (int)((long)sample * distances.Rows / sampled);
            distances.ReadRow(location, row);
            row[location] = 0;
            return row.Where(units => units > 0).DefaultIfEmpty().Min();
        }
    }
}
