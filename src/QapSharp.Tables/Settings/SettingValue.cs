using System.Globalization;
using System.Text;
using QapSharp.Common;

namespace QapSharp.Tables;

/// <summary>The text that was given for a setting. Each refusal names the setting as the user did.</summary>
internal sealed record SettingValue(string CalledAs, string Text)
{
    // Far past any run, and well within a TimeSpan.
    private const double MostSeconds = 1e10;

    public bool Flag() => Text.Trim().ToLowerInvariant() switch
    {
        "yes" or "true" or "on" or "1" => true,
        "no" or "false" or "off" or "0" => false,
        _ => throw Refuse("yes or no"),
    };

    public decimal Number() =>
        Decimals.TryParse(Text, out decimal value) ? value : throw Refuse("a number, with a point before any decimals");

    public long Whole(long least, long most = long.MaxValue) =>
        WholeNumbers.Parse(Text, least, most) ?? throw Refuse(WholeNumbers.Describe(least, most));

    public T Choice<T>()
        where T : struct, Enum => Words.Parse<T>(Text) ?? throw Refuse($"one of {Words.List<T>()}");

    public string[] List() => Text.Split(',', StringSplitOptions.TrimEntries);

    public string[] Names() =>
        List() is var names && !names.Contains("") ? names : throw Refuse("names with commas between");

    /// <summary>The text, once it is known to parse.</summary>
    public string Suiting<T>(Func<SettingValue, T> parse)
    {
        _ = parse(this);
        return Text;
    }

    public TimeSpan Duration()
    {
        string digits = Text.TrimEnd('m', 's', 'h', 'd');
        double unit = Text[digits.Length..] switch
        {
            "ms" => 0.001,
            "" or "s" => 1,
            "m" => 60,
            "h" => 3600,
            "d" => 86400,
            _ => double.NaN,
        };
        bool isNumber = double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double count);
        return isNumber && double.IsFinite(count) && count * unit >= 0
            ? TimeSpan.FromSeconds(Math.Min(count * unit, MostSeconds))
            : throw Refuse("a time of 0 or more, such as 10 (seconds), 500ms, 2m or 1h");
    }

    /// <summary>The sides of a grid, or the levels of a hierarchy.</summary>
    public int[] Sizes(string example) => Array.ConvertAll(Text.Split(':', 'x', 'X', '×'), word =>
        (int?)WholeNumbers.Parse(word, 1, int.MaxValue) ?? throw Refuse($"whole numbers from 1 up, as in {example}"));

    public decimal NumberFrom(int least) => Decimals.TryParse(Text, out decimal value) && value >= least
        ? value
        : throw Refuse($"a number from {least} up, with a point before any decimals");

    public decimal[] Sides() => Text.Split('x', 'X', '×') is [string first, string second]
        && Decimals.TryParse(first, out decimal width)
        && Decimals.TryParse(second, out decimal height)
        && Math.Min(width, height) > 0 ? [width, height] : throw Refuse("a width and a height, as in 30x20.5");

    public decimal[] Numbers() => Array.ConvertAll(Text.Split(':'), word =>
        Decimals.TryParse(word, out decimal value) ? value : throw Refuse("numbers with colons between"));

    public char Separator() => Text switch
    {
        "tab" or "\\t" => '\t',
        "space" => ' ',
        [not ('"' or '\r' or '\n') and char only] => only,
        _ => throw Refuse("one character, or tab or space"),
    };

    public Encoding FindEncoding()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            bool isNumbered = int.TryParse(Text.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int page);
            return isNumbered ? Encoding.GetEncoding(page) : Encoding.GetEncoding(Text);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Refuse("an encoding such as windows-1251 or shift_jis");
        }
    }

    public InvalidInputException Refuse(string expected) =>
        new($"{CalledAs} is {Wording.Quote(Text)}, and must be {expected}.");
}
