using QapSharp.Common;

namespace QapSharp.Reports;

/// <summary>A floor to draw: one of the problem's, or else the locations at one height.</summary>
internal sealed record Storey(string Title, IReadOnlyList<int> Locations)
{
    public IReadOnlyList<(int X, int Y)> Walls { get; private init; } = [];

    public IReadOnlyList<(int X, int Y)> Lifts { get; private init; } = [];

    public IReadOnlyList<(int X, int Y, string Name)> Landmarks { get; private init; } = [];

    /// <summary>The cells that are drawn and are no location.</summary>
    public IEnumerable<(int X, int Y)> Marks => [.. Walls, .. Lifts, .. Landmarks.Select(mark => (mark.X, mark.Y))];

    public static Storey[] Of(Problem problem) => problem.Floors.Count > 0
        ? [.. problem.Floors.Select(Of)]
        :
        [
            .. from location in Enumerable.Range(0, problem.LocationCount)
               group location by problem.Coordinates?[location].Z ?? 0 into level
               orderby level.Key
               select new Storey($"Floor at z = {Decimals.Format(level.Key)}", [.. level]),
        ];

    private static Storey Of(Floor floor) =>
        new(floor.Name, floor.Locations) { Walls = floor.Walls, Lifts = floor.Lifts, Landmarks = floor.Landmarks };
}
