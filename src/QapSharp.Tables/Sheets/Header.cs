using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The rows of a list, and the row of titles above them, if it has one.</summary>
internal sealed class Header
{
    private const int MostLettersOfAColumn = 3;

    private Header(Sheet sheet, Row? row, List<Row> body, int top)
    {
        (Sheet, Row, Body, Top) = (sheet, row, body, top);
        Range = CellRange.Around(row is null ? body : [row, .. body]);
    }

    public Sheet Sheet { get; }

    /// <summary>The titles, or null if there are none.</summary>
    public Row? Row { get; }

    public List<Row> Body { get; }

    /// <summary>How many of the sheet's rows stand above the list.</summary>
    public int Top { get; }

    public CellRange Range { get; }

    public int Left => Range.First.Column;

    public int Width => Row?.Cells.Length ?? Range.Last.Column + 1;

    /// <summary>A list whose titles are this row of the sheet.</summary>
    public static Header At(Sheet sheet, int top)
    {
        (Row titles, List<Row> body) = (sheet.Rows[top], sheet.Rows[(top + 1)..]);
        bool rowsAreOneWider = body.Count > 0 && body.TrueForAll(row => row.Cells.Length == titles.Cells.Length + 1);
        bool startsWithRowNumbers = rowsAreOneWider && Numerals.CountUp(body.Select(row => row[0]));
        return new Header(sheet, startsWithRowNumbers ? titles.ShiftedRight() : titles, body, top);
    }

    /// <summary>A list without titles, from this row of the sheet on.</summary>
    public static Header None(Sheet sheet, int top) => new(sheet, null, sheet.Rows[top..], top);

    /// <summary>The first row that has a title from each of the groups of alternatives.</summary>
    public static Header? Find(Sheet sheet, params string[][] required) =>
        Find(sheet, row => required.All(titles => row.Cells.Any(cell => Titles.Is(cell.Text, titles))));

    public static Header? Find(Sheet sheet, Predicate<Row> isTitles)
    {
        int comments = sheet.Rows.TakeWhile(Margins.IsComment).Count();
        int found = sheet.Rows.FindIndex(0, Math.Min(sheet.Rows.Count, comments + Margins.MostTitleRows), isTitles);
        return found < 0 ? null : At(sheet, found);
    }

    /// <summary>
    /// The row with the titles that the user chose. Null if all of them may be letters, and no row has them.
    /// </summary>
    public static Header? FindChosen(Sheet sheet, IReadOnlyList<string> chosen)
    {
        string[] words = [.. chosen.Where(name => !IsLetters(name))];
        Header? withAll = Find(sheet, row => chosen.All(name => IndexOf(row, name) >= 0));
        if (words.Length == 0)
        {
            return withAll is not null && !withAll.TitlesRecur(withAll.Chosen(chosen)) ? withAll : null;
        }

        return withAll
            ?? Find(sheet, row => words.All(name => IndexOf(row, name) >= 0))
            ?? throw sheet.Error(
                $"no row has the titles {Wording.QuotedList(words)}. Give titles, or letters such as A.");
    }

    /// <summary>The columns that the user chose, by title or else by letter.</summary>
    public int[] Chosen(IReadOnlyList<string> chosen)
    {
        int[] columns = [.. chosen.Select(ChosenColumn)];
        return columns.Distinct().Count() == columns.Length
            ? columns
            : throw Sheet.Error($"the columns {string.Join(',', chosen)} name one column twice.");
    }

    public Header With(List<Row> body) => new(Sheet, Row, body, Top);

    public Header With(Sheet sheet) => new(sheet, Row, Body, Top);

    public string Title(int column) => Row?[column].Text ?? "";

    /// <summary>As the user wrote it.</summary>
    public string OwnTitle(int column) => Sheet.OwnTitles?.GetValueOrDefault(column) ?? Title(column);

    /// <summary>What to call a column in a message.</summary>
    public string Describe(int column) =>
        OwnTitle(column).Length > 0 ? Wording.Quote(OwnTitle(column)) : $"column {Spot.ColumnName(column)}";

