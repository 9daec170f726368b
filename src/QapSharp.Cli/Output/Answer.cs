using QapSharp.Formats;
using QapSharp.Model;
using QapSharp.Studies;

namespace QapSharp.Cli.Output;

/// <summary>A result with what the command knows around it, as JSON or as a summary for people.</summary>
internal sealed record Answer(Problem Problem, Result Result, KnownInstance? Known, Solution? Start)
{
    public static string Describe(KnownInstance known, decimal cost)
    {
        string gap = cost == known.BestKnown ? "reached" : cost < known.BestKnown ? "BEATEN: keep this solution"
            : Catalogue.Excess(cost, known.BestKnown) is { } excess ? $"gap {excess:0.000}%" : "not reached";
        return $"{Decimals.Format(known.BestKnown)} for {known.Name}{(known.IsOptimal ? ", proven optimal" : "")}; {gap}";
    }

    public string ToJson() => JsonOutput.Object(json =>
    {
        json.WriteExact("cost", Result.Cost);
        json.WriteLayout(Problem, Result.Permutation);
        json.WriteString("algorithm", Words.Of(Result.Algorithm));
        json.WriteString("kernel", Words.Of(Result.Kernel));
        json.WriteNumber("seed", Result.Seed);
        json.WriteNumber("threads", Result.Threads);
        json.WriteNumber("iterations", Result.Iterations);
        json.WriteRounded("seconds", Result.Elapsed.TotalSeconds);
        json.WriteRounded("secondsToBest", Result.TimeToBest.TotalSeconds);
        json.WriteString("stopReason", Words.Of(Result.StopReason));
        json.WriteExact("startCost", Start?.Cost);
        if (Known is not null)
        {
            json.WriteString("instance", Known.Name);
            json.WriteExact("bestKnown", Known.BestKnown);
            json.WriteRounded("gapPercent", Catalogue.Excess(Result.Cost, Known.BestKnown));
        }
    });

    public void Print(Terminal terminal)
    {
        terminal.Fact("Cost", Decimals.Format(Result.Cost));
        if (Known is not null)
        {
            terminal.Fact("Best known", Describe(Known, Result.Cost));
        }

        terminal.Fact("Stopped", $"{Words.Of(Result.StopReason)}, after {Result.Elapsed.TotalSeconds:0.00} s and {Result.Iterations:N0} swaps; best found at {Result.TimeToBest.TotalSeconds:0.00} s");
        terminal.Fact("Search", $"{Words.Of(Result.Algorithm)}, kernel {Words.Of(Result.Kernel)}, {Result.Threads} thread{(Result.Threads == 1 ? "" : "s")}, seed {Result.Seed}");
        terminal.Fact("Permutation", string.Join(' ', Result.Permutation.Select(place => place + 1)));
    }
}
