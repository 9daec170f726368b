using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>The options that name the file for a solve's answer.</summary>
internal sealed class OutputOptions(Command command)
{
    private const string RankfileEnding = ".rankfile";

    private static readonly string[] OfLocations = [".sln", RankfileEnding], OfShapes = [".svg", ".dxf"];

    private readonly Option<string> output = command.Add(
        "--output",
        "FILE",
        "Save the answer, also while the search runs: as .json, .csv, .xlsx, .sln or .rankfile, "
        + "or for rows and halls as .svg or .dxf.");

    private readonly Option<string> hosts = command.Add(
        "--hosts", "FILE", "For an Open MPI rankfile: a host's name on each line.");

    public string? Target(ParseResult parsed) => parsed.GetValue(output);

    public string[] Inputs(ParseResult parsed) => parsed.GetValue(hosts) is { } list ? [list] : [];

    /// <summary>Comes before the search, so that no answer is lost to a bad path.</summary>
    public void Check(ParseResult parsed, string[] inputs)
    {
        string? ending = Target(parsed) is { } path
            ? OutputFile.Check(output.Name, path, inputs, [".json", ".csv", ".xlsx", .. OfLocations, .. OfShapes])
            : null;
        if ((ending == RankfileEnding) != (parsed.GetValue(hosts) is not null))
        {
            throw new InvalidInputException(
                "A rankfile and --hosts go together, as in --output job.rankfile --hosts hosts.txt.");
        }
    }

    /// <summary>For rows or a hall. Null if none is named.</summary>
    public OutputFile? Open(ParseResult parsed)
    {
        Refuse(
            parsed, OfLocations, "rows and halls have no locations to list. Choose .json, .csv, .xlsx, .svg or .dxf");
        return Target(parsed) is { } path ? new OutputFile(path) : null;
    }

    /// <summary>
    /// Null if none is named. The groups are the sizes of a hierarchy's parts, if the machine is one.
    /// </summary>
    public OutputFile? Open(ParseResult parsed, Problem problem, int[]? groups)
    {
        Refuse(parsed, OfShapes, "that is for rows and halls. Choose .sln, .json, .csv, .xlsx or .rankfile");
        if (parsed.GetValue(hosts) is not { } list)
        {
            return Target(parsed) is { } path ? new OutputFile(path) : null;
        }

        var rankfile = new Rankfile(problem, list);
        if (groups?.Contains(rankfile.SlotsPerLine) == false)
        {
            IEnumerable<string> fitting =
                groups.Distinct().Reverse().Select(size => Wording.Number(problem.LocationCount / size));
            throw new InvalidInputException(
                $"{list} shares the locations in blocks of {rankfile.SlotsPerLine}, which would cut through the "
                + $"hierarchy's groups. It fits {string.Join(" or ", fitting)} equal hosts.");
        }

        return new OutputFile(Target(parsed)!, rankfile);
    }

    private void Refuse(ParseResult parsed, string[] endings, string cause)
    {
        if (Target(parsed) is { } path && endings.Contains(Path.GetExtension(path).ToLowerInvariant()))
        {
            throw new InvalidInputException($"{output.Name} is '{path}', and {cause}.");
        }
    }
}
