using System.CommandLine;
using System.Text;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The arguments that name a problem, and say how to read its tables.</summary>
internal sealed class ProblemArguments
{
    private readonly Argument<string> file = new("PROBLEM") { Description = "A QAPLIB file (- is standard input) or an .xlsx workbook. Or give the table options.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> flows, distances, locations, costs, rules, metric, decimalMark, separator, encoding;
    private readonly Option<bool> maximize;
    private readonly Terminal terminal;

    public ProblemArguments(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Arguments.Add(file);
        flows = command.Add("--flows", "TABLE", "Flows between facilities: a matrix, or a list of from, to, weight.");
        distances = command.Add("--distances", "TABLE", "Distances between locations, in the same forms.");
        locations = command.Add("--locations", "TABLE", "Locations: name, with x, y, z and zone as needed.");
        costs = command.Add("--costs", "TABLE", "Placement costs: a facility × location matrix, or a list of facility, location, cost.");
        rules = command.Add("--rules", "TABLE", "Rules: facility, rule (pin, allow or forbid), location or zone.");
        metric = command.Add("--metric", "euclidean", $"How coordinates give distances: {Words.List<Metric>()}.");
        maximize = command.AddFlag("--maximize", "Seek the highest total.");
        decimalMark = command.Add("--decimal", "MARK", $"The tables' decimal mark, where their numbers leave it open: {Words.List<DecimalMark>()}.");
        separator = command.Add("--separator", "CHAR", "The tables' separator, or tab. By default it is detected.");
        encoding = command.Add("--encoding", "NAME", "The encoding of tables that are not Unicode. By default windows-1252.");
    }

    /// <summary>The files that the problem is read from.</summary>
    public string[] Paths(ParseResult parsed) => [.. TablePaths(parsed).Append(parsed.GetValue(file)).OfType<string>()];

    private TableOptions ReadTableOptions(ParseResult parsed) => new()
    {
        Metric = parsed.Choice<Metric>(metric) ?? Metric.Euclidean,
        Maximize = parsed.GetValue(maximize),
        DecimalMark = parsed.Choice<DecimalMark>(decimalMark),
        Separator = parsed.GetValue(separator) switch
        {
            null => null,
            "tab" or "\\t" => '\t',
            [not ('"' or '\r' or '\n') and char only] => only,
            string other => throw OptionValues.Refuse(separator, other, "one character, or tab"),
        },
        Encoding = parsed.GetValue(encoding) is { } name ? FindEncoding(name) : null,
        Note = terminal.Note,
    };

    public Problem Read(ParseResult parsed)
    {
        string? path = parsed.GetValue(file);
        TableOptions options = ReadTableOptions(parsed);
        Problem problem = path is null || TableReader.IsWorkbook(path)
            ? ReadTables(parsed, path, options)
            : ReadQaplib(parsed, path, options.Maximize);
        if (problem.Flows.IsRounded || problem.Distances.IsRounded || problem.PlacementCosts?.IsRounded == true)
        {
            terminal.Note("The values of one table span more than 18 digits, so the last decimals of some were rounded.");
        }

        return problem;
    }

    /// <summary>Reads a stored layout of the problem, from a file or from standard input.</summary>
    public Solution ReadSolution(ParseResult parsed, string path, Problem problem) => path == "-"
        ? SolutionFile.Read(terminal.OpenInput(), "standard input", problem, ReadTableOptions(parsed))
        : SolutionFile.Read(path, problem, ReadTableOptions(parsed));

    private string?[] TablePaths(ParseResult parsed) => Array.ConvertAll([flows, distances, locations, costs, rules], parsed.GetValue);

    private Problem ReadTables(ParseResult parsed, string? workbook, TableOptions options) =>
        workbook is null && (parsed.GetValue(flows) is null || (parsed.GetValue(distances) ?? parsed.GetValue(locations)) is null)
            ? throw new InvalidInputException("Name a problem: a QAPLIB file, an .xlsx workbook, or --flows with --locations or --distances.")
            : TableReader.Read(
                new TableFiles
                {
                    Workbook = workbook,
                    Flows = parsed.GetValue(flows),
                    Distances = parsed.GetValue(distances),
                    Locations = parsed.GetValue(locations),
                    Costs = parsed.GetValue(costs),
                    Rules = parsed.GetValue(rules),
                },
                options);

    private Problem ReadQaplib(ParseResult parsed, string path, bool highest)
    {
        string? fault = path.StartsWith("--", StringComparison.Ordinal) ? "is not a known option. See --help"
            : TablePaths(parsed).Any(table => table is not null) ? "is read as a QAPLIB file, which does not go with table options. Give one or the other"
            : null;
        if (fault is not null)
        {
            throw new InvalidInputException($"'{path}' {fault}.");
        }

        try
        {
            Problem problem = path == "-" ? Qaplib.ReadProblem(terminal.OpenInput(), "standard input") : Qaplib.ReadProblem(path);
            return highest ? new Problem(problem.Flows, problem.Distances, new() { Maximize = true }) : problem;
        }
        catch (InvalidInputException error) when (Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" && File.Exists(path))
        {
            throw new InvalidInputException($"{path} is not a QAPLIB file. Give tables as --flows FILE, with --locations FILE or --distances FILE.", error);
        }
    }

    private Encoding FindEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name.Replace("cp", "", StringComparison.OrdinalIgnoreCase), out int codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw OptionValues.Refuse(encoding, name, "an encoding such as windows-1251 or shift_jis");
        }
    }
}
