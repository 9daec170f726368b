using System.CommandLine;
using System.Globalization;
using QapSharp.Common;

namespace QapSharp.Cli.Options;

/// <summary>Options are declared as text and converted here, so that each error names the option, the value and what would do.</summary>
internal static class OptionValues
{
    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    public static Option<string> Add(this Command command, string name, string valueName, string description)
    {
        Option<string> option = Text(name, valueName, description);
        command.Options.Add(option);
        return option;
    }

    public static Option<bool> AddFlag(this Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Options.Add(option);
        return option;
    }

    public static long? Whole(this ParseResult parsed, Option<string> option, long least, long most = long.MaxValue) =>
        parsed.GetValue(option) is not { } text ? null
        : Decimals.TryParse(text, out decimal value) && decimal.IsInteger(value) && value >= least && value <= most ? (long)value
        : throw Refuse(option, text, most < long.MaxValue ? $"a whole number from {least} to {most}" : least > long.MinValue ? $"a whole number, {least} or more" : "a whole number that fits in 64 bits");

    public static decimal? Number(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null : Decimals.TryParse(text, out decimal value) ? value : throw Refuse(option, text, "a number, with a point before any decimals");

    public static double? Number(this ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.GetValue(option) is { } text ? Number(option.Name, text, least, most) : null;

    public static double Number(string name, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
            ? value
            : throw Refuse(name, text, $"a number from {least} to {most}, with a point before any decimals");

    public static TimeSpan? Duration(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return null;
        }

        string digits = text.TrimEnd('m', 's', 'h', 'd');
        double unit = text[digits.Length..] switch { "ms" => 0.001, "" or "s" => 1, "m" => 60, "h" => 3600, "d" => 86400, _ => double.NaN };
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value * unit is >= 0 and <= 1e9
            ? TimeSpan.FromSeconds(value * unit)
            : throw Refuse(option, text, "a time such as 10 (seconds), 500ms, 2m or 1h");
    }

    public static T? Choice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.GetValue(option) is { } text ? Choice<T>(option, text) : null;

    public static T Choice<T>(Symbol symbol, string text)
        where T : struct, Enum => Words.Parse<T>(text) ?? throw Refuse(symbol, text, $"one of {Words.List<T>()}");

    public static InvalidInputException Refuse(Symbol symbol, string text, string expected) =>
        Refuse(symbol.Name, text, expected);

    private static InvalidInputException Refuse(string name, string text, string expected) =>
        new($"{name} is {Wording.Quote(text)}, and must be {expected}.");
}
