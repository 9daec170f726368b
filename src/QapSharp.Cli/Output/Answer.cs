using QapSharp.Common;
using QapSharp.Reports;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>A result with what the command knows around it, as JSON, as a summary for people, or as a page.</summary>
internal sealed record Answer(Problem Problem, Result Result, KnownInstance? Known, Solution? Before)
{
    private readonly double meanCost = Problem.MeanCost();

    private decimal? Saving => Problem.Maximize ? Result.Cost - Before?.Cost : Before?.Cost - Result.Cost;

    private int Movers => Before?.Permutation.Where((place, i) => place != Result.Permutation[i]).Count() ?? 0;

    private string Effort => $"{Words.Of(Result.StopReason)}, after {Result.Elapsed.TotalSeconds:0.00} s and {Result.Iterations:N0} swaps; best found at {Result.TimeToBest.TotalSeconds:0.00} s";

    private string Search => $"{Words.Of(Result.Algorithm)}, kernel {Words.Of(Result.Kernel)}, {Result.Threads} thread{(Result.Threads == 1 ? "" : "s")}, seed {Result.Seed}";

    public static string Describe(KnownInstance known, decimal cost)
    {
        string gap = cost == known.BestKnown ? "reached" : cost < known.BestKnown ? "BEATEN: keep this solution"
            : Catalogue.Excess(cost, known.BestKnown) is { } excess ? $"gap {excess:0.000}%" : "not reached";
        return $"{Decimals.Format(known.BestKnown)} for {known.Name}{(known.IsOptimal ? ", proven optimal" : "")}; {gap}";
    }

    public string ToJson() => JsonOutput.Object(json =>
    {
        json.WriteExact("cost", Result.Cost);
        json.WriteLayout(Problem, Result.Permutation, Before?.Permutation);
        json.WriteString("algorithm", Words.Of(Result.Algorithm));
        json.WriteString("kernel", Words.Of(Result.Kernel));
        json.WriteNumber("seed", Result.Seed);
        json.WriteNumber("threads", Result.Threads);
        json.WriteNumber("iterations", Result.Iterations);
        json.WriteRounded("seconds", Result.Elapsed.TotalSeconds);
        json.WriteRounded("secondsToBest", Result.TimeToBest.TotalSeconds);
        json.WriteString("stopReason", Words.Of(Result.StopReason));
        json.WriteExact(Problem.Maximize ? "upperBound" : "lowerBound", Result.Bound);
        json.WriteRounded("meanRandomCost", meanCost);
        json.WriteExact("startCost", Before?.Cost);
        json.WriteExact("saving", Saving);
        if (Known is not null)
        {
            json.WriteString("instance", Known.Name);
            json.WriteExact("bestKnown", Known.BestKnown);
            json.WriteRounded("gapPercent", Catalogue.Excess(Result.Cost, Known.BestKnown));
        }
    });

    /// <summary>The summary as labelled lines.</summary>
    public List<(string Label, string Value)> Facts() => [.. Figures(), ("Stopped", Effort), ("Search", Search)];

    public void Print(Terminal terminal)
    {
        Facts().ForEach(fact => terminal.Fact(fact.Label, fact.Value));
        if (Problem.FacilityNames is null)
        {
            terminal.Fact("Permutation", string.Join(' ', Result.Permutation.Select(place => place + 1)));
            return;
        }

        List<string[]> rows = AssignmentTable.Rows(Problem, Result.Permutation, Before?.Permutation);
        terminal.Print(new TextTable("", "", rows[0], rows[1..], TextColumns: 3));
    }

    public string ToPage() => LayoutReport.Render(Problem, Result, Before, Figures(), $"Stopped: {Effort}. Search: {Search}.");

    private static string Percent(decimal part, decimal whole) => whole == 0 ? "" : $" ({100 * (double)part / Math.Abs((double)whole):0.0}%)";

    private List<(string Label, string Value)> Figures()
    {
        List<(string, string)> figures = [(Problem.Maximize ? "Total" : "Cost", Decimals.Format(Result.Cost) + (Result.StopReason == StopReason.Optimal ? ", proven optimal" : ""))];
        if (Before is not null)
        {
            figures.Add(("Before", Decimals.Format(Before.Cost)));
            figures.Add((Problem.Maximize ? "Gain" : "Saving", Decimals.Format(Saving!.Value) + Percent(Saving.Value, Before.Cost)));
            figures.Add(("Moves", $"{Movers} of {Problem.FacilityCount}"));
        }

        if (Known is not null)
        {
            figures.Add(("Best known", Describe(Known, Result.Cost)));
        }

        if (Result.Bound is { } bound && Result.StopReason != StopReason.Optimal)
        {
            figures.Add((Problem.Maximize ? "Upper bound" : "Lower bound", Decimals.Format(bound)));
        }

        figures.Add(("Random mean", Math.Abs(meanCost) < 1 ? $"{meanCost:0.######}" : Math.Abs(meanCost) < 1000 ? $"{meanCost:0.##}" : $"{meanCost:0}"));
        return figures;
    }
}
