namespace QapSharp.Tables;

/// <summary>
/// A cell's text as a person sees it, without outer spaces. A workbook's cell may also know its number, or have a fault
/// that matters only if the cell is used.
/// It is a class so that equal cells can be shared, and so that queries over cells need no compiling at run time.
/// </summary>
internal sealed record Cell(string Text, CellFacts? Facts = null)
{
    public static Cell Blank { get; } = new("");

    public bool IsBlank => Text.Length == 0;
}

/// <summary><paramref name="IsSum"/> marks a formula that adds cells up, where its result is not known.</summary>
internal sealed record CellFacts(decimal? Number = null, string? Fault = null, bool IsSum = false);
