namespace QapSharp.Search.Improvers;

/// <summary>
/// The features of the best solution so far. Shi, Zhang and Tsang's elite bias penalises all others more readily,
/// which keeps the search near that solution.
/// </summary>
internal sealed class EliteFeatures(int featureCount, double bias)
{
    private readonly bool[] isElite = new bool[featureCount];
    private readonly List<int> members = [];

    /// <summary>What the utility of penalising a feature is multiplied by.</summary>
    public double WeightOf(int feature) => isElite[feature] ? 1 : bias;

    public void Become(ReadOnlySpan<Feature> features)
    {
        foreach (int former in members)
        {
            isElite[former] = false;
        }

        members.Clear();
        foreach (Feature feature in features)
        {
            isElite[feature.Id] = true;
            members.Add(feature.Id);
        }
    }
}
