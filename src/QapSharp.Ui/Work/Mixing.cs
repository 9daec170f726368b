namespace QapSharp.Ui;

/// <summary>
/// To mix a group is to keep it off neighbouring desks. By true distances it would go to the walls, and still sit in
/// pairs there.
/// </summary>
internal static class Mixing
{
    private const int ReachesThatCount = 2;

    /// <summary>
    /// The same layouts, where all who are not near each other are equally far. Every rule means the same.
    /// </summary>
    public static Problem Of(Problem problem)
    {
        decimal reach = problem.NeighbourDistance();
        decimal far = Math.Max(
            ReachesThatCount * reach, reach + problem.PairRules.Select(rule => rule.Distance).DefaultIfEmpty().Max());
        int n = problem.LocationCount;
        var distances = ProblemMatrix.FromFunction(n, n, (from, to) => Math.Min(far, problem.Distances[from, to]));
        return Placed.Among(problem, [.. Enumerable.Range(0, problem.FacilityCount)], distances).With(
            problem.MoveLimit);
    }
}
