namespace QapSharp.Tables;

/// <summary>
/// The columns of numbers that a table of locations has beside its coordinates. One below 0 is absent.
/// </summary>
internal sealed record AmountColumns(int Capacity, int Minimum, int Count, int Floor)
{
    private const int Absent = LocationColumns.Absent;

    public int[] All => [Capacity, Minimum, Count, Floor];

    /// <summary>
    /// Each counts only under the option that gives it a meaning. Several of a kind need to have no place of their own.
    /// </summary>
    public static AmountColumns Find(
        LocationColumns columns, TableOptions options, bool needsCapacities, bool hasDistances, bool hasFloors)
    {
        Header list = columns.List;
        int capacity = !needsCapacities ? Absent
            : list.Column([.. Titles.Capacity, "seats"]) is >= 0 and int plain && plain != columns.Name ? plain
            : OfNumbers(Titles.Seats);
        return new(
            capacity,
            options.Shares ? OfNumbers(Titles.Minimum) : Absent,
            options.Shares && !hasDistances && !columns.HasCoordinates ? OfNumbers(Titles.Count) : Absent,
            hasFloors ? list.Column(Titles.Floor) : Absent);

        int OfNumbers(string[] titles) => titles
            .SelectMany(title => list.ColumnsWhere(text => Titles.Is(text, [title])))
            .Except([columns.Name, .. columns.Axes])
            .FirstOrDefault(column => list.IsFilled(column) && HoldsAmounts(column), Absent);

        bool HoldsAmounts(int column) =>
            Margins.IsMostlyValues(list.CellsOf(column).Where(cell => Seating.OfOne(cell.Text) is null));
    }
}
