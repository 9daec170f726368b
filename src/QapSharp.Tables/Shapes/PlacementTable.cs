using System.Text.Json;
using QapSharp.Common;
using QapSharp.Shapes;

namespace QapSharp.Tables;

/// <summary>
/// Reads a placement from a table, or from the JSON of <c>qap solve</c>. Fixed facilities may be left out.
/// </summary>
internal sealed class PlacementTable(ShapeProblem problem, TableOptions options, string? unit)
{
    private const int MostBytes = 16 << 20;

    private readonly NameIndex names = NameIndex.Of("facility", problem.Facilities.Select(facility => facility.Name));
    private readonly string[] keys = problem.Site is Hall ? ["x", "y", "width", "height"] : ["row", "x", "width"];
    private readonly Box?[] boxes = new Box?[problem.Facilities.Count];

    private int RowsOfTheSite => (problem.Site as Rows)?.Count ?? 0;

    /// <summary>Those whom a table does not place are null.</summary>
    public Box?[] ReadPartial(string name)
    {
        AddCells(new TableOpener(options).Open(name, TableRole.Layout).RequireCells());
        return Known();
    }

    public (Box[] Placement, decimal? StatedCost) Read(string name, Func<Stream>? openInput)
    {
        bool isPiped = name == "-" && openInput is not null;
        if (isPiped || name.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            string source = isPiped ? "standard input" : name;
            using Stream stream = isPiped ? openInput!() : options.OpenFile(name);
            byte[] bytes = TextInput.ReadAll(stream, source, MostBytes, "a placement");
            string text = TextInput.Open(new MemoryStream(bytes), source).ReadToEnd();
            return text.Contains("\"placement\"", StringComparison.Ordinal)
                ? FromJson(text, source)
                : (FromCells(TextTable.Read(text, source, form: null, options.Separator, options.Tell)), null);
        }

        return (FromCells(new TableOpener(options).Open(name, TableRole.Layout).RequireCells()), null);
    }

    private (Box[], decimal?) FromJson(string text, string source)
    {
        try
        {
            using var document = JsonDocument.Parse(JsonSheet.WithoutFence(text), JsonSheet.Lenient);
            foreach (JsonElement box in document.RootElement.GetProperty("placement").EnumerateArray())
            {
                Add(box.GetProperty("facility").ToString(), key => box.GetProperty(key).GetDouble());
            }

            bool statesACost = document.RootElement.TryGetProperty("cost", out JsonElement cost);
            return (Finish(), statesACost ? cost.GetDecimal() : null);
        }
        catch (InvalidInputException error)
        {
            throw WholeFile.Error(source, $"{source}: {error.Message}");
        }
        catch (JsonException error)
        {
            throw JsonSheet.Broken(source, error);
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw WholeFile.Error(
                source,
                $"{source}: each entry of \"placement\" needs a facility, and numbers for {Wording.List(keys)}.");
        }
    }

    private Box[] FromCells(Sheet sheet)
    {
        AddCells(sheet);
        return sheet.Within(Finish);
    }

    /// <summary>In rows, a width is the machine's own length unless it is given.</summary>
    private void AddCells(Sheet sheet)
    {
        List<Diagnostic> notes = [];
        string[] needed = problem.Site is Hall ? keys : RowsOfTheSite > 1 ? ["row", "x"] : ["x"];
        Header list = Header.Find(sheet, row => needed.All(key => row.Cells.Any(cell => IsTitled(cell.Text, key))))
            ?.CheckWidth().WithoutMargins(notes)
            ?? throw sheet.Error($"a placement needs the columns {Wording.List(["facility", .. needed])}.");
        Dictionary<string, int> columns =
            keys.ToDictionary(key => key, key => list.ColumnsWhere(title => IsTitled(title, key)).FirstOrDefault(-1));
        int who = list.Column(SizesTable.Name) is >= 0 and int titled ? titled : list.Left;
        var numbers = new NumberReader(
            sheet, list.Body.SelectMany(row => columns.Values.Select(column => (row, column))), options.DecimalMark);
        notes.ForEach(options.Tell);
        foreach (Row row in list.Body)
        {
            string name = sheet.Name(row, who, "facility");
            sheet.At(row.At(who), () => Add(name, key => Length(numbers.Read(row, columns[key]), columns[key])));
        }

        double? Length(decimal? value, int column)
        {
            string? written = numbers.Unit is [_, ..] own && column != columns.GetValueOrDefault("row", -1)
                ? own
                : Measures.InTitle(list.Title(column));
            return value is null || written is null || unit is null
                ? (double?)value
                : (double?)Measures.Convert(value.Value, written, unit) ?? throw new InvalidInputException(
                    $"Its sizes are in {Wording.Quote(written)}. Give them in {Wording.Quote(unit)}.");
        }
    }

    private static bool IsTitled(string title, string key) =>
        SizesTable.IsTitled(title, key == "width" ? SizesTable.Width : key == "height" ? SizesTable.Height : [key]);

    private Box Add(string name, Func<string, double?> valueOf)
    {
        int i = names.Require(name);
        Facility facility = problem.Facilities[i];
        Box box = problem.Site is Hall
            ? new(
                Value("x"), Value("y"), Value("width", facility.Fixed?.Width), Value("height", facility.Fixed?.Height))
            : new(Value("x"), 0, Value("width", facility.Length), 0) { Row = RowNumber() };
        return boxes[i] is not null ? throw new InvalidInputException($"{facility.Name} is placed twice. Keep one.")
            : box.Width < 0 || box.Height < 0 ? throw new InvalidInputException($"{facility.Name} has a size below 0.")
            : (boxes[i] = box).Value;

        double Value(string key, double? otherwise = null) =>
            valueOf(key) ?? otherwise ?? throw new InvalidInputException($"The {key} of {facility.Name} is missing.");

        int RowNumber() =>
            Value("row", RowsOfTheSite == 1 ? 1 : null) is var row && double.IsInteger(row) && row >= 1
                && row <= RowsOfTheSite
            ? (int)row
            : throw new InvalidInputException(
                $"The row of {facility.Name} must be a whole number from 1 to {RowsOfTheSite}.");
    }

    private Box?[] Known() => [.. boxes.Select((box, i) => box ?? problem.Facilities[i].Fixed)];

    private Box[] Finish()
    {
        Box?[] all = Known();
        string[] missing = [.. names.Names.Where((_, i) => all[i] is null)];
        return missing.Length == 0
            ? [.. all.OfType<Box>()]
            : throw new InvalidInputException(
                $"No place is given for {Wording.List(missing)}. Every facility needs one.");
    }
}
