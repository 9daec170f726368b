using BenchmarkDotNet.Running;
using QapSharp.Benchmarks;

if (args is ["planning"])
{
    PlanningTable.Print();
}
else if (args is ["tune", .. string[] words])
{
    Tuning.Print(words);
}
else
{
    BenchmarkSwitcher.FromAssembly(typeof(KernelBenchmarks).Assembly).Run(args);
}
