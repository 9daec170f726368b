using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The arguments that name a problem, whichever way a command takes it.</summary>
internal abstract class ProblemArguments(Command command, Terminal terminal, Func<Setting, bool> isOffered)
{
    private readonly SettingOptions options = new(command, isOffered);

    protected Terminal Terminal => terminal;

    /// <summary>The files that the problem is read from.</summary>
    public static string[] Paths(Settings settings)
    {
        TableFiles files = settings.Files;
        string?[] names =
        [
            files.Workbook,
            files.Flows,
            files.Distances,
            files.Locations,
            files.SecondGraph,
            files.Costs,
            files.Rules,
            files.Facilities,
            .. files.Plans ?? [],
            .. files.MoreFlows ?? [],
            .. files.MoreDistances ?? [],
            .. files.MoreSecondGraphs ?? [],
        ];
        return [.. names.OfType<string>().Select(TableReader.FileOf)];
    }

    /// <summary>What the command line says. Nothing is read yet.</summary>
    public Settings ToSettings(ParseResult parsed, ReadingLog log) => options.AddTo(
        new Settings
        {
            Files = Files(parsed),
            Options = new TableOptions { Note = log.Note, Account = log.Add },
            OpenInput = terminal.OpenInput,
        },
        parsed);

    /// <summary>One of the two problems is null.</summary>
    public (Problem? Problem, ShapeProblem? Shapes, Settings InEffect) Read(Settings settings, ReadingLog log)
    {
        (Problem? problem, ShapeProblem? shapes, Settings inEffect) = Read(settings);
        ProblemMatrix?[] tables = [problem?.Flows, problem?.Distances, problem?.PlacementCosts, shapes?.Flows];
        if (tables.Any(table => table?.IsRounded == true))
        {
            log.Note("The values of one table span more than 18 digits, so the last decimals of some were rounded.");
        }

        return (problem, shapes, inEffect);
    }

    /// <summary>The tables that are given as arguments, and not as options.</summary>
    protected abstract TableFiles Files(ParseResult parsed);

    protected abstract (Problem?, ShapeProblem?, Settings) Read(Settings settings);
}
