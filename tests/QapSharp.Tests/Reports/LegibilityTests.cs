using System.Globalization;
using QapSharp.Reports;

namespace QapSharp.Tests.Reports;

public class LegibilityTests
{
    [Fact]
    public void NoTwoNamesAreCutToTheSameText()
    {
        string[] parts = ["Department of ", "Research", " ", "North", "Nord", "1", "2", "👩‍👩‍👧", "…"];
        foreach (int seed in Enumerable.Range(0, 200))
        {
            var random = new Random(seed);
            int room = random.Next(9, 20);
            string[] names = [.. Enumerable.Range(0, 30).Select(_ => Name()).Distinct()];

            var labels = new ShortNames(names, Fits);

            Assert.Distinct(names.Select(name => labels[name]));
            Assert.All(names, name => Assert.True(Fits(labels[name]) && (!Fits(name) || labels[name] == name)));

            string Name() => string.Concat(random.GetItems(parts, random.Next(1, 7)));

            bool Fits(string text) => new StringInfo(text).LengthInTextElements <= room;
        }
    }

    [Fact]
    public void TheColoursOfTwentyGroupsDifferAndCarryDarkText()
    {
        int[][] colours = [.. PaleColours.InTurn().Take(20).Select(name => Convert.FromHexString(name[1..]))
            .Select(bytes => Array.ConvertAll(bytes, level => (int)level))];

        Assert.All(colours, colour => Assert.True((0.21 * colour[0]) + (0.72 * colour[1]) + (0.07 * colour[2]) > 160));
        Assert.All(
            from first in colours from second in colours where first != second select first.Zip(second),
            levels => Assert.True(levels.Max(level => Math.Abs(level.First - level.Second)) >= 30));
    }

    [Theory]
    [InlineData(4, 3, 1)]
    [InlineData(7, 1, 5)]
    [InlineData(2, 6, 10)]
    public void TheStepsOfAGridAreDrawnAsThatGrid(int width, int height, int step)
    {
        int n = width * height;
        var steps = ProblemMatrix.FromFunction(n, n, Distance);
        var noisy = ProblemMatrix.FromFunction(n, n, (i, j) => Distance(i, j) + (i == n - 1 && j == 1 ? 1 : 0));

        Assert.Equal(
            Enumerable.Range(0, n).Select(k => ((decimal)(k % width), (decimal)-(k / width), 0m)),
            Embedding.OfAGrid(steps));
        Assert.Null(Embedding.OfAGrid(noisy));

        decimal Distance(int i, int j) =>
            step * (Math.Abs((i % width) - (j % width)) + Math.Abs((i / width) - (j / width)));
    }
}
