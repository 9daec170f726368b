namespace QapSharp.Tables;

/// <summary>Reads a problem from tables as people save them.</summary>
public static class TableReader
{
    /// <summary>Whether a file's name marks it as a workbook, and not as text.</summary>
    public static bool IsWorkbook(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    /// <summary>The path in the name of a table, without any sheet and range.</summary>
    public static string FileOf(string table) => TableAddress.Parse(table, new TableOptions()).Path;

    /// <summary>
    /// The cells of each sheet of a file, to show to a person. Only a plan's role makes a difference, since # is a wall
    /// there. A file in a format for graphs has no cells, and gives none.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static IReadOnlyList<SheetCells> ReadCells(string path, TableRole role, TableOptions? options = null) =>
        new TableOpener(options ?? new TableOptions())
            .OpenAll(path, role)
            .ConvertAll(sheet => new SheetCells(sheet.Title, sheet.Cells));

    /// <summary>Reads the tables, and checks that the rules can hold.</summary>
    /// <exception cref="InvalidInputException">A table cannot be read, is ambiguous, or does not fit the others. The message names the cell.</exception>
    public static Problem Read(TableFiles files, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        var settings = new Settings { Files = files, Options = options ?? new TableOptions() };
        return RemedyTrials.Read(settings, readsTheSearch: false).WithLocations().Problem;
    }
}
