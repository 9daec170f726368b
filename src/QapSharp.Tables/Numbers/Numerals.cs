using System.Globalization;
using System.Text.RegularExpressions;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>How one cell can spell a number.</summary>
internal static partial class Numerals
{
    private const int DigitsThatFitALong = 18;

    /// <summary>Whether a cell is a plain number, under either decimal mark.</summary>
    public static bool IsNumber(Cell cell) => cell.Facts?.Number is not null || IsNumber(cell.Text);

    /// <summary>
    /// Whether a cell stands where a number would: it is one, with any unit, or a dash, or it is at fault.
    /// </summary>
    public static bool IsValue(Cell cell) => cell.Facts is not null || IsNumberOrDash(SplitUnit(cell.Text).Number);

    public static bool IsDash(string text) => text is "-" or "–" or "—" or "\u2212";

    /// <summary>What people and programs write on the diagonal of a matrix, where nothing belongs.</summary>
    public static bool IsStruckOut(string text) =>
        IsDash(text) || text is "x" or "X" or "×" or "--" or "NA" or "N/A" or "n/a" or "NaN" or "nan";

    public static bool IsZero(Cell cell) =>
        Parse(SplitUnit(cell.Text).Number.Replace(',', '.'), DecimalMark.Point) == 0;

    public static bool IsNothing(Cell cell) => cell.IsBlank || IsStruckOut(cell.Text) || IsZero(cell);

    /// <summary>Whether the cells are 0, 1, 2 and so on, or 1, 2, 3.</summary>
    public static bool CountUp(IEnumerable<Cell> cells)
    {
        int next = cells.FirstOrDefault()?.Text == "0" ? 0 : 1;
        return cells.All(cell => cell.Text == Wording.Number(next++));
    }

    public static decimal? Parse(string text, DecimalMark mark)
    {
        if (text.Length is > 0 and <= DigitsThatFitALong && !text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return long.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);
        }

        if (!text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return null;
        }

        string plain = WithoutGroups(text.Replace('\u2212', '-'), mark);
        return Decimals.TryParse(plain, out decimal value) ? value : Saturated(plain);
    }

    /// <summary>Parts "$5.00", "-€5" or "12 km" into the number and its sign or unit. Other text stays whole.</summary>
    public static (string Number, string Unit) SplitUnit(string text)
    {
        bool mayHaveOne = text.Length > 1 && !(char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1]));
        if (!mayHaveOne || Quantity().Match(text) is not { Success: true } match)
        {
            return (text, "");
        }

        string sign = match.Groups["minus"].Success ? "-" : "";
        return (sign + match.Groups["number"].Value, match.Groups["unit"].Value);
    }

    private static bool IsNumberOrDash(string text) => IsDash(text) || IsNumber(text);

    private static bool IsNumber(string text) =>
        Parse(text, DecimalMark.Point) is not null || Parse(text, DecimalMark.Comma) is not null;

    private static string WithoutGroups(string text, DecimalMark mark)
    {
        (char point, char otherMark) = mark == DecimalMark.Point ? ('.', ',') : (',', '.');
        if (Grouped().Match(text) is { Success: true } match && match.Groups["group"].Value[0] != point)
        {
            string whole = match.Value.Replace(match.Groups["group"].Value, "", StringComparison.Ordinal);
            text = whole + text[match.Length..];
        }

        return text.Contains(otherMark) ? "" : text.Replace(point, '.');
    }

    /// <summary>A number that no decimal can hold is still a number, and past the limit.</summary>
    private static decimal? Saturated(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? decimal.MaxValue : null;

    // Thousands in threes, or in the Indian twos, behind one kind of separator.
    [GeneratedRegex(
        @"^[-+]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00A0\u202F\u2009])"
        + @"(?:[0-9]{3}\k<group>|(?<=,)[0-9]{2},)*[0-9]{3}(?![0-9])")]
    private static partial Regex Grouped();

    [GeneratedRegex(
        """
        ^(?:
            # A currency before the number.
            (?<minus>[-\u2212])? (?<unit>[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|INR|kr\.?)
            \s* (?<number>[-\u2212]?[0-9.,'’\s]*[0-9]|-)
          | # Accounts put a debt in brackets.
            (?<minus>\() (?<unit>[A-Z]{0,2}\p{Sc}) \s* (?<number>[0-9.,]+) \)
          | # A currency or a unit after the number. In 5k and 5M, the letter is none.
            (?<number>[-+\u2212]?[0-9](?:[0-9.,'’\s]*[0-9])?|-)
            \s* (?![kKMeE]$) (?<unit>\p{Sc}|%|\p{L}[\p{L}/²³.]{0,15})
        )$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Quantity();
}
