namespace QapSharp.Tables;

/// <summary>
/// A cell's text as a person sees it, without outer spaces. A workbook's cell may also know its number, or have a fault
/// that matters only if the cell is used.
/// </summary>
internal readonly record struct Cell(string Text, CellFacts? Facts = null)
{
    public static Cell Blank => new("");

    public bool IsBlank => Text.Length == 0;
}

/// <summary><paramref name="IsSum"/> marks a formula that adds cells up, where its result is not known.</summary>
internal sealed record CellFacts(decimal? Number = null, string? Fault = null, bool IsSum = false);
