using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>
/// The list as the reader gets it: without those who have declined, and with those whom others bring.
/// </summary>
internal sealed class Attendance
{
    private static readonly string[] Noes =
        ["no", "n", "not", "none", "0", "false", "declined", "regrets", "cancelled", "nein", "absage", "non", "nee"];

    private static readonly string[] Yeses =
        ["yes", "y", "x", "1", "+1", "true", "ja", "oui", "sí", "si", "tbc", "tbd"];

    private readonly NameList list;
    private readonly HashSet<int> declined;

    public Attendance(NameList list)
    {
        this.list = list;
        declined = [.. list.Outline.Rows.Where(row => list.Having(Roles.Coming).Any(k => IsANo(list.Grid[row, k])))];
        Companions =
        [
            .. from row in Coming
               from column in list.Having(Roles.Brings)
               let text = list.Grid[row, column]
               where text.Any(char.IsLetterOrDigit) && !IsANo(text)
               let isUnnamed = Yeses.Contains(text, StringComparer.OrdinalIgnoreCase)
               select (row, column, isUnnamed ? $"Guest of {list.NameIn(row)}" : text),
        ];
    }

    /// <summary>Each with the cell that brings them.</summary>
    public (int Row, int Column, string Name)[] Companions { get; }

    public bool ChangesTheList =>
        list.Having(Roles.Coming, Roles.Brings).Length > 0 || list.Having(Roles.Size).Length > 1;

    public int Seats => (int)Math.Min(Problem.MaxFormulaSize, Coming.Sum(row => SeatsIn(row) ?? 1) + Unlisted.Count());

    public string[] Notes =>
    [
        .. declined.Count == 0 ? [] : new[] { $"Not coming: {Wording.List([.. declined.Select(list.NameIn)])}." },
    ];

    private IEnumerable<int> Coming => list.Outline.Rows.Where(row => !declined.Contains(row));

    private IEnumerable<(int Row, int Column, string Name)> Unlisted => Companions.ExceptBy(
        list.Outline.Rows.Select(row => NameIndex.Fold(list.NameIn(row))), each => NameIndex.Fold(each.Name));

    /// <summary>Every row keeps its number, by which an error points at it.</summary>
    public Grid ToGrid()
    {
        HashSet<string> absent = [.. declined.Select(row => NameIndex.Fold(list.NameIn(row)))];
        (int[] ofOthers, int[] ofSeats) = (list.Having(Roles.With, Roles.Apart), list.Having(Roles.Size));
        Grid grid = list.Grid.Map((row, column) =>
            declined.Contains(row) ? ""
            : row <= list.Outline.TitleRow ? list.Grid[row, column]
            : ofOthers.Contains(column)
                ? Mentions.Replace(list.Grid[row, column], name => absent.Contains(NameIndex.Fold(name)), by: null)
            : list.Grid[row, column]);
        grid = Coming.Where(_ => ofSeats.Length > 1).Aggregate(
            grid, (cells, row) => cells.With(row, ofSeats[0], Sum(row)));
        return grid.WithRows(Unlisted.Select(RowOf), after: list.LastRow)
            .Cleared([.. list.Having(Roles.Coming, Roles.Brings), .. ofSeats.Skip(1)]);

        // What is no number goes to the reader, which will say so.
        string Sum(int row) => SeatsIn(row) is { } seats
            ? Decimals.Format(seats)
            : string.Join(" + ", ofSeats.Select(column => list.Grid[row, column]).Where(text => text.Length > 0));
    }

    public IEnumerable<string[]> Rules() =>
        Companions.Select(each => new[] { each.Name, "together", "", list.NameIn(each.Row) });

    private static bool IsANo(string text) => Noes.Contains(text.Split(' ', ',')[0], StringComparer.OrdinalIgnoreCase);

    private decimal? SeatsIn(int row)
    {
        decimal?[] counts =
        [
            .. from column in list.Having(Roles.Size)
               where list.Grid[row, column].Length > 0
               select int.TryParse(list.Grid[row, column], CultureInfo.InvariantCulture, out int count)
                   ? count
                   : (int?)null,
        ];
        return counts is [] || counts.Contains(null) ? null : counts.Sum();
    }

    /// <summary>A companion is in the host's groups.</summary>
    private string[] RowOf((int Row, int Column, string Name) companion) => list.Having(Roles.OfGroups)
        .Aggregate(Grid.Of(), (cells, column) => cells.With(1, column, list.Grid[companion.Row, column]))
        .With(1, list.Having(Roles.OfNames)[^1], companion.Name)
        .Rows[0];
}
