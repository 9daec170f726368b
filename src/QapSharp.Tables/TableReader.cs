using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The paths of a problem's tables. Each is CSV, TSV or .xlsx, and takes the place of the workbook's sheet of that name.</summary>
public sealed record TableFiles
{
    /// <summary>An .xlsx file with the sheets Flows, Distances, Locations, Costs and Rules, as needed.</summary>
    public string? Workbook { get; init; }

    /// <summary>A matrix, or a list of from, to and weight.</summary>
    public string? Flows { get; init; }

    /// <summary>A matrix, or a list of from, to and distance.</summary>
    public string? Distances { get; init; }

    /// <summary>The column name, with x, y, z and zone as needed.</summary>
    public string? Locations { get; init; }

    /// <summary>A facility × location matrix, or a list of facility, location and cost.</summary>
    public string? Costs { get; init; }

    /// <summary>A list of facility, rule and location.</summary>
    public string? Rules { get; init; }
}

/// <summary>Reads a problem from tables as people save them.</summary>
public static class TableReader
{
    private static readonly string[] OwnSheets = ["readme", "summary", .. Titles.AssignmentSheet];

    /// <summary>Whether a file's name marks it as a workbook, and not as text.</summary>
    public static bool IsWorkbook(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".ods";

    /// <summary>Reads the tables, and checks that the rules can hold.</summary>
    /// <exception cref="InvalidInputException">A table cannot be read, is ambiguous, or does not fit the others. The message names the cell.</exception>
    public static Problem Read(TableFiles files, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        options ??= new TableOptions();
        Workbook? book = files.Workbook is null ? null : new Workbook(files.Workbook);
        List<string> unused = [.. book?.SheetNames.Where(name => !Header.Is(new Cell(name), OwnSheets)) ?? []];
        Sheet flows = Load(files.Flows, "flows", "flow") ?? throw book?.Lacks("Flows, or it is empty") ?? new InvalidInputException("The problem needs a table of flows.");
        Sheet? distances = Load(files.Distances, "distances", "distance"), locations = Load(files.Locations, "locations", "location");
        Sheet? costs = Load(files.Costs, "costs", "cost"), rules = Load(files.Rules, "rules", "rule");
        if (unused.Count > 0)
        {
            options.Note?.Invoke($"{files.Workbook}: these sheets are not used: {Wording.List(unused)}.");
        }

        return distances is null && locations is null && book is not null
            ? throw book.Lacks("Locations or Distances")
            : new ProblemSheets(options).Read(flows, distances, locations, costs, rules);

        Sheet? Load(string? path, params string[] titles)
        {
            if (path is not null)
            {
                Sheet table = Open(path, options, titles);
                return table.Rows.Count > 0 ? table : throw table.Error("the table is empty.");
            }

            string? name = book?.Find(titles);
            unused.Remove(name ?? "");

            // A sheet with no more than its titles is one that the user had no need of.
            return name is not null && book!.Read(name) is var sheet && (sheet.Rows.Count > 1 || sheet.Rows.Exists(row => row.Cells.Any(NumberReader.LooksNumeric) || titles[0] == "rules")) ? sheet : null;
        }
    }

    private static Sheet Open(string path, TableOptions options, string[] titles) => IsWorkbook(path) ? new Workbook(path).Require(titles) : CsvSheet.Read(path, options);
}
