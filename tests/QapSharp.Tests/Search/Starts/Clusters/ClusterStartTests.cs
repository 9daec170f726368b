using QapSharp.Search;
using QapSharp.Search.Improvers;
using QapSharp.Search.Starts;

namespace QapSharp.Tests.Search.Starts;

public class ClusterStartTests
{
    private static readonly (ProblemMatrix Graph, int[] TeamOf) Staff = Motifs.Teams(9, 7, 10, 6, 8, 8, 5, 11, 4, 12);

    // Five floors of 16 desks, which the teams fill exactly in twos.
    private static readonly Problem Office = new(Staff.Graph, ProblemMatrix.Hierarchy((16, 1), (5, 50)));

    [Fact]
    public void TheTeamsAreFoundWhateverTheirSizes()
    {
        int[][] found = Inner.Context(Office).Topology.FindClusters(new RandomSource(1)).Members();

        Assert.Equal(10, found.Length);
        Assert.All(found, team => Assert.Single(team.Select(member => Staff.TeamOf[member]).Distinct()));
    }

    [Fact]
    public void PackingPartsNoTeamWhereAllCanFit()
    {
        SearchContext context = Inner.Context(Office);

        int[] desks = Inner.Places(context, new ClusterStart(context));

        Assert.Equal(10, desks.Select((desk, member) => (Staff.TeamOf[member], desk / 16)).Distinct().Count());
    }

    [Fact]
    public void LevelsKeepTeamsTogether()
    {
        var problem = new Problem(Staff.Graph, ProblemMatrix.Grid(9, 9));
        SearchContext context = Inner.Context(problem);

        int[] desks = Inner.Places(context, new LevelsStart(context, Annealers.Suiting));

        Assert.InRange((double)problem.Cost(desks), 0, problem.MeanCost() / 2);
    }

    [Fact]
    public void ChildrenAreLayoutsThatKeepTheirTeamsTogether()
    {
        var problem = new Problem(Staff.Graph, ProblemMatrix.Grid(10, 9));
        SearchContext context = Inner.Context(problem);
        var random = new RandomSource(1);
        var (start, breeder) = (new ClusterStart(context), new ClusterCrossover(context));
        int[] mother = start.Create(Inner.Allowance(1e6), random), father = start.Create(Inner.Allowance(1e6), random);

        int[][] children = [.. Enumerable.Range(0, 40).Select(_ => breeder.Child(mother, father, random))];

        Assert.All(children, child => Assert.Equal(Enumerable.Range(0, 90), child.Order()));
        Assert.Contains(children, child => !child.SequenceEqual(mother) && !child.SequenceEqual(father));
        Assert.InRange(children.Average(child => context.Instance.Cost(child)), 0, problem.MeanCost() / 2);
    }
}
