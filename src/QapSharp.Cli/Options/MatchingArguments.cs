using System.CommandLine;
using QapSharp.Cli.Output;
using QapSharp.Shapes;
using QapSharp.Tables;

namespace QapSharp.Cli.Options;

/// <summary>A problem as two graphs to match. The first one's nodes are the facilities.</summary>
internal sealed class MatchingArguments : ProblemArguments
{
    private readonly Argument<string> first =
        new("FIRST") { Description = "A graph, in any form that --flows takes in solve." };
    private readonly Argument<string> second =
        new("SECOND") { Description = "The other graph. Either may be the larger." };

    public MatchingArguments(Command command, Terminal terminal)
        : base(command, terminal, setting => setting.Scope.HasFlag(SettingScope.Matching))
    {
        command.Arguments.Add(first);
        command.Arguments.Add(second);
        command.AddFlag("--maximize", "Changes nothing: a matching always seeks the highest total.").Hidden = true;
    }

    protected override TableFiles Files(ParseResult parsed) =>
        new() { Flows = parsed.GetValue(first), SecondGraph = parsed.GetValue(second) };

    protected override (Problem?, ShapeProblem?, Settings) Read(Settings settings)
    {
        try
        {
            return settings.ReadEither();
        }
        catch (InvalidInputException error)
        {
            throw new InvalidInputException(error.Diagnostic.ToString(InTheseTerms), error);
        }
    }

    private static string InTheseTerms(Remedy remedy) => remedy.Setting is "flows" or "second"
        ? $"{remedy.Aim}, give {remedy.Value ?? "that"} for the graph."
        : remedy.ToString();
}
