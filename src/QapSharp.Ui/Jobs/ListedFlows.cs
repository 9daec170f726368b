using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Ui;

/// <summary>
/// The flows of a list in which each department names those that it sends to, with an amount for each.
/// </summary>
internal sealed partial class ListedFlows(NameList list, string? source)
{
    private readonly NameIndex names =
        NameIndex.Of("facility", list.Outline.Rows.Select(list.NameIn).Where(name => name.Length > 0));

    public string[][] Rows() =>
    [
        ["from", "to", "weight"],
        .. from row in list.Outline.Rows
           from column in list.Having(Roles.Sends)
           from other in Receivers(row, column)
           select new[] { list.NameIn(row), other, AmountIn(row) },
    ];

    private IEnumerable<string> Receivers(int row, int column)
    {
        string text = list.Grid[row, column];
        return from part in names.Resembles(text) ? [text] : Mentions.In(text)
               where part.Any(char.IsLetterOrDigit)
               select names.Resembles(part)
                   ? part
                   : throw At(row, column, NameIndex.Unknown(part, "name in the list", names.Names).Diagnostic);
    }

    private string AmountIn(int row) => list.Having(Roles.Amount) is not [int column] ? "1"
        : PlainNumber().IsMatch(list.Grid[row, column]) ? list.Grid[row, column].Replace(',', '.')
        : throw At(
            row, column, new("the amount must be a plain number, such as 1200 or 2.5, for all that it sends to."));

    private InvalidInputException At(int row, int column, Diagnostic fault) => InvalidInputException.Of(fault with
    {
        Source = source,
        Cell = (row, column),
        Place = $"{source}, cell {Grid.AddressOf(row, column)}",
    });

    // Three decimals could as well be thousands.
    [GeneratedRegex(@"^[0-9]+(?:[.,](?:[0-9]{1,2}|[0-9]{4,}))?$")]
    private static partial Regex PlainNumber();
}
