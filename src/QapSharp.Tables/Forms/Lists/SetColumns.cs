using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Where a table of sets has its sets and its members.</summary>
internal sealed record SetColumns(Header List, int Set, int Member)
{
    private static readonly string[] OfSets =
    [
        "set", "order", "basket", "cart", "invoice", "transaction", "receipt", "ticket", "picklist", "shipment",
        "meeting", "session", "course", "recipe", "auftrag", "bestellung", "commande", "pedido",
    ];

    private static readonly string[] OfMembers =
    [
        "member", "product", "item", "sku", "stock", "article", "part", "material", "attendee", "participant",
        "student", "person", "ingredient", "artikel", "produit", "producto",
    ];

    /// <summary>Words that may follow in a title, the best first. A date or a line of an order is no order.</summary>
    private static readonly string[] Endings = ["", "id", "no", "nr", "num", "number", "code", "key", "name"];

    public static SetColumns Find(Sheet sheet, Expectation expected, List<Diagnostic> notes)
    {
        if (expected.Columns is not { } chosen)
        {
            return ByTitles(sheet) ?? InOrder(sheet, expected, notes);
        }

        Header list = Header.FindChosen(sheet, chosen) ?? ByTitles(sheet)?.List ?? Untitled(sheet, chosen, notes);
        return list.Chosen(chosen) is [int set, int member]
            ? new(list, set, member)
            : throw sheet.Error("sets have two columns: the set and the member.");
    }

    public static SetColumns? ByTitles(Sheet sheet)
    {
        Header? list = Header.Find(sheet, row => Math.Min(Titled(row, OfSets), Titled(row, OfMembers)) >= 0);
        return list is null ? null : new(list, Titled(list.Row!, OfSets), Titled(list.Row!, OfMembers));
    }

    private static int Titled(Row row, string[] words)
    {
        string[] keys = Array.ConvertAll(row.Cells, cell => Titles.Key(cell.Text));
        IEnumerable<int> columns = from word in words from ending in Endings select Array.IndexOf(keys, word + ending);
        return columns.FirstOrDefault(column => column >= 0, -1);
    }

    private static SetColumns InOrder(Sheet sheet, Expectation expected, List<Diagnostic> notes)
    {
        Header whole = Header.None(sheet, Top(sheet));
        if (Enumerable.Range(0, whole.Width).Where(whole.IsFilled).ToArray() is not [int set, int member])
        {
            throw sheet.Error(
                "nothing shows which columns are the set and the member.", expected.Role.GiveColumns("To name them"));
        }

        return new(Untitled(sheet, [Spot.ColumnName(set), Spot.ColumnName(member)], notes), set, member);
    }

    private static int Top(Sheet sheet) =>
        Math.Max(0, sheet.Rows.FindIndex(row => row.Filled > 1 && !Margins.IsComment(row)));

    /// <summary>A first row whose set and member never recur would give no flow, so it is more likely titles.</summary>
    private static Header Untitled(Sheet sheet, IReadOnlyList<string> letters, List<Diagnostic> notes)
    {
        Header untitled = Header.None(sheet, Top(sheet)), titled = Header.At(sheet, Top(sheet));
        int[] columns = untitled.Chosen(letters);
        if (titled.TitlesRecur(columns) || titled.Row!.FilledCells.Any(Numerals.IsNumber))
        {
            return untitled;
        }

        string titles = Wording.List([.. columns.Select(titled.Describe)]);
        notes.Add(sheet.Say(titled.SpotOf(columns[0]), $"{titles} were taken for the titles of set and member."));
        return titled;
    }
}
