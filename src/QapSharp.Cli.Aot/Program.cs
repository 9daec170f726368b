using QapSharp.Cli.Editions;
using QapSharp.Cli.Output;
using QapSharp.Common;

namespace QapSharp.Cli.Aot;

/// <summary>The command, compiled ahead of time.</summary>
internal static class Program
{
    private const string LevelVariable = "QAPSHARP_LEVEL";

    private static int Main(string[] args)
    {
        if (Installation.IsBaseline)
        {
            Level best = Processor.BestLevel();
            string wanted = Environment.GetEnvironmentVariable(LevelVariable) ?? "";
            if ((wanted.Length == 0 ? best : Words.Parse<Level>(wanted)) is not { } level || level > best)
            {
                return RefuseLevel(wanted, best);
            }

            HandOverUpTo(level, args);
        }

        return CommandLine.Run(args, Terminal.OfProcess(), new NativeEdition(args));
    }

    private static int RefuseLevel(string wanted, Level best)
    {
        IEnumerable<string> offered = from level in Enum.GetValues<Level>() where level <= best select Words.Of(level);
        Terminal.OfProcess().Note(
            $"{LevelVariable} is {Wording.Quote(wanted)}, and this processor runs {string.Join(", ", offered)}.");
        return ExitCodes.BadInput;
    }

    /// <summary>A program that was copied without its folder finds no wider one, and does the work itself.</summary>
    private static void HandOverUpTo(Level widest, string[] args)
    {
        for (Level level = widest; level > Level.Baseline; level--)
        {
            _ = Handover.To(Installation.ProgramFor(level), args);
        }
    }
}
