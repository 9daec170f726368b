namespace QapSharp.Tables;

/// <summary>The geometry of ranges. One whose last corner lies before its first is empty.</summary>
internal static class Boxes
{
    private static readonly CellRange Empty = new(new Spot(int.MaxValue, int.MaxValue), new Spot(0, -1));

    public static CellRange Box(this IEnumerable<Mark> marks) => marks.Select(mark => mark.Range).Box();

    public static CellRange Box(this IEnumerable<CellRange> ranges) => ranges.Aggregate(Empty, (box, range) =>
        new CellRange(Least(box.First, range.First), Most(box.Last, range.Last)));

    public static CellRange Within(this CellRange range, CellRange window) =>
        new(Most(range.First, window.First), Least(range.Last, window.Last));

    public static bool Meets(this CellRange range, CellRange other) => range.Within(other).Area() > 0;

    public static bool Holds(this CellRange range, Spot spot) => range.Meets(spot.Alone());

    public static CellRange Alone(this Spot spot) => new(spot, spot);

    public static int Width(this CellRange range) => Count(range.First.Column, range.Last.Column);

    public static int Depth(this CellRange range) => Count(range.First.Row, range.Last.Row);

    public static long Area(this CellRange range) => (long)range.Width() * range.Depth();

    /// <summary>In reading order.</summary>
    public static IEnumerable<Spot> Spots(this CellRange range) =>
        from row in Enumerable.Range(range.First.Row, range.Depth())
        from column in Enumerable.Range(range.First.Column, range.Width())
        select new Spot(row, column);

    private static int Count(int first, int last) => last < first ? 0 : last - first + 1;

    private static Spot Least(Spot one, Spot other) =>
        new(Math.Min(one.Row, other.Row), Math.Min(one.Column, other.Column));

    private static Spot Most(Spot one, Spot other) =>
        new(Math.Max(one.Row, other.Row), Math.Max(one.Column, other.Column));
}
