using QapSharp.Bounds;

namespace QapSharp.Tests.Bounds;

public class EigensystemTests
{
    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(9, 0)]
    [InlineData(17, 0.1)]
    [InlineData(40, 1)]
    public void TheVectorsAreOrthonormalSumToZeroAndDiagonaliseTheMatrix(int n, double density)
    {
        var random = new Random(n);
        double[,] drawn = Sample.Table(n, n, (_, _) => random.NextDouble() < density ? random.Next(-9, 10) : 0.0);
        double[][] Matrix() =>
        [
            .. Enumerable.Range(0, n)
                .Select(i => Enumerable.Range(0, n).Select(j => drawn[i, j] + drawn[j, i]).ToArray()),
        ];

        var system = new Eigensystem(Matrix(), descending: false, poll: () => { });

        Assert.Equal(system.Values.Order(), system.Values);
        Assert.Equal(n - 1, system.Vectors.Length);
        foreach ((int k, double[] vector) in system.Vectors.Index())
        {
            double[] image = [.. Matrix().Select(row => Dot(row, vector))];
            Assert.Equal(0, vector.Sum(), tolerance: 1e-12);
            foreach ((int l, double[] other) in system.Vectors.Index())
            {
                Assert.Equal(k == l ? 1 : 0, Dot(vector, other), tolerance: 1e-12);
                Assert.Equal(k == l ? system.Values[k] : 0, Dot(image, other), tolerance: 1e-11);
            }
        }
    }

    private static double Dot(double[] first, double[] second) => first.Zip(second, (x, y) => x * y).Sum();
}
