using System.CommandLine;
using QapSharp.Cli.Output;

namespace QapSharp.Cli.Options;

/// <summary>The arguments that name a problem.</summary>
internal sealed class ProblemOptions
{
    private readonly Argument<string> file = new("PROBLEM") { Description = "A QAPLIB file, or - for standard input." };

    public ProblemOptions(Command command) => command.Arguments.Add(file);

    /// <summary>The files that the problem is read from.</summary>
    public string[] Paths(ParseResult parsed) => [parsed.GetRequiredValue(file)];

    public Problem Read(ParseResult parsed, Terminal terminal)
    {
        string path = parsed.GetRequiredValue(file);
        return path == "-" ? Qaplib.ReadProblem(terminal.OpenInput(), "standard input") : Qaplib.ReadProblem(path);
    }
}
