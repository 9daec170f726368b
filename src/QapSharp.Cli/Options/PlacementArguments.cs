using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>A problem of facilities and locations: a QAPLIB file, a workbook, or tables.</summary>
internal sealed class PlacementArguments : ProblemArguments
{
    private static readonly string[] OfPlaces =
        ["locations", "distances", "seating", "plan", "hierarchy", "grid", "torus", "rows", "hall"];

    private readonly Argument<string> file = new("PROBLEM")
    {
        Description =
            "A QAPLIB file (- is standard input) or a workbook. Or give tables: FILE, FILE#SHEET or FILE#SHEET#B3:H9.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    public PlacementArguments(Command command, Terminal terminal)
        : base(command, terminal, setting => setting.Scope.HasFlag(SettingScope.Placement)) =>
        command.Arguments.Add(file);

    protected override TableFiles Files(ParseResult parsed) => new() { Workbook = parsed.GetValue(file) };

    protected override (Problem?, ShapeProblem?, Settings) Read(Settings settings)
    {
        TableFiles files = settings.Files;
        if (files.Workbook is { } path && !TableReader.IsWorkbook(path))
        {
            CheckQaplibStandsAlone(path, settings);
            return (ReadQaplib(path, settings.Options.Maximize), null, settings);
        }

        bool isWhole = files.Workbook is not null
            || ((files.Flows ?? files.Facilities) is null ? files.Costs is not null : HasPlaces(settings));
        return isWhole
            ? settings.ReadEither()
            : throw new InvalidInputException(
                "Name a problem: a QAPLIB file, an .xlsx workbook, or --flows or --facilities with one of "
                + $"{Wording.List([.. OfPlaces.Select(name => $"--{name}")])}.");
    }

    private static bool HasPlaces(Settings settings) => OfPlaces.Append("level-distances").Any(settings.Has);

    private static void CheckQaplibStandsAlone(string path, Settings settings)
    {
        bool hasTableOptions = settings.Files != new TableFiles { Workbook = path }
            || HasPlaces(settings)
            || settings.Options is not { Shares: false, Groups: null, Landmarks: null };
        string? fault = path.StartsWith("--", StringComparison.Ordinal) ? "is not a known option. See --help"
            : TableReader.FileOf(path) != path
            ? "names a sheet or a range, which is one table. Give it as --flows or the like"
            : hasTableOptions ? "is read as a QAPLIB file, which does not go with table options. Give one or the other"
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"'{path}' {fault}.");
        }
    }

    private static bool IsNamedAsATable(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".json" or ".mtx" or ".graph" or ".edgelist"
            or ".graphml" or ".gml" or ".gw" or ".npy" or ".prof";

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
