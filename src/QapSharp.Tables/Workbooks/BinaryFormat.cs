using System.Buffers.Binary;
using ExcelDataReader;
using static QapSharp.Tables.BinaryRecords;

namespace QapSharp.Tables;

/// <summary>An .xls file, from Excel 2 on.</summary>
internal sealed class BinaryFormat : IWorkbookFormat
{
    private const int Formula = 0x06, Password = 0x2F, SheetEntry = 0x85, TruthOrError = 0x205;

    // The same records in Excel 2, 3 and 4.
    private const int TruthOrError2 = 0x05, Formula3 = 0x206, Formula4 = 0x406;

    private readonly BinaryRecords records;
    private readonly List<(string Name, int Rows, int Columns)> sheets = [];
    private readonly List<int> sheetOffsets;

    public BinaryFormat(byte[] bytes, string path)
    {
        records = new BinaryRecords(bytes, path);
        sheetOffsets = records.IsOneSheet ? [0] : [];
        foreach ((int type, byte[] data) in records.From(0))
        {
            // The library can open a workbook that is merely protected, but would give its errors as blanks.
            if (type == Password)
            {
                throw Encrypted(path);
            }

            // The library lists worksheets only, which are of kind 0.
            if (type == SheetEntry && data is [_, _, _, _, _, 0, ..])
            {
                sheetOffsets.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
            }
        }

        using IExcelDataReader reader = OpenReader();
        for (bool hasMore = reader.ResultsCount > 0; hasMore; hasMore = reader.NextResult())
        {
            sheets.Add((reader.Name, reader.RowCount, reader.FieldCount));
        }
    }

    public List<string> SheetNames => sheets.ConvertAll(sheet => sheet.Name);

    // A cell's record has its row, column and style, and then its value.
    private int ValueOffset => records.IsOfExcel2 ? 7 : 6;

    public IExcelDataReader OpenReader() => ExcelReaderFactory.CreateBinaryReader(records.Open());

    public SheetSurvey Survey(string sheetName, string source)
    {
        int index = SheetNames.IndexOf(sheetName);
        var survey = new SheetSurvey(source);
        survey.Include(sheets[index].Rows - 1, sheets[index].Columns - 1);
        foreach ((int type, byte[] data) in records.From(sheetOffsets[index]))
        {
            bool mayBeFaulty = type is Formula or Formula3 or Formula4 or TruthOrError or TruthOrError2;
            if (mayBeFaulty && FaultOf(type, data.AsSpan(ValueOffset)) is { } fault)
            {
                survey.Faults[(Word(data, 0), Word(data, 2))] = fault;
            }
        }

        return survey;
    }

    public Shading? ReadShading(string sheetName) =>
        records.IsOneSheet ? null : BinaryShading.Read(records, sheetOffsets[SheetNames.IndexOf(sheetName)]);

    private static Cell? FaultOf(int type, ReadOnlySpan<byte> value) => (type, value.ToArray()) switch
    {
        (TruthOrError or TruthOrError2, [byte code, 1]) => ErrorOf(code),
        (Formula or Formula3 or Formula4, [2, _, byte code, _, _, _, 0xFF, 0xFF, ..]) => ErrorOf(code),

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
}
