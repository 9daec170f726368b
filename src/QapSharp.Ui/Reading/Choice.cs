using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>What a sheet is taken for.</summary>
internal enum Use
{
    Nothing,
    Flows,
    Locations,
    Distances,
    Plan,
    Facilities,
    Rules,
    Costs,
    Today,
    Layout,
    Qaplib,
}

/// <summary>How to read the sheet or text table at an address. What is null is left to the reader.</summary>
internal sealed record Choice(
    string Table, Use Use, string? Range = null, TableForm? Form = null, string? Columns = null)
{
    /// <summary>A sheet may hold several tables, each in a range. The first is 0.</summary>
    public int Part { get; init; }

    public string Key => $"{Wording.Number(Part)} {Table}";

    public string Cells => string.IsNullOrWhiteSpace(Range) ? Table : $"{Table}#{Range.Trim()}";

    public TableRole Role => Enum.TryParse($"{Use}", out TableRole role) ? role : TableRole.Layout;

    public static Use UseOf(TableRole role) => Enum.Parse<Use>($"{role}");

    public string[]? ColumnList() =>
        string.IsNullOrWhiteSpace(Columns) ? null : Columns.Split(',', StringSplitOptions.TrimEntries);
}
