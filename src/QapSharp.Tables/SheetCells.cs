using System.Globalization;
using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>A sheet or a text table as it stands, before any form is given to it.</summary>
public sealed partial class SheetCells
{
    private readonly Sheet sheet;

    internal SheetCells(string? title, Sheet sheet) => (Title, this.sheet) = (title, sheet);

    /// <summary>The name of a workbook's sheet, or null for a text table.</summary>
    public string? Title { get; }

    /// <summary>What <see cref="TableFiles"/> calls it: <c>FILE</c> or <c>FILE#SHEET</c>.</summary>
    public string Address => sheet.Address;

    /// <summary>What <see cref="TableAccount.Source"/>, errors and notes call it.</summary>
    public string Source => sheet.Source;

    /// <summary>The rows that are not empty: each one's number from 1, and its cells from column A on.</summary>
    public IEnumerable<(int Number, IReadOnlyList<string> Cells)> Rows =>
        sheet.Rows.Select(row => (row.Number, (IReadOnlyList<string>)Array.ConvertAll(row.Cells, cell => cell.Text)));

    /// <summary>The cell of this sheet that an error or a note opens with: its row from 1, and column from 0.</summary>
    public (int Row, int Column)? CellIn(string message)
    {
        ArgumentNullException.ThrowIfNull(message);
        bool isOfThisSheet = message.StartsWith(Source, StringComparison.Ordinal);
        return isOfThisSheet && Place().Match(message, Source.Length) is { Success: true } place
            ? (int.Parse(place.Groups["row"].Value, CultureInfo.InvariantCulture),
                Spot.ColumnOf(place.Groups["column"].Value))
            : null;
    }

    // As Sheet.Place writes it.
    [GeneratedRegex(@"\G(, line [0-9]+)?, cell (?<column>[A-Z]+)(?<row>[0-9]{1,9})")]
    private static partial Regex Place();
}
