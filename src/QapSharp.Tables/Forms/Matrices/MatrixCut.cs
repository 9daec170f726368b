using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>
/// The rows and columns of a sheet that hold a matrix's values, and where its names are, if it has any.
/// </summary>
internal sealed record MatrixCut(List<Row> Rows, List<int> Columns)
{
    public const int NoColumn = -1;

    /// <summary>The row with the names of the columns.</summary>
    public Row? Head { get; init; }

    /// <summary>The column with the names of the rows.</summary>
    public int NameColumn { get; init; } = NoColumn;

    /// <summary>Takes in any totals, which a cut without them keeps.</summary>
    public CellRange Range { get; private init; }

    public int Size => Rows.Count;

    public bool IsSquare => Rows.Count == Columns.Count;

    public IEnumerable<Cell> Diagonal => Rows.Zip(Columns, (row, column) => row[column]);

    public bool HasEmptyDiagonal => Diagonal.All(Numerals.IsNothing);

    /// <summary>Whether it has no blank off its diagonal.</summary>
    public bool IsFull => Every((row, column) => row == column || !this[row, column].IsBlank);

    public bool IsBlankAbove => Every((row, column) => row >= column || this[row, column].IsBlank);

    public bool IsBlankBelow => Every((row, column) => row <= column || this[row, column].IsBlank);

    public Cell this[int row, int column] => Rows[row][Columns[column]];

    public static MatrixCut Of(List<Row> rows, int left, int width) => Of(rows, [.. Enumerable.Range(left, width)]);

    public static MatrixCut Of(List<Row> rows, List<int> columns, Row? head = null, int nameColumn = NoColumn) =>
        new(rows, columns)
        {
            Head = head,
            NameColumn = nameColumn,
            Range = new(
                (head ?? rows[0]).At(nameColumn == NoColumn ? columns[0] : rows.Min(row => row.FirstFilled)),
                rows[^1].At(columns[^1])),
        };

    public bool Every(Func<int, int, bool> holds) =>
        Enumerable.Range(0, Rows.Count)
            .All(row => Enumerable.Range(0, Columns.Count).All(column => holds(row, column)));

    public string RowName(int row) => Rows[row][NameColumn].Text;

    public string ColumnName(int column) => Head?[Columns[column]].Text ?? "";

    public NumberReader Numbers(Sheet sheet, Expectation expected) =>
        expected.Numbers(sheet, Rows.SelectMany(row => Columns.Select(column => (row, column))));

    /// <summary>
    /// An edge without names takes those of the other, if they are the same kind of thing, or else numbers.
    /// </summary>
    public Relation Read(Sheet sheet, Expectation expected, string description, List<Diagnostic> notes)
    {
        MatrixCut cut = expected.IsSquare ? RaggedTriangle.Straighten(this, sheet, notes) : this;
        return cut.ReadAsItStands(sheet, expected, description, notes);
    }

    private Relation ReadAsItStands(Sheet sheet, Expectation expected, string description, List<Diagnostic> notes)
    {
        List<Label>? down =
            NameColumn == NoColumn ? null : Rows.ConvertAll(row => LabelAt(row, NameColumn, "row's name"));
        List<Label>? across =
            Head is null ? null : Columns.ConvertAll(column => LabelAt(Head, column, "column's name"));
        List<Label>? either = expected.IsSquare ? down ?? across : null;
        List<Label> froms = down ?? either ?? Label.Numbered(Rows.Select(row => row.At(Columns[0])));
        List<Label> tos = across ?? either ?? Label.Numbered(Columns.Select(Rows[0].At));

        NumberReader numbers = Numbers(sheet, expected);
        numbers.NoteUnit(notes);
        var reading = new Reading(sheet with { Advice = null }, TableForm.Matrix, description, notes) { Range = Range };
        bool isNumbered = (down ?? either) is null;
        bool isMarked = expected.IsSquare && HasAMarkedDiagonal(froms, tos);
        if (isMarked)
        {
            notes.Add(sheet.Say(
                Rows[0].At(Columns[0]),
                $"the diagonal holds only marks such as {Wording.Quote(this[0, 0].Text)}, and was left out."));
        }

        return new Relation(reading, froms, tos, Entries(numbers, froms, tos, isMarked)) { IsNumbered = isNumbered };

        Label LabelAt(Row row, int column, string what) => new(sheet.Name(row, column, what), row.At(column));
    }

    /// <summary>Models write a big M or an infinity there, to keep two things out of one place.</summary>
    private bool HasAMarkedDiagonal(List<Label> froms, List<Label> tos) =>
        IsSquare
        && Size > 1
        && Diagonal.All(cell => !Numerals.IsNothing(cell) && !Numerals.IsValue(cell))
        && froms.Zip(tos).All(ends => NameIndex.Fold(ends.First.Text) == NameIndex.Fold(ends.Second.Text));

    private IEnumerable<Entry> Entries(NumberReader numbers, List<Label> froms, List<Label> tos, bool isMarked)
    {
        for (int from = 0; from < Rows.Count; from++)
        {
            for (int to = 0; to < Columns.Count; to++)
            {
                (Row row, int column) = (Rows[from], Columns[to]);
                bool isStruckOut = ((isMarked && from == to) || Numerals.IsStruckOut(row[column].Text))
                    && NameIndex.Fold(froms[from].Text) == NameIndex.Fold(tos[to].Text);
                yield return new Entry(from, to, isStruckOut ? null : numbers.Read(row, column), row.At(column));
            }
        }
    }
}
