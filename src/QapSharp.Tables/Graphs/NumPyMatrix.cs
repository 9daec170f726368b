using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads a matrix that numpy.save wrote.</summary>
internal sealed class NumPyMatrix
{
    // Places are named as in JSON rows, whose first record is row 2.
    private const int FirstRow = 2;

    private readonly GraphText file;
    private readonly byte[] bytes;
    private readonly NumPyHeader header;
    private readonly NumPyType type;

    public NumPyMatrix(byte[] bytes, string source)
    {
        this.bytes = bytes;
        file = new GraphText(source, SheetKind.Json);
        header = NumPyHeader.Read(bytes, file.Sheet);
        type = NumPyType.Parse(header.Type, file.Sheet);
    }

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes.StartsWith(NumPyHeader.Magic);

    public Relation Read(bool mustBeSquare)
    {
        if (header.Shape.Length != 2)
        {
            throw file.Sheet.Error(
                $"the array has {Wording.Count(header.Shape.Length, "dimension")}, and must have 2.");
        }

        (int rows, int columns) = (Length(header.Shape[0]), Length(header.Shape[1]));
        if (mustBeSquare && rows != columns)
        {
            throw file.Sheet.Error(
                $"the matrix has {Wording.Count(rows, "row")} and {Wording.Count(columns, "column")}, "
                + "and must be square. Save a list of edges as CSV.");
        }

        if ((long)rows * columns > Sheet.MaxCells)
        {
            throw Sheet.TooLarge(file.Sheet.Source);
        }

        int due = rows * columns * type.Size;
        int present = bytes.Length - header.DataStart;
        if (due != present)
        {
            throw file.Sheet.Error(
                $"the header calls for {Wording.Count(due, "byte")} of values, and the file has {present}. "
                + "It is cut short, or holds more than one array.");
        }

        return file.ToRelation("NumPy matrix", FirstRow, rows, columns, Entries(rows, columns));
    }

    private int Length(string axis) => GraphText.Number(axis) is >= 1 and <= Problem.MaxFormulaSize and { } length
        ? (int)length
        : throw file.Sheet.Error(
            $"an axis has the length {Wording.Quote(axis)}, which must be from 1 to {Problem.MaxFormulaSize}.");

    /// <summary>They are not stored, since that would take many times the file's size.</summary>
    private IEnumerable<Entry> Entries(int rows, int columns)
    {
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                int index = header.IsByColumns ? (column * rows) + row : (row * columns) + column;
                var spot = new Spot(FirstRow + row, column);
                yield return new Entry(row, column, Value(header.DataStart + (index * type.Size), spot), spot);
            }
        }
    }

    private decimal Value(int offset, Spot spot) => type.Read(bytes.AsSpan(offset)) switch
    {
        null => throw file.Sheet.Error(spot, "the value is NaN or infinite. Put a number in its place."),
        > Decimals.MaxValue or < -Decimals.MaxValue =>
            throw file.Sheet.Error(spot, "the value is past the limit of 10^18."),
        decimal value => value,
    };
}
