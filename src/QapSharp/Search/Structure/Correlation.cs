namespace QapSharp.Search.Structure;

/// <summary>Pearson's correlation of pairs that come one by one.</summary>
internal struct Correlation
{
    private double count, sumA, sumB, squaresA, squaresB, products;

    /// <summary>It is 0 if either side is constant.</summary>
    public readonly double Value
    {
        get
        {
            double spreads = (squaresA - (sumA * sumA / count)) * (squaresB - (sumB * sumB / count));
            return spreads > 0 ? (products - (sumA * sumB / count)) / Math.Sqrt(spreads) : 0;
        }
    }

    public void Add(double a, double b)
    {
        (sumA, sumB) = (sumA + a, sumB + b);
        (squaresA, squaresB) = (squaresA + (a * a), squaresB + (b * b));
        (products, count) = (products + (a * b), count + 1);
    }
}