    /// <summary>
    /// The sheet with roles for these columns' titles, numbered where they repeat. Any other column that has such a
    /// title loses it.
    /// </summary>
    public Sheet Retitled(IEnumerable<(int Column, string Role)> roles)
    {
        Dictionary<int, string> titles = roles.GroupBy(each => each.Role)
            .SelectMany(alike => alike.Select((each, k) => (each.Column, k == 0 ? each.Role : $"{each.Role} {k + 1}")))
            .ToDictionary();
        string[] taken = [.. titles.Values.Select(Titles.Key)];
        foreach (int column in ColumnsWhere(title => Row is null || Titles.Is(title, taken)))
        {
            titles.TryAdd(column, $"unused {Spot.ColumnName(column)}");
        }

        Cell[] cells = [.. Enumerable.Range(0, Width).Select(k => new Cell(titles.GetValueOrDefault(k) ?? Title(k)))];
        return Sheet with
        {
            Rows = [.. Sheet.Rows[..Top], new Row(Row?.Number ?? (Body[0].Number - 1), cells), .. Body],
            OwnTitles = titles.Keys.ToDictionary(column => column, OwnTitle),
        };
    }

    public Spot SpotOf(int column) => (Row ?? Sheet.Rows[Math.Min(Top, Sheet.Rows.Count - 1)]).At(column);

    public IEnumerable<Cell> CellsOf(int column) => Body.Select(row => row[column]);

    public bool IsFilled(int column) => Body.Exists(row => !row[column].IsBlank);

    public int[] ColumnsWhere(Func<string, bool> suits) => [.. Enumerable.Range(0, Width).Where(c => suits(Title(c)))];

    /// <summary>The column with the first of these titles that is present, or -1.</summary>
    public int Column(string[] titles)
    {
        foreach (string title in titles)
        {
            switch (ColumnsWhere(text => Titles.Is(text, [title])))
            {
                case [int only]:
                    return only;
                case [_, int second, ..]:
                    throw Sheet.Error(SpotOf(second), $"two columns have the title '{title}'. Rename or remove one.");
            }
        }

        return -1;
    }

    /// <summary>Whether a title of these columns is also a name in them, which shows that its row is data.</summary>
    public bool TitlesRecur(params int[] columns)
    {
        string[] titles = [.. columns.Select(Title).Where(title => title.Length > 0)];
        return Array.Exists(columns, column => Body.Exists(row => titles.Contains(row[column].Text)));
    }

    /// <summary>Tells of the columns that are passed over, since one may be a misspelt coordinate or weight.</summary>
    public void NoteUnused(List<Diagnostic> notes, params int[] used)
    {
        string[] unused = [.. Enumerable.Range(0, Width).Except(used).Where(IsFilled).Select(Describe)];
        if (unused.Length > 0)
        {
            notes.Add(Sheet.Say($"these columns are not used: {Wording.List(unused)}."));
        }
    }

    /// <summary>Refuses a cell beyond the last title, which is the sign of a separator inside a name or number.</summary>
    public Header CheckWidth() => Row is not null && Body.Find(row => row.Cells.Length > Row.Cells.Length) is { } wide
        ? throw Sheet.Error(
            wide,
            wide.Cells.Length - 1,
            "this cell is in a column with no title. "
            + "Give the column one, or put quotes around a cell that holds the separator.")
        : this;

    /// <summary>The list without the remarks among its rows. They, and the rows above it, are noted.</summary>
    public Header WithoutMargins(List<Diagnostic> notes, Predicate<Row>? isRemark = null)
    {
        Margins.NoteTitles(Sheet, Top, notes);
        return With(Margins.WithoutRemarks(Sheet, Body, notes, isRemark));
    }

    private static bool IsLetters(string name) =>
        name.Length is > 0 and <= MostLettersOfAColumn && name.All(char.IsAsciiLetter);

    private static int IndexOf(Row row, string title)
    {
        int same = Array.FindIndex(row.Cells, cell => NameIndex.Fold(cell.Text) == NameIndex.Fold(title));
        string key = Titles.Key(title);
        return same >= 0 || key.Length == 0 ? same : Array.FindIndex(row.Cells, cell => Titles.Key(cell.Text) == key);
    }

    private int ChosenColumn(string name)
    {
        if (Row is not null && IndexOf(Row, name) is >= 0 and int titled)
        {
            return titled;
        }

        int lettered = Spot.ColumnOf(name.ToUpperInvariant());
        return IsLetters(name) && lettered < Width
            ? lettered
            : throw Sheet.Error($"no column has the title or the letter {Wording.Quote(name)}.");
    }
}
