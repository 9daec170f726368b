using QapSharp.Generators;
using QapSharp.Search;
using QapSharp.Search.Memetic;

namespace QapSharp.Tests.Search;

public class StrategyTests
{
    private const double Second = WorkModel.PerSecond;

    [Theory]
    [InlineData("dense", 50, 1, "Breeding", 1, "FieldAnnealer FieldAnnealer ShortTabu")]
    [InlineData("sparse", 100, 1, "Breeding", 2, "FieldAnnealer FieldAnnealer ShortTabu")]
    [InlineData("grey", 256, 1, "Breeding", 1, "FieldAnnealer FieldAnnealer")]
    [InlineData("sparse", 400, 1, "Reheating", 1, "DirectAnnealer DirectAnnealer")]
    [InlineData("sparse", 400, 100, "Breeding", 1, "DirectAnnealer DirectAnnealer")]
    [InlineData("line", 400, 1, "Reheating", 1, "LineAnnealer LineAnnealer")]
    [InlineData("copy", 400, 1, "Grafting", 3, "MatchRefiner")]
    [InlineData("dense", 400, 0.5, "Reheating", 2, "FieldAnnealer FieldAnnealer ShortTabu")]
    [InlineData("dense", 400, 0.001, "None", 2, "DirectAnnealer")]
    public void SizeSparsityAndBudgetChooseThePlan(
        string kind, int n, double seconds, string lineage, int starts, string improvers)
    {
        SearchContext context = Inner.Context(Make(kind, n));

        EpochPlan plan = AfterTheStarts(context).PlanEpoch(seconds * Second);

        IEnumerable<string> made = plan.Arms.Select(arm => arm.Improver.Create(new Workspace()).GetType().Name);
        Assert.Equal((lineage, starts, improvers), ($"{plan.Lineage}", plan.Openings.Length, string.Join(' ', made)));
    }

    [Fact]
    public void OnlyTheStartsThatDidWellInTheirTriesStay()
    {
        SearchContext context = Inner.Context(Motifs.NoisyCopy(200, degree: 40, kept: 0.66).Problem);

        EpochPlan plan = AfterTheStarts(context).PlanEpoch(Second);

        Assert.Equal(Lineage.Grafting, plan.Lineage);
        Assert.InRange(plan.Openings.Length, 1, 2);
        Assert.Equal("SoftAssignmentStart", plan.Openings[0].Start.GetType().Name);
    }

    [Fact]
    public void MoreWorkBuysMoreMembersAndDeeperChildren()
    {
        var strategy = AfterTheStarts(Inner.Context(Make("dense", 60)));

        (EpochPlan brief, EpochPlan ample) = (strategy.PlanEpoch(Second), strategy.PlanEpoch(30 * Second));

        Assert.True(ample.Members > brief.Members);
        Assert.True(ample.ChildWork > brief.ChildWork);
    }

    private static Strategy AfterTheStarts(SearchContext context)
    {
        var stages = new PermutationStages(context);
        stages.TryStarts();
        return stages.Strategy;
    }

    private static Problem Make(string kind, int n) => kind switch
    {
        "dense" => Generator.Uniform(n, seed: 1),
        "sparse" => Generator.Planted(n, 9, seed: 1).Problem,
        "line" => new(Motifs.Mesh(20, n / 20), ProblemMatrix.Grid(n)),
        "copy" => Motifs.NoisyCopy(n, degree: 8, kept: 0.9).Problem,
        _ => Generator.Grey(n, n / 3),
    };
}
