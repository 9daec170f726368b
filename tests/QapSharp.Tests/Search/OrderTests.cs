namespace QapSharp.Tests.Search;

public class OrderTests
{
    /// <summary>
    /// A node of depth d in a binary tree has 2^d look-alikes, so a fair match has one right for each depth.
    /// </summary>
    [Theory]
    [InlineData("matching")]
    [InlineData("negative")]
    [InlineData("hops")]
    [InlineData("rule on a pair")]
    public void TiesDoNotFavourTheOrderOfTheInput(string form)
    {
        const int Depths = 6, Nodes = (1 << Depths) - 1, Seeds = 20;
        var tree = ProblemMatrix.FromFunction(Nodes, Nodes, (i, j) => Hops(i + 1, j + 1) == 1 ? 1 : 0);
        var problem = form switch
        {
            "negative" => new Problem(tree, ProblemMatrix.FromFunction(Nodes, Nodes, (i, j) => -tree[i, j])),
            "hops" => new Problem(tree, ProblemMatrix.FromFunction(Nodes, Nodes, (i, j) => Hops(i + 1, j + 1))),
            "matching" => new Problem(tree, tree, new() { Maximize = true }),
            _ => new Problem(tree, tree, new() { Maximize = true, PairRules = [new(0, PairRuleKind.Beyond, 1, 0)] }),
        };

        double right = Enumerable.Range(0, Seeds).Average(seed => Solver
            .Solve(problem, new() { Seed = seed, Threads = 1, Stop = Stop.AfterIterations(2000) })
            .Permutation.Where((place, node) => place == node).Count());

        Assert.InRange(right, 0, 1.8 * Depths);

        static int Hops(int a, int b) => a == b ? 0 : 1 + Hops(Math.Min(a, b), Math.Max(a, b) / 2);
    }
}
