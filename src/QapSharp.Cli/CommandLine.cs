using System.CommandLine;
using QapSharp.Cli.Commands;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;

namespace QapSharp.Cli;

/// <summary>Runs one command line, and turns its errors into messages and exit codes.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal, IEdition edition)
    {
        int code = Execute(args, terminal, edition);
        return terminal.Finish() || code != ExitCodes.Success ? code : ExitCodes.BadInput;
    }

    private static int Execute(string[] args, Terminal terminal, IEdition edition)
    {
        var root = new RootCommand("Puts n things in n places so that flow × distance is least.")
        {
            SolveCommand.Solve(terminal, edition),
            SolveCommand.Match(terminal, edition),
            new UiCommand(edition),
            new CheckCommand(terminal),
            new EvalCommand(terminal),
            new GenerateCommand(terminal),
            new BenchCommand(terminal, edition),
            new StudyCommand(terminal, edition),
            new WorkerCommand(terminal, edition),
        };

        try
        {
            Passwords.RefuseStray(args);
            ParseResult parsed = Parse(root, args.Length == 0 ? ["--help"] : args);
            int code = parsed.Invoke(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                Output = terminal.Out,
                Error = terminal.Error,
            });
            return args.Length == 0 ? ExitCodes.BadInput : code;
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Note(error.Message);
            return ExitCodes.BadInput;
        }
        catch (Exception error) when (error is NoLegalLayoutException or Shapes.NoLegalPlacementException)
        {
            terminal.Note(error.Message);
            return ExitCodes.NoLegalLayout;
        }
        catch (OutOfMemoryException)
        {
            terminal.Note("There is not enough memory for this problem. Free some, or use fewer threads.");
            return ExitCodes.BadInput;
        }
    }

    private static ParseResult Parse(RootCommand root, string[] args)
    {
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0)
        {
            return parsed;
        }

        Command command = parsed.CommandResult.Command;
        string help = command == root ? "qap --help" : $"qap {command.Name} --help";
        string cause = parsed.UnmatchedTokens.Count > 0
            ? $"'{parsed.UnmatchedTokens[0]}' is not a known command, option or argument."
            : parsed.Errors[0].Message;
        throw new InvalidInputException($"{cause} See {help}.");
    }
}
