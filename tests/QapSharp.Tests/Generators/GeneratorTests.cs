using QapSharp.Generators;
using QapSharp.Studies;

namespace QapSharp.Tests.Generators;

public class GeneratorTests
{
    [Fact]
    public void TheFormulasGiveTaillardsInstances()
    {
        Problem[] problems = [Generator.Uniform(50, 123456789), Generator.Uniform(100, 123456789), Generator.Grey(64, 13), Generator.Grey(256, 92)];
        Assert.Equal(["tai50a", "tai100a", "tai64c", "tai256c"], problems.Select(problem => Catalogue.Find(problem)?.Name));
    }

    [Fact]
    public void ArgumentsOutOfRangeAreRefused()
    {
        Assert.Contains("from 1 to 5000", Refusal.Of(() => Generator.Uniform(100_000, seed: 1)));
        Assert.Contains("density", Refusal.Of(() => Generator.Grid(4, double.NaN, seed: 1)));
        Assert.Contains("black cells", Refusal.Of(() => Generator.Grey(4, 5)));
        Assert.Contains("heaviest", Refusal.Of(() => Generator.Planted(4, 0, seed: 1)));
    }

    [Fact]
    public void ThePlantedLayoutIsOptimal()
    {
        (Problem problem, int[] optimum) = Generator.Planted(7, 9, seed: 1);
        var sample = new Sample(Sample.Table(problem.Flows), Sample.Table(problem.Distances));
        Assert.Equal(sample.Optimum(), problem.Cost(optimum));
    }
}
