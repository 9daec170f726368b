using System.Globalization;
using System.Text;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Ui;

/// <summary>What holds for all tables. What is unset is left to a workbook's settings, or to the default.</summary>
internal sealed record Settings
{
    public Metric? Metric { get; init; }

    public bool Maximize { get; init; }

    public bool Share { get; init; }

    public decimal? GroupFlow { get; init; }

    public decimal? FloorCost { get; init; }

    public string? Grid { get; init; }

    public string? Ratings { get; init; }

    public DecimalMark? Decimal { get; init; }

    public char? Separator { get; init; }

    public string? Encoding { get; init; }

    public TableOptions ToOptions()
    {
        var options = new TableOptions
        {
            Maximize = Maximize,
            Shares = Share,
            GroupFlow = GroupFlow,
            FloorCost = FloorCost,
            Ratings = Ratings,
            DecimalMark = Decimal,
            Separator = Separator,
            Encoding = Encoding is null ? null : CodePagesEncodingProvider.Instance.GetEncoding(Encoding),
        };
        return Metric is { } metric ? options with { Metric = metric } : options;
    }

    public ProblemMatrix? Machine() => Grid is null
        ? null
        : ProblemMatrix.Grid(Grid.Split('x', 'X', '×').Select(word =>
            int.TryParse(word, CultureInfo.InvariantCulture, out int side)
                ? side
                : throw new InvalidInputException($"The grid is {Wording.Quote(Grid)}, and must be like 8x4.")));
}
