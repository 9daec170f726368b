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
    public void ThePlantedLayoutIsOptimal()
    {
        (Problem problem, int[] optimum) = Generator.Planted(7, 9, seed: 1);
        var sample = new Sample(Sample.Table(problem.Flows), Sample.Table(problem.Distances));
        Assert.Equal(sample.Optimum(), problem.Cost(optimum));
    }
}
