using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>A problem as two graphs to match. The first one's nodes are the facilities.</summary>
internal sealed class MatchingArguments : ProblemArguments
{
    private readonly Argument<string> first =
        new("FIRST") { Description = "A graph, in any form that --flows takes in solve." };
    private readonly Argument<string> second =
        new("SECOND") { Description = "The other graph. Either may be the larger." };
    private readonly Option<bool> undirected;

    public MatchingArguments(Command command, Terminal terminal)
        : base(command, terminal)
    {
        command.Arguments.Add(first);
        command.Arguments.Add(second);
        undirected = command.AddFlag("--undirected", "Let each edge hold both ways.");
        command.AddFlag("--maximize", "Changes nothing: a matching always seeks the highest total.").Hidden = true;
        Tables.Offer(TableRole.Flows, "--flows", "from, to, weight, in both graphs", TableArguments.FormsOfFlows);
        Tables.Offer(
            TableRole.SecondGraph,
            "--second",
            "those of the second graph, if they differ",
            TableArguments.FormsOfFlows);
        OfferTheRest();
    }

    protected override TableFiles Files(ParseResult parsed) =>
        base.Files(parsed) with { Flows = parsed.GetValue(first), SecondGraph = parsed.GetValue(second) };

    protected override Problem Read(ParseResult parsed, TableFiles files, TableOptions options) =>
        TableReader.Read(files, options with { Undirected = parsed.GetValue(undirected) });
}
