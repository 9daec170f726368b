using System.CommandLine;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Studies;

namespace QapSharp.Cli.Commands;

internal sealed class StudyCommand : BatchCommand
{
    private readonly Argument<string> study = new("NAME") { Description = $"One of {Words.List<StudyName>()}." };
    private readonly Option<string> lambdas;

    public StudyCommand(Terminal terminal, IEdition edition)
        : base(
            "study",
            "Run one of Mills and Tsang's experiments, or ours on elite bias, and test its findings.",
            terminal,
            edition)
    {
        Arguments.Insert(0, study);
        lambdas = this.Add("--lambdas", "0.1,0.6,5", "The coefficients of λ to sweep, in place of the study's own.");
    }

    protected override (string Kind, Study Study) Plan(ParseResult parsed)
    {
        StudyName name = OptionValues.Choice<StudyName>(study, parsed.GetRequiredValue(study));
        double[]? coefficients = parsed.GetValue(lambdas)?.Split(',')
            .Select(text => OptionValues.Number(lambdas.Name, text, 0.001, 1e6))
            .Distinct()
            .Order()
            .ToArray();
        return SettingsOf(parsed, Algorithm.Gls) != new GlsOptions()
            || (name == StudyName.Comparison && coefficients is not null)
            ? throw new InvalidInputException("A study fixes the settings of GLS. Use --lambdas to change a sweep, or qap bench for settings of your own.")
            : ($"{Name} {Words.Of(name)}", Study.Of(name, coefficients));
    }
}
