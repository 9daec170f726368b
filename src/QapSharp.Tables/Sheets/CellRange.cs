using System.Globalization;
using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>A rectangle of cells, with both its corners.</summary>
internal readonly partial record struct CellRange(Spot First, Spot Last)
{
    /// <summary>Reads B3:H9, in either case and with any $ signs. Anything else gives null.</summary>
    public static CellRange? Parse(string text)
    {
        Match match = Pattern().Match(text.ToUpperInvariant());
        if (!match.Success)
        {
            return null;
        }

        int[] rows =
            [.. match.Groups["row"].Captures.Select(row => int.Parse(row.Value, CultureInfo.InvariantCulture))];
        int[] columns = [.. match.Groups["column"].Captures.Select(column => Spot.ColumnOf(column.Value))];
        return new CellRange(new Spot(rows.Min(), columns.Min()), new Spot(rows.Max(), columns.Max()));
    }

    /// <summary>The box around the filled cells. Without rows it has no cells.</summary>
    public static CellRange Around(List<Row> rows)
    {
        int left = int.MaxValue, width = 0;
        foreach (Row row in rows)
        {
            left = Math.Min(left, row.FirstFilled);
            width = Math.Max(width, row.Cells.Length);
        }

        return rows.Count == 0
            ? new CellRange(new Spot(0, 0), new Spot(0, -1))
            : new CellRange(rows[0].At(left), rows[^1].At(width - 1));
    }

    public bool HoldsRow(Row row) => row.Number >= First.Row && row.Number <= Last.Row;

    public override string ToString() => $"{First}:{Last}";

    [
        GeneratedRegex(
            @"^\$?(?<column>[A-Z]{1,3})\$?(?<row>[1-9][0-9]{0,6}):\$?(?<column>[A-Z]{1,3})\$?(?<row>[1-9][0-9]{0,6})$"),
    ]
    private static partial Regex Pattern();
}
