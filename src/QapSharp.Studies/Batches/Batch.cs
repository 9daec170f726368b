using System.Text;
using QapSharp.Common;

namespace QapSharp.Studies;

/// <summary>An algorithm with its settings. In a sweep, it is the point <paramref name="Gls"/>.Lambda of a <paramref name="Series"/>.</summary>
internal sealed record Variant(string Name, Algorithm Algorithm, GlsOptions Gls, string? Series = null);

/// <summary>Everything but the instances that decides a batch's results.</summary>
internal sealed record BatchSettings(string Kind, IReadOnlyList<Variant> Variants, int Runs, long? IterationsPerN, Stop Stop, KernelKind Kernel, bool Statistics);

/// <summary>Which run of a batch something is. Runs count from 1.</summary>
internal readonly record struct RunKey(string Instance, string Algorithm, int Run);

/// <summary>A run that is still to be made.</summary>
internal sealed record RunJob(RunKey Key, Problem Problem, RunRequest Request);

/// <summary>Instances × variants × runs.</summary>
internal sealed record Batch(BatchSettings Settings, IReadOnlyList<BatchInstance> Instances, long Seed)
{
    public const int MaxRuns = 1_000_000;

    public IEnumerable<RunJob> Jobs() =>
        from instance in Instances
        from variant in Settings.Variants
        from run in Enumerable.Range(1, Settings.Runs)
        let key = new RunKey(instance.Name, variant.Name, run)
        select new RunJob(key, instance.Problem, new RunRequest(variant.Algorithm, variant.Gls, Limits(instance), SeedOf(key), Settings.Kernel, Settings.Statistics));

    /// <summary>Depends on nothing but the batch's seed and the key. It has 48 bits, so that a spreadsheet keeps every digit.</summary>
    public long SeedOf(RunKey key)
    {
        const int DroppedBits = 15;
        long seed = SplitMix.Derive(Seed, key.Run);
        foreach (byte part in Encoding.UTF8.GetBytes($"{key.Instance}\n{key.Algorithm}"))
        {
            seed = SplitMix.Derive(seed, part);
        }

        return seed >> DroppedBits;
    }

    private Stop Limits(BatchInstance instance) => Settings.IterationsPerN is { } perN
        ? Settings.Stop with { Iterations = Math.Min(perN * instance.Size, Settings.Stop.Iterations ?? long.MaxValue) }
        : Settings.Stop;
}
