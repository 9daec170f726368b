using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads and writes layouts, in the forms that users store them in.</summary>
public static class SolutionFile
{
    internal const string LayoutSheet = "Assignment", SummarySheet = "Summary";

    private const int LeastRoom = 16 << 20, RoomPerFacility = 256;

    /// <summary>
    /// Reads a <c>.sln</c>, the JSON of <c>qap solve</c>, or a table of facility and location in text or in a workbook.
    /// Rules are not checked.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be read, or is not a layout of this problem.</exception>
    public static Solution Read(string path, Problem problem, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new TableOptions();
        bool isHeld = options.Cells?.ContainsKey(path) == true;
        if (isHeld || TableReader.IsWorkbook(path) || TableAddress.Parse(path, options).Part is not null)
        {
            return FromTable(new TableOpener(options).Open(path, TableRole.Layout).RequireCells(), problem, options);
        }

        using Stream stream = options.OpenFile(path);
        return Read(stream, path, problem, options);
    }

    /// <summary>
    /// Reads any form but a workbook from a stream, which stays open. Errors call it <paramref name="source"/>, whose
    /// extension, if it has one, helps to tell the form.
    /// </summary>
    /// <exception cref="InvalidInputException">The text is not a layout of this problem.</exception>
    public static Solution Read(Stream stream, string source, Problem problem, TableOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        int mostBytes = LeastRoom + (RoomPerFacility * problem.FacilityCount);
        byte[] bytes = TextInput.ReadAll(stream, source, mostBytes, "a solution");
        string text = TextInput.Open(new MemoryStream(bytes), source).ReadToEnd();
        string extension = ExtensionOf(source);
        bool isNamedAsATable = extension is ".csv" or ".tsv";
        bool isJson = extension == ".json"
            ? text.Contains('{')
            : JsonSheet.WithoutFence(text).AsSpan().TrimStart().StartsWith('{');
        if (JsonSheet.IsOne(text) && text.AsSpan().TrimStart().StartsWith('['))
        {
            options ??= new TableOptions();
            return FromTable(new JsonSheet(source, options.Tell).Read(text), problem, options);
        }

        if (isJson && !isNamedAsATable)
        {
            return JsonSolution.Read(text, source, problem);
        }

        bool hasTitles = text.Contains("facility", StringComparison.OrdinalIgnoreCase);
        bool looksLikeATable = hasTitles || problem.FacilityNames is not null;
        bool isTable = isNamedAsATable || (looksLikeATable && extension != ".sln");
        if (!isTable)
        {
            return Qaplib.ReadSolution(new MemoryStream(bytes), source, problem);
        }

        // Our own CSV has commas, whatever the problem's tables have.
        options ??= new TableOptions();
        bool isOurOwn = text.StartsWith("facility,location", StringComparison.Ordinal);
        TableOptions reading = isOurOwn ? options with { Separator = ',' } : options;
        return FromTable(CsvSheet.Read(bytes, source, reading), problem, reading);
    }

    /// <summary>
    /// Writes a <c>.csv</c>, an <c>.xlsx</c> with a sheet for the figures too, or a <c>.sln</c>, by the path's
    /// extension. A table keeps the other columns of a list of facilities. Any file there is replaced in one step. No
    /// name becomes a formula.
    /// </summary>
    /// <exception cref="InvalidInputException">The extension is another, or the file cannot be written.</exception>
    public static void Write(string path, LayoutSummary layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        switch (ExtensionOf(path))
        {
            case ".csv":
                TableWriter.WriteCsv(path, AnswerTable.Rows(layout));
                break;
            case ".xlsx":
                List<object[]> rows = AnswerTable.Rows(layout).ConvertAll(row => row.ToArray<object>());
                TableWriter.WriteWorkbook(path, (LayoutSheet, rows), (SummarySheet, SummaryRows(layout)));
                break;
            case ".sln":
                AtomicFile.WriteText(path, writer => Qaplib.WriteSolution(writer, layout.Problem, layout.Permutation));
                break;
            default:
                throw new InvalidInputException($"Cannot write {path}: its name must end in .csv, .xlsx or .sln.");
        }
    }

    /// <summary>
    /// Whether a file holds a layout as we write it, and nothing else, so that a better one may replace it.
    /// </summary>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static bool IsSavedAnswer(string path) => IsSavedAnswer(path, ["moves from", "agreement"]);

    /// <summary>The same for an answer to this problem, which may hold the other columns of its list.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read.</exception>
    public static bool IsSavedAnswer(string path, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return IsSavedAnswer(path, AnswerTable.TitlesBeside(problem));
    }

    private static bool IsSavedAnswer(string path, string[] titlesBeside) => IsSavedAnswer(
        path, titles => titles is ["facility", "location", .. string[] others] && others.All(titlesBeside.Contains));

    internal static bool IsSavedAnswer(string path, Predicate<string[]> areOurTitles)
    {
        if (ExtensionOf(path) is ".sln" or ".json")
        {
            return true;
        }

        var opener = new TableOpener(new TableOptions());
        bool hasOurSheets =
            !TableReader.IsWorkbook(path) || opener.OpenWorkbook(path).SheetNames is [LayoutSheet, SummarySheet];
        return hasOurSheets && opener.Open(path, TableRole.Layout).Cells?.Rows is [Row titles, ..] rows
            && areOurTitles(Array.ConvertAll(titles.Cells, cell => cell.Text))
            && rows.TrueForAll(row => row.Cells.Length <= titles.Cells.Length);
    }

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static Solution FromTable(Sheet sheet, Problem problem, TableOptions options) =>
        new(problem, new AssignmentTable(problem).Read(sheet, options));

    private static List<object[]> SummaryRows(LayoutSummary layout) =>
        [.. layout.Figures().Concat(layout.SearchFacts()).Select(fact => new object[] { fact.Label, fact.Value })];
}
