using System.Text.Json;
using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads JSON as a sheet: a list of records, whose keys are the titles, or a list of rows.</summary>
internal sealed partial class JsonSheet(string source, Action<Diagnostic> note)
{
    public static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    // Row 1 is for the titles, whether there are any or not.
    private const int FirstRecord = 2;

    /// <summary>Whether an object may hold bigrams.</summary>
    public bool TakesBigrams { get; init; }

    public static bool IsOne(string text) => Opening().IsMatch(WithoutFence(text));

    /// <summary>JSON that was pasted from Markdown has a line of backticks before and after it.</summary>
    public static string WithoutFence(string text) =>
        text.AsSpan().TrimStart() is ['`', ..] ? Fence().Replace(text, "") : text;

    public static InvalidInputException Broken(string source, JsonException error) =>
        WholeFile.Error(source, $"{source}, line {error.LineNumber + 1}: the JSON is broken or cut short.");

    public Sheet Read(string text)
    {
        text = WithoutFence(text);
        try
        {
            // JSON Lines has a record on each line, and no list around them.
            string whole = text.AsSpan().TrimStart() is ['{', ..] && RecordEnd().IsMatch(text)
                ? $"[{RecordEnd().Replace(text, "},")}]"
                : text;
            using var document = JsonDocument.Parse(whole, Lenient);
            List<Row> rows = RowsOf(document.RootElement).FindAll(row => row.Cells.Length > 0);
            return new Sheet(source, SheetKind.Json, rows);
        }
        catch (JsonException error)
        {
            throw Broken(source, error);
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidInputException($"{source}: the JSON holds text that is not valid Unicode.", error);
        }
    }

    private static bool IsList(JsonElement element) => element.ValueKind == JsonValueKind.Array;

    private static Cell CellOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => Cell.Blank,
        JsonValueKind.String => new Cell(value.GetString()!.Trim()),
        JsonValueKind.Number when value.TryGetDecimal(out decimal number) =>
            new Cell(Decimals.Format(number), new CellFacts(number)),
        JsonValueKind.Number => FaultyCells.TooLarge,
        JsonValueKind.True or JsonValueKind.False => new Cell(value.GetRawText()),
        _ => FaultyCells.Nested,
    };

    private static Cell[] CellsOf(JsonElement list) => [.. list.EnumerateArray().Select(CellOf)];

    private List<Row> RowsOf(JsonElement root)
    {
        if (TakesBigrams && BigramJson.Find(root, NoteTheKey) is { } bigrams)
        {
            return [.. bigrams.Select((entry, k) => Checked(FirstRecord + k, [new(entry.Name), CellOf(entry.Value)]))];
        }

        if (root.ValueKind == JsonValueKind.Object)
        {
            return RowsOfObject(root);
        }

        JsonElement[] items = IsList(root) ? [.. root.EnumerateArray()] : throw NotATable();
        if (items.Length > Sheet.MaxRows)
        {
            throw Sheet.TooLarge(source);
        }

        return items.All(IsList)
            ? [.. items.Select((item, k) => Checked(FirstRecord + k, CellsOf(item)))]
            : Records(items);
    }

    private void NoteTheKey(string key) =>
        note(WholeFile.Say(source, $"{source}: only the object {Wording.Quote(key)} was read."));

    /// <summary>The orient 'split' of pandas, or an object around one list, such as a graph's links.</summary>
    private List<Row> RowsOfObject(JsonElement root)
    {
        JsonProperty[] lists = [.. root.EnumerateObject().Where(property => IsList(property.Value))];
        JsonElement? Named(params string[] keys) =>
            Array.FindIndex(lists, list => keys.Contains(list.Name)) is >= 0 and int found ? lists[found].Value : null;

        if (Named("columns") is { } columns && Named("data") is { } data)
        {
            Cell[] index = Named("index") is { } labels ? CellsOf(labels) : [];
            IEnumerable<Row> rows = RowsOf(data).Select(
                (row, k) => new Row(row.Number, [k < index.Length ? index[k] : Cell.Blank, .. row.Cells]));
            return [Checked(1, [Cell.Blank, .. CellsOf(columns)]), .. rows];
        }

        JsonElement table = Named("links", "edges") ?? (lists is [var only] ? only.Value : throw NotATable());
        if (lists.Length > 1)
        {
            note(WholeFile.Say(source, $"{source}: only the links were read, so a node without any is left out."));
        }

        return RowsOf(table);
    }

    private List<Row> Records(JsonElement[] records)
    {
        var columnOfKey = new Dictionary<string, int>();
        List<Row> rows = [];
        foreach (JsonElement record in records)
        {
            JsonProperty[] fields =
                record.ValueKind == JsonValueKind.Object ? [.. record.EnumerateObject()] : throw NotATable();
            Array.ForEach(fields, field => columnOfKey.TryAdd(field.Name, columnOfKey.Count));
            Cell[] cells = [.. Enumerable.Repeat(Cell.Blank, columnOfKey.Count)];
            Array.ForEach(fields, field => cells[columnOfKey[field.Name]] = CellOf(field.Value));
            rows.Add(Checked(FirstRecord + rows.Count, cells));
        }

        return [new Row(1, [.. columnOfKey.Keys.Select(key => new Cell(key.Trim()))]), .. rows];
    }

    private Row Checked(int number, Cell[] cells) =>
        cells.Length <= Sheet.MaxColumns && (long)number * cells.Length <= Sheet.MaxCells
            ? new Row(number, cells)
            : throw Sheet.TooLarge(source);

    private InvalidInputException NotATable() => WholeFile.Error(
        source,
        $"{source}: JSON must be a list of records or a list of rows. "
        + "From pandas, write it with orient='records' or 'split'.");

    [GeneratedRegex("""^(?>\s|//[^\n]*)*(\[\s*[\[{]|\{\s*")""")]
    private static partial Regex Opening();

    [GeneratedRegex("(?m)^ *```.*")]
    private static partial Regex Fence();

    [GeneratedRegex(@"\}(?=[ \t\r]*\n\s*\{)")]
    private static partial Regex RecordEnd();
}
