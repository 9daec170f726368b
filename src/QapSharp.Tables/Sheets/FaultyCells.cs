namespace QapSharp.Tables;

/// <summary>Cells that are refused if a table uses them.</summary>
internal static class FaultyCells
{
    public static Cell Date { get; } =
        Of("the cell holds a date or a time. Format it as text or as a number, and type it again.");

    public static Cell TooLarge { get; } = Of("the number is past the limit of 10^18 on a value.");

    public static Cell Nested { get; } = Of("the field holds a list or an object, where a name or a number belongs.");

    public static Cell Error(string code) => Of($"the cell holds the error {code}. Mend its formula.");

    public static Cell Uncalculated(string formula) =>
        Of("the formula has no stored result. Open the workbook in a spreadsheet program, and save it.", formula);

    public static Cell Placeholder(string formula) => Of(
        "the formula was never calculated: its stored 0 is only a placeholder. "
        + "Open the workbook in a spreadsheet program, recalculate it (Ctrl+Shift+F9 in LibreOffice), and save it.",
        formula);

    private static Cell Of(string fault, string formula = "") =>
        new("?", new CellFacts(Fault: fault, IsSum: formula.StartsWith("SUM(", StringComparison.OrdinalIgnoreCase)));
}
