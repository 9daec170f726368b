using QapSharp.Shapes;

namespace QapSharp.Tests.Shapes;

public class FitTests
{
    [Fact]
    public void TwoMachinesTradeAndTheRowClosesUp()
    {
        Facility[] machines = [new("a") { Length = 1 }, new("b") { Length = 2 }, new("c") { Length = 4 }];
        var problem = new ShapeProblem(new Rows(1), machines, Chain(3));
        Box?[] sketch =
            [new Box(3, 0, 4, 0) { Row = 1 }, new Box(1, 0, 2, 0) { Row = 1 }, new Box(0, 0, 1, 0) { Row = 1 }];

        Assert.Equal([6, 4, 0], ShapeSolver.Fit(problem, sketch).Select(box => box.X));
    }

    [Fact]
    public void ADepartmentThatHasGrownKeepsItsCornerAndANewOneGetsRoom()
    {
        double[] areas = [30, 20, 20, 20, 6];
        var problem = new ShapeProblem(
            new Hall(10, 10) { MaxRatio = 4 }, areas.Select((area, i) => new Facility($"d{i}") { Area = area }), Chain(
                5));
        Box?[] sketch = [new(0, 0, 5, 5), new(5, 0, 5, 5), new(0, 5, 5, 5), new(5, 5, 5, 5), null];

        IReadOnlyList<Box> fitted = ShapeSolver.Fit(problem, sketch);

        Assert.Empty(problem.BrokenRules(fitted));
        Assert.Equal(
            [(false, false), (true, false), (false, true), (true, true)],
            fitted.Take(4).Select(box => (box.X + (box.Width / 2) > 5, box.Y + (box.Height / 2) > 5)));
    }

    private static ProblemMatrix Chain(int n) => ProblemMatrix.FromFunction(n, n, (i, j) => j == i + 1 ? 1 : 0);
}
