using QapSharp.Generators;

namespace QapSharp.Cli;

/// <summary>
/// The search's vector code is compiled for the processor at hand, on first use. A tiny solve on a spare core gets that
/// done while the arguments and the problem are read.
/// </summary>
internal static class WarmUp
{
    // Too large for a try at a proof, and with swaps enough for each improver to have a turn.
    private const int Size = 28, Swaps = 1500;

    public static void StartFor(string[] args)
    {
        if (args is ["solve" or "match", ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Solve) { IsBackground = true, Name = "qap warm-up" }.Start();
        }
    }

    private static void Solve()
    {
        Problem problem = Generator.Uniform(Size, seed: 1);
        var options = new SolveOptions { Stop = Stop.AfterIterations(Swaps), Seed = 1, Threads = 1, SkipBound = true };

        // Every search on a table shares most of the first one's code, and the real solve can compile the rest
        // meanwhile.
        Solver.Solve(problem, options with { Algorithm = Algorithm.ShortTabu });
        Solver.Solve(problem, options);
    }
}
