using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer<Schedule>]
[assembly: Parallelization(MaxThreads = 5)]

namespace QapSharp.Tests.Support;

/// <summary>
/// The three classes that sit out the cluster's timeouts start first, each on a thread of its own. The other tests
/// work on two more threads meanwhile.
/// </summary>
public sealed class Schedule : ITestCollectionOrderer
{
    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections)
        where T : ITestCollection =>
        [.. testCollections.OrderByDescending(tests => tests.TestCollectionDisplayName.Contains(".Cluster."))];
}
