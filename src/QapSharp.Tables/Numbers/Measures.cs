using System.Text.RegularExpressions;

namespace QapSharp.Tables;

/// <summary>Units of length and of time, in which distances are given.</summary>
internal static partial class Measures
{
    public const string Kilometres = "km", Steps = "steps";

    private static readonly (string Kind, decimal Size, string[] Names)[] Known =
    [
        ("length", 0.001m, ["mm", "millimetre", "millimeter"]),
        ("length", 0.01m, ["cm", "centimetre", "centimeter"]),
        ("length", 1, ["m", "metre", "meter"]),
        ("length", 1000, [Kilometres, "kilometre", "kilometer"]),
        ("length", 0.0254m, ["in", "inch", "inches"]),
        ("length", 0.3048m, ["ft", "foot", "feet"]),
        ("length", 0.9144m, ["yd", "yard"]),
        ("length", 1609.344m, ["mi", "mile"]),
        ("time", 1e-9m, ["ns"]),
        ("time", 1e-6m, ["us", "\u03BCs"]),
        ("time", 0.001m, ["ms"]),
        ("time", 1, ["s", "sec", "second"]),
        ("time", 60, ["min", "minute"]),
        ("time", 3600, ["h", "hr", "hour"]),
        ("cells", 1, [Steps, "step", "cell"]),
    ];

    /// <summary>Null if the one cannot be said in the other.</summary>
    public static decimal? Convert(decimal value, string from, string to) => (Find(from), Find(to)) switch
    {
        _ when Titles.Key(from) == Titles.Key(to) => value,
        ({ } source, { } target) when source.Kind == target.Kind && Math.Abs(value) < 1e15m =>
            value * source.Size / target.Size,
        _ => null,
    };

    /// <summary>The unit at the end of a title such as "x (m)", "x_m" or "Distance in km", or null.</summary>
    public static string? InTitle(string title) =>
        LastWord().Match(title) is { Success: true } match && Find(match.Groups[1].Value) is not null
            ? match.Groups[1].Value
            : null;

    /// <summary>The one unit that these cells and titles show, or null.</summary>
    public static string? Shown(IEnumerable<Cell> cells, IEnumerable<string> titles)
    {
        string[] ofCells = [.. cells.Select(UnitOf).OfType<string>().Distinct().Take(2)];
        string[] units = ofCells.Length > 0 ? ofCells : [.. titles.Select(InTitle).OfType<string>().Distinct()];
        return units is [string only] ? only : null;
    }

    public static string? Shown(Sheet table)
    {
        // A title above the table, and the row of its columns' titles.
        const int RowsWithTitles = 2;
        IEnumerable<string> titles =
            table.Rows.Take(RowsWithTitles).SelectMany(row => row.Cells, (_, cell) => cell.Text);
        return Shown(table.Rows.SelectMany(row => row.Cells), titles.Concat(table.OwnTitles?.Values ?? []));
    }

    private static string? UnitOf(Cell cell) =>
        Numerals.SplitUnit(cell.Text).Unit is var unit && Find(unit) is not null ? unit : null;

    private static (string Kind, decimal Size)? Find(string unit)
    {
        string key = Titles.Key(unit);
        string singular = key is [_, _, .., 's'] ? key[..^1] : key;
        int found = Array.FindIndex(Known, known => known.Names.Contains(key) || known.Names.Contains(singular));
        return found < 0 ? null : (Known[found].Kind, Known[found].Size);
    }

    // A single letter alone is a name, and no unit.
    [GeneratedRegex(@"(?:[\s_(\[/]|^(?=\p{L}{2}))(\p{L}+)\.?[)\]]?$")]
    private static partial Regex LastWord();
}
