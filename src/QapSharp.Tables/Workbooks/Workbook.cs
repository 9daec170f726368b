using System.Text;
using ExcelDataReader;

namespace QapSharp.Tables;

/// <summary>Reads the sheets of an .xlsx or .xls file. Formulas give their stored results.</summary>
internal sealed class Workbook
{
    public const int MaxBytes = 64 << 20;

    private readonly IWorkbookFormat format;
    private Task<IExcelDataReader>? opening;

    // The library asks for a legacy code page even where it needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(string path, byte[] bytes)
    {
        Path = path;
        format = Guard<IWorkbookFormat>(
            () => BinaryRecords.AreIn(bytes) ? new BinaryFormat(bytes, path) : new OpenXmlFormat(bytes, path));
        SheetNames = format.SheetNames;
    }

    public string Path { get; }

    public List<string> SheetNames { get; }

    /// <summary>Makes the caller's changes to each sheet that is read.</summary>
    public Func<Sheet, Sheet> Edit { private get; init; } = sheet => sheet;

    /// <summary>Whether the bytes are a zip archive or the records of an .xls file.</summary>
    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] || BinaryRecords.AreIn(bytes);

    public Sheet Read(string name) => Guard(() =>
    {
        string source = $"{Path}, sheet {name}";

        // The library takes a pass over a sheet before it reads one, as the survey does, so the two run side by side.
        Task<IExcelDataReader> finding = opening = FindAsync(name);
        SheetSurvey survey = format.Survey(name, source);
        (List<Row> rows, List<Merge> merges) =
            survey.LastRow < 0 ? ([], []) : new WorksheetReader(finding.GetAwaiter().GetResult(), survey).Read();
        return Edit(new Sheet(source, SheetKind.Worksheet, rows)
        {
            Address = $"{Path}#{name}",
            Look = () => new SheetLook(merges, Guard(() => format.ReadShading(name))),
        });
    });

    private Task<IExcelDataReader> FindAsync(string name)
    {
        Task<IExcelDataReader>? earlier = opening;
        return Task.Run(() =>
        {
            IExcelDataReader reader = earlier?.GetAwaiter().GetResult() ?? format.OpenReader();
            reader.Reset();
            while (reader.Name != name && reader.NextResult())
            {
            }

            return reader;
        });
    }

    private T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InvalidInputException or OutOfMemoryException))
        {
            // A damaged file can make the readers fail in nearly any way.
            throw new InvalidInputException(
                $"{Path} is not a readable .xlsx or .xls workbook: it is damaged, or is in another format. "
                + "Save it again as .xlsx.",
                error);
        }
    }
}
