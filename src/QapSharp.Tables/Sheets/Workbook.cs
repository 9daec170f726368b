using System.Globalization;
using System.Text;
using ExcelDataReader;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the sheets of an .xlsx file. Formulas give their stored results.</summary>
internal sealed class Workbook
{
    private readonly byte[] bytes;
    private readonly string path;
    private Task<IExcelDataReader>? opening;

    // The library asks for a legacy code page even where it needs none.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(string path)
    {
        this.path = path;
        using Stream stream = TextInput.OpenFile(path);
        bytes = TextInput.ReadAll(stream, path, WorkbookScreen.MaxPackedBytes, "a workbook");
        SheetNames = Guard(() =>
        {
            using var screen = new WorkbookScreen(bytes, path);
            return screen.SheetNames.ToList();
        });
    }

    public List<string> SheetNames { get; }

    /// <summary>The name of the sheet that has the first of these titles, whatever its case and spacing, or null.</summary>
    public string? Find(params string[] titles) =>
        titles.Select(title => SheetNames.FindAll(name => Header.Is(new Cell(name), [title]))).FirstOrDefault(found => found.Count > 0) switch
        {
            null => null,
            [string only] => only,
            var several => several.Find(name => !name.Contains('(') && !name.Contains('['))
                ?? throw new InvalidInputException($"{path}: it is unclear which of the sheets {Wording.List(several)} is meant. Rename the others."),
        };

    /// <summary>The sheet with one of these titles, or else the only one.</summary>
    public Sheet Require(params string[] titles) => Read(Find(titles) ?? (SheetNames is [string only] ? only : throw Lacks(titles[0])));

    public InvalidInputException Lacks(string title) => new($"{path} has no sheet called {title}. Its sheets are {Wording.List(SheetNames)}.");

    public Sheet Read(string name) => Guard(() =>
    {
        string source = $"{path}, sheet {name}";
        using var screen = new WorkbookScreen(bytes, path);

        // Opening the reader takes a pass over the workbook, as the survey does, so the two run side by side.
        opening ??= Task.Run(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes)));
        SheetSurvey survey = screen.Survey(name, source);
        IExcelDataReader reader = opening.GetAwaiter().GetResult();
        reader.Reset();
        while (reader.Name != name && reader.NextResult())
        {
        }

        var grid = new List<Cell[]>();
        while (grid.Count <= survey.LastRow && reader.Read())
        {
            var cells = new Cell[survey.LastColumn + 1];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = survey.Faults.TryGetValue((grid.Count, column), out string? fault) ? new Cell("#", new CellFacts(Fault: fault))
                    : column < reader.FieldCount ? ToCell(reader, column) : Cell.Blank;
            }

            grid.Add(cells);
        }

        Array.ForEach(reader.MergeCells ?? [], range => Unmerge(grid, range));
        return new Sheet(source, [.. grid.Select((cells, row) => new Row(row + 1, cells[..(Array.FindLastIndex(cells, cell => !cell.IsBlank) + 1)])).Where(row => row.Cells.Length > 0)], null);
    });

    private static Cell ToCell(IExcelDataReader reader, int column)
    {
        switch (reader.GetValue(column))
        {
            case null:
                return Cell.Blank;
            case string text:
                return new Cell(text.Trim());
            case bool truth:
                return new Cell(truth ? "TRUE" : "FALSE");
            case double value when Math.Abs(value) <= Decimals.MaxValue:
                // A spreadsheet shows 15 digits, which hides the noise of binary fractions. As a name, 7 in the format 000 is 007.
                decimal number = double.IsInteger(value) ? (long)value : (decimal)value;
                string? format = reader.GetNumberFormatString(column);
                return new Cell(format is ['0', ..] && format.Trim('0') is "" or "." ? number.ToString(format, CultureInfo.InvariantCulture) : Decimals.Format(number), new CellFacts(number));
            case double:
                return new Cell("#", new CellFacts(Fault: "the number is past the limit of 10^18 on a value."));
            default:
                return new Cell("#", new CellFacts(Fault: "the cell holds a date or a time. Format it as text or as a number, and type it again."));
        }
    }

    /// <summary>A cell merged downwards, as a zone often is, holds for each of its rows. Text merged across is a title.</summary>
    private static void Unmerge(List<Cell[]> grid, CellRange range)
    {
        if (range.FromRow < grid.Count && range.FromColumn < grid[0].Length && grid[range.FromRow][range.FromColumn] is { IsBlank: false } cell
            && (range.FromColumn == range.ToColumn || cell.Facts is not null))
        {
            for (int row = range.FromRow; row <= Math.Min(range.ToRow, grid.Count - 1); row++)
            {
                grid[row].AsSpan(range.FromColumn..Math.Min(range.ToColumn + 1, grid[row].Length)).Fill(cell);
            }
        }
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
            throw new InvalidInputException($"{path} is not a readable .xlsx workbook: it is damaged, has a password, or is in another format. Save it again as .xlsx.", error);
        }
    }
}
