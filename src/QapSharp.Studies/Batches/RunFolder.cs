using System.Diagnostics;
using System.Text;
using QapSharp.Common;

namespace QapSharp.Studies;

/// <summary>A batch's folder, held by this process alone. Opening it again takes up the batch where it stopped.</summary>
internal sealed class RunFolder : IDisposable
{
    private const string ManifestName = "batch.json", RunsName = "runs.csv";

    private readonly Lock gate = new();
    private readonly Dictionary<RunKey, RunOutcome> runs = [];
    private readonly Stopwatch sinceSync = Stopwatch.StartNew();
    private readonly FileStream claim;
    private FileStream? journal;

    /// <summary>Without a <paramref name="seed"/>, a new batch takes a fresh one, and a stored batch keeps its own.</summary>
    public RunFolder(string path, BatchSettings settings, IReadOnlyList<BatchInstance> instances, long? seed)
    {
        Path = path;
        claim = Claim();
        try
        {
            Manifest? stored = File.Exists(this[ManifestName]) ? Manifest.Read(this[ManifestName]) : null;
            Batch = new Batch(settings, instances, seed ?? stored?.Seed ?? Random.Shared.Next());
            Manifest asked = Manifest.Of(settings, instances, Batch.Seed);
            string? foreign = stored is not null ? null : Array.Find([RunsName, "summary.csv", "tests.csv", "report.html"], name => File.Exists(this[name]));
            if ((foreign is null ? stored?.Difference(asked) : $"it holds a {foreign} but no {ManifestName}") is { } reason)
            {
                throw new InvalidInputException($"Cannot use the folder {path}: {reason}. Repeat the command that made it, or choose another --out.");
            }

            runs = File.Exists(this[RunsName]) ? RunsFile.Read(this[RunsName], Batch) : [];
            Manifest = stored is null ? asked : Migrate(stored);
            Manifest.Write(this[ManifestName]);
            Tidy();
        }
        catch
        {
            claim.Dispose();
            throw;
        }
    }

    public string Path { get; }

    public Batch Batch { get; }

    public Manifest Manifest { get; }

    public IReadOnlyDictionary<RunKey, RunOutcome> Runs => runs;

    public string this[string name] => System.IO.Path.Join(Path, name);

    /// <summary>Where a solution that beats the best-known cost is kept.</summary>
    public static string RecordName(string instance, decimal cost) => $"{instance}-{Decimals.Format(cost)}.sln";

    public void NoteMakers(IEnumerable<string> machines)
    {
        lock (gate)
        {
            string[] versions = [.. new[] { Machine.ProductVersion }.Except(Manifest.ProductVersions)], hardware = [.. machines.Except(Manifest.Hardware)];
            Manifest.ProductVersions.AddRange(versions);
            Manifest.Hardware.AddRange(hardware);
            if (versions.Length + hardware.Length > 0)
            {
                Manifest.Write(this[ManifestName]);
            }
        }
    }

    /// <summary>Puts a run on disk. A second report of the same run is ignored.</summary>
    public void Add(RunJob job, RunOutcome run)
    {
        byte[] line = Encoding.UTF8.GetBytes(RunsFile.Line(job.Key, run));
        lock (gate)
        {
            if (!runs.TryAdd(job.Key, run))
            {
                return;
            }

            SaveIfRecord(Batch.Instances.First(instance => instance.Name == job.Key.Instance), run);

            // One unbuffered write survives the process. Forcing it to the disk, which survives the machine, is slow, so that is spaced out.
            journal ??= new FileStream(this[RunsName], FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
            journal.Write(line);
            if (sinceSync.Elapsed.TotalSeconds > 0.5)
            {
                journal.Flush(flushToDisk: true);
                sinceSync.Restart();
            }
        }
    }

    public void SaveIfRecord(BatchInstance instance, RunOutcome run)
    {
        if (run.Cost < instance.BestKnown)
        {
            AtomicFile.WriteText(this[RecordName(instance.Name, run.Cost)], writer => Qaplib.WriteSolution(writer, instance.Problem, run.Permutation));
        }
    }

    /// <summary>Rewrites runs.csv in the batch's own order, without any torn line.</summary>
    public void Tidy()
    {
        journal?.Dispose();
        journal = null;
        AtomicFile.WriteText(this[RunsName], writer =>
        {
            writer.Write(RunsFile.HeaderLine);
            foreach (RunJob job in Batch.Jobs().Where(job => runs.ContainsKey(job.Key)))
            {
                writer.Write(RunsFile.Line(job.Key, runs[job.Key]));
            }
        });
    }

    public void Dispose()
    {
        journal?.Dispose();
        claim.Dispose();
    }

    /// <summary>A run whose line was deleted is made again, and is then no longer an earlier one.</summary>
    private Manifest Migrate(Manifest stored)
    {
        IEnumerable<RunKey> earlier = stored.FormatVersion == Manifest.FormatOfTheEarlierGls
            ? Batch.Jobs().Where(job => MovesByChance(job.Request)).Select(job => job.Key)
            : stored.EarlierGlsRuns ?? [];
        RunKey[] kept = [.. earlier.Where(runs.ContainsKey)];
        return stored with { FormatVersion = Manifest.CurrentFormat, EarlierGlsRuns = kept.Length > 0 ? kept : null };

        static bool MovesByChance(RunRequest request) =>
            request.Algorithm == Algorithm.Gls && request.Gls is not { RandomMoves: 0, IgnorePenalties: 0 };
    }

    /// <summary>The system holds this lock, so it goes with the process however that ends.</summary>
    private FileStream Claim()
    {
        try
        {
            Directory.CreateDirectory(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"Cannot make the folder '{Path}': {error.Message}", error);
        }

        AtomicFile.CheckWritable(this[RunsName]);
        try
        {
            return new FileStream(this[".lock"], FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error)
        {
            throw new InvalidInputException($"Cannot use the folder {Path}: another process is using it. Wait for that to end, or choose another --out.", error);
        }
    }
}
