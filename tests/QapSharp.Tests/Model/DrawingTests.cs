namespace QapSharp.Tests.Model;

public class DrawingTests
{
    [Fact]
    public void DistancesAreTheShortestWalksOnRandomPlans()
    {
        const int Depth = 4, Width = 5, Cells = 3 * Depth * Width;
        const decimal Ride = 2.5m, Far = 1000;
        int compared = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            string[] cells =
            [
                .. Enumerable.Range(0, Cells)
                    .Select(
                        k => k % 20 is 0 or 19 ? "^" : new[] { "#", "^", $"d{k}", $"d{k}", "", "" }[random.Next(6)]),
            ];
            var builder = new ProblemBuilder { FloorCost = Ride }.AddFacility("one");
            Array.ForEach(
                [0, 1, 2],
                floor => builder.AddFloorPlan(
                    $"F{floor}", Sample.Table(Depth, Width, (y, x) => cells[(20 * floor) + (Width * y) + x])));
            decimal[,] walks = Sample.Table(Cells, Cells, (a, b) => a == b ? 0 : Step(a, b));
            for (int via = 0; via < Cells; via++)
            {
                walks = Sample.Table(Cells, Cells, (a, b) => Math.Min(walks[a, b], walks[a, via] + walks[via, b]));
            }

            int[] desks = [.. Enumerable.Range(0, Cells).Where(k => cells[k].StartsWith('d'))];
            decimal[,] expected = Sample.Table(desks.Length, desks.Length, (i, j) => walks[desks[i], desks[j]]);
            if (expected.Cast<decimal>().Max() >= Far)
            {
                Assert.Contains("No walk leads", Refusal.Of(builder.Build));
                continue;
            }

            Assert.Equal(expected, Sample.Table(builder.Build().Distances));
            compared++;

            decimal Step(int a, int b) =>
                cells[a] == "#" || cells[b] == "#" ? Far
                : a / 20 == b / 20 && Math.Abs((a % Width) - (b % Width)) + Math.Abs((a / Width) - (b / Width)) == 1 ? 1
                : Math.Abs(a - b) == 20 && cells[a] == "^" && cells[b] == "^" ? Ride : Far;
        }

        Assert.InRange(compared, 20, 59);
    }

    [Theory]
    [InlineData(Metric.Manhattan, 7)]
    [InlineData(Metric.Manhattan, 0.125)]
    [InlineData(Metric.Euclidean, 12.5)]
    [InlineData(Metric.Euclidean, 1e9)]
    public void FloorsAddTheirCostToTheMetric(Metric metric, double floorCost)
    {
        var random = new Random(1);
        decimal[,] points = Sample.Table(30, 2, (_, _) => random.Next(-500, 500) / 10m);
        int[] floors = [.. Enumerable.Range(0, 30).Select(_ => random.Next(-2, 4))];
        ProblemMatrix flat = ProblemMatrix.FromCoordinates(points, metric);

        ProblemMatrix distances = OnFloors(points, floors, metric, (decimal)floorCost).Distances;

        Assert.All(
            distances.NonZeros(),
            cell => Assert.Equal(
                flat[cell.Row, cell.Column] + ((decimal)floorCost * Math.Abs(floors[cell.Row] - floors[cell.Column])),
                cell.Value,
                precision: floorCost < 1e9 ? 20 : 5));
        Assert.Equal(30 * 29, distances.NonZeros().Count(cell => cell.Value == distances[cell.Row, cell.Column]));
    }

    [Fact]
    public void CoordinatesWithFloorsGoPastTheLimitOfATableAndAChainStaysOnOneFloor()
    {
        const int N = Problem.MaxSize + 1000, PerFloor = 1000;
        decimal[,] points = Sample.Table(N, 2, (k, axis) => (decimal)(axis == 0 ? k % 40 : k % PerFloor / 40));
        int[] floors = [.. Enumerable.Range(0, N).Select(k => k / PerFloor)];
        Problem problem = OnFloors(points, floors, Metric.Euclidean, floorCost: 1000, chain: 50);

        Result result = Solver.Solve(problem, new() { Stop = Stop.AfterIterations(1), Seed = 1, Threads = 1 });

        Assert.Single(result.Permutation.Select(place => floors[place]).Distinct());
    }

    [Fact]
    public void AQuarterOfTheEquatorIsAQuarterOfTheCircle()
    {
        var globe = ProblemMatrix.FromCoordinates(new[,] { { -170, 0 }, { 100, 0 }, { 33, 90 } }, Metric.GreatCircle);

        Assert.All(
            [globe[0, 1], globe[1, 2]],
            distance => Assert.Equal(6371 * Math.PI / 2, (double)distance, tolerance: 1e-6));
    }

    private static Problem OnFloors(decimal[,] points, int[] floors, Metric metric, decimal floorCost, int chain = 2)
    {
        var builder = new ProblemBuilder { Metric = metric, FloorCost = floorCost };
        foreach ((int k, int floor) in floors.Index())
        {
            builder.AddLocation($"L{k}", points[k, 0], points[k, 1]).SetFloor($"L{k}", floor);
        }

        for (int k = 1; k < chain; k++)
        {
            builder.AddFlow($"F{k - 1}", $"F{k}", 1);
        }

        return builder.Build();
    }
}
