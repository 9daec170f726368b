using System.Text.Json;
using QapSharp.Common;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Output;

/// <summary>A layout as the command gives it: as JSON, or as a summary for people.</summary>
internal sealed class Answer(LayoutSummary layout, Action<Utf8JsonWriter> writeSearch, ReadingLog? log = null) : IAnswer
{
    private const int MostDecimalsShown = 4;

    public LayoutSummary Layout => layout;

    /// <summary>Whole costs and prices are shown exactly, for those who copy them.</summary>
    private bool HasLongDecimals => MostDecimalsShown < Math.Max(
        layout.Problem.Flows.DecimalPlaces + layout.Problem.Distances.DecimalPlaces,
        layout.Problem.PlacementCosts?.DecimalPlaces ?? 0);

    public static Answer Of(
        Problem problem, Result result, KnownInstance? known, IReadOnlyList<int>? before, ReadingLog log)
    {
        var layout = new LayoutSummary(problem, result)
        {
            Before = before,
            ExtraFigures = known is null ? [] : [("Best known", known.Describe(result.Cost))],
        };
        return new Answer(layout, WriteSearch, log);

        void WriteSearch(Utf8JsonWriter json)
        {
            WriteRun(json, result);
            WriteYardsticks(json, layout, result, known);
        }
    }

    /// <summary>The best so far of a run that is still under way.</summary>
    public static Answer SoFar(Problem problem, SolveProgress best)
    {
        var layout = new LayoutSummary(problem, best.Permutation)
        {
            ExtraFigures = [("Stopped", "not yet: this is the best so far")],
        };
        return new Answer(layout, json =>
        {
            json.WriteNumber("iterations", best.Iterations);
            json.WriteRounded("seconds", best.Elapsed.TotalSeconds);
        });
    }

    public string ToJson() => JsonOutput.Object(json =>
    {
        json.WriteExact("cost", layout.Cost);
        json.WriteLayout(layout);
        writeSearch(json);
        log?.WriteNotes(json);
    });

    public void Print(Terminal terminal)
    {
        foreach ((string label, string value) in layout.Figures(rounded: HasLongDecimals).Concat(layout.SearchFacts()))
        {
            terminal.Fact(label, value);
        }

        log?.PrintTables(terminal);
        if (layout.Problem.FacilityNames is null)
        {
            terminal.Fact("Permutation", string.Join(' ', layout.Permutation.Select(place => place + 1)));
            if (layout.Result?.Agreement is not null)
            {
                terminal.Fact("Agreement", string.Join(' ', layout.Rows().Skip(1).Select(row => row[^1])));
            }

            return;
        }

        IReadOnlyList<IReadOnlyList<string>> rows = layout.Rows();
        if (layout.Problem.FacilityCount > Problem.MaxSize)
        {
            // Lining up so many rows would take longer than the search.
            terminal.Out.WriteLine();
            rows.ToList().ForEach(row => terminal.Out.WriteLine(string.Join('\t', row.Select(Terminal.Safe))));
            return;
        }

        terminal.Print(new TextTable("", "", rows[0], [.. rows.Skip(1)], TextColumns: rows[0].Count));
    }

    public void WriteTo(string path) => SolutionFile.Write(path, layout);

    private static void WriteRun(Utf8JsonWriter json, Result result)
    {
        json.WriteString("algorithm", Words.Of(result.Algorithm));
        json.WriteString("kernel", Words.Of(result.Kernel));
        json.WriteNumber("seed", result.Seed);
        json.WriteNumber("threads", result.Threads);
        json.WriteNumber("iterations", result.Iterations);
        json.WriteRounded("seconds", result.Elapsed.TotalSeconds);
        json.WriteRounded("secondsToBest", result.TimeToBest.TotalSeconds);
        json.WriteString("stopReason", Words.Of(result.StopReason));
    }

    private static void WriteYardsticks(Utf8JsonWriter json, LayoutSummary layout, Result result, KnownInstance? known)
    {
        json.WriteExact(layout.Problem.Maximize ? "upperBound" : "lowerBound", result.Bound);
        json.WriteRounded("boundGapPercent", result.BoundGapPercent);
        json.WriteRounded("meanRandomCost", layout.Problem.MeanCost());
        json.WriteExact("startCost", layout.CostBefore);
        json.WriteExact("saving", layout.Saving);
        if (known is not null)
        {
            json.WriteString("instance", known.Name);
            json.WriteExact("bestKnown", known.BestKnown);
            json.WriteRounded("gapPercent", Catalogue.Excess(result.Cost, known.BestKnown));
        }
    }
}
