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

    [Fact]
    public void AQuarterOfTheEquatorIsAQuarterOfTheCircle()
    {
        var globe = ProblemMatrix.FromCoordinates(new[,] { { -170, 0 }, { 100, 0 }, { 33, 90 } }, Metric.GreatCircle);

        Assert.All(
            [globe[0, 1], globe[1, 2]],
            distance => Assert.Equal(6371 * Math.PI / 2, (double)distance, tolerance: 1e-6));
    }
}
