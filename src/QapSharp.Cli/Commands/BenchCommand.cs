using System.CommandLine;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Studies;

namespace QapSharp.Cli.Commands;

internal sealed class BenchCommand : BatchCommand
{
    private readonly Option<string> algorithms;

    public BenchCommand(Terminal terminal)
        : base("bench", "Run instances × algorithms × seeds, and compare them.", terminal) =>
        algorithms = this.Add("--algorithms", "gls,robust-tabu", $"What to compare, from: {Words.List<Algorithm>()}.");

    protected override (string Kind, Study Study) Plan(ParseResult parsed)
    {
        IEnumerable<Algorithm> chosen = (parsed.GetValue(algorithms) ?? "gls,robust-tabu").Split(',').Select(word => OptionValues.Choice<Algorithm>(algorithms, word));
        return (Name, new Study([.. chosen.Distinct().Select(algorithm => Study.Plain(algorithm, SettingsOf(parsed, algorithm)))], Claims: []));
    }
}
