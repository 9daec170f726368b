using QapSharp.Common;

namespace QapSharp.Cluster;

/// <summary>A matrix as bytes: every cell in turn or, if few are not 0, only those with their places.</summary>
internal static class PackedMatrix
{
    private const int CellsPerEntryOfASparseMatrix = 8;

    public static void Write(BinaryWriter writer, ProblemMatrix matrix)
    {
        writer.Write(matrix.Rows);
        writer.Write(matrix.Columns);
        writer.Write((byte)matrix.DecimalPlaces);
        int mostEntries = matrix.Rows * matrix.Columns / CellsPerEntryOfASparseMatrix;
        int entries = matrix.NonZeros().Take(mostEntries).Count();
        bool isSparse = entries < mostEntries;
        writer.Write(isSparse);
        if (isSparse)
        {
            WriteEntries(writer, matrix, entries);
        }
        else
        {
            WriteCells(writer, matrix);
        }
    }

    public static ProblemMatrix Read(BinaryReader reader)
    {
        (int rows, int columns, byte places) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadByte());
        bool isSparse = reader.ReadBoolean();
        return isSparse
            ? ProblemMatrix.FromEntries(rows, columns, ReadEntries(reader, places))
            : ProblemMatrix.FromFunction(rows, columns, (_, _) => ReadValue(reader, places));
    }

    private static void WriteCells(BinaryWriter writer, ProblemMatrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            for (int column = 0; column < matrix.Columns; column++)
            {
                WriteValue(writer, matrix[row, column], matrix.DecimalPlaces);
            }
        }
    }

    private static void WriteEntries(BinaryWriter writer, ProblemMatrix matrix, int count)
    {
        writer.Write(count);
        foreach ((int row, int column, decimal value) in matrix.NonZeros())
        {
            writer.Write7BitEncodedInt(row);
            writer.Write7BitEncodedInt(column);
            WriteValue(writer, value, matrix.DecimalPlaces);
        }
    }

    private static IEnumerable<(int, int, decimal)> ReadEntries(BinaryReader reader, int places)
    {
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            yield return (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt(), ReadValue(reader, places));
        }
    }

    // The sign goes to the lowest bit, so that small values of either sign take few bytes.
    private static void WriteValue(BinaryWriter writer, decimal value, int places)
    {
        long units = Decimals.ToUnits(value, places);
        writer.Write7BitEncodedInt64((units << 1) ^ (units >> 63));
    }

    private static decimal ReadValue(BinaryReader reader, int places)
    {
        long coded = reader.Read7BitEncodedInt64();
        return Decimals.FromUnits((coded >>> 1) ^ -(coded & 1), places);
    }
}
