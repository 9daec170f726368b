using System.Collections.Immutable;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>A table's cells, which a change leaves as they are. Rows count from 1, and columns from 0.</summary>
internal sealed record Grid(ImmutableList<string[]> Rows)
{
    private const int MostRows = 100_000, MostColumns = 1_000, Letters = 26;

    public string this[int row, int column] =>
        row >= 1 && row <= Rows.Count ? Rows[row - 1].ElementAtOrDefault(column) ?? "" : "";

    public static Grid Of(params string[][] rows) => new([.. rows]);

    public static Grid Of(TableCells cells)
    {
        List<string[]> rows = [];
        foreach ((int number, IReadOnlyList<string> texts) in cells.Rows)
        {
            Check(number, column: 0);
            rows.AddRange([.. Enumerable.Repeat<string[]>([], number - 1 - rows.Count), [.. texts]]);
        }

        return new Grid([.. rows]);
    }

    public static int ColumnOf(string letters) =>
        letters.Aggregate(0, (column, letter) => (column * Letters) + letter - 'A' + 1) - 1;

    public static string LettersOf(int column) =>
        (column >= Letters ? LettersOf((column / Letters) - 1) : "") + (char)('A' + (column % Letters));

    public static string AddressOf(int row, int column) => LettersOf(column) + Wording.Number(row);

    public Grid With(int row, int column, string text)
    {
        Check(row, column);
        ImmutableList<string[]> rows = Rows.AddRange(Enumerable.Repeat<string[]>([], Math.Max(0, row - Rows.Count)));
        string[] cells = [.. rows[row - 1], .. Enumerable.Repeat("", Math.Max(0, column + 1 - rows[row - 1].Length))];
        cells[column] = text;
        return new Grid(rows.SetItem(row - 1, cells));
    }

    /// <summary>Without a number, the rows go below the last that has anything.</summary>
    public Grid WithRows(IEnumerable<string[]> rows, int? after = null) =>
        new(Rows.InsertRange(after ?? (1 + Rows.FindLastIndex(row => row.Any(text => text.Length > 0))), rows));

    public Grid WithoutRows(Func<int, bool> goes) => new([.. Rows.Where((_, k) => !goes(k + 1))]);

    public Grid WithoutCells(Func<int, int, bool> goes) =>
        new([.. Rows.Select((cells, k) => cells.Where((_, column) => !goes(k + 1, column)).ToArray())]);

    public Grid Map(Func<int, int, string> text) =>
        new([.. Rows.Select((cells, k) => cells.Select((_, column) => text(k + 1, column)).ToArray())]);

    public Grid Cleared(int[] columns) => Map((row, column) => columns.Contains(column) ? "" : this[row, column]);

    public IEnumerable<(int Row, int Column)> Find(Func<int, int, bool> suits) =>
        from line in Rows.Index()
        from column in Enumerable.Range(0, line.Item.Length)
        where suits(line.Index + 1, column)
        select (line.Index + 1, column);

    private static void Check(int row, int column)
    {
        if (row is < 1 or > MostRows || column is < 0 or >= MostColumns)
        {
            throw new InvalidInputException(
                $"The page edits up to {Wording.Count(MostRows, "row")} and {Wording.Count(MostColumns, "column")}.");
        }
    }
}
