namespace QapSharp.Tables;

/// <summary>
/// Where a list of facilities has its rows, and what its titles suggest for each column. It needs no other table.
/// </summary>
public sealed class ListOutline
{
    private ListOutline(Header list, Dictionary<int, string> uses)
    {
        TitleRow = list.Row?.Number;
        Rows =
        [
            .. from row in list.Body
               where !Titles.Is(row[row.FirstFilled].Text, Titles.Total)
               select row.Number,
        ];
        Columns =
        [
            .. from column in Enumerable.Range(0, list.Range.Last.Column + 1)
               where list.Title(column).Length > 0 || list.IsFilled(column)
               let use = uses.GetValueOrDefault(column, ColumnRoles.Unused)
               select new TableColumn(use, Spot.ColumnName(column), list.Title(column)),
        ];
    }

    /// <summary>The number of the row of titles, from 1, if there is one.</summary>
    public int? TitleRow { get; }

    /// <summary>The numbers of the rows below it, without totals.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>Each column's use is a role that <see cref="TableOptions.Columns"/> takes, or "unused".</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>A list of people, with groups and wishes.</summary>
    /// <exception cref="InvalidInputException">The table cannot be opened, or has no cells.</exception>
    public static ListOutline OfPeople(string table, TableOptions? options = null)
    {
        Sheet sheet = Open(table, options);
        try
        {
            var plain = new TableOptions { Shares = true };
            var people = new PeopleColumns(sheet, plain, groups: null, standsAlone: true, notes: []);
            IEnumerable<int> groups =
                Groupings.Find(people, people.List, chosen: null, plain).SelectMany(grouping => grouping.Columns);
            return Of(people.List, [.. people.Uses, .. groups.Select(column => ("group", column))]);
        }
        catch (InvalidInputException)
        {
            // The user will say what the columns are.
            return Of(WithUnknownTitles(sheet), []);
        }
    }

    /// <summary>A list for rows or a hall, with lengths or areas.</summary>
    /// <exception cref="InvalidInputException">The table cannot be opened, or has no cells.</exception>
    public static ListOutline OfSizes(string table, TableOptions? options = null)
    {
        Sheet sheet = Open(table, options);
        (Header list, IEnumerable<(string, int)> uses) = SizesTable.Outline(sheet) ?? (WithUnknownTitles(sheet), []);
        return Of(list, uses);
    }

    private static Sheet Open(string table, TableOptions? options) =>
        new TableOpener((options ?? new TableOptions()) with { Note = null, Diagnose = null })
            .Open(table, TableRole.Facilities)
            .RequireCells();

    private static Header WithUnknownTitles(Sheet sheet)
    {
        int fullest = sheet.Rows.Take(Margins.MostTitleRows).Max(row => row.Filled);
        return Header.At(sheet, sheet.Rows.FindIndex(row => row.Filled == fullest));
    }

    private static ListOutline Of(Header list, IEnumerable<(string Use, int Column)> uses) =>
        new(list, uses.DistinctBy(use => use.Column).ToDictionary(use => use.Column, use => use.Use));
}
