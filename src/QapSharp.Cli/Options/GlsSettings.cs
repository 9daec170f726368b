using System.CommandLine;
using QapSharp.Common;

namespace QapSharp.Cli.Options;

/// <summary>The settings of Guided Local Search: as options, and as words after an algorithm's name.</summary>
internal sealed class GlsSettings(Command command)
{
    private const string Lambda = "lambda", RandomMoves = "random-moves", EliteBias = "elite-bias";
    private const string NoAspiration = "no-aspiration", IgnorePenalties = "ignore-penalties";

    private readonly Option<string>[] numbers =
    [
        command.Add($"--{Lambda}", "0.6", "gls, elite-gls: the coefficient of λ."),
        command.Add($"--{RandomMoves}", "0.2", "gls, elite-gls: the probability of a random move."),
        command.Add($"--{EliteBias}", "2.5", "gls, elite-gls: how much more readily to penalise what the best lacks."),
    ];

    private readonly Option<bool> noAspiration =
        command.AddFlag($"--{NoAspiration}", "gls, elite-gls: do not let a new best overrule the penalties.");

    public static bool ApplyTo(Algorithm algorithm) => algorithm is Algorithm.Gls or Algorithm.EliteGls;

    /// <summary>Changes one setting, given as <c>lambda=2</c> or <c>no-aspiration</c>.</summary>
    public static GlsOptions With(GlsOptions gls, string setting, string place) => setting.Split('=', 2) switch
    {
        [NoAspiration] => gls with { Aspiration = false },
        [string name, string value] when WithNumber(gls, name, value, $"{name} in {place}") is { } changed => changed,
        _ => throw new InvalidInputException(
            $"{Wording.Quote(setting)} in {place} is not a setting. Use {Lambda}=2, {RandomMoves}=0.1, "
            + $"{EliteBias}=2.5, {IgnorePenalties}=0.2 or {NoAspiration}."),
    };

    /// <summary>The algorithm's own settings, as changed by the options.</summary>
    public GlsOptions Read(ParseResult parsed, Algorithm algorithm)
    {
        GlsOptions gls = new SolveOptions { Algorithm = algorithm }.Gls;
        foreach (Option<string> option in numbers)
        {
            if (parsed.GetValue(option) is { } value)
            {
                gls = WithNumber(gls, option.Name.TrimStart('-'), value, option.Name)!;
            }
        }

        return gls with { Aspiration = !parsed.GetValue(noAspiration) };
    }

    private static GlsOptions? WithNumber(GlsOptions gls, string name, string value, string place) => name switch
    {
        Lambda => gls with { Lambda = OptionValues.Number(place, value, 0, 1e6) },
        RandomMoves => gls with { RandomMoves = OptionValues.Number(place, value, 0, 1) },
        IgnorePenalties => gls with { IgnorePenalties = OptionValues.Number(place, value, 0, 1) },
        EliteBias => gls with { EliteBias = OptionValues.Number(place, value, 0.001, 1000) },
        _ => null,
    };
}
