using System.CommandLine;
using QapSharp.Common;

namespace QapSharp.Cli.Options;

/// <summary>The options that every command that searches has.</summary>
internal sealed class SearchOptions(Command command)
{
    private readonly Option<string> time = command.Add("--time", "10", "Stop after this many seconds; also 500ms, 2m, 1h. Reading is not counted.");
    private readonly Option<string> iterations = command.Add("--iterations", "N", "Stop after N swaps.");
    private readonly Option<string> target = command.Add("--target", "COST", "Stop at this cost or a better one.");
    private readonly Option<string> stall = command.Add("--stall", "N", "Stop after N swaps without a new best.");
    private readonly Option<string> seed = command.Add("--seed", "N", "The seed. By default a fresh one, which is printed.");
    private readonly Option<string> threads = command.Add("--threads", "N", "The number of threads. By default every core.");
    private readonly Option<string> kernel = command.Add("--kernel", "NAME", $"The vector width: {Words.List<KernelKind>()}.");
    private readonly GlsSettings gls = new(command);

    public SolveOptions Read(ParseResult parsed, Algorithm algorithm) => new()
    {
        Algorithm = algorithm,
        Stop = new Stop
        {
            Time = parsed.Duration(time),
            Iterations = parsed.Whole(iterations, 0),
            Target = parsed.Number(target),
            Stall = parsed.Whole(stall, 1),
        },
        Seed = parsed.Whole(seed, long.MinValue),
        Threads = (int?)parsed.Whole(threads, 1, SolveOptions.MaxThreads),
        Kernel = parsed.Choice<KernelKind>(kernel) ?? KernelKind.Auto,
        Gls = gls.Read(parsed, algorithm),
    };
}
