using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>Reads the number cells of one table, under the decimal mark that the table as a whole shows. It never guesses.</summary>
internal sealed partial class NumberReader
{
    private readonly Sheet sheet;
    private readonly DecimalMark? mark;
    private readonly string? clue;
    private readonly string remedy;

    public NumberReader(Sheet sheet, IEnumerable<(Row Row, int Column)> cells, DecimalMark? given, string remedy = "Settle it with --decimal point or --decimal comma.")
    {
        this.remedy = remedy;
        this.sheet = sheet;
        mark = given;
        foreach ((Row row, int column) in given is null ? cells : [])
        {
            string text = row[column].Text;
            if (row[column].Facts is null && text.AsSpan().ContainsAny('.', ',') && (Parse(text, DecimalMark.Point), Parse(text, DecimalMark.Comma)) is (null, not null) or (not null, null))
            {
                mark = Parse(text, DecimalMark.Point) is null ? DecimalMark.Comma : DecimalMark.Point;
                clue = $"{Wording.Quote(text)} in cell {new Spot(row.Number, column)}";
                break;
            }
        }
    }

    public static bool LooksNumeric(Cell cell) =>
        cell.Facts?.Number is not null || Parse(cell.Text, DecimalMark.Point) is not null || Parse(cell.Text, DecimalMark.Comma) is not null;

    /// <summary>The cell's number, or null if it is blank.</summary>
    public decimal? Read(Row row, int column)
    {
        Cell cell = row[column];
        if (cell.Facts?.Fault is { } fault)
        {
            throw sheet.Error(row, column, fault);
        }

        decimal? value = cell.IsBlank ? null : cell.Facts?.Number ?? Parse(cell.Text, mark ?? DecimalMark.Point) ?? throw NotANumber(row, column);

        // Where commas separate the cells, a lone point is a decimal point.
        if (mark is null && cell.Facts is null && (cell.Text.Contains(',') || (sheet.Separator != ',' && cell.Text.Contains('.'))))
        {
            string other = Decimals.Format(Parse(cell.Text, DecimalMark.Comma) ?? 0);
            throw sheet.Error(row, column, $"{Wording.Quote(cell.Text)} could mean {Decimals.Format(value!.Value)} or {other}. {remedy}");
        }

        return Math.Abs(value ?? 0) <= Decimals.MaxValue
            ? value
            : throw sheet.Error(row, column, $"{Wording.Quote(cell.Text)} is past the limit of 10^18 on a value.");
    }

    public decimal Require(Row row, int column, string what) => Read(row, column) ?? throw sheet.Error(row, column, $"the {what} is missing.");

    private static decimal? Parse(string text, DecimalMark mark)
    {
        char point = mark == DecimalMark.Point ? '.' : ',', group = mark == DecimalMark.Point ? ',' : '.';
        if (text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            text = text.Replace('\u2212', '-');
            if (Grouped().Match(text) is { Success: true } match && match.Groups["group"].Value is var found && found[0] != point)
            {
                text = match.Groups["whole"].Value.Replace(found, "", StringComparison.Ordinal) + text[match.Length..];
            }

            text = text.Contains(group) ? "" : text.Replace(point, '.');
        }

        return Decimals.TryParse(text, out decimal value) ? value : null;
    }

    // Thousands in threes, or in the Indian twos, behind one kind of separator.
    [GeneratedRegex(@"^(?<whole>[-+]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00A0\u202F\u2009])(?:[0-9]{3}\k<group>|(?<=,)[0-9]{2},)*[0-9]{3})(?![0-9])")]
    private static partial Regex Grouped();

    private InvalidInputException NotANumber(Row row, int column)
    {
        string text = Wording.Quote(row[column].Text), word = Words.Of(mark ?? DecimalMark.Point);
        return sheet.Error(row, column, !LooksNumeric(row[column]) ? $"{text} is not a number. Correct it, or leave out units and other text."
            : $"{text} is not a number with a decimal {word}, which {clue ?? $"--decimal {word}"} calls for. Use one decimal mark throughout.");
    }
}
