using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Distances between places on the Earth.</summary>
internal static class Globe
{
    private const double RadiusInKilometres = 6371;
    private const int DecimalsKept = 6;

    public static Matrix Distances(IReadOnlyList<(decimal X, decimal Y, decimal Z)> points)
    {
        Problem.CheckSize(points.Count, "locations with latitudes");
        foreach ((decimal longitude, decimal latitude, _) in points)
        {
            Check(longitude, latitude);
        }

        (double, double)[] angles =
        [
            .. points.Select(
                point => (double.DegreesToRadians((double)point.X), double.DegreesToRadians((double)point.Y))),
        ];
        return DenseMatrix.From(
            points.Count, points.Count, (i, j) => Between(angles[Math.Min(i, j)], angles[Math.Max(i, j)]));
    }

    public static void Check(decimal longitude, decimal latitude)
    {
        if (Math.Abs(latitude) > 90 || Math.Abs(longitude) > 360)
        {
            throw new InvalidInputException(
                $"The latitude {Decimals.Format(latitude)} and longitude {Decimals.Format(longitude)} "
                + "are no place on the Earth. "
                + "A latitude lies from -90 to 90.");
        }
    }

    private static decimal Between((double Longitude, double Latitude) from, (double Longitude, double Latitude) to)
    {
        double across = Math.Cos(from.Latitude) * Math.Cos(to.Latitude) * Haversine(to.Longitude - from.Longitude);
        double angle = 2 * Math.Asin(Math.Sqrt(Math.Clamp(Haversine(to.Latitude - from.Latitude) + across, 0, 1)));
        return Math.Round((decimal)(RadiusInKilometres * angle), DecimalsKept);

        static double Haversine(double angle) => Math.Pow(Math.Sin(angle / 2), 2);
    }
}
