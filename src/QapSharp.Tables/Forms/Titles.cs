namespace QapSharp.Tables;

/// <summary>The words that head columns and name sheets, as <see cref="Header.Is"/> compares them, the best first.</summary>
internal static class Titles
{
    public static readonly string[] From = ["from", "source", "origin", "first"];
    public static readonly string[] To = ["to", "target", "destination", "second"];
    public static readonly string[] Value = ["weight", "flow", "distance", "cost", "value", "count", "amount"];
    public static readonly string[] Facility = ["facility"];
    public static readonly string[] Location = ["location", "place", "zone", "locationorzone"];
    public static readonly string[] Name = ["name", "location", "place", "room", "id"];
    public static readonly string[] Rule = ["rule"];
    public static readonly string[] Total = ["total", "totals", "grandtotal", "sum", "summe", "gesamt"];
    public static readonly string[] AssignmentSheet = ["assignment", "current", "start", "layout"];
}
