using System.CommandLine;
using System.Globalization;
using QapSharp.Cli.Commands;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;

namespace QapSharp.Cli;

internal static class Program
{
    private static int Main(string[] args)
    {
        WarmUp.StartFor(args);
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        return Run(args, Terminal.OfProcess());
    }

    internal static int Run(string[] args, Terminal terminal)
    {
        int code = Execute(args, terminal);
        return terminal.Finish() || code != ExitCodes.Success ? code : ExitCodes.BadInput;
    }

    private static int Execute(string[] args, Terminal terminal)
    {
        var root = new RootCommand("Puts n things in n places so that flow × distance is least.")
        {
            SolveCommand.Solve(terminal),
            SolveCommand.Match(terminal),
            new UiCommand(terminal),
            new CheckCommand(terminal),
            new EvalCommand(terminal),
            new GenerateCommand(terminal),
            new BenchCommand(terminal),
            new StudyCommand(terminal),
            new WorkerCommand(terminal),
        };

        try
        {
            Passwords.RefuseStray(args);
            ParseResult parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count > 0)
            {
                string help = parsed.CommandResult.Command == root ? "qap --help" : $"qap {parsed.CommandResult.Command.Name} --help";
                string cause = parsed.UnmatchedTokens.Count > 0 ? $"'{parsed.UnmatchedTokens[0]}' is not a known command, option or argument." : parsed.Errors[0].Message;
                throw new InvalidInputException($"{cause} See {help}.");
            }

            int code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = terminal.Out, Error = terminal.Error });
            return args.Length == 0 ? ExitCodes.BadInput : code;
        }
        catch (Exception error) when (error is InvalidInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Note(error.Message);
            return ExitCodes.BadInput;
        }
        catch (NoLegalLayoutException error)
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
}
