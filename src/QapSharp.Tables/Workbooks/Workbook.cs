using System.Text;
using ExcelDataReader;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the sheets of an .xlsx or .xls file. Formulas give their stored results.</summary>
internal sealed class Workbook
{
    public const int MaxBytes = 64 << 20;

    private readonly IWorkbookFormat format;
    private Task<IExcelDataReader>? opening;

    // The library asks for a legacy code page even where it needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(string path)
    {
        Path = path;
        using Stream stream = TextInput.OpenFile(path);
        byte[] bytes = TextInput.ReadAll(stream, path, MaxBytes, "a workbook");
        format = Guard<IWorkbookFormat>(() => IsBinary(bytes) ? new BinaryFormat(bytes) : new OpenXmlFormat(bytes, path));
        SheetNames = format.SheetNames;
    }

    public string Path { get; }

    public List<string> SheetNames { get; }

    /// <summary>The name of the sheet that has the first of these titles, whatever its case and spacing, or null.</summary>
    public string? Find(params string[] titles) =>
        titles.Select(title => SheetNames.FindAll(name => Header.Is(new Cell(name), [title]))).FirstOrDefault(found => found.Count > 0) switch
        {
            null => null,
            [string only] => only,
            var several => several.Find(name => !name.Contains('(') && !name.Contains('['))
                ?? throw new InvalidInputException($"{Path}: it is unclear which of the sheets {Wording.List(several)} is meant. Rename the others."),
        };

    /// <summary>The sheet with one of these titles, or else the only one.</summary>
    public Sheet Require(params string[] titles) => Read(Find(titles) ?? (SheetNames is [string only] ? only : throw Lacks(titles[0])));

    public InvalidInputException Lacks(string title) => new($"{Path} has no sheet called {title}. Its sheets are {Wording.List(SheetNames)}.");

    public Sheet Read(string name) => Guard(() =>
    {
        string source = $"{Path}, sheet {name}";

        // The library takes a pass over a sheet before it reads one, as the survey does, so the two run side by side.
        Task<IExcelDataReader> finding = opening = FindAsync(name);
        SheetSurvey survey = format.Survey(name, source);
        List<Row> rows = survey.LastRow < 0 ? [] : WorksheetReader.Read(finding.GetAwaiter().GetResult(), survey);
        return new Sheet(source, rows, null);
    });

    private static bool IsBinary(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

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
                $"{Path} is not a readable .xlsx or .xls workbook: it is damaged, has a password, or is in another "
                + "format. Save it again as .xlsx.",
                error);
        }
    }
}
