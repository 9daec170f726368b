using System.CommandLine;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Reports;
using QapSharp.Shapes;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private readonly Terminal terminal;
    private readonly ProblemArguments problemArguments;
    private readonly SettingOptions searchOptions;
    private readonly GlsSettings gls;
    private readonly ClusterOptions cluster;
    private readonly OutputOptions output;
    private readonly Option<string> report;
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
        searchOptions =
            new SettingOptions(this, setting => setting.Scope is SettingScope.Search or SettingScope.Layouts);
        gls = new GlsSettings(this);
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
        var log = new ReadingLog(terminal.Note);
        Settings settings = searchOptions.AddTo(problemArguments.ToSettings(parsed, log), parsed);
        gls.Read(parsed, settings.Search.Algorithm);
        ICluster? machines = cluster.OpenIfGiven(parsed);
        string[] inputs = [.. ProblemArguments.Paths(settings), .. output.Inputs(parsed), .. TodayIfATable(settings)];
        output.Check(parsed, inputs);
        if (parsed.GetValue(report) is { } page)
        {
            OutputFile.Check(report.Name, page, inputs, ".html", ".htm");
        }

        (Problem? problem, ShapeProblem? shapes, settings) = problemArguments.Read(settings, log);
        KeepAStartOfTheUsersOwn(parsed, settings, problem);
        return problem is not null ? Assign(parsed, problem, settings, machines, log)
            : machines is null ? Place(parsed, shapes!, settings, log)
            : throw new InvalidInputException("Rows and halls are solved on one machine. Leave out --cluster.");
    }

    private int Place(ParseResult parsed, ShapeProblem problem, Settings settings, ReadingLog log)
    {
        (ShapeOptions options, IReadOnlyList<Box>? before) = settings.Prepare(problem);
        OutputFile? file = output.Open(parsed);
        using var interrupts = new Interrupts();
        ShapeResult result;
        using (var watcher = new SolveWatcher(terminal, options.Stop, file))
        {
            IProgress<ShapeResult>? progress = watcher.Of(best => new ShapeAnswer(Summary(best), log));
            result = ShapeSolver.Solve(problem, options with { Progress = progress }, interrupts.Token);
        }

        result.Notes.ToList().ForEach(log.Note);
        ShapeSummary layout = Summary(result);
        Deliver(new ShapeAnswer(layout, log), parsed.GetValue(json), file);
        if (parsed.GetValue(report) is { } page)
        {
            AtomicFile.WriteText(page, writer => writer.Write(ShapeReport.Render(layout)));
        }

        return interrupts.ExitCode;

        ShapeSummary Summary(ShapeResult best) => new(problem, best) { Before = before };
    }

    private int Assign(ParseResult parsed, Problem problem, Settings settings, ICluster? machines, ReadingLog log)
    {
        string? page = parsed.GetValue(report);
        if (problem.LocationCount > Problem.MaxSize && (page is not null || machines is not null))
        {
            throw new InvalidInputException(
                $"--report and --cluster take up to {Problem.MaxSize} locations. Leave them out.");
        }

        (problem, SolveOptions options, IReadOnlyList<int>? before) = settings.Prepare(problem);
        options = options with { Gls = gls.Read(parsed, options.Algorithm) };
        OutputFile? file = output.Open(parsed, problem, GroupSizes(settings.Hierarchy));
        KnownInstance? known = Catalogue.Find(problem);
        if (!GlsSettings.ApplyTo(options.Algorithm) && options.Gls != new GlsOptions())
        {
            log.Note(
                "--lambda, --random-moves, --elite-bias and --no-aspiration have no effect without --algorithm gls "
                + "or elite-gls.");
        }

        using var interrupts = new Interrupts();
        Result result;
        using (var watcher = new SolveWatcher(terminal, options.Stop, file))
        {
            options = options with { Progress = watcher.Of(problem, known) };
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

    /// <summary>A run may go on from a saved answer, and replace it.</summary>
    private void KeepAStartOfTheUsersOwn(ParseResult parsed, Settings settings, Problem? problem)
    {
        if ((output.Target(parsed), FileOf(settings.Start)) is (string target, string start)
            && FileIdentity.AreOne(start, target)
            && !(problem is null ? ShapeFile.IsSavedAnswer(start) : SolutionFile.IsSavedAnswer(start, problem)))
        {
            output.Check(parsed, [start]);
        }
    }

    /// <summary>Today's layout in a table is the user's own.</summary>
    private static string[] TodayIfATable(Settings settings) =>
        FileOf(settings.Current) is { } today && Path.GetExtension(today).ToLowerInvariant() is not (".sln" or ".json")
            ? [today]
            : [];

    /// <summary>The path without any sheet or range, if such a file exists.</summary>
    private static string? FileOf(string? table) =>
        table is not null && TableReader.FileOf(table) is var path && File.Exists(path) ? path : null;

    /// <summary>For the hierarchy 4:16:8, they are 1, 4, 64 and 512.</summary>
    private static int[]? GroupSizes(IReadOnlyList<int>? hierarchy)
    {
        int size = 1;
        return hierarchy is null ? null : [1, .. hierarchy.Select(members => size *= members)];
    }

    private static Result SearchOnCluster(
        ICluster machines, Problem problem, SolveOptions options, CancellationToken cancellation) =>
        options.Algorithm == Algorithm.Exact
        ? throw new InvalidInputException(
            "The algorithm exact runs on one machine, and gains nothing from --cluster. Leave one of them out.")
        : options.Runs > 1 ? throw new InvalidInputException("A cluster makes one run. Leave out --runs or --cluster.")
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
    private void Deliver(IAnswer answer, bool asJson, OutputFile? file)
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
