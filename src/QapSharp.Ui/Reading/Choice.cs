using System.Globalization;
using System.Text.RegularExpressions;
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
internal sealed partial record Choice(
    string Table, Use Use, string? Range = null, TableForm? Form = null, string? Columns = null)
{
    /// <summary>A sheet may hold several tables, each in a range. The first is 0.</summary>
    public int Part { get; init; }

    /// <summary>By letter, what the user has said that the columns of the list are.</summary>
    public Fields Roles { get; init; } = Fields.Empty;

    /// <summary>Whether several tables may have its use.</summary>
    public bool AddsUp => Use is Use.Plan or Use.Rules;

    public string Key => $"{Wording.Number(Part)} {Table}";

    public string Cells => string.IsNullOrWhiteSpace(Range) ? Table : $"{Table}#{Range.Trim()}";

    public TableRole Role => Enum.TryParse($"{Use}", out TableRole role) ? role : TableRole.Layout;

    public static Use UseOf(TableRole role) => Enum.Parse<Use>($"{role}");

    public string[]? ColumnList() =>
        string.IsNullOrWhiteSpace(Columns) ? null : Columns.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>After rows have come or gone at a row. One that comes just below the range joins it.</summary>
    public Choice Shifted(int row, int added) => Range is null ? this : this with
    {
        Range = RowNumber().Replace(Range, match =>
        {
            int number = int.Parse(match.Value, CultureInfo.InvariantCulture);
            bool isTheBottom = !match.NextMatch().Success;
            int reach = isTheBottom ? number + (added > 0 ? 1 : 0) : number - 1;
            return Wording.Number(row <= reach ? number + added : number);
        }),
    };

    [GeneratedRegex("[0-9]{1,9}")]
    private static partial Regex RowNumber();
}
