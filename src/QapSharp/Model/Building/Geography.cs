using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>Collects locations, their zones and their distances, and makes the distance matrix.</summary>
internal sealed class Geography
{
    private const decimal NotGiven = decimal.MinValue;
    private const int EuclideanDigits = 12;

    private readonly List<(Point? Point, int Zone)> details = [];
    private readonly List<List<decimal>> given = [];
    private readonly NameIndex zones = new("zone", Problem.MaxSize);

    public NameIndex Locations { get; } = new("location", Problem.MaxSize);

    /// <summary>Null unless every location has them.</summary>
    public Point[]? Coordinates => details.TrueForAll(detail => detail.Point is not null) ? [.. details.Select(detail => detail.Point!.Value)] : null;

    public int Add(string name, Point? point, string? zone)
    {
        if (Locations.FindExact(name) >= 0)
        {
            throw new InvalidInputException($"The location {Wording.Quote(name)} is repeated. Give each location once, under a name of its own.");
        }

        int index = Locations.Add(name);
        details.Add((point, string.IsNullOrWhiteSpace(zone) ? -1 : zones.MatchOrAdd(zone)));
        return index;
    }

    public void SetDistance(int from, int to, decimal distance)
    {
        if (Given(from, to) is { } before && before != distance)
        {
            throw new InvalidInputException($"The distance from {Locations.Names[from]} to {Locations.Names[to]} is given twice, as {Decimals.Format(before)} and {Decimals.Format(distance)}. Keep one.");
        }

        while (given.Count <= from)
        {
            given.Add([]);
        }

        while (given[from].Count <= to)
        {
            given[from].Add(NotGiven);
        }

        given[from][to] = distance;
    }

    /// <summary>A pair whose distance is given neither way, if there is one.</summary>
    public (int From, int To)? FindGap()
    {
        for (int from = 0; from < details.Count; from++)
        {
            for (int to = from + 1; to < details.Count; to++)
            {
                if ((Given(from, to) ?? Given(to, from)) is null)
                {
                    return (from, to);
                }
            }
        }

        return null;
    }

    public string DescribeGap((int From, int To) gap) => $"distance between {Locations.Names[gap.From]} and {Locations.Names[gap.To]} is missing. Give it in either direction.";

    /// <summary>The one location of this name or, failing that, all those of the zone. An exact spelling comes first.</summary>
    public int[] PlacesNamed(string name)
    {
        bool isZone = Locations.FindExact(name) < 0 && (zones.FindExact(name) >= 0 || Locations.Find(name) < 0);
        return !isZone ? [Locations.Find(name)]
            : zones.Find(name) is >= 0 and int zone ? [.. Enumerable.Range(0, details.Count).Where(place => details[place].Zone == zone)]
            : throw NameIndex.Unknown(name, zones.Count > 0 ? "location or zone" : "location", Locations.Names.Concat(zones.Names));
    }

    public Matrix ToMatrix(Metric metric)
    {
        int n = details.Count;
        if (given.Count == 0 && Coordinates is { } points)
        {
            return Measure(Matrix.From(n, 3, (i, axis) => axis == 0 ? points[i].X : axis == 1 ? points[i].Y : points[i].Z), metric);
        }

        return FindGap() is { } gap
            ? throw new InvalidInputException(given.Count == 0 ? "The locations need coordinates, or distances between them." : $"The {DescribeGap(gap)}")
            : Matrix.From(n, n, (from, to) => Given(from, to) ?? Given(to, from) ?? 0);
    }

    private static Matrix Measure(Matrix points, Metric metric)
    {
        int n = points.Rows;
        long[][] axes = [.. Enumerable.Range(0, 3).Select(axis => Enumerable.Range(0, n).Select(i => points[i, axis]).ToArray())];
        double[] spans = Array.ConvertAll(axes, axis => (double)axis.Max() - axis.Min());
        (long[] x, long[] y, long[] z) = (axes[0], axes[1], axes[2]);
        if (spans.Sum() > 2.0 * Units.Max)
        {
            throw new InvalidInputException("The locations lie so far apart that a distance has more than 18 digits. Use a larger unit, or fewer decimals.");
        }

        if (metric == Metric.Manhattan || spans.Count(span => span > 0) < 2)
        {
            return Matrix.FromUnits(n, n, points.Scale, (i, j) => Math.Abs(x[i] - x[j]) + Math.Abs(y[i] - y[j]) + Math.Abs(z[i] - z[j]));
        }

        int extraDigits = Math.Clamp(EuclideanDigits - 1 - (int)Math.Log10(Math.Sqrt(spans.Sum(span => span * span))), -points.Scale, Units.MaxScale - points.Scale);
        double factor = Math.Pow(10, extraDigits);
        return Matrix.FromUnits(n, n, points.Scale + extraDigits, (i, j) => (long)Math.Round(factor * Math.Sqrt(Square(x[i] - x[j]) + Square(y[i] - y[j]) + Square(z[i] - z[j]))));

        static double Square(double value) => value * value;
    }

    private decimal? Given(int from, int to) => from < given.Count && to < given[from].Count && given[from][to] != NotGiven ? given[from][to] : null;
}
