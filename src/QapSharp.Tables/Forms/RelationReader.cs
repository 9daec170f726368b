using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// Tells which form a table of pairs has: a matrix with names on both edges, a bare matrix, or a list.
/// <paramref name="columnNames"/> are the names that a matrix's columns should have, where those are known already.
/// </summary>
internal sealed class RelationReader(Sheet sheet, TableOptions options, string[] fromTitles, string[] toTitles, NameIndex? columnNames)
{
    private const int SampleRows = 200;

    public Relation Read()
    {
        // A row of words that heads neither a matrix nor a list is a title.
        for (int top = 0; top < Math.Min(sheet.Rows.Count, Header.MostTitleRows); top++)
        {
            Row first = sheet.Rows[top];
            var header = new Header(sheet, top);
            if (header.Body.Count > 0 && HeadsMatrix(first, header.Body))
            {
                return new MatrixForm(sheet, options).Named(first, header.Body, LeftEdge(header.Body));
            }

            if (first.Cells.Any(cell => Header.Is(cell, fromTitles)) && first.Cells.Any(cell => Header.Is(cell, toTitles)))
            {
                return TitledList(header.CheckWidth());
            }

            if (first.Cells.Any(NumberReader.LooksNumeric) && first.Filled > 2)
            {
                break;
            }
        }

        List<Row> rows = [.. sheet.Rows.SkipWhile(row => row.Filled < 3 && !row.Cells.Where(cell => !cell.IsBlank).All(NumberReader.LooksNumeric) && !LacksOnlyItsValue(row))];
        return rows.Count > 0 ? Untitled(rows) : throw Unrecognised();
    }

    private static int LeftEdge(List<Row> rows) => rows.Take(SampleRows).Min(row => row.FirstFilled);

    private static bool MostlyNumbers(IEnumerable<Cell> cells) => cells.Where(cell => !cell.IsBlank && cell.Text is not ("-" or "–" or "—")).Sum(cell => NumberReader.LooksNumeric(cell) ? 1 : -1) >= 0;

    /// <summary>Whether two words are the start of a list's row with a blank value, and no title: one of them recurs.</summary>
    private bool LacksOnlyItsValue(Row row) => row.Filled == 2 && Recurs(row, row.FirstFilled, sheet.Rows);

    private static bool Recurs(Row row, int left, List<Row> rows) =>
        rows.Exists(other => !ReferenceEquals(other, row) && Enumerable.Range(0, 4).Any(k => !row[left + (k / 2)].IsBlank && other[left + (k % 2)].Text == row[left + (k / 2)].Text));

    private bool HeadsMatrix(Row head, List<Row> body)
    {
        int left = LeftEdge(body);
        Cell[] across = [.. head.Cells.Skip(left + 1).Where(cell => !cell.IsBlank)];
        if (across.Length == 0 || body.Count > Problem.MaxSize + Header.MostTitleRows || !MostlyNumbers(body.Take(SampleRows).Select(row => row[left + 1])))
        {
            return false;
        }

        HashSet<string> down = [.. body.Select(row => NameIndex.Fold(row[left].Text))];
        int shared = across.Count(cell => down.Contains(NameIndex.Fold(cell.Text))), known = across.Count(cell => columnNames?.Resembles(cell.Text) == true);
        bool spansBody = body.Take(SampleRows).All(row => row.Cells.Length <= head.Cells.Length);
        if (!across.Concat(body.Select(row => row[left])).All(cell => cell.IsBlank || NumberReader.LooksNumeric(cell)))
        {
            // Without a blank corner, a list's first row could pass for a header, so more must agree.
            bool agrees = head[left].IsBlank ? 2 * Math.Max(shared, known) >= across.Length : 2 * Math.Max(shared, known) > across.Length;
            return (agrees && (spansBody || across.Length > 2)) || (head[left].IsBlank && spansBody && MostlyNumbers(body[0].Cells.Skip(left + 1)));
        }

        bool allNames = Math.Max(shared, known) == across.Length && across.DistinctBy(cell => cell.Text).Count() == across.Length && down.Count == body.Count && !down.Contains("");
        return allNames && !NumberReader.LooksNumeric(head[left]) && (!head[left].IsBlank || known == across.Length || NumbersAreNames(head, across, body, left));
    }

