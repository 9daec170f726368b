namespace QapSharp.Tests.Support;

/// <summary>Puts values of any magnitude into one matrix, as people do who write 1e12 for "never".</summary>
internal static class WideValues
{
    private const int MostDigits = 18, MostDigitsOfAProduct = 26;

    /// <summary>
    /// Ordinary values of some scale, with or without decimals, signs, ties and zeros, and a few huge ones in one
    /// matrix, on its diagonal or off it. Every value and every cost still fits a decimal's digits.
    /// </summary>
    public static Sample Into(Sample basis, int seed)
    {
        var random = new Random(seed);
        int withHuge = random.Next(basis.Costs is null ? 2 : 3);
        int[] digits = [1 + random.Next(7), 1 + random.Next(7), 1 + random.Next(7)];
        int mostHugeDigits = Math.Min(MostDigits, MostDigitsOfAProduct - 2 - digits.Max());
        return basis with
        {
            Flows = Draw(basis.Flows, 0),
            Distances = Draw(basis.Distances, 1),
            Costs = basis.Costs is null ? null : Draw(basis.Costs, 2),
        };

        decimal[,] Draw(decimal[,] shape, int matrix)
        {
            (int rows, int columns) = (shape.GetLength(0), shape.GetLength(1));
            (bool hasSigns, bool hasDiagonal) = (random.Next(4) == 0, matrix == 2 || random.Next(3) == 0);
            double density = random.Next(3) == 0 ? 0.3 : 1;
            long most = (long)Math.Pow(10, digits[matrix]);
            decimal unit = random.Next(2) == 0 ? 1 : 0.1m;
            decimal[,] values = Sample.Table(rows, columns, (i, j) =>
                (i == j && !hasDiagonal) || random.NextDouble() > density
                    ? 0
                    : unit * random.NextInt64(hasSigns ? -most : 0, most));
            for (int huge = matrix == withHuge ? 1 + random.Next(3) : 0; huge > 0; huge--)
            {
                decimal magnitude = unit * (long)Math.Pow(10, random.Next(9, mostHugeDigits + 1));
                values[random.Next(rows), random.Next(columns)] = hasSigns && huge % 2 == 0 ? -magnitude : magnitude;
            }

            bool isSymmetric = rows == columns && random.Next(2) == 0;
            return isSymmetric ? Sample.Table(rows, rows, (i, j) => values[Math.Min(i, j), Math.Max(i, j)]) : values;
        }
    }
}
