using System.Globalization;
using System.Text;
using QapSharp.Common;
using QapSharp.Tables;

namespace QapSharp.Studies;

/// <summary>runs.csv, which is both the journal and the result. A row counts once its line end is written.</summary>
internal static class RunsFile
{
    private static readonly string[] Columns =
    [
        "instance", "algorithm", "run", "seed", "cost", "iterations", "seconds", "seconds_to_best", "iterations_to_best", "stop_reason",
        "entropy", "mean_visited_cost", "mean_local_minimum_cost", "mean_new_best_cost", "new_bests", "history", "permutation",
    ];

    public static string HeaderLine => CsvSheet.Line(Columns);

    public static string Line(RunKey key, RunOutcome run) => CsvSheet.Line(
    [
        Formulas.Disarm(key.Instance), key.Algorithm, Text(key.Run), Text(run.Seed), Decimals.Format(run.Cost), Text(run.Iterations), Seconds(run.Seconds),
        Seconds(run.History[^1].Seconds), Text(run.History[^1].Iterations), Words.Of(run.StopReason),
        Text(run.Statistics?.Entropy), Text(run.Statistics?.VisitedCost), Text(run.Statistics?.LocalMinimumCost), Text(run.Statistics?.NewBestCost), Text(run.Statistics?.NewBests),
        string.Join(' ', run.History.Select(best => $"{Text(best.Iterations)}/{Seconds(best.Seconds)}/{Decimals.Format(best.Cost)}")),
        string.Join(' ', run.Permutation.Select(place => place + 1)),
    ]);

    /// <summary>The whole rows. Each must be a run of this batch, with its seed, and with the cost that its permutation gives.</summary>
    public static Dictionary<RunKey, RunOutcome> Read(string path, Batch batch)
    {
        byte[] bytes = File.ReadAllBytes(path);
        Sheet sheet = CsvSheet.Read(bytes[..(bytes.AsSpan().LastIndexOf((byte)'\n') + 1)], path, new TableOptions { Separator = ',', Encoding = Encoding.UTF8 });
        var jobs = batch.Jobs().ToDictionary(job => job.Key);
        var runs = new Dictionary<RunKey, RunOutcome>();
        foreach (Row row in sheet.Rows.Skip(1))
        {
            try
            {
                var key = new RunKey(row[0].Text, row[1].Text, Parse<int>(row[2].Text));
                RunOutcome run = ReadOutcome(name => row[Array.IndexOf(Columns, name)].Text);
                runs[key] = run.Seed == jobs[key].Request.Seed && run.Cost == jobs[key].Problem.Cost(run.Permutation) ? run : throw new FormatException();
            }
            catch (Exception error) when (error is FormatException or OverflowException or KeyNotFoundException or InvalidInputException)
            {
                throw new InvalidInputException($"{path}, line {row.Number}: this is not a run as this batch wrote it. Delete the line, and the run is made again.", error);
            }
        }

        return runs;
    }

    private static RunOutcome ReadOutcome(Func<string, string> field)
    {
        return new RunOutcome(
            Parse<long>(field("seed")),
            Parse<decimal>(field("cost")),
            Parse<long>(field("iterations")),
            Parse<double>(field("seconds")),
            Words.Parse<StopReason>(field("stop_reason")) ?? throw new FormatException(),
            Optional("entropy") is { } entropy
                ? new RunStatistics(entropy, Optional("mean_visited_cost"), Optional("mean_local_minimum_cost"), Optional("mean_new_best_cost"), Parse<int>(field("new_bests")))
                : null,
            [.. field("history").Split(' ').Select(ReadMilestone)],
            [.. field("permutation").Split(' ').Select(entry => Parse<int>(entry) - 1)]);

        double? Optional(string name) => field(name).Length == 0 ? null : Parse<double>(field(name));

        static Milestone ReadMilestone(string text) => text.Split('/') is [string swaps, string seconds, string cost]
            ? new Milestone(Parse<long>(swaps), Parse<double>(seconds), Parse<decimal>(cost))
            : throw new FormatException();
    }

    private static T Parse<T>(string text)
        where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    private static string Text(IFormattable? value) => value?.ToString(null, CultureInfo.InvariantCulture) ?? "";

    private static string Seconds(double seconds) => seconds.ToString("0.#######", CultureInfo.InvariantCulture);
}
