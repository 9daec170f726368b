namespace QapSharp;

/// <summary>How often <see cref="GuidedLocalSearch"/> has penalised each feature.</summary>
public sealed class Penalties
{
    internal Penalties(int featureCount, double lambda)
    {
        Counts = new int[featureCount];
        Lambda = lambda;
    }

    /// <summary>What one penalty adds to the augmented cost.</summary>
    public double Lambda { get; }

    internal int[] Counts { get; }

    /// <summary>The penalty of the feature with this id.</summary>
    public int this[int feature] => Counts[feature];
}
