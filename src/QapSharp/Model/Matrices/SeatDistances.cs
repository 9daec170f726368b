namespace QapSharp.Model;

/// <summary>
/// The distances between seats at shared locations, whose own are symmetric and 0 on the diagonal. The seats of a
/// location are numbered together.
/// </summary>
internal sealed class SeatDistances(Matrix ofLocations, int[] locationOf) : DistanceFormula(locationOf.Length)
{
    private const int NeighboursAtALocation = 2;

    public Matrix OfLocations => ofLocations;

    public ILookup<int, int> SeatsAt { get; } =
        Enumerable.Range(0, locationOf.Length).ToLookup(seat => locationOf[seat]);

    public override int Scale => ofLocations.Scale;

    public override double Ceiling => ofLocations.Profile.Largest;

    public override int EuclideanAxes => (ofLocations as DistanceFormula)?.EuclideanAxes ?? 0;

    public override Axis[]? Axes => (ofLocations as DistanceFormula)?.Axes is { } axes
        ? Array.ConvertAll(axes, OfSeats)
        : null;

    public override long this[int row, int column] => ofLocations[locationOf[row], locationOf[column]];

    public override void ReadRow(int row, Span<long> units)
    {
        for (int column = 0; column < Columns; column++)
        {
            units[column] = this[row, column];
        }
    }

    /// <summary>The seats numbered next to one and, if a formula tells them, one at each location nearby.</summary>
    public override Func<int, int[]> Surroundings()
    {
        Func<int, int[]> around = (ofLocations as DistanceFormula)?.Surroundings() ?? (_ => []);
        return seat =>
        [
            .. Enumerable.Range(seat - NeighboursAtALocation, (2 * NeighboursAtALocation) + 1)
                .Where(other => other != seat && other >= 0 && other < Rows),
            .. from location in around(locationOf[seat])
               where SeatsAt.Contains(location)
               select SeatsAt[location].ElementAt(seat % SeatsAt[location].Count()),
        ];
    }

    private Axis OfSeats(Axis axis) =>
        axis with { Coordinates = Array.ConvertAll(locationOf, location => axis.Coordinates[location]) };
}
