using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The words that head columns and name sheets, as <see cref="Key"/> spells them, the best first.</summary>
internal static partial class Titles
{
    public static readonly string[] PlainFrom = ["from", "source", "origin", "first"];
    public static readonly string[] PlainTo = ["to", "target", "destination", "second"];

    /// <summary>These show a direction even as one word of a title.</summary>
    public static readonly string[] FromWords =
        ["from", "source", "origin", "src", "sender", "von", "origen", "origine"];

    public static readonly string[] ToWords =
        ["to", "target", "destination", "dst", "dest", "receiver", "recipient", "nach", "destino", "destinazione"];

    public static readonly string[] From =
        [.. PlainFrom, .. FromWords, "de", "da", "van", "quelle", "origem", "från", "fra", "od", "откуда"];

    public static readonly string[] To =
        [.. PlainTo, .. ToWords, "à", "vers", "a", "para", "naar", "ziel", "till", "til", "do", "куда"];

    public static readonly string[] Traffic =
        ["flow", "flows", "count", "trips", "volume", "traffic", "quantity", "qty"];
    public static readonly string[] Length = ["distance", "dist", "length", "km", "metres", "meters", "miles"];
    public static readonly string[] FlowValue = ["weight", "flow", "value", "count", "amount", .. Traffic, "cost"];
    public static readonly string[] DistanceValue = [.. Length, "weight", "cost", "value", "amount", "latency"];
    public static readonly string[] CostValue = ["cost", "rent", "price", "weight", "value", "amount"];

    /// <summary>Columns of numbers that measure nothing.</summary>
    public static readonly string[] Identifier = ["id", "index", "key", "uuid", "year", "date", "timestamp"];

    /// <summary>Columns that number the rows, if they count up.</summary>
    public static readonly string[] RowNumber = ["", "no", "nr", "number", "row", "line", "edge", "unnamed0"];

    public static readonly string[] Remark =
        ["comment", "comments", "note", "notes", "remark", "remarks", "description", "label", "name", "type", "kind"];

    public static readonly string[] Facility = ["facility"];
    public static readonly string[] Location = ["location", "place", "zone", "locationorzone"];
    public static readonly string[] Name = ["name", "location", "place", "room", "id"];
    public static readonly string[] Latitude = ["lat", "latitude"], Longitude = ["lon", "longitude", "lng", "long"];
    public static readonly string[] Capacity = ["capacity"], Floor = ["floor"];

    public static readonly string[] Seats =
    [
        .. Capacity, "seats", "numberofseats", "noofseats", "maxseats", "seatspertable", "maxcapacity", "maximum",
        "max", "places", "chairs", "size", "plätze", "sitzplätze", "plazas",
    ];

    public static readonly string[] Minimum = ["minimum", "min", "minseats", "minimumseats", "mincapacity", "atleast"];

    public static readonly string[] Count =
    [
        "count", "quantity", "qty", "howmany", "numberoftables", "nooftables", "numtables", "tablecount",
        "numberofrooms", "anzahl",
    ];

    public static readonly string[] Table = ["table", "tablename", "tableno", "tablenumber", "desk", "seat", "tisch"];
    public static readonly string[] Easting = ["easting", "east"], Northing = ["northing", "north"];
    public static readonly string[] Row = ["row"], Column = ["column", "col", "seat"];
    public static readonly string[] Other = ["other"], Distance = ["distance"];
    public static readonly string[] Rule = ["rule"];
    public static readonly string[] AssignmentSheet = ["assignment", "current", "start", "layout"];

    /// <summary>A word only backs up the sums; it never makes a total alone.</summary>
    public static readonly string[] Total =
    [
        "total", "totals", "grandtotal", "sum", "all", "summe", "gesamt", "somme", "totale", "totaal", "suma",
        "итого", "合計", "合计",
    ];

    private const int LongestTitle = 60;

    /// <summary>A title without its case, its spacing and any unit in brackets.</summary>
    public static string Key(string text) =>
        new string(Array.FindAll(NameIndex.Fold(BeforeBrackets(text)).ToCharArray(), char.IsLetterOrDigit))
            .ToLowerInvariant();

    public static bool Is(string text, string[] titles) => text.Length < LongestTitle && titles.Contains(Key(text));

    /// <summary>"Total", "Total seats" or "Grand total", but not "All Saints".</summary>
    public static bool IsTotal(string text) =>
        Is(text, Total) || WordsOf(text).Any(word => word == "subtotal" || (word != "all" && Total.Contains(word)));

    /// <summary>"From dept", "from_dept" and "FromDept" are all from and dept.</summary>
    public static string[] WordsOf(string text) =>
        text.Length < LongestTitle ? [.. Word().Matches(BeforeBrackets(text)).Select(word => Key(word.Value))] : [];

    public static bool Mentions(string text, string[] words) => WordsOf(text).Any(words.Contains);

    private static string BeforeBrackets(string text) => text.Split('(', '[')[0];

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{L}+|\p{N}+")]
    private static partial Regex Word();
}
