using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads a table that is known to be a matrix.</summary>
internal sealed class MatrixForm(Sheet sheet, TableOptions options)
{
    public Relation Named(Row head, List<Row> body, int left)
    {
        HashSet<string> across = [.. head.Cells.Skip(left + 1).Select(cell => NameIndex.Fold(cell.Text))];
        body = [.. body.Where(row => across.Contains(NameIndex.Fold(row[left].Text)) || sheet.WithoutRemarks([row], options).Count > 0)];
        List<Label> rows = body.ConvertAll(row => new Label(sheet.Name(row, left, "row's name"), row, left));
        List<Label> columns = [];
        for (int column = left + 1, width = body.Append(head).Max(row => row.Cells.Length); column < width; column++)
        {
            if (!head[column].IsBlank)
            {
                columns.Add(new Label(sheet.Name(head, column, "column's name"), head, column));
            }
            else if (body.Find(row => !row[column].IsBlank) is { } stray)
            {
                throw sheet.Error(stray, column, "this cell is in a column with no name. Name the column, or put quotes around a cell that holds the separator.");
            }
        }

        DropTotal(rows);
        DropTotal(columns);
        return Create(rows, columns);
    }

    /// <summary>Its rows and columns are named 1, 2, 3 and so on.</summary>
    public Relation Bare(List<Row> rows, bool isSquare)
    {
        int right = rows.Max(row => row.Cells.Length), left = rows.Min(row => row.FirstFilled), n = rows.Count;
        if (isSquare && right != n && right - left != n)
        {
            throw sheet.Error(rows[^1], left, $"a bare matrix must be square, and this has {n} rows and {right - left} columns. Put names on both edges, or 0 in empty rows and columns.");
        }

        left = isSquare ? right - n : left;
        if (right - left == 3 && rows.Index().Any(row => row.Item[left + row.Index].Text is not ("" or "0")))
        {
            options.Note?.Invoke($"{sheet.Source} was read as a bare matrix. If it is a list, give its columns titles.");
        }

        return Create(
            [.. rows.Select((row, k) => new Label(Ordinal(k), row, left))],
            [.. Enumerable.Range(left, right - left).Select(column => new Label(Ordinal(column - left), rows[0], column))]);

        static string Ordinal(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);
    }

    private void DropTotal(List<Label> edge)
    {
        if (edge.Count > 1 && Header.Is(new Cell(edge[^1].Text), Titles.Total))
        {
            options.Note?.Invoke($"{sheet.Place(edge[^1].Row, edge[^1].Column)}: '{edge[^1].Text}' was taken for a sum, and left out. If it is a name, change it.");
            edge.RemoveAt(edge.Count - 1);
        }
    }

    private Relation Create(List<Label> rows, List<Label> columns)
    {
        var numbers = new NumberReader(sheet, rows.SelectMany(row => columns.Select(column => (row.Row, column.Column))), options.DecimalMark);
        return new Relation(sheet, IsMatrix: true, rows, columns, Entries());

        IEnumerable<Entry> Entries()
        {
            for (int from = 0; from < rows.Count; from++)
            {
                for (int to = 0; to < columns.Count; to++)
                {
                    (Row row, int column) = (rows[from].Row, columns[to].Column);
                    bool struckOut = row[column].Text is "-" or "–" or "—" or "x" or "X" && rows[from].Text == columns[to].Text;
                    yield return new Entry(from, to, struckOut ? null : numbers.Read(row, column), row, column);
                }
            }
        }
    }
}
