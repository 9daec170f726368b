using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The arguments that name a problem, whichever way a command takes it.</summary>
internal abstract class ProblemArguments(Command command, Terminal terminal)
{
    private readonly Option<string> costs = OptionValues.Text(
        "--costs", "TABLE", "Placement costs: a facility × location matrix, or a list of facility, location, cost.");

    private readonly Option<string> rules = OptionValues.Text(
        "--rules",
        "TABLE",
        "Rules: facility, rule (pin, allow or forbid), location or zone. "
            + "Or together, apart, within or beyond, with other and distance.");

    protected Terminal Terminal => terminal;

    protected TableArguments Tables { get; } = new(command);

    /// <summary>The files that the problem is read from.</summary>
    public string[] Paths(ParseResult parsed)
    {
        TableFiles files = Files(parsed);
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
        ];
        return [.. names.OfType<string>().Select(TableReader.FileOf)];
    }

    public Problem Read(ParseResult parsed, ReadingLog log, SheetSettings? settings = null)
    {
        TableOptions options = Tables.Read(parsed) with
        {
            Note = log.Note,
            Account = log.Add,
            SearchSetting = settings is null ? null : settings.Add,
        };
        Problem problem = Read(parsed, Files(parsed), options);
        if (problem.Flows.IsRounded || problem.Distances.IsRounded || problem.PlacementCosts?.IsRounded == true)
        {
            log.Note("The values of one table span more than 18 digits, so the last decimals of some were rounded.");
        }

        return problem;
    }

    /// <summary>
    /// Reads a stored layout of the problem, from a file or from standard input. Null if none is named.
    /// </summary>
    public Solution? ReadSolution(ParseResult parsed, LayoutOption layout, Problem problem, ReadingLog log)
    {
        TableOptions options = Tables.Read(parsed) with { Note = log.Note, Columns = layout.Columns(parsed) };
        return layout.Path(parsed) switch
        {
            null => null,
            "-" => SolutionFile.Read(terminal.OpenInput(), "standard input", problem, options),
            string path => SolutionFile.Read(path, problem, options),
        };
    }

    /// <summary>The number of locations in a part of each level, if they are given as a hierarchy.</summary>
    public virtual int[]? GroupSizes(ParseResult parsed) => null;

    /// <summary>Adds the options that every way has, which the help lists after its own.</summary>
    protected void OfferTheRest()
    {
        command.Options.Add(costs);
        Tables.Offer(TableRole.Costs, costs.Name, "facility, location, cost", TableArguments.FormsOfValues);
        command.Options.Add(rules);
        Tables.Offer(TableRole.Rules, rules.Name, "facility, rule, location");
        Tables.OfferSpellings();
    }

    protected virtual TableFiles Files(ParseResult parsed) =>
        new() { Costs = parsed.GetValue(costs), Rules = parsed.GetValue(rules) };

    protected abstract Problem Read(ParseResult parsed, TableFiles files, TableOptions options);
}
