using ExcelDataReader;

namespace QapSharp.Tables;

/// <summary>Opens the workbook library on one kind of file, and finds what the library does not tell.</summary>
internal interface IWorkbookFormat
{
    List<string> SheetNames { get; }

    /// <summary>It may run beside <see cref="Survey"/>.</summary>
    IExcelDataReader OpenReader();

    SheetSurvey Survey(string sheetName, string source);

    /// <summary>Null if the format's fills cannot be read.</summary>
    Shading? ReadShading(string sheetName);
}
