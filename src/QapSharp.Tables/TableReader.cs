namespace QapSharp.Tables;

/// <summary>Reads a problem from tables as people save them.</summary>
public static class TableReader
{
    /// <summary>Whether a file's name marks it as a workbook, and not as text.</summary>
    public static bool IsWorkbook(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    /// <summary>The path in the name of a table, without any sheet and range.</summary>
    public static string FileOf(string table) => TableAddress.Parse(table).Path;

    /// <summary>Reads the tables, and checks that the rules can hold.</summary>
    /// <exception cref="InvalidInputException">A table cannot be read, is ambiguous, or does not fit the others. The message names the cell.</exception>
    public static Problem Read(TableFiles files, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        return new ProblemReader(files, options ?? new TableOptions()).Read();
    }
}
