namespace QapSharp.Search.Memetic;

/// <summary>Learns which of several choices has paid lately for its cost, and mostly picks that one. None is ever given up.</summary>
internal sealed class Bandit(double[] costs)
{
    private const double Memory = 0.99, Greed = 3, Exploration = 0.1;

    // Deeper search is worth more than its rank among the members shows, so cost counts less than in full.
    private const double CostWeight = 0.4;

    private readonly double[] rewards = new double[costs.Length], tries = new double[costs.Length], weights = new double[costs.Length];
    private int picks;

    public int Pick(RandomSource random)
    {
        int arms = costs.Length;
        if (picks < 2 * arms)
        {
            return picks++ % arms;
        }

        // Each arm starts with one try at the mean reward, so that little evidence counts for little.
        double mean = (rewards.Sum() + 1e-6) / (tries.Sum() + 1);
        for (int arm = 0; arm < arms; arm++)
        {
            weights[arm] = Math.Pow((rewards[arm] + mean) / (tries[arm] + 1) / mean / Math.Pow(costs[arm], CostWeight), Greed);
        }

        // The weights share out the work, so a dear arm is picked less often.
        double total = weights.Sum();
        for (int arm = 0; arm < arms; arm++)
        {
            weights[arm] = ((Exploration / arms) + ((1 - Exploration) * weights[arm] / total)) / costs[arm];
        }

        double draw = random.NextDouble() * weights.Sum();
        int chosen = 0;
        while (chosen < arms - 1 && (draw -= weights[chosen]) >= 0)
        {
            chosen++;
        }

        return chosen;
    }

    public void Reward(int chosen, double reward)
    {
        for (int arm = 0; arm < costs.Length; arm++)
        {
            rewards[arm] = (Memory * rewards[arm]) + (arm == chosen ? reward : 0);
            tries[arm] = (Memory * tries[arm]) + (arm == chosen ? 1 : 0);
        }
    }
}
