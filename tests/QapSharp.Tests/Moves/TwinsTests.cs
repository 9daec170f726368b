using QapSharp.Moves;

namespace QapSharp.Tests.Moves;

public class TwinsTests
{
    [Fact]
    public void TwinsAreThoseWhoseSwapNeverMatters()
    {
        // Facilities 0 and 1 are alike, and so are those without flows; 2 differs from 0 only in what flows into it.
        var flows = ProblemMatrix.FromEntries(
            6, 6, [(0, 1, 4), (1, 0, 4), (0, 3, 5), (1, 3, 5), (2, 3, 5), (3, 0, 1), (3, 1, 1), (3, 2, 2)]);

        Assert.Equal([0, 0, 2, 3, 4, 4, 4], Twins.OfFacilities(new Problem(flows, ProblemMatrix.Grid(7))));
    }

    [Fact]
    public void NodesThatOnlyReceiveAreTwinsWhereTheyReceiveAlike()
    {
        var flows = ProblemMatrix.FromEntries(2000, 2000, Enumerable.Range(1, 1999).Select(k => (0, k, (k + 1) / 2)));

        int[] classes = Twins.OfFacilities(new Problem(flows, ProblemMatrix.Grid(2000)));

        Assert.Equal(Enumerable.Range(0, 2000).Select(k => k > 0 && k % 2 == 0 ? k - 1 : k), classes);
    }

    [Fact]
    public void TheCoresOfASocketAreTwinsUnlessARuleOrACostPartsThem()
    {
        var cores = ProblemMatrix.Hierarchy((3, 1), (3, 10));
        var problem = new Problem(ProblemMatrix.Grid(4), cores, new()
        {
            Rules = [new(0, RuleKind.Forbid, 4)],
            PlacementCosts = ProblemMatrix.FromEntries(4, 9, [(1, 7, 2), (1, 8, 2)]),
        });

        Assert.Equal([0, 0, 0, 3, 4, 3, 6, 7, 7], Twins.OfLocations(problem));
    }
}
