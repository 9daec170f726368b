using QapSharp.Bounds;

namespace QapSharp.Tests.Bounds;

public class LinearAssignmentTests
{
    [Fact]
    public void ItFindsTheLeastTotalAndNoReducedCostOverstates()
    {
        var solver = new LinearAssignment(6, 6);
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int columns = random.Next(1, 7), rows = random.Next(1, columns + 1);
            Sample sample = Load(solver, rows, columns, random);
            int[][] legal = [.. sample.Layouts().Where(sample.IsLegal)];

            long total = solver.Solve(rows, columns, poll: () => { });

            Assert.Equal(legal.Length == 0 ? LinearAssignment.Barred : legal.Min(sample.Cost), total);
            if (legal.Length > 0)
            {
                Assert.Contains(solver.ColumnOf[..rows], legal.Where(layout => sample.Cost(layout) == total));
                Assert.All(
                    legal,
                    layout => Assert.InRange(solver.ReducedCost(0, layout[0]), 0, sample.Cost(layout) - total));
            }
        }
    }

    private static Sample Load(LinearAssignment solver, int rows, int columns, Random random)
    {
        bool[,] allowed = Sample.Table(rows, columns, (_, _) => random.NextDouble() < 0.7);
        decimal[,] costs = Sample.Table(rows, columns, (_, _) => (decimal)random.Next(-20, 20));
        for (int cell = 0; cell < rows * columns; cell++)
        {
            (int i, int j) = Math.DivRem(cell, columns);
            solver.Costs[i][j] = allowed[i, j] ? (long)costs[i, j] : LinearAssignment.Barred;
        }

        return new Sample(new decimal[rows, rows], new decimal[columns, columns]) { Costs = costs, Allowed = allowed };
    }
}
