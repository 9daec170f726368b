using QapSharp.Cluster;

namespace QapSharp.Tests.Cluster;

public class PackedProblemTests
{
    [Fact]
    public void AProblemArrivesWhole()
    {
        foreach (Sample sample in Enumerable.Range(0, 40).Select(seed => Sample.Mix(seed, fewest: 12, most: 16)))
        {
            Problem sent = sample.ToProblem();

            Problem arrived = PackedProblem.Of(sent).Unpack();

            Assert.Equal(sample.Flows, Sample.Table(arrived.Flows));
            Assert.Equal(sample.Distances, Sample.Table(arrived.Distances));
            Assert.Equal(sample.Costs, arrived.PlacementCosts is null ? null : Sample.Table(arrived.PlacementCosts));
            Assert.Equal(Words(sent), Words(arrived));
            Assert.Equal((sent.Maximize, sent.Flows.DecimalPlaces), (arrived.Maximize, arrived.Flows.DecimalPlaces));
        }

        static IEnumerable<string> Words(Problem problem) =>
            problem.Rules.Select(rule => $"{rule.Facility} {rule.Kind} {string.Join(' ', rule.Locations)}");
    }

    [Fact]
    public void APlannersProblemKeepsItsLegalLayouts()
    {
        var possible = Enumerable.Range(0, 120).Select(PlanningSample.Mix).Where(mix => mix.Optimum() is not null);
        foreach (PlanningSample sample in possible)
        {
            Problem arrived = PackedProblem.Of(sample.ToProblem()).Unpack();

            Assert.All(
                sample.Layouts().Take(200),
                layout => Assert.Equal(sample.IsLegal(layout), arrived.BrokenRules(layout) is []));
        }
    }

    [Fact]
    public void ASparseMatrixTravelsAsAList()
    {
        var matrix = ProblemMatrix.FromEntries(5000, 5000, [(4999, 7, -1.25), (3, 4998, 2)]);

        var packed = PackedProblem.Of(new Problem(matrix, matrix));

        Assert.InRange(packed.Bytes.Length, 1, 100);
        Assert.Equal(matrix.NonZeros(), packed.Unpack().Distances.NonZeros());
    }
}
