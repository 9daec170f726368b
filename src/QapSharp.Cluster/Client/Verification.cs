using QapSharp.Common;

namespace QapSharp.Cluster;

internal static class Verification
{
    /// <summary>Recomputes what a worker claims, so that a faulty machine cannot spoil a result.</summary>
    public static void Check(Problem problem, int[] permutation, decimal claimed)
    {
        decimal cost = problem.Cost(permutation);
        if (cost != claimed)
        {
            throw Wrong($"it states the cost {Decimals.Format(claimed)}, and the true one is {Decimals.Format(cost)}");
        }

        if (problem.BrokenRules(permutation) is [string broken, ..])
        {
            throw Wrong(broken);
        }
    }

    private static InvalidInputException Wrong(string fault) =>
        new($"A worker sent a wrong answer: {fault}. Check that machine.");
}
