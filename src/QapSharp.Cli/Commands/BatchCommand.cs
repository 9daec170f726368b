using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using QapSharp.Cli.Editions;
using QapSharp.Cli.Options;
using QapSharp.Cli.Output;
using QapSharp.Common;
using QapSharp.Studies;
using QapSharp.Tables;

namespace QapSharp.Cli.Commands;

/// <summary>What <c>bench</c> and <c>study</c> share: all but the choice of what to compare.</summary>
internal abstract class BatchCommand : Command
{
    private const long PublishedSwapsPerN = 1000;

    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILES") { Description = "QAPLIB files, or folders of .dat and .qap files.", Arity = ArgumentArity.OneOrMore };
    private readonly SettingOptions searchOptions;
    private readonly GlsSettings gls;
    private readonly ClusterOptions cluster;
    private readonly Option<string> runs, perN, maxSize, bestKnown, folderPath;

    protected BatchCommand(string name, string description, Terminal terminal, IEdition edition)
        : base(name, description)
    {
        this.terminal = terminal;
        Arguments.Add(files);
        runs = this.Add("--runs", "10", "Runs per instance and algorithm. Each has one thread, and a seed of its own.");
        perN = this.Add("--iterations-per-n", "1000", "Stop a run after this many swaps times n. It is the default limit.");

        // A batch has its own algorithms, and its folder has no place for an effort.
        searchOptions = new SettingOptions(
            this, setting => setting is { Scope: SettingScope.Search, Name: not ("algorithm" or "effort" or "runs") });
        gls = new GlsSettings(this);
        maxSize = this.Add("--max-size", "N", "Leave out instances with a greater n.");
        bestKnown = this.Add("--best-known", "FILE.csv", "More best-known costs, in the columns name and best_known.");
        folderPath = this.Add("--out", "DIR", "The folder for the results. The same command again makes only the missing runs.");
        cluster = new ClusterOptions(this, terminal, edition);
        SetAction(Run);
    }

    protected abstract (string Kind, Study Study) Plan(ParseResult parsed);

    /// <summary>An algorithm's settings, as changed by the options.</summary>
    protected GlsOptions SettingsOf(ParseResult parsed, Algorithm algorithm) => gls.Read(parsed, algorithm);

    /// <summary>A name that the same command arrives at again, so that a batch resumes without <c>--out</c> too.</summary>
    private static string DefaultFolder(BatchSettings settings, List<BatchInstance> instances, long? seed)
    {
        var manifest = Manifest.Of(settings, instances, 0);
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{seed}{string.Concat(manifest.Settings)}{string.Concat(manifest.Instances)}"));
        return $"qap-{settings.Kind.Split(' ')[^1]}-{Convert.ToHexStringLower(hash)[..6]}";
    }

    private int Run(ParseResult parsed)
    {
        SolveOptions options = searchOptions.AddTo(new Settings(), parsed).Search;
        gls.Read(parsed, Algorithm.Auto);
        (string kind, Study study) = Plan(parsed);
        bool hasLimit = options.Stop != new Stop();
        long? swapsPerN = parsed.Whole(perN, 1, 1_000_000_000_000) ?? (hasLimit ? null : PublishedSwapsPerN);
        var settings = new BatchSettings(
            kind, study.Variants, (int)(parsed.Whole(runs, 1, Batch.MaxRuns) ?? 10), swapsPerN, options.Stop, options.Kernel, Statistics: study.Variants.Any(variant => variant.Series is not null));
        string[] paths = parsed.GetRequiredValue(files);
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw new InvalidInputException($"'{unknown}' is not a known option. See qap {Name} --help.");
        }

        ICluster? machines = cluster.OpenIfGiven(parsed);
        List<BatchInstance> instances = BatchInstance.Load(paths, (int)(parsed.Whole(maxSize, 1, int.MaxValue) ?? Problem.MaxSize), parsed.GetValue(bestKnown));
        long total = (long)instances.Count * study.Variants.Count * settings.Runs;
        if (total > Batch.MaxRuns)
        {
            throw new InvalidInputException($"That is {total:N0} runs, and a batch may have {Batch.MaxRuns:N0}. Split it.");
        }

        IRunExecutor executor = machines?.Executor() ?? new LocalExecutor(options.Threads ?? Environment.ProcessorCount);
        using var folder = new RunFolder(parsed.GetValue(folderPath) ?? DefaultFolder(settings, instances, options.Seed), settings, instances, options.Seed);
        int stored = folder.Runs.Count;
        using var interrupts = new Interrupts();
        if (!MakeRuns(folder, executor, interrupts.Token))
        {
            terminal.Note($"Stopped with {folder.Runs.Count:N0} of {total:N0} runs saved in {folder.Path}. The same command makes the rest.");
            return interrupts.ExitCode;
        }

        terminal.Out.WriteLine($"{total:N0} runs on {instances.Count} instances, seed {folder.Batch.Seed}{(stored > 0 ? $"; {stored:N0} were already in the folder" : "")}.");
        Summarise(folder, new BatchTables(new BatchResults(folder.Batch, folder.Runs), study));
        return ExitCodes.Success;
    }

    private bool MakeRuns(RunFolder folder, IRunExecutor executor, CancellationToken cancellation)
    {
        using var bar = new LiveProgress(terminal);
        return BatchRunner.Run(folder, executor, now => bar.Update(now.Share, $"{now.Done:N0} of {now.Total:N0} runs, about {(int)now.Left.TotalHours}:{now.Left:mm\\:ss} left"), cancellation);
    }

    private void Summarise(RunFolder folder, BatchTables tables)
    {
        SummaryFiles.Write(folder, tables);
        AtomicFile.WriteText(folder["report.html"], writer => writer.Write(BatchReport.Render(tables, folder.Manifest)));
        TextTable[] shown = tables.IsSweep ? [tables.Overview()] : [tables.ByInstance(), tables.ByGroup(), tables.Overview(), tables.PairedDifferences()];
        Array.ForEach([.. shown, tables.Verdicts(), EarlierRuns.Table(folder.Manifest)], terminal.Print);
        terminal.Out.WriteLine();
        foreach (string remark in tables.Remarks().Append($"The runs, summary.csv, tests.csv and report.html are in {folder.Path}"))
        {
            terminal.Out.WriteLine(Terminal.Safe(remark));
        }
    }
}
