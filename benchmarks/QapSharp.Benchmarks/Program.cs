using BenchmarkDotNet.Running;
using QapSharp.Benchmarks;

BenchmarkSwitcher.FromAssembly(typeof(KernelBenchmarks).Assembly).Run(args);
