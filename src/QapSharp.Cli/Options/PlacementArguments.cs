using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>A problem of facilities and locations: a QAPLIB file, a workbook, or tables.</summary>
internal sealed class PlacementArguments : ProblemArguments
{
    private readonly Argument<string> file = new("PROBLEM")
    {
        Description =
            "A QAPLIB file (- is standard input) or a workbook. Or give tables: FILE, FILE#SHEET or FILE#SHEET#B3:H9.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> flows, distances, locations, metric;
    private readonly Option<bool> maximize;
    private readonly MachineOptions machine;
    private readonly PlanningOptions planning;

    public PlacementArguments(Command command, Terminal terminal)
        : base(command, terminal)
    {
        command.Arguments.Add(file);
        flows = command.Add("--flows", "TABLE", "Flows between facilities: a matrix, or a list of from, to, weight.");
        Tables.Offer(TableRole.Flows, flows.Name, "from, to, weight", TableArguments.FormsOfFlows);
        distances = command.Add("--distances", "TABLE", "Distances between locations, in the same forms.");
        Tables.Offer(TableRole.Distances, distances.Name, "from, to, distance", TableArguments.FormsOfValues);
        locations = command.Add(
            "--locations", "TABLE", "Locations: name, with x, y, z, lat, lon, zone, capacity and floor as needed.");
        Tables.Offer(TableRole.Locations, locations.Name, "name, then any of x, y, z, then any zone");
        metric = command.Add("--metric", "euclidean", $"How coordinates give distances: {Words.List<Metric>()}.");
        machine = new MachineOptions(command);
        planning = new PlanningOptions(command, Tables);
        maximize = command.AddFlag("--maximize", "Seek the highest total.");
        OfferTheRest();
    }

    public override int[]? GroupSizes(ParseResult parsed) => machine.GroupSizes(parsed);

    protected override TableFiles Files(ParseResult parsed) => planning.AddTo(base.Files(parsed), parsed) with
    {
        Workbook = parsed.GetValue(file),
        Flows = parsed.GetValue(flows),
        Distances = parsed.GetValue(distances),
        Locations = parsed.GetValue(locations),
    };

    protected override Problem Read(ParseResult parsed, TableFiles files, TableOptions options)
    {
        files = files with { Machine = machine.Read(parsed) };
        options = planning.AddTo(options, parsed) with { Maximize = parsed.GetValue(maximize) };
        options = parsed.Choice<Metric>(metric) is { } chosen ? options with { Metric = chosen } : options;
        if (files.Workbook is { } path && !TableReader.IsWorkbook(path))
        {
            CheckQaplibStandsAlone(path, files, options);
            return ReadQaplib(path, options.Maximize);
        }

        bool hasPlaces =
            (files.Distances ?? files.Locations) is not null || files.Machine is not null || files.Plans is not null;
        bool isWhole = files.Workbook is not null
            || ((files.Flows ?? files.Facilities) is null ? files.Costs is not null : hasPlaces);
        return isWhole
            ? TableReader.Read(files, options)
            : throw new InvalidInputException(
                "Name a problem: a QAPLIB file, an .xlsx workbook, or --flows with --locations, --distances, "
                + "--plan, --hierarchy, --grid or --torus.");
    }

    private static void CheckQaplibStandsAlone(string path, TableFiles files, TableOptions options)
    {
        string? fault = path.StartsWith("--", StringComparison.Ordinal) ? "is not a known option. See --help"
            : TableReader.FileOf(path) != path
            ? "names a sheet or a range, which is one table. Give it as --flows or the like"
            : files != new TableFiles { Workbook = path } || options.Shares
            ? "is read as a QAPLIB file, which does not go with table options. Give one or the other"
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"'{path}' {fault}.");
        }
    }

    private static bool IsNamedAsATable(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".json" or ".mtx" or ".graph" or ".edgelist";

    private Problem ReadQaplib(string path, bool highest)
    {
        try
        {
            Problem problem =
                path == "-" ? Qaplib.ReadProblem(Terminal.OpenInput(), "standard input") : Qaplib.ReadProblem(path);
            return highest ? new Problem(problem.Flows, problem.Distances, new() { Maximize = true }) : problem;
        }
        catch (InvalidInputException error) when (IsNamedAsATable(path) && File.Exists(path))
        {
            throw new InvalidInputException(
                $"{path} is not a QAPLIB file. Give tables as --flows FILE, with --locations FILE or --distances FILE.",
                error);
        }
    }
}
