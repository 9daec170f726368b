using BenchmarkDotNet.Attributes;
using QapSharp.Generators;

namespace QapSharp.Benchmarks;

/// <summary>Time and allocation per swap on each kernel, as ratios to the scalar one. Set-up is spread over the swaps.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Swaps = 20_000;

    private Problem problem = null!;

    [Params("symmetric 50", "symmetric 100", "grey 256")]
    public string Data { get; set; } = "";

    [Params(Algorithm.RobustTabu, Algorithm.Gls)]
    public Algorithm Search { get; set; }

    [GlobalSetup]
    public void Generate() => problem = Data switch
    {
        "symmetric 50" => Generator.Uniform(50, seed: 1),
        "symmetric 100" => Generator.Uniform(100, seed: 1),
        _ => Generator.Grey(256, 92),
    };

    [Benchmark(Baseline = true, OperationsPerInvoke = Swaps)]
    public decimal Scalar() => Solve(KernelKind.Scalar);

    [Benchmark(OperationsPerInvoke = Swaps)]
    public decimal V128() => Solve(KernelKind.V128);

    [Benchmark(OperationsPerInvoke = Swaps)]
    public decimal V256() => Solve(KernelKind.V256);

    [Benchmark(OperationsPerInvoke = Swaps)]
    public decimal V512() => Solve(KernelKind.V512);

    private decimal Solve(KernelKind kernel) =>
        Solver.Solve(problem, new() { Algorithm = Search, Kernel = kernel, Stop = Stop.AfterIterations(Swaps), Seed = 1, Threads = 1 }).Cost;
}
