namespace QapSharp.Search.Constraints;

/// <summary>
/// Stands flows in for rules on pairs, so that the plain search arranges whole teams with them in mind.
/// </summary>
internal static class SoftRules
{
    // As a share of the lighter facility's flows. That draws its team along, and does not tear it out.
    private const decimal Pull = 0.7m;

    /// <summary>Pushing two apart in the same way gains nothing, so the other rules are only left out.</summary>
    public static bool Pulls(PairRule rule) => rule.Kind is PairRuleKind.Together or PairRuleKind.Within;

    public static Problem InPlaceOfPairs(Problem problem)
    {
        List<(int From, int To, decimal Weight)> flows = [.. problem.Flows.NonZeros()];
        var totals = new decimal[problem.FacilityCount];
        foreach ((int from, int to, decimal weight) in flows)
        {
            totals[from] += Math.Abs(weight);
            totals[to] += Math.Abs(weight);
        }

        foreach (PairRule rule in problem.PairRules.Where(Pulls))
        {
            decimal weight = Pull * Math.Min(totals[rule.Facility], totals[rule.Other]);
            flows.Add((rule.Facility, rule.Other, Math.Round(weight, problem.Flows.DecimalPlaces)));
        }

        return problem.WithFlows(ProblemMatrix.FromEntries(totals.Length, totals.Length, flows), rules: []);
    }
}
