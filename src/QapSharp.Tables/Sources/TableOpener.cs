using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Opens tables by their names. A file's content tells its format, and a workbook is opened once.</summary>
internal sealed class TableOpener(TableOptions options)
{
    private Dictionary<string, Workbook> workbooks = [];

    /// <summary>Under other options, with the workbooks that are open.</summary>
    public TableOpener With(TableOptions others) => new(others) { workbooks = workbooks };

    public Workbook OpenWorkbook(string path) =>
        workbooks.GetValueOrDefault(path) ?? Keep(path, ReadBytes(path, isWorkbook: true));

    public TableSource Open(string name, TableRole role)
    {
        var source = new TableSource(role, options);
        var address = TableAddress.Parse(name, options);
        if (InMemory(address.Path) is { } held)
        {
            source.Cells = held;
            return CutToItsRange(source, address, book: null);
        }

        byte[]? text = workbooks.ContainsKey(address.Path) ? null : ReadUnlessAWorkbook(address.Path);
        Workbook? book = text is null ? workbooks[address.Path] : null;
        if (book is not null)
        {
            string? sheetName = address.Split(book.SheetNames).Sheet;
            source.Cells =
                sheetName is null ? SheetFinder.Pick(book, role, source.Note) : SheetFinder.Named(book, sheetName);
        }
        else if (GraphFormats.FromBytes(text!, address.Path, role) is { } matrix)
        {
            source.Graph = matrix;
        }
        else
        {
            ReadText(
                source, TextDecoder.Decode(text!, address.Path, options.Encoding, source.Note), address.Path, role);
        }

        return CutToItsRange(source, address, book);
    }

    private static TableSource CutToItsRange(TableSource source, TableAddress address, Workbook? book)
    {
        (string? sheetName, CellRange? range) = address.Split(book?.SheetNames ?? []);
        bool hasRanges = source.Cells is { Kind: SheetKind.Worksheet or SheetKind.Text };
        if ((book is null && sheetName is not null) || (range is not null && !hasRanges))
        {
            string remedy = hasRanges ? "After #, give a range such as B3:H9" : "Leave out # and what follows it";
            throw WholeFile.Error(
                address.Path, $"{address.Path} has no part {Wording.Quote(address.Part)}. {remedy}.");
        }

        source.Cells = range is { } cells ? source.Cells!.CutTo(cells) : source.Cells;
        return source.Cells is { Rows: [] } empty
            ? throw empty.Error(range is null ? "the table is empty." : $"the range {range} is empty.")
            : source;
    }

    /// <summary>Every sheet of a workbook, or the one of a text table. A graph's own format has none.</summary>
    public List<(string? Title, Sheet Cells)> OpenAll(string path, TableRole role)
    {
        if (InMemory(path) is null && ReadUnlessAWorkbook(path) is null)
        {
            return workbooks[path].SheetNames.ConvertAll(title => ((string?)title, workbooks[path].Read(title)));
        }

        return Open(path, role).Cells is { } cells ? [(null, cells)] : [];
    }

    private Sheet? InMemory(string name) =>
        options.IsOnlyCells(name) ? CellsInMemory.ToSheet(name, options.Cells![name]) : null;

    private Workbook Keep(string path, byte[] bytes) =>
        workbooks[path] = new Workbook(path, bytes) { Edit = options.Edited };

    private byte[] ReadBytes(string path, bool isWorkbook) => isWorkbook
        ? options.ReadFile(path, Workbook.MaxBytes, "a workbook")
        : options.ReadFile(path, TextDecoder.MaxBytes, "a table");

    /// <summary>Many programs export text under the name .xls.</summary>
    private byte[]? ReadUnlessAWorkbook(string path)
    {
        bool isNamedAsOne = TableReader.IsWorkbook(path);
        byte[] bytes = ReadBytes(path, isNamedAsOne);
        bool mayBeText = !isNamedAsOne || path.EndsWith(".xls", StringComparison.OrdinalIgnoreCase);
        if (mayBeText && !(Workbook.IsOne(bytes) && bytes.Length <= Workbook.MaxBytes))
        {
            return bytes;
        }

        ForeignFormats.Refuse(bytes, path);
        Keep(path, bytes);
        return null;
    }

    private void ReadText(TableSource source, string text, string path, TableRole role)
    {
        if (role == TableRole.Plan)
        {
            source.Cells = options.Edited(PlanText.Parse(text, path, options.Separator));
        }
        else if (GraphFormats.FromText(text, path, role, options.FormOf(role), source.Note) is { } graph)
        {
            source.Graph = graph;
        }
        else
        {
            source.Cells =
                options.Edited(TextTable.Read(text, path, options.FormOf(role), options.Separator, source.Note));
        }
    }
}
