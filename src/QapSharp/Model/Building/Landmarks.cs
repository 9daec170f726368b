using QapSharp.Common;

namespace QapSharp.Model;

/// <summary>
/// Names in the plans where nobody is placed. One may be drawn several times, and the nearest counts.
/// </summary>
internal sealed class Landmarks
{
    private readonly NameIndex names = new("landmark");
    private readonly List<List<int>> cellsOf = [];
    private readonly Dictionary<int, Func<int, decimal?>> walksFrom = [];
    private Ground? ground;

    public bool Has(string name) => Find(name) >= 0;

    public int Find(string name) => names.Count == 0 ? -1 : names.Find(name);

    public void Add(string name) => cellsOf.AddRange(names.MatchOrAdd(name) == cellsOf.Count ? [[]] : []);

    public void Draw(string name, int cell) => cellsOf[Find(name)].Add(cell);

    /// <summary>Once all plans are drawn. The function gives the walks from some cells to any cell.</summary>
    public void Settle(
        IReadOnlyList<string> locations, List<int> cellOfLocation, Func<List<int>, Func<int, decimal?>> walk)
    {
        if (cellsOf.FindIndex(cells => cells.Count == 0) is >= 0 and int missing)
        {
            throw NameIndex.Unknown(names.Names[missing], "name in any plan, as a landmark must be", locations);
        }

        walksFrom.Clear();
        ground = new Ground(locations, cellOfLocation, walk);
    }

    public decimal To(int landmark, int location) =>
        WalksFrom(landmark)(ground!.CellOfLocation[location]) ?? throw NoWalk(landmark, ground.Locations[location]);

    public decimal Between(int landmark, int other) =>
        cellsOf[other].Min(WalksFrom(landmark)) ?? throw NoWalk(landmark, names.Names[other]);

    private Func<int, decimal?> WalksFrom(int landmark) =>
        walksFrom.GetValueOrDefault(landmark) ?? (walksFrom[landmark] = ground!.Walk(cellsOf[landmark]));

    private InvalidInputException NoWalk(int landmark, string goal) => Drawing.NoWalk(names.Names[landmark], goal);

    private sealed record Ground(
        IReadOnlyList<string> Locations, List<int> CellOfLocation, Func<List<int>, Func<int, decimal?>> Walk);
}
