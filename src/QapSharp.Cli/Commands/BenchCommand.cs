using System.CommandLine;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Studies;

namespace QapSharp.Cli.Commands;

internal sealed class BenchCommand : BatchCommand
{
    private const string ByDefault = "gls,robust-tabu";

    private readonly Option<string> algorithms;

    public BenchCommand(Terminal terminal, IEdition edition)
        : base("bench", "Run instances × algorithms × seeds, and compare them.", terminal, edition) =>
        algorithms = this.Add(
            "--algorithms",
            ByDefault,
            $"What to compare, from: {Words.List<Algorithm>()}. "
            + "Settings follow a name, as in gls:lambda=2:no-aspiration.");

    protected override (string Kind, Study Study) Plan(ParseResult parsed)
    {
        string[] entries = (parsed.GetValue(algorithms) ?? ByDefault).Split(',');
        Variant[] variants = [.. entries.Select(entry => Read(parsed, entry)).DistinctBy(variant => variant.Name)];
        return (Name, new Study(variants, Claims: []));
    }

    private Variant Read(ParseResult parsed, string entry)
    {
        string[] words = entry.Split(':', StringSplitOptions.TrimEntries);
        Algorithm algorithm = OptionValues.Choice<Algorithm>(algorithms, words[0]);
        string[] settings = words[1..];
        if (settings.Length > 0 && !GlsSettings.ApplyTo(algorithm))
        {
            throw new InvalidInputException(
                $"{algorithms.Name} has {Wording.Quote(entry)}, but only gls and elite-gls take settings.");
        }

        GlsOptions gls = settings.Aggregate(
            SettingsOf(parsed, algorithm), (before, setting) => GlsSettings.With(before, setting, algorithms.Name));
        return new Variant(string.Join(':', [Words.Of(algorithm), .. settings]), algorithm, gls);
    }
}
