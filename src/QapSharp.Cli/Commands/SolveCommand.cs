using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Formats;
using QapSharp.Studies;

namespace QapSharp.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private readonly Terminal terminal;
    private readonly ProblemOptions problemOptions;
    private readonly SearchOptions searchOptions;
    private readonly Option<string> algorithm, start, output;
    private readonly Option<bool> json;

    public SolveCommand(Terminal terminal)
        : base("solve", "Find a good assignment. The first limit reached stops the run; with none, it stops within 10 s.")
    {
        this.terminal = terminal;
        problemOptions = new ProblemOptions(this);
        algorithm = this.Add("--algorithm", "NAME", $"The search: {Words.List<Algorithm>()}.");
        searchOptions = new SearchOptions(this);
        start = this.Add("--start", "FILE", "Begin from this solution. The result is never worse.");
        output = this.Add("--output", "FILE", "Save the answer as .sln or .json.");
        json = this.AddFlag("--json", "Print one JSON object, and nothing else.");
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        SolveOptions options = searchOptions.Read(parsed) with { Algorithm = parsed.Choice<Algorithm>(algorithm) ?? Algorithm.Auto };
        OutputFile? file = parsed.GetValue(output) is { } path ? new OutputFile(path, problemOptions.Paths(parsed)) : null;
        Problem problem = problemOptions.Read(parsed, terminal);
        Solution? before = parsed.GetValue(start) is { } startPath ? SolutionFiles.Read(startPath, problem, terminal.OpenInput) : null;
        KnownInstance? known = Catalogue.Find(problem);
        if (options.Algorithm != Algorithm.Gls && options.Gls != new GlsOptions())
        {
            terminal.Note("--lambda, --random-moves and --no-aspiration have no effect without --algorithm gls.");
        }

        using var interrupts = new Interrupts();
        Result result;
        using (var watcher = new SolveWatcher(terminal, options.Stop, known))
        {
            result = Solver.Solve(problem, options with { Start = before?.Permutation, Progress = terminal.IsInteractive ? watcher : null }, interrupts.Token);
        }

        // The answer is printed first, so that it survives a full disk.
        var answer = new Answer(problem, result, known, before);
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(answer.ToJson());
        }
        else
        {
            answer.Print(terminal);
        }

        file?.Save(problem, result.Permutation, answer.ToJson);
        terminal.Out.Flush();
        return interrupts.ExitCode;
    }
}
