using System.Buffers.Binary;
using ExcelDataReader;
using OpenMcdf;

namespace QapSharp.Tables;

/// <summary>An .xls file: a compound file with a stream of records, each a type, a length and its data.</summary>
internal sealed class BinaryFormat : IWorkbookFormat
{
    private const int Formula = 0x06, EndOfPart = 0x0A, Password = 0x2F, SheetEntry = 0x85;
    private const int TruthOrError = 0x205, StartOfPart = 0x809;
    private const int RecordHeaderBytes = 4;

    // A cell's record has its row, column and style, and then its value.
    private const int ValueOffset = 6;

    private readonly byte[] bytes, records;
    private readonly List<(string Name, int Rows, int Columns)> sheets = [];
    private readonly List<int> sheetOffsets = [];

    public BinaryFormat(byte[] bytes)
    {
        this.bytes = bytes;
        records = ReadRecordStream(bytes);
        foreach ((int type, byte[] data) in Records(0))
        {
            if (type == Password)
            {
                throw new InvalidDataException("The records are encrypted.");
            }

            // The library lists worksheets only, which are of kind 0.
            if (type == SheetEntry && data is [_, _, _, _, _, 0, ..])
            {
                sheetOffsets.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
            }
        }

        using IExcelDataReader reader = OpenReader();
        do
        {
            sheets.Add((reader.Name, reader.RowCount, reader.FieldCount));
        }
        while (reader.NextResult());
    }

    public List<string> SheetNames => sheets.ConvertAll(sheet => sheet.Name);

    public IExcelDataReader OpenReader() => ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));

    public SheetSurvey Survey(string sheetName, string source)
    {
        int index = SheetNames.IndexOf(sheetName);
        var survey = new SheetSurvey(source);
        survey.Include(sheets[index].Rows - 1, sheets[index].Columns - 1);
        foreach ((int type, byte[] data) in Records(sheetOffsets[index]))
        {
            if (type is Formula or TruthOrError && FaultOf(type, data.AsSpan(ValueOffset)) is { } fault)
            {
                survey.Faults[(Word(data, 0), Word(data, 2))] = fault;
            }
        }

        return survey;
    }

    private static Cell? FaultOf(int type, ReadOnlySpan<byte> value) => (type, value.ToArray()) switch
    {
        (TruthOrError, [byte code, 1]) => ErrorOf(code),
        (Formula, [2, _, byte code, _, _, _, 0xFF, 0xFF, ..]) => ErrorOf(code),

        // Writers that do not calculate mark their empty result with a second byte that Excel leaves 0.
        (Formula, [3, 0xFF, _, _, _, _, 0xFF, 0xFF, ..]) => FaultyCells.Uncalculated(""),
        _ => null,
    };

    private static Cell ErrorOf(byte code) => FaultyCells.Error(code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    });

    private static int Word(byte[] data, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(offset));

    private static byte[] ReadRecordStream(byte[] bytes)
    {
        using RootStorage file = RootStorage.Open(new MemoryStream(bytes));
        using CfbStream stream = file.OpenStream(file.ContainsEntry("Workbook") ? "Workbook" : "Book");
        var content = new byte[Math.Min(stream.Length, bytes.Length)];
        stream.ReadExactly(content);
        return content;
    }

    /// <summary>The records of the part that starts at this offset. A chart is a part within a part.</summary>
    private IEnumerable<(int Type, byte[] Data)> Records(int offset)
    {
        int depth = 0;
        do
        {
            int type = Word(records, offset);
            int start = offset + RecordHeaderBytes;
            offset = start + Word(records, offset + 2);
            depth += type switch { StartOfPart => 1, EndOfPart => -1, _ => 0 };
            yield return (type, records[start..offset]);
        }
        while (depth > 0);
    }
}
