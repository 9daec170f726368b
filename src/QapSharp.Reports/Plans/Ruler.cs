namespace QapSharp.Reports;

/// <summary>
/// One axis of a plan. Each coordinate that holds a location gets the room of a name, and what lies between is drawn
/// narrow. So order is kept, though not scale, and names stay readable.
/// </summary>
internal sealed class Ruler
{
    private const double Narrow = 15, Margin = 6;

    private readonly Dictionary<decimal, (double Start, double Size)> spans = [];

    /// <summary>The other coordinates are those of walls, lifts and open floor.</summary>
    public Ruler(IEnumerable<decimal> ofLocations, IEnumerable<decimal> others, double room, bool descends)
    {
        HashSet<decimal> wide = [.. ofLocations];
        decimal[] values = [.. wide.Union(others).OrderBy(value => descends ? -value : value)];
        decimal[] gaps = [.. values.Zip(values.Skip(1), (first, next) => Math.Abs(next - first))];
        (decimal least, double at) = (gaps.DefaultIfEmpty(1).Min(), Margin);
        foreach ((int k, decimal value) in values.Index())
        {
            spans[value] = (at, wide.Contains(value) ? room : Narrow);
            at += spans[value].Size
                + (k < gaps.Length ? Math.Min(room, Narrow / 2 * (((double)gaps[k] / (double)least) - 1)) : 0);
        }

        Length = at + Margin;
    }

    public double Length { get; }

    public (double Start, double Size) this[decimal value] => spans[value];

    public double Middle(decimal value) => spans[value].Start + (spans[value].Size / 2);
}
