using BenchmarkDotNet.Running;
using QapSharp.Benchmarks;

if (args is ["planning"])
{
    PlanningTable.Print();
}
else
{
    BenchmarkSwitcher.FromAssembly(typeof(KernelBenchmarks).Assembly).Run(args);
}