    /// <summary>A bare symmetric matrix with a blank diagonal also has the same numbers on both edges.</summary>
    private bool NumbersAreNames(Row head, Cell[] across, List<Row> body, int left)
    {
        bool couldBeBare = body.Count == across.Length && body.Index().All(row => row.Item[left + 1 + row.Index].IsBlank && row.Item[left].Text == across[row.Index].Text)
            && across.All(cell => cell.Text is not ['0', >= '0' and <= '9', ..]);
        bool counted = across.Zip(across.Skip(1)).All(pair => long.TryParse(pair.First.Text, out long before) && long.TryParse(pair.Second.Text, out long after) && after > before)
            && !body[0].Cells.Skip(left + 2).Select(cell => cell.Text).SequenceEqual(across.SkipLast(1).Select(cell => cell.Text));
        if (couldBeBare && counted)
        {
            options.Note?.Invoke($"{sheet.Place(head, left)}: the numbers on the edges were read as names. If they are values, put 0 in this cell.");
        }

        return !couldBeBare || counted ? true : throw sheet.Error(head, left, "the numbers on the edges could be names or values. Put a word in this cell if they are names, or 0 if they are values.");
    }

    private Relation TitledList(Header header)
    {
        int from = header.Column(fromTitles), to = header.Column(toTitles);
        int[] others = [.. Enumerable.Range(0, header.Row.Cells.Length).Where(column => column != from && column != to && !header.Row[column].IsBlank)];
        int value = others is [int only] ? only : header.Column(Titles.Value);
        if (value < 0)
        {
            throw sheet.Error(header.Row, header.Row.Cells.Length, $"the list needs one column of values, titled {string.Join(", ", Titles.Value[..3])} or cost.");
        }

        header.NoteUnused(options, from, to, value);
        return List(header.Body, from, to, value);
    }

    /// <summary>A bare matrix, or a list of three columns whose titles are absent or in other words.</summary>
    private Relation Untitled(List<Row> rows)
    {
        int left = LeftEdge(rows), width = rows.Max(row => row.Cells.Length) - left;
        bool startsWithNumbers = MostlyNumbers(rows[0].Cells) && MostlyNumbers(rows.Take(SampleRows).SelectMany(row => row.Cells.Take(left + 2)));
        if (startsWithNumbers && (width != 3 || rows.Count <= 3))
        {
            return new MatrixForm(sheet, options).Bare(rows, isSquare: fromTitles != Titles.Facility);
        }

        if (rows.Find(row => row.Cells.Length > left + 3) is { } wide)
        {
            throw rows[0].Cells.Length == left + 3 ? sheet.Error(wide, left + 3, "a list has three columns. Put quotes around a cell that holds the separator.") : Unrecognised();
        }

        bool titled = rows[0][left + 2] is { IsBlank: false } third && !NumberReader.LooksNumeric(third) && !Recurs(rows[0], left, rows);
        return List(rows[(titled ? 1 : 0)..], left, left + 1, left + 2);
    }

    private Relation List(List<Row> rows, int from, int to, int value)
    {
        rows = sheet.WithoutRemarks(rows, options);
        var numbers = new NumberReader(sheet, rows.Select(row => (row, value)), options.DecimalMark);
        List<Label> froms = [], tos = [];
        Dictionary<string, int> fromIndex = [], toIndex = [];
        List<Entry> entries = rows.ConvertAll(row => new Entry(Index(row, from, froms, fromIndex), Index(row, to, tos, toIndex), numbers.Read(row, value), row, value));
        return new Relation(sheet, IsMatrix: false, froms, tos, entries);

        int Index(Row row, int column, List<Label> labels, Dictionary<string, int> indices)
        {
            string name = sheet.Name(row, column, "name");
            if (indices.TryAdd(name, labels.Count))
            {
                labels.Add(new Label(name, row, column));
            }

            return indices[name];
        }
    }

    private InvalidInputException Unrecognised() => sheet.Error(
        $"this is neither a matrix with the same names on both edges, nor a bare matrix, nor a list with the columns {fromTitles[0]}, {toTitles[0]} and a value."
          + (sheet.Separator is null ? "" : " If its cells were split wrongly, give --separator."));
}
