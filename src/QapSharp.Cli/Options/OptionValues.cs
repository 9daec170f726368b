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
        : WholeNumbers.Parse(text, least, most) ?? throw Refuse(option, text, WholeNumbers.Describe(least, most));

    public static double? Number(this ParseResult parsed, Option<string> option, double least, double most) =>
        parsed.GetValue(option) is { } text ? Number(option.Name, text, least, most) : null;

    public static double Number(string name, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
            ? value
            : throw Refuse(name, text, $"a number from {least} to {most}, with a point before any decimals");

    public static T? Choice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.GetValue(option) is { } text ? Choice<T>(option, text) : null;

    public static T Choice<T>(Symbol symbol, string text)
        where T : struct, Enum => Words.Parse<T>(text) ?? throw Refuse(symbol, text, $"one of {Words.List<T>()}");

    public static InvalidInputException Refuse(Symbol symbol, string text, string expected) =>
        Refuse(symbol.Name, text, expected);

    private static InvalidInputException Refuse(string name, string text, string expected) =>
        new($"{name} is {Wording.Quote(text)}, and must be {expected}.");
}
