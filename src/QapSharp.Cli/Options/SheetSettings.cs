using System.CommandLine;
using System.CommandLine.Parsing;

namespace QapSharp.Cli.Options;

/// <summary>The options for the search that a workbook's settings hold. The command line overrides them.</summary>
internal sealed class SheetSettings
{
    private readonly List<(string Option, string Value, string Place)> rows = [];

    public void Add(string name, string value, string place) => rows.Add(($"--{name}", value, place));

    /// <summary>
    /// The command line with those that it lacks. Each is checked as it is added, so that an error names its cell.
    /// </summary>
    public ParseResult AddTo(ParseResult parsed, Action<ParseResult> check)
    {
        var lacking = rows.Where(row => !IsOverridden(parsed, row.Option)).ToList();
        foreach ((string option, string value, string place) in lacking)
        {
            string[] words = [.. parsed.Tokens.Select(token => token.Value)];
            parsed = parsed.RootCommandResult.Command.Parse(
                [words[0], $"{option}={value}", .. words[1..]],
                new ParserConfiguration { ResponseFileTokenReplacer = null });
            try
            {
                check(
                    parsed.Errors is [ParseError fault, ..] ? throw new InvalidInputException(fault.Message) : parsed);
            }
            catch (InvalidInputException error)
            {
                throw new InvalidInputException($"{place}: {error.Message}", error);
            }
        }

        return parsed;
    }

    /// <summary>
    /// A limit on the command line takes the place of all the workbook's, or the first of those would end the run.
    /// </summary>
    private static bool IsOverridden(ParseResult parsed, string option)
    {
        string[] limits = ["--time", "--iterations", "--target", "--stall"];
        string[] rivals = limits.Contains(option) ? limits : [option];
        return parsed.Tokens.Any(token => token.Type == TokenType.Option && rivals.Contains(token.Value));
    }
}
