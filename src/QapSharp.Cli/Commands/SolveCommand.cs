using System.CommandLine;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private readonly Terminal terminal;
    private readonly ProblemArguments problemArguments;
    private readonly SearchOptions searchOptions;
    private readonly ClusterOptions cluster;
    private readonly OutputOptions output;
    private readonly Option<string> algorithm, maxMoves, report;
    private readonly LayoutOption start, current;
    private readonly Option<bool> json;

    private SolveCommand(
        string name,
        string description,
        Terminal terminal,
        IEdition edition,
        Func<Command, ProblemArguments> takeProblem)
        : base(name, $"{description} The first limit reached stops the run; with none, it stops within 10 s.")
    {
        this.terminal = terminal;
        problemArguments = takeProblem(this);
        algorithm = this.Add("--algorithm", "auto", $"The search: {Words.List<Algorithm>()}.");
        searchOptions = new SearchOptions(this);
        start = new LayoutOption(
            this, "--start", "Begin from this solution, and show the saving. The result is never worse.");
        current = new LayoutOption(this, "--current", "Only compare with this layout, which may break the rules.");
        maxMoves = this.Add("--max-moves", "K", "At most K facilities stand elsewhere than in --current or --start.");
        output = new OutputOptions(this);
        report = this.Add("--report", "FILE.html", "Write a page with the answer and its pictures.");
        json = this.AddFlag("--json", "Print one JSON object, and nothing else.");
        cluster = new ClusterOptions(this, terminal, edition);
        SetAction(Run);
    }

    public static SolveCommand Solve(Terminal terminal, IEdition edition) => new(
        "solve", "Find a good assignment.", terminal, edition, command => new PlacementArguments(command, terminal));

    public static SolveCommand Match(Terminal terminal, IEdition edition) => new(
        "match",
        "Pair the nodes of two graphs so that Σ weight × weight is highest.",
        terminal,
        edition,
        command => new MatchingArguments(command, terminal));

    private int Run(ParseResult parsed)
    {
        ReadSearch(parsed);
        ICluster? machines = cluster.OpenIfGiven(parsed);
        string[] inputs = [.. problemArguments.Paths(parsed), .. output.Inputs(parsed), .. LayoutsToKeep(parsed)];
        output.Check(parsed, inputs);
        string? page = parsed.GetValue(report);
        if (page is not null)
        {
            OutputFile.Check(report.Name, page, inputs, ".html", ".htm");
        }

        (ReadingLog log, SheetSettings settings) = (new(terminal.Note), new());
        Problem problem = problemArguments.Read(parsed, log, settings);
        parsed = settings.AddTo(parsed, check: line => ReadSearch(line));
        (SolveOptions options, int? mostMoves) = ReadSearch(parsed);
        if (problem.LocationCount > Problem.MaxSize && (page is not null || machines is not null))
        {
            throw new InvalidInputException(
                $"--report and --cluster take up to {Problem.MaxSize} locations. Leave them out.");
        }

        Solution? first = problemArguments.ReadSolution(parsed, start, problem, log);
        Solution? before = problemArguments.ReadSolution(parsed, current, problem, log) ?? first;
        problem = mostMoves is not { } most ? problem : problem.With(new MoveLimit(
            before?.Permutation
                ?? throw new InvalidInputException(
                    "--max-moves needs today's layout, as --current or --start."),
            most));
        CheckStart(parsed, problem, first);
        OutputFile? file = output.Open(parsed, problem, problemArguments.GroupSizes(parsed));
        KnownInstance? known = Catalogue.Find(problem);
        if (!GlsSettings.ApplyTo(options.Algorithm) && options.Gls != new GlsOptions())
        {
            log.Note(
                "--lambda, --random-moves, --elite-bias and --no-aspiration have no effect without --algorithm gls "
                + "or elite-gls.");
        }

        using var interrupts = new Interrupts();
        Result result;
        using (var watcher = new SolveWatcher(terminal, problem, options.Stop, known, file))
        {
            options = options with { Start = first?.Permutation, Progress = terminal.IsInteractive || file is not null ? watcher : null };
            result = machines is not null
                ? SearchOnCluster(machines, problem, options, interrupts.Token)
                : SearchHere(problem, options, log, interrupts.Token);
        }

        result.Notes.ToList().ForEach(log.Note);
        var answer = Answer.Of(problem, result, known, before, log);
        Deliver(answer, parsed.GetValue(json), file);
        if (page is not null)
        {
            ReportFile.Write(page, answer.Layout, options, interrupts.Token);
        }

        return interrupts.ExitCode;
    }

    /// <summary>
    /// A run may go on from a saved answer, and replace it. Today's layout in a table is the user's own.
    /// </summary>
    private IEnumerable<string> LayoutsToKeep(ParseResult parsed)
    {
        if (output.Target(parsed) is not { } target)
        {
            yield break;
        }

        if (start.File(parsed) is { } first && FileIdentity.AreOne(first, target) && !SolutionFile.IsSavedAnswer(first))
        {
            yield return first;
        }

        if (current.File(parsed) is { } today && Path.GetExtension(today).ToLowerInvariant() is not (".sln" or ".json"))
        {
            yield return today;
        }
    }

    private (SolveOptions Options, int? MostMoves) ReadSearch(ParseResult parsed) => (
        searchOptions.Read(parsed, parsed.Choice<Algorithm>(algorithm) ?? Algorithm.Auto),
        (int?)parsed.Whole(maxMoves, 0, int.MaxValue));

    private void CheckStart(ParseResult parsed, Problem problem, Solution? first)
    {
        if (first is not null && problem.BrokenRules(first.Permutation) is [string broken, ..])
        {
            throw new InvalidInputException(
                $"{start.Path(parsed)}: {broken}. "
                + "A start must keep the rules; give it as --current to only compare with it.");
        }
    }

    private static Result SearchOnCluster(
        ICluster machines, Problem problem, SolveOptions options, CancellationToken cancellation) =>
        options.Algorithm == Algorithm.Exact
        ? throw new InvalidInputException(
            "The algorithm exact runs on one machine, and gains nothing from --cluster. Leave one of them out.")
        : machines.Solve(problem, options, cancellation);

    private static Result SearchHere(
        Problem problem, SolveOptions options, ReadingLog log, CancellationToken cancellation)
    {
        Result result = Solver.Solve(problem, options, cancellation);
        if (result.Threads < (options.Threads ?? Environment.ProcessorCount))
        {
            log.Note($"Memory is short, so the search used fewer threads: {result.Threads}.");
        }

        return result;
    }

    /// <summary>Prints and saves the answer, each even if the other fails.</summary>
    private void Deliver(Answer answer, bool asJson, OutputFile? file)
    {
        try
        {
            file?.Save(answer);
        }
        finally
        {
            if (asJson)
            {
                terminal.Out.WriteLine(answer.ToJson());
            }
            else
            {
                answer.Print(terminal);
            }

            terminal.Out.Flush();
        }
    }
}
