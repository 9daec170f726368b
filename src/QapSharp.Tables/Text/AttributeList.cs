using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the edge list that networkx writes by default, whose lines are <c>a b {'weight': 2}</c>.</summary>
internal static partial class AttributeList
{
    private const string Weight = "weight";

    public static bool IsOne(string text) => FirstLine().IsMatch(text);

    public static Sheet Read(string text, string source)
    {
        var sheet = new Sheet(source, SheetKind.Lines, []);
        List<string> titles = ["from", "to"];
        List<(int Line, Dictionary<string, string> Fields)> edges = [];
        foreach ((int number, string line) in NumberedLines.Of(text, source))
        {
            if (line.Length > 0 && !Comments.IsMarked(line))
            {
                Dictionary<string, string> fields = FieldsOf(line) ?? throw sheet.Error(
                    new Spot(number, 0),
                    "an edge must be two names and their attributes. "
                    + "If names hold spaces, write it with delimiter=','.");
                titles.AddRange([.. fields.Keys.Except(titles)]);
                edges.Add((number, fields));
            }

            if (titles.Count > Sheet.MaxColumns || (long)titles.Count * edges.Count > Sheet.MaxCells)
            {
                throw Sheet.TooLarge(source);
            }
        }

        sheet.Rows.Add(new Row(edges[0].Line, [.. titles.Select(title => new Cell(title))]));
        sheet.Rows.AddRange(
            edges.Select(edge => new Row(edge.Line, [.. titles.Select(title => CellOf(edge.Fields, title))])));
        return sheet;
    }

    /// <summary>To networkx, an edge without a weight weighs 1.</summary>
    private static Cell CellOf(Dictionary<string, string> fields, string title)
    {
        string text = fields.GetValueOrDefault(title, title == Weight ? "1" : "");
        return new Cell(text, Decimals.TryParse(text, out decimal number) ? new CellFacts(number) : null);
    }

    private static Dictionary<string, string>? FieldsOf(string line)
    {
        if (Edge().Match(line) is not { Success: true } edge)
        {
            return null;
        }

        Dictionary<string, string> fields =
            new() { ["from"] = edge.Groups["from"].Value, ["to"] = edge.Groups["to"].Value };
        foreach (Match attribute in Attribute().Matches(edge.Groups["attributes"].Value))
        {
            fields.TryAdd(attribute.Groups["key"].Value, attribute.Groups["value"].Value.Trim());
        }

        return fields;
    }

    [GeneratedRegex(@"^(?>\s*#[^\r\n]*)*\s*[^\r\n{]+[ ,;\t]\{('[^\r\n]*)?\}[ \t]*([\r\n]|$)")]
    private static partial Regex FirstLine();

    [
        GeneratedRegex(
            @"^(?:(?<from>\S+) +(?<to>\S+) +|(?<from>[^,;\t]+)[,;\t](?<to>[^,;\t]+)[,;\t])\{(?<attributes>.*)\}$"),
    ]
    private static partial Regex Edge();

    // NumPy's numbers may be written as np.float64(2.0).
    [GeneratedRegex(@"'(?<key>[^']*)':\s*(?:'(?<value>[^']*)'|np\.\w+\((?<value>[^)]*)\)|(?<value>[^,]*))")]
    private static partial Regex Attribute();
}
