namespace QapSharp.Tests.Model;

public class ProblemMatrixTests
{
    public static TheoryData<string> Kinds => [.. Sample.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void DenseAndSparseStorageGiveBackWhatWasPutIn(string kind)
    {
        decimal[,] values = Sample.Of(kind, 13).Distances;
        (int, int, decimal)[] nonZeros =
        [
            .. from i in Enumerable.Range(0, 13)
               from j in Enumerable.Range(0, 13)
               where values[i, j] != 0
               select (i, j, values[i, j]),
        ];

        foreach (ProblemMatrix matrix in new[] { ProblemMatrix.FromArray(values), Inner.Sparse(values) })
        {
            Assert.Equal(values, Sample.Table(matrix));
            Assert.Equal(nonZeros, matrix.NonZeros());
            AssertLinesMatchCells(matrix);
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(3000)]
    public void EntriesComeInAnyOrderAndAddUp(int n)
    {
        var matrix = ProblemMatrix.FromEntries(n, n, [(2, 1, 0.25), (0, 2, 7), (2, 1, 1.5), (1, 0, 4), (1, 0, -4)]);

        Assert.Equal([(0, 2, 7m), (2, 1, 1.75m)], matrix.NonZeros());
        Assert.Equal(0, matrix[1, 2]);
    }

    [Fact]
    public void ADoubleKeepsFifteenDigitsAndAWholeOneAll()
    {
        Assert.Equal(0.3m, OneValue(0.1 + 0.2));
        Assert.Equal(0.333333333333333m, OneValue(1.0 / 3));
        Assert.Equal(9_007_199_254_740_991m, OneValue(9_007_199_254_740_991.0));
        Assert.Equal(0.1m, OneValue(0.1f));
        Assert.Equal(999_999_999_999_999_999m, OneValue(999_999_999_999_999_999L));

        static decimal OneValue<T>(T value)
            where T : System.Numerics.INumber<T> => ProblemMatrix.FromArray(new[,] { { value } })[0, 0];
    }

    [Fact]
    public void ValuesThatSpanMoreThanEighteenDigitsAreRoundedAndSaySo()
    {
        var matrix = ProblemMatrix.FromArray(new[,] { { 0.126m, 10_000_000_000_000_000m } });

        Assert.Equal((0.13m, 2, true), (matrix[0, 0], matrix.DecimalPlaces, matrix.IsRounded));
        Assert.False(ProblemMatrix.FromArray(new[,] { { 0.126m, 1000 } }).IsRounded);
    }

    [Theory]
    [InlineData(Metric.Manhattan)]
    [InlineData(Metric.Euclidean)]
    public void CoordinatesGiveTheirMetric(Metric metric)
    {
        var random = new Random(1);
        double[,] points = Sample.Table(21, 3, (_, _) => random.Next(-5000, 5000) / 100.0);

        var matrix = ProblemMatrix.FromCoordinates(points, metric);

        AssertCells(matrix, (i, j) =>
        {
            double[] sides = [.. Enumerable.Range(0, 3).Select(axis => Math.Abs(points[i, axis] - points[j, axis]))];
            return metric == Metric.Manhattan ? sides.Sum() : Math.Sqrt(sides.Sum(side => side * side));
        });
    }

    [Fact]
    public void AGridCountsItsFirstAxisFastestAndATorusWraps()
    {
        AssertCells(ProblemMatrix.Grid(5, 3), (i, j) => Math.Abs((i % 5) - (j % 5)) + Math.Abs((i / 5) - (j / 5)));
        AssertCells(ProblemMatrix.Torus(5, 4), (i, j) => Round((i % 5) - (j % 5), 5) + Round((i / 5) - (j / 5), 4));

        static int Round(int offset, int side) => Math.Min((offset + side) % side, (side - offset) % side);
    }

    [Fact]
    public void TwoCoresAreAsFarApartAsTheLowestLevelThatHoldsBoth()
    {
        var matrix = ProblemMatrix.Hierarchy((2, 0.5m), (3, 10), (2, 100));

        Assert.Equal(
            [0.5m, 0, 10, 10, 10, 10, 100, 100, 100, 100, 100, 100],
            Enumerable.Range(0, 12).Select(j => matrix[1, j]));
        AssertCells(matrix, (i, j) => i == j ? 0 : i / 2 == j / 2 ? 0.5 : i / 6 == j / 6 ? 10 : 100);
    }

    [Fact]
    public void WhatCannotBeHeldIsRefusedWithItsPlace()
    {
        Assert.Contains("NaN at [0, 1]", Refusal.Of(() => ProblemMatrix.FromArray(new[,] { { 1, double.NaN } })));
        Assert.Contains(
            "not a finite",
            Refusal.Of(() => ProblemMatrix.FromEntries(2, 2, [(1, 0, float.NegativeInfinity)])));
        Assert.Contains(
            "1E+30 at [0, 0], which is past the limit",
            Refusal.Of(() => ProblemMatrix.FromArray(new[,] { { 1e30 } })));
        Assert.Contains("past the limit", Refusal.Of(() => ProblemMatrix.FromArray(new[,] { { long.MinValue } })));
        Assert.Contains("lose digits", Refusal.Of(() => ProblemMatrix.FromArray(new[,] { { 1e-30, 2e-31 } })));
        Assert.Contains(
            "[2, 0], and the last cell is [1, 1]",
            Refusal.Of(() => ProblemMatrix.FromEntries(2, 2, [(2, 0, 1)])));
        Assert.Contains("from 1 to 5000", Refusal.Of(() => ProblemMatrix.FromFunction(5001, 5001, (_, _) => 1)));
        Assert.Contains("from 1 to 1000000", Refusal.Of(() => ProblemMatrix.Torus(65536, 65536)));
        Assert.Contains("each 1 or more", Refusal.Of(() => ProblemMatrix.Grid(-2, -2)));
        Assert.Contains("one or more sizes", Refusal.Of(() => ProblemMatrix.Hierarchy()));
        Assert.Contains("up to 3", Refusal.Of(() => ProblemMatrix.FromCoordinates(new int[2, 4])));
        Assert.Throws<ArgumentOutOfRangeException>(() => ProblemMatrix.Grid(3)[0, 3]);
    }

    private static void AssertCells(ProblemMatrix matrix, Func<int, int, double> expected)
    {
        for (int cell = 0; cell < matrix.Rows * matrix.Columns; cell++)
        {
            (int i, int j) = Math.DivRem(cell, matrix.Columns);
            Assert.Equal(expected(i, j), (double)matrix[i, j], tolerance: 1e-9);
        }

        AssertLinesMatchCells(matrix);
    }

    /// <summary>Searches read whole lines and single cells by turns, so the two must agree to the last unit.</summary>
    private static void AssertLinesMatchCells(ProblemMatrix matrix)
    {
        int[] indices = [.. Enumerable.Range(0, matrix.Rows)];
        var line = new long[matrix.Rows];
        foreach (int i in indices)
        {
            matrix.Cells.ReadRow(i, line);
            Assert.Equal(indices.Select(j => matrix.Cells[i, j]), line);
            matrix.Cells.ReadColumn(i, line);
            Assert.Equal(indices.Select(j => matrix.Cells[j, i]), line);
        }
    }
}
